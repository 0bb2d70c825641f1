package asianmc.engine.montecarlo.kernel;

import asianmc.engine.Discretisation;
import asianmc.engine.Problem;
import asianmc.engine.Timeline;
import asianmc.engine.VanillaProblem;
import asianmc.model.ConditionallyLognormal;
import org.jspecify.annotations.Nullable;

/** An estimator for one average of one spot price. */
public interface VanillaEstimator extends Estimator {
  Recipe recipe(Timeline base, boolean spotGreeks);

  @Override
  default Recipe recipe(Discretisation base, boolean spotGreeks) {
    return recipe((Timeline) base, spotGreeks);
  }

  /** Most need a price that is lognormal given its volatility. */
  @Override
  default @Nullable String objection(Problem problem) {
    if (!(problem instanceof VanillaProblem vanilla)) {
      return VanillaProblem.NEEDED;
    }
    return vanilla.model() instanceof ConditionallyLognormal
        ? null
        : "does not apply to this model; use \"auto\" or \"plain\"";
  }
}
