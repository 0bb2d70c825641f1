package asianmc.risk;

import asianmc.math.Moments;
import asianmc.result.Reading;

/**
 * The profit and loss of some trades on consecutive historical days, with its pricing error:
 *
 * <pre>error^2 = sum over the groups of paths g of E_g^2 + (bounds + |bias|)^2</pre>
 *
 * <p>E_g adds, over the trades, group g's part of the error of the moved value less its part of the
 * base value's. Each group is thus an independent replicate of the whole difference, whether or not
 * the trades share their random numbers. A price that is not sampled adds its bound, in both
 * markets. All three parts are sums, so they can be added over trades and averaged over days.
 */
public final class DailyPnl {
  private static final int PNL = 0;
  private static final int BOUNDS = 1;
  private static final int BIAS = 2;
  private static final int FIRST_GROUP = 3;

  /** The numbers for each day, while no trade is sampled. */
  private static final int UNSAMPLED_WIDTH = 2;

  private static final int SAMPLED_WIDTH = FIRST_GROUP + Moments.GROUPS;

  private final int firstDay;
  private final int days;

  /** The same count of numbers for each day, one day after another. */
  private double[] numbers;

  /** No profit and no error on any of these days. */
  public DailyPnl(int firstDay, int days) {
    this(firstDay, days, new double[UNSAMPLED_WIDTH * days]);
  }

  /** Restores the sums whose {@link #numbers} were stored. */
  public DailyPnl(int firstDay, int days, double[] numbers) {
    if (numbers.length != UNSAMPLED_WIDTH * days && numbers.length != SAMPLED_WIDTH * days) {
      throw new IllegalArgumentException("no such layout of daily sums");
    }
    this.firstDay = firstDay;
    this.days = days;
    this.numbers = numbers;
  }

  /** The memory that the sums of so many days take. */
  public static long bytes(int days, boolean sampled) {
    return (long) Double.BYTES * days * (sampled ? SAMPLED_WIDTH : UNSAMPLED_WIDTH);
  }

  public int firstDay() {
    return firstDay;
  }

  public int days() {
    return days;
  }

  /** All the sums, to be stored. */
  public double[] numbers() {
    return numbers;
  }

  /**
   * Adds one trade's change of value on a day.
   *
   * @param movedWeight turns the moved price into a value: the quantity times the exchange rate
   */
  public void add(int day, double movedWeight, Reading moved, double baseWeight, Reading base) {
    addError(day, movedWeight, moved);
    addError(day, -baseWeight, base);
    numbers[offset(day) + PNL] += movedWeight * moved.value() - baseWeight * base.value();
  }

  private void addError(int day, double weight, Reading price) {
    float[] shares = price.groupErrors();
    if (shares.length == 0) {
      numbers[offset(day) + BOUNDS] += Math.abs(weight) * price.error();
      return;
    }
    if (width() < SAMPLED_WIDTH) {
      DailyPnl wider = new DailyPnl(firstDay, days, new double[SAMPLED_WIDTH * days]);
      wider.addAll(this);
      numbers = wider.numbers;
    }
    int at = offset(day);
    numbers[at + BIAS] += weight * price.bias();
    for (int g = 0; g < shares.length; g++) {
      numbers[at + FIRST_GROUP + g] += weight * price.noise() * shares[g];
    }
  }

  /** Leaves a day without a total, since a trade has no value on it. */
  public void markUnknown(int day) {
    numbers[offset(day) + PNL] = Double.NaN;
  }

  /** The sums of both, over all the days from the first of either to the last of either. */
  public DailyPnl plus(DailyPnl other) {
    int first = Math.min(firstDay, other.firstDay);
    int count = Math.max(firstDay + days, other.firstDay + other.days) - first;
    DailyPnl sum = new DailyPnl(first, count, new double[Math.max(width(), other.width()) * count]);
    sum.addAll(this);
    sum.addAll(other);
    return sum;
  }

  private void addAll(DailyPnl other) {
    for (int day = other.firstDay; day < other.firstDay + other.days; day++) {
      for (int k = 0; k < other.width(); k++) {
        numbers[offset(day) + k] += other.numbers[other.offset(day) + k];
      }
    }
  }

  /** NaN if the day has no total. */
  public double pnl(int day) {
    return numbers[offset(day) + PNL];
  }

  /** The mean over some days, and its error. The days share their paths, so their errors add. */
  public Reading mean(int... chosenDays) {
    double[] sum = new double[SAMPLED_WIDTH];
    for (int day : chosenDays) {
      for (int k = 0; k < width(); k++) {
        sum[k] += numbers[offset(day) + k];
      }
    }
    double systematic = sum[BOUNDS] + Math.abs(sum[BIAS]);
    double variance = systematic * systematic;
    for (int g = FIRST_GROUP; g < SAMPLED_WIDTH; g++) {
      variance += sum[g] * sum[g];
    }
    return Double.isFinite(sum[PNL])
        ? new Reading(sum[PNL] / chosenDays.length, Math.sqrt(variance) / chosenDays.length)
        : Reading.NONE;
  }

  private int width() {
    return numbers.length / days;
  }

  private int offset(int day) {
    return (day - firstDay) * width();
  }
}
