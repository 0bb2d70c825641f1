package asianmc.result;

import asianmc.math.Moments;
import java.util.List;

/** What some blocks of paths add up to: the moments of each {@link Measure} and diagnostic. */
public record Tally(List<Moments> columns) {
  /** The average less its known mean. */
  public static final int AVERAGE = Measure.COUNT;

  /** 1 where a path pays. */
  public static final int PAYS = AVERAGE + 1;

  /** The estimated error of the time steps. */
  public static final int BIAS = PAYS + 1;

  public static final int COLUMNS = BIAS + 1;

  /** Not associative in its last bits: callers must merge in a fixed tree. */
  public Tally merge(Tally later) {
    Moments[] merged = new Moments[COLUMNS];
    for (int k = 0; k < COLUMNS; k++) {
      merged[k] = columns.get(k).merge(later.columns.get(k));
    }
    return new Tally(List.of(merged));
  }
}
