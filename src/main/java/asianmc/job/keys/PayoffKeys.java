package asianmc.job.keys;

import asianmc.contract.BarrierType;
import asianmc.contract.BarrierWatch;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.job.values.Raw;
import asianmc.text.Conventions;
import asianmc.text.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys of digitals and barriers. */
public final class PayoffKeys {
  static final KeyGroup KEYS = new KeyGroup();

  public static final Key<Double> PAYOUT =
      KEYS.number(
          "payout", Parsers.Range.POSITIVE, "1", "What a digital pays if it ends in the money.");
  public static final Key<Double> BARRIER =
      KEYS.number(
          "barrier", Parsers.Range.ANY, null, "The level at which the option knocks in or out.");
  public static final Key<BarrierType> BARRIER_TYPE =
      KEYS.point(
          "barrier_type",
          BarrierType.class,
          PayoffKeys::barrierType,
          null,
          "One of up-out, up-in, down-out, down-in.");
  public static final Key<BarrierWatch> BARRIER_ON =
      KEYS.point(
          "barrier_on",
          BarrierWatch.class,
          new Parsers.Choice<>(List.of(BarrierWatch.values())),
          "fixings",
          "What the barrier watches: fixings, running-average, or average, the final one.");

  private PayoffKeys() {}

  public static boolean has(@Nullable Key<?> key) {
    return KEYS.all().contains(key);
  }

  /** Also reads a blotter's words, such as {@code Up and Out} and {@code Down & In}. */
  private static BarrierType barrierType(Raw raw, Conventions conventions) {
    return switch (Names.words(raw.single()).replace(" and ", " ")) {
      case "up out" -> BarrierType.UP_OUT;
      case "up in" -> BarrierType.UP_IN;
      case "down out" -> BarrierType.DOWN_OUT;
      case "down in" -> BarrierType.DOWN_IN;
      default -> new Parsers.Choice<>(List.of(BarrierType.values())).parse(raw, conventions);
    };
  }
}
