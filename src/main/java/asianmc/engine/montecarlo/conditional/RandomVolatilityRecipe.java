package asianmc.engine.montecarlo.conditional;

import asianmc.engine.LognormalSum;
import asianmc.engine.Timeline;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.engine.montecarlo.kernel.Recipe;
import asianmc.engine.montecarlo.kernel.Tilt;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.random.Draws;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The conditional estimator's choices under a random volatility. */
final class RandomVolatilityRecipe {
  private RandomVolatilityRecipe() {}

  /** Simulates the side that is out of the money, with the volatility tilted to where it pays. */
  static Recipe of(Timeline base, boolean transformed) {
    Timeline cheaper = base.sign * base.meanMoneyness() > 0 ? base.opposite() : base;
    if (base.contract.geometric()) {
      return Tilt.towards(
              new GeometricKernel(cheaper), base, Recipe.onTimelines(GeometricKernel::new))
          .mirrored();
    }
    LognormalSum sum = new LognormalSum(cheaper);
    int side = sum.sign;
    Function<Timeline, @Nullable TransformControl> transforms =
        transformed ? transforms(base, side) : line -> null;
    Recipe recipe =
        Recipe.onTimelines(line -> new ConditionalKernel(line, side, transforms.apply(line)));
    TransformControl transform = transforms.apply(base);
    Kernel guide = new ConditionalKernel(cheaper, side, transform);
    if (transform != null) {
      // What these controls leave grows as the fourth power of the residual and of the volatility.
      guide = new Leftover(guide, base.discount, transform.value());
      recipe = recipe.with(ResidualShapes.of(sum, ConditioningDirection.of(sum)));
    }
    return Tilt.towards(guide, base, recipe).mirrored();
  }

  /** Their means are costly, and the same on every mesh that has the same fixings. */
  private static Function<Timeline, @Nullable TransformControl> transforms(
      Timeline base, int side) {
    TransformControl first = TransformControl.of(base, side);
    if (first == null) {
      return line -> null;
    }
    Map<List<Number>, Optional<TransformControl>> known = new ConcurrentHashMap<>();
    known.put(key(base), Optional.of(first));
    return line ->
        known.computeIfAbsent(key(line), same -> Optional.ofNullable(first.on(line))).orElse(null);
  }

  private static List<Number> key(Timeline line) {
    return List.of(line.problem.fingerprint(), line.nodes);
  }

  /** A kernel's price, less the transform's lower bound on the same path. */
  private record Leftover(Kernel inner, double discount, double bound) implements Kernel {
    @Override
    public int controls() {
      return inner.controls();
    }

    @Override
    public void evaluate(Draws draws, Workspace space, double[][] out) {
      inner.evaluate(draws, space, out);
      double[] control = out[FIRST_CONTROL + controls() - TransformControl.COUNT];
      Lanes.addScaled(-discount, control, out[PRICE]);
      Lanes.affine(1, out[PRICE], -discount * bound, out[PRICE]);
    }
  }
}
