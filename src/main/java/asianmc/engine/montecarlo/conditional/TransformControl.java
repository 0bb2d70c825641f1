package asianmc.engine.montecarlo.conditional;

import asianmc.contract.Averaging;
import asianmc.contract.OptionType;
import asianmc.contract.VanillaAsian;
import asianmc.engine.Timeline;
import asianmc.engine.analytic.GeometricFormula;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.Affine;
import asianmc.model.VolatilityPaths;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A control for an arithmetic option under a model with a transform: the geometric call's value
 * given the volatility path, less its exact value. It takes out most of the time steps' bias too.
 */
public record TransformControl(GeometricFormula formula, double mean) {

  /** Null where it does not apply. An option of one fixing would be its own control. */
  public static @Nullable TransformControl of(Timeline line) {
    if (!(line.problem.model() instanceof Affine model) || line.problem.randomTerms() < 2) {
      return null;
    }
    VanillaAsian call = line.problem.contract().with(OptionType.CALL).with(Averaging.GEOMETRIC);
    GeometricFormula formula = new GeometricFormula(line.with(call));
    Affine.Product average = new Affine.Product(formula.logAverage(), line.remaining);
    double[] whole = new double[line.nodes];
    Arrays.fill(whole, call.floating() ? 1 : 0);
    Affine.Product other =
        new Affine.Product(
            StrictMath.log(call.floating() ? line.spot * line.finalForward() : call.strike()),
            whole);
    double mean =
        model.exchange(
            line.grid,
            call.received(average, other),
            call.paid(average, other),
            Math.sqrt(formula.variance()));
    return Double.isFinite(mean) ? new TransformControl(formula, line.discount * mean) : null;
  }

  void evaluate(VolatilityPaths volatility, Workspace space, double[] out) {
    formula.evaluate(volatility, space, out, space.row(), space.row());
    Lanes.affine(1, out, -mean, out);
  }
}
