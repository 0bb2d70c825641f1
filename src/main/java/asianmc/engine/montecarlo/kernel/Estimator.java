package asianmc.engine.montecarlo.kernel;

import asianmc.engine.Timeline;
import asianmc.engine.montecarlo.conditional.ConditionalKernel;
import asianmc.engine.montecarlo.conditional.GeometricKernel;
import asianmc.engine.montecarlo.control.Control;
import asianmc.engine.montecarlo.importance.Importance;
import asianmc.engine.montecarlo.path.PathGenerator;
import asianmc.engine.montecarlo.path.PathKernel;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What Monte Carlo averages. */
public enum Estimator {
  AUTO,
  PLAIN,
  ANTITHETIC,
  CONTROL,
  CONDITIONAL,
  IMPORTANCE;

  public boolean conditions() {
    return this == AUTO || this == CONDITIONAL;
  }

  public String label() {
    return (this == AUTO ? CONDITIONAL : this).name().toLowerCase(Locale.ROOT);
  }

  /** Chooses how to sample a timeline and those close to it. */
  public Recipe recipe(Timeline base, @Nullable Control control, boolean greeks) {
    return switch (this) {
      case AUTO, CONDITIONAL ->
          (base.contract.geometric()
                  ? new Recipe(GeometricKernel::new)
                  : ConditionalKernel.recipe(base))
              .mirrored();
      case PLAIN, CONTROL ->
          new Recipe(line -> new PathKernel(line, PathGenerator.plain(line), control, greeks));
      case ANTITHETIC -> PLAIN.recipe(base, null, greeks).mirrored();
      case IMPORTANCE -> new Recipe(line -> Importance.kernel(line, control, greeks));
    };
  }
}
