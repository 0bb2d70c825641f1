package asianmc.result;

import asianmc.math.Moments;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What some blocks of paths add up to: the moments of each measure and diagnostic.
 *
 * @param columns in a fixed order
 */
public record Tally(Map<Measure, Moments> columns) {
  /** The average less its known mean. */
  public static final Measure AVERAGE = Measure.of("average");

  /** 1 where a path pays. */
  public static final Measure PAYS = Measure.of("pays");

  /** The bias that the time steps leave in the price. */
  public static final Measure BIAS = Measure.of("bias");

  /** How finely each block's mesh was refined. */
  public static final Measure REFINEMENT = Measure.of("refinement");

  public static Measure biasOf(Measure measure) {
    return measure.equals(Measure.PRICE)
        ? BIAS
        : new Measure(measure.name() + " bias", measure.market(), measure.bucket());
  }

  /** {@link Moments#NONE} if nothing was sampled of it. */
  public Moments get(Measure measure) {
    return columns.getOrDefault(measure, Moments.NONE);
  }

  /** Not associative in its last bits: callers must merge in a fixed tree. */
  public Tally merge(Tally later) {
    Map<Measure, Moments> merged = new LinkedHashMap<>(columns);
    for (Map.Entry<Measure, Moments> column : later.columns.entrySet()) {
      merged.put(column.getKey(), get(column.getKey()).merge(column.getValue()));
    }
    return new Tally(merged);
  }
}
