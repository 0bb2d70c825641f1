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

  /** The estimated error of the time steps. */
  public static final Measure BIAS = Measure.of("bias");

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
