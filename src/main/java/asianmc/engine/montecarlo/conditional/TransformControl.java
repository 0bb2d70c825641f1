package asianmc.engine.montecarlo.conditional;

import asianmc.contract.Averaging;
import asianmc.contract.OptionType;
import asianmc.contract.VanillaAsian;
import asianmc.engine.Timeline;
import asianmc.engine.analytic.GeometricFormula;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.VolatilityPaths;
import asianmc.model.heston.Heston;
import asianmc.model.heston.HestonTransform;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A control for an arithmetic option under Heston's model: the geometric call's value given the
 * volatility path, less its exact value. It takes out most of the time steps' bias too.
 */
public record TransformControl(GeometricFormula formula, double mean) {
  /** With less noise in the variance the transform loses digits, and the control is not needed. */
  private static final double LEAST_VOL_OF_VOL = 0.02;

  /** Null where it does not apply. An option of one fixing would be its own control. */
  public static @Nullable TransformControl of(Timeline line) {
    if (!(line.problem.model() instanceof Heston model)
        || model.volOfVol() < LEAST_VOL_OF_VOL
        || line.problem.randomTerms() < 2) {
      return null;
    }
    VanillaAsian call = line.problem.contract().with(OptionType.CALL).with(Averaging.GEOMETRIC);
    GeometricFormula formula = new GeometricFormula(line.with(call));
    HestonTransform.Leg average = new HestonTransform.Leg(formula.logAverage(), line.remaining);
    double[] whole = new double[line.nodes];
    Arrays.fill(whole, call.floating() ? 1 : 0);
    HestonTransform.Leg other =
        new HestonTransform.Leg(
            StrictMath.log(call.floating() ? line.spot * line.finalForward() : call.strike()),
            whole);
    double mean =
        new HestonTransform(model, line.grid)
            .exchange(
                call.floating() ? other : average,
                call.floating() ? average : other,
                Math.sqrt(formula.variance()));
    return Double.isFinite(mean) ? new TransformControl(formula, line.discount * mean) : null;
  }

  void evaluate(VolatilityPaths volatility, Workspace space, double[] out) {
    double[][] given = space.rows(Kernel.GAMMA + 1);
    formula.evaluate(volatility, space, given);
    Lanes.affine(1, given[Kernel.PRICE], -mean, out);
  }
}
