package asianmc.job.keys;

import asianmc.engine.PricingEngine;
import asianmc.engine.structure.StructureEngine;
import asianmc.engine.structure.SwapEngine;
import asianmc.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/** Reads the job's method for each part of a swap, a collar or any other {@link Structure}. */
final class StructureMethods {
  private static final PricingEngine SWAP = new SwapEngine();

  private StructureMethods() {}

  static PricingEngine read(Settings settings, Problem problem) {
    double options = 0;
    for (Problem.WeightedPart part : problem.parts()) {
      options += part.problem().contract().isOption() ? Math.abs(part.quantity()) : 0;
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
      engines.add(
          part.problem().contract().isOption() ? MethodKeys.engine(shared, part.problem()) : SWAP);
    }
    return new StructureEngine(engines);
  }
}
