package asianmc;

import asianmc.calendar.When;
import asianmc.contract.BarrierType;
import asianmc.contract.BarrierWatch;
import asianmc.job.keys.ExerciseKeys;
import asianmc.job.keys.PayoffKeys;
import asianmc.job.values.Strike;
import java.time.LocalDate;

/**
 * The {@link Input}s of digitals, barriers and early exercise.
 *
 * <pre>{@code
 * Price price = AsianOption.of(call(80), barrier(Knock.UP_OUT, 110, Watch.FIXINGS),
 *     maturity(1), fixings(12), spot(80), rate(0.04), volatility(0.3)).price();
 * }</pre>
 */
public final class Payoffs {
  private Payoffs() {}

  /** From which side a barrier is touched, and whether that starts the option or ends it. */
  public enum Knock {
    UP_OUT,
    UP_IN,
    DOWN_OUT,
    DOWN_IN
  }

  /** What a barrier watches. {@code AVERAGE} is the final one. */
  public enum Watch {
    FIXINGS,
    RUNNING_AVERAGE,
    AVERAGE
  }

  /** Pays {@code payout} if the average ends above the strike. */
  public static Input digitalCall(double strike, double payout) {
    return digital("digital-call", strike, payout);
  }

  public static Input digitalPut(double strike, double payout) {
    return digital("digital-put", strike, payout);
  }

  /** Touching counts, and so do past fixings. */
  public static Input barrier(Knock type, double level, Watch watched) {
    return Input.of(PayoffKeys.BARRIER, level)
        .and(PayoffKeys.BARRIER_TYPE, BarrierType.valueOf(type.name()))
        .and(PayoffKeys.BARRIER_ON, BarrierWatch.valueOf(watched.name()));
  }

  /** On any fixing, the holder may take the average so far against the strike. */
  public static Input bermudan() {
    return Input.of(ExerciseKeys.EXERCISE, ExerciseKeys.ExerciseStyle.BERMUDAN);
  }

  /** The same, on the fixings from this time on. */
  public static Input bermudan(double firstExercise) {
    return bermudan().and(ExerciseKeys.FIRST_EXERCISE, When.ofYears(firstExercise));
  }

  public static Input bermudan(LocalDate firstExercise) {
    return bermudan().and(ExerciseKeys.FIRST_EXERCISE, Input.on(firstExercise));
  }

  private static Input digital(String type, double strike, double payout) {
    return Input.struck(type, new Strike(false, Input.finite("strike", strike)))
        .and(PayoffKeys.PAYOUT, payout);
  }
}
