package asianmc.engine.solve;

import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Prices one month of a strip at the strike that is found for the whole strip.
 *
 * @param month gives this month's point at any strike
 * @param strip gives the result of the strip's {@link StripMean#search}
 */
public record FlatStrikeMonth(SolveEngine month, Function<Workspace, Estimate> strip)
    implements PricingEngine {
  @Override
  public String label() {
    return month.label();
  }

  @Override
  public @Nullable String objection(Problem problem) {
    return month.objection(problem);
  }

  @Override
  public List<Measure> extras() {
    return month.extras();
  }

  @Override
  public PricingEngine onStream(long stream) {
    return new FlatStrikeMonth((SolveEngine) month.onStream(stream), strip);
  }

  /** The months share one search, so each bears about the cost of a search of its own. */
  @Override
  public Effort effort(Point point) {
    return month.effort(point);
  }

  @Override
  public Estimate price(Point point, Workspace space) {
    Estimate search = strip.apply(space);
    if (!search.error().isEmpty()) {
      return search;
    }
    Reading strike = search.get(SolveEngine.SOLVED);
    Estimate own = Objects.requireNonNull(month.trials().at(strike.value())).price(space);
    List<Diagnostic> ofSearch =
        search.warnings().stream().filter(warning -> !own.warnings().contains(warning)).toList();
    return own.withWarningsFirst(ofSearch).with(SolveEngine.SOLVED, strike);
  }
}
