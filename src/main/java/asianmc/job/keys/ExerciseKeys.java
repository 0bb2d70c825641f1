package asianmc.job.keys;

import asianmc.calendar.When;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys of early exercise. */
public final class ExerciseKeys {
  static final KeyGroup KEYS = new KeyGroup();

  /** When the holder may exercise. */
  public enum ExerciseStyle {
    EUROPEAN,
    BERMUDAN
  }

  public static final Key<ExerciseStyle> EXERCISE =
      KEYS.point(
          "exercise",
          ExerciseStyle.class,
          new Parsers.Choice<>(List.of(ExerciseStyle.values())),
          null,
          "european (the default), or bermudan: on any fixing, at the average so far.");
  public static final Key<When> FIRST_EXERCISE =
      KEYS.point(
          "first_exercise",
          When.class,
          ContractKeys.FIRST_FIXING.parser(),
          null,
          "No exercise before this time or date. Default: the first fixing.");

  private ExerciseKeys() {}

  public static boolean has(@Nullable Key<?> key) {
    return key == EXERCISE || key == FIRST_EXERCISE;
  }
}
