package asianmc.job.keys;

import asianmc.contract.PayoffType;
import asianmc.contract.SwapPayoff;
import asianmc.engine.PricingEngine;
import asianmc.engine.structure.DigitalEngine;
import asianmc.engine.structure.StructureEngine;
import asianmc.engine.structure.SwapEngine;
import asianmc.problem.Problem;
import asianmc.problem.StrikeSpread;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads the job's method for each part of a swap, a collar or any other {@link Structure}. */
final class StructureMethods {
  private static final PricingEngine SWAP = new SwapEngine();

  private StructureMethods() {}

  static PricingEngine read(Settings settings, Problem problem) {
    double options = 0;
    for (Problem.WeightedPart part : problem.parts()) {
      options += isLinear(part.problem()) ? 0 : Math.abs(part.quantity());
    }
    if (options == 0) {
      settings.setAside(MethodKeys.KEYS.all());
      settings.setAside(MonteCarloKeys.KEYS.all());
    }
    // If each option meets this share of the tolerance, their sum meets the whole.
    Settings shared = settings.view();
    Setting tolerance = settings.given(MethodKeys.TOLERANCE);
    if (tolerance != null && options > 0) {
      shared.put(tolerance.withValue((Double) tolerance.value() / options));
    }
    List<PricingEngine> engines = new ArrayList<>();
    for (Problem.WeightedPart part : problem.parts()) {
      engines.add(engine(shared, part.problem()));
    }
    return new StructureEngine(engines);
  }

  private static PricingEngine engine(Settings settings, Problem part) {
    if (!part.contract().isDigital()) {
      return isLinear(part) ? SWAP : MethodKeys.engine(settings, part);
    }
    return new DigitalEngine(
        MethodKeys.engine(settings, StrikeSpread.option(part)),
        Objects.requireNonNullElse(settings.peek(MethodKeys.TOLERANCE), 0.0));
  }

  /** A swap at the average rate is sampled as an option is, while anything is left to chance. */
  private static boolean isLinear(Problem part) {
    return part.contract().payoff() instanceof SwapPayoff
        && (!part.convertsAtAverageRate() || part.with(PayoffType.CALL.struckAt(0)).decided());
  }
}
