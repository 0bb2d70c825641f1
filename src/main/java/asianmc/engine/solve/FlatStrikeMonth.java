package asianmc.engine.solve;

import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.Search;
import asianmc.engine.Trial;
import asianmc.math.Workspace;
import asianmc.problem.Problem;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Prices one month of a strip at the strike that is found for the whole strip.
 *
 * @param month gives this month's point at any strike
 * @param strip gives the strike that this month shares with the others
 */
public record FlatStrikeMonth(SolveEngine month, Supplier<StripStrike> strip)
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
    return search().run(Search.TrialPricer.onThisThread(space));
  }

  @Override
  public Search search() {
    return new MonthSearch(month.search(), strip.get());
  }

  /** The strip's search, and then one trial of the row's own month, with its Greeks. */
  private static final class MonthSearch implements Search {
    private final Search ofMonth;
    private final StripStrike strike;
    private @Nullable Search ofStrip;

    MonthSearch(Search ofMonth, StripStrike strike) {
      this.ofMonth = ofMonth;
      this.strike = strike;
    }

    @Override
    public Estimate run(TrialPricer pricer) {
      Estimate search = strike.result(() -> ofStrip().run(pricer));
      if (!search.error().isEmpty()) {
        return search;
      }
      Reading solved = search.get(SolveEngine.SOLVED);
      Trial last = new Trial(solved.value(), Trial.OWN_TRADE, true);
      Estimate own = pricer.price(Map.of(last, point(last))).get(0);
      List<Diagnostic> ofSearch =
          search.warnings().stream().filter(warning -> !own.warnings().contains(warning)).toList();
      return own.withWarningsFirst(ofSearch).with(SolveEngine.SOLVED, solved);
    }

    @Override
    public Point point(Trial trial) {
      return (trial.month() == Trial.OWN_TRADE ? ofMonth : ofStrip()).point(trial);
    }

    @Override
    public @Nullable Object sharedPart() {
      return strike.isKnown() ? null : strike;
    }

    private Search ofStrip() {
      if (ofStrip == null) {
        ofStrip = strike.newSearch();
      }
      return ofStrip;
    }
  }
}
