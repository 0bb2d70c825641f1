package asianmc.curve;

import asianmc.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A term structure of zero rates, implied volatilities or forward prices. Each pillar quotes an
 * average from today to its time {@code t}. The {@link #integral} there is {@code rate t}, or
 * {@code volatility^2 t}, or {@code log(forward / spot)}. The integral is linear between pillars,
 * so forward rates and forward variances are piecewise constant. Before the first pillar and after
 * the last, the average is constant.
 */
public final class Curve implements Drift {
  /** In years: later than any time that a trade can have. */
  private static final double END_OF_TIME = 1000;

  /** What a pillar quotes. */
  private enum QuotedQuantity {
    ZERO_RATE,
    VOLATILITY,
    /** A forward price F at time t, held as its growth from the spot S: {@code log(F / S) / t}. */
    FORWARD
  }

  /**
   * A pillar as it was written.
   *
   * @param label the name of its bucket in a report of risk
   * @param dated whether it is a date, and not a time from today
   */
  public record PillarLabel(String label, boolean dated) {}

  /** Stands for the labels of a curve that is one quote, spread over several times. */
  private static final List<PillarLabel> ONE_QUOTE = List.of(new PillarLabel("", false));

  private final QuotedQuantity kind;
  private final double[] times;
  private final double[] values;

  /** The pillars as the user wrote them. Empty if the curve was given as a single number. */
  private final List<PillarLabel> written;

  /**
   * Whether all values are equal. The curve then gives exactly the same bits as a single number.
   */
  private final boolean flat;

  /** The years that have passed since the curve was quoted; 0 except in theta's bumps. */
  private final double age;

  /** A scenario's rates, which add to the integral and are no quotes; null without one. */
  private final @Nullable Curve overlay;

  private Curve(
      QuotedQuantity kind, double[] times, double[] values, List<PillarLabel> written, double age) {
    this(kind, times, values, written, age, null);
  }

  private Curve(
      QuotedQuantity kind,
      double[] times,
      double[] values,
      List<PillarLabel> written,
      double age,
      @Nullable Curve overlay) {
    this.overlay = overlay;
    this.kind = kind;
    this.times = times;
    this.values = values;
    this.written = written;
    this.age = age;
    boolean equal = true;
    for (double value : values) {
      equal &= value == values[0];
    }
    flat = equal;
  }

  public static Curve flatRate(double rate) {
    return rates(new double[] {1}, new double[] {rate});
  }

  public static Curve flatVolatility(double volatility) {
    return volatilities(new double[] {1}, new double[] {volatility});
  }

  public static Curve rates(double[] times, double[] rates) {
    return new Curve(QuotedQuantity.ZERO_RATE, times, rates, List.of(), 0);
  }

  public static Curve volatilities(double[] times, double[] volatilities) {
    return new Curve(QuotedQuantity.VOLATILITY, times, volatilities, List.of(), 0);
  }

  /** Takes {@code log(forward / spot) / time} at each time. */
  public static Curve growths(double[] times, double[] growths) {
    return new Curve(QuotedQuantity.FORWARD, times, growths, List.of(), 0);
  }

  /** The same curve, with the pillars' labels as the user wrote them. */
  public Curve written(List<PillarLabel> pillars) {
    return new Curve(kind, times, values, pillars, age, overlay);
  }

  /** The same curve as a single quote: it has one bucket, in which all its pillars move. */
  public Curve asOneQuote() {
    return written(ONE_QUOTE);
  }

  /** Whether it was given as one number for all times, and not by pillars. */
  public boolean oneQuote() {
    return written == ONE_QUOTE || (written.isEmpty() && times.length == 1);
  }

  /** These rates or growths, with the integral of others added. The quotes stay as they are. */
  public Curve plus(Curve rates) {
    return overlaid(overlay == null ? rates : overlay.plus(rates));
  }

  private Curve overlaid(@Nullable Curve rates) {
    return new Curve(kind, times, values, written, age, rates);
  }

  public int pillars() {
    return times.length;
  }

  /** A pillar's time from today. */
  public double time(int pillar) {
    return times[pillar] - age;
  }

  public double value(int pillar) {
    return values[pillar];
  }

  public String label(int pillar) {
    return pillar < written.size() ? written.get(pillar).label() : "";
  }

  /** The labels of the pillars on which the curve depends up to {@code time}. */
  public List<String> labels(double time) {
    List<String> reached = new ArrayList<>();
    for (int k = 0; k < times.length && (k == 0 || time(k - 1) < time); k++) {
      reached.add(label(k));
    }
    return oneQuote() ? reached.subList(0, 1) : reached;
  }

  /** The integral of the forward rate, or of the forward variance, from today to {@code time}. */
  @Override
  public double integral(double time) {
    double own = age == 0 ? quoted(time) : quoted(time + age) - quoted(age);
    return overlay == null ? own : own + overlay.integral(time);
  }

  /** For zero rates: the value today of 1 paid at {@code time}. */
  public double discountFactor(double time) {
    return StrictMath.exp(-integral(time));
  }

  public double lowest() {
    double lowest = values[0];
    for (double value : values) {
      lowest = Math.min(lowest, value);
    }
    return lowest;
  }

  /** The times from today at which the integral may change its slope. */
  @Override
  public double[] kinks() {
    double[] own = flat ? new double[0] : Arrays.stream(times).map(time -> time - age).toArray();
    return overlay == null
        ? own
        : DoubleStream.concat(Arrays.stream(own), Arrays.stream(overlay.kinks()))
            .sorted()
            .toArray();
  }

  /** The times of the pillars between today and {@code end}; none for a single quote. */
  public double[] pillarsBefore(double end) {
    double[] inside = new double[times.length];
    int count = 0;
    for (int k = 0; times.length > 1 && k < times.length; k++) {
      if (time(k) > 0 && time(k) < end) {
        inside[count++] = time(k);
      }
    }
    return Arrays.copyOf(inside, count);
  }

  /**
   * The largest amount by which all volatilities can be lowered while they stay positive and the
   * total variance still rises with time.
   */
  public double room() {
    double room = lowest();
    for (int k = 1; k < times.length; k++) {
      double early = Math.sqrt(times[k - 1]);
      double late = Math.sqrt(times[k]);
      room = Math.min(room, (values[k] * late - values[k - 1] * early) / (late - early));
    }
    return room;
  }

  public boolean flat() {
    return flat && overlay == null;
  }

  /** Adds the same amount to every quote. */
  public Curve shifted(double amount) {
    double[] moved = values.clone();
    for (int k = 0; k < moved.length; k++) {
      moved[k] += amount;
    }
    return new Curve(kind, times, moved, written, age, overlay);
  }

  /** Adds to one quote. */
  public Curve shifted(int pillar, double amount) {
    if (oneQuote()) {
      return shifted(amount);
    }
    double[] moved = values.clone();
    moved[pillar] += amount;
    return new Curve(kind, times, moved, written, age, overlay);
  }

  /**
   * The curve {@code moment} years later, or earlier if that is negative, for theta. A pillar that
   * is written as a date keeps its quote. For any other, the forward rate or forward variance
   * between the new today and the pillar stays as it was.
   */
  @Override
  public Curve after(double moment) {
    if (overlay != null) {
      return overlaid(null).after(moment).overlaid(overlay.after(moment));
    }
    // A flat rate or volatility is the same on any day. A dated forward keeps its price, and so
    // changes its rate of growth.
    if (flat && kind != QuotedQuantity.FORWARD) {
      return this;
    }
    if (hasDates()) {
      return keepingDatedQuotes(moment);
    }
    return flat ? this : new Curve(kind, times, values, written, age + moment);
  }

  private Curve keepingDatedQuotes(double moment) {
    // Beyond a last pillar that is no date, one more pillar holds the forward rate there.
    int count = times.length + (dated(times.length - 1) ? 0 : 1);
    double[] later = new double[count];
    double[] quotes = new double[count];
    for (int k = 0; k < count; k++) {
      double time = k < times.length ? times[k] : Math.max(END_OF_TIME, 2 * times[k - 1]);
      // A pillar that would reach today keeps half of its time, so that the times still rise.
      later[k] = Math.max(time - moment, time / 2);
      if (dated(k)) {
        quotes[k] = kind == QuotedQuantity.FORWARD ? values[k] * time / later[k] : values[k];
      } else {
        double average = (quoted(time) - quoted(time - later[k])) / later[k];
        quotes[k] = kind == QuotedQuantity.VOLATILITY ? Math.sqrt(average) : average;
      }
    }
    return new Curve(kind, later, quotes, written, 0);
  }

  public boolean hasDates() {
    for (PillarLabel pillar : written) {
      if (pillar.dated()) {
        return true;
      }
    }
    return false;
  }

  private boolean dated(int pillar) {
    return pillar < written.size() && written.get(pillar).dated();
  }

  /**
   * Feeds every number that defines the curve to {@code sink}, for the hash that chooses a random
   * stream. Its age is left out: only theta's neighbours have one, and they keep the same stream.
   */
  @Override
  public void describe(DoubleConsumer sink) {
    for (int k = 0; k < (flat ? 1 : times.length); k++) {
      sink.accept(flat ? 1 : times[k]);
      sink.accept(values[k]);
    }
    if (overlay != null) {
      overlay.describe(sink);
    }
  }

  /** The integral from the date on which the curve was quoted, to {@code time} years after that. */
  private double quoted(double time) {
    int last = times.length - 1;
    if (flat || time <= times[0] || time >= times[last]) {
      return average(time <= times[0] ? 0 : last) * time;
    }
    int k = Vectors.firstAtLeast(times, time);
    double before = average(k - 1) * times[k - 1];
    return before
        + (average(k) * times[k] - before) * (time - times[k - 1]) / (times[k] - times[k - 1]);
  }

  /** A pillar's integral per year: its rate, or its squared volatility. */
  private double average(int k) {
    return kind == QuotedQuantity.VOLATILITY ? values[k] * values[k] : values[k];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Curve that
        && kind == that.kind
        && age == that.age
        && Objects.equals(overlay, that.overlay)
        && Arrays.equals(times, that.times)
        && Arrays.equals(values, that.values)
        && written.equals(that.written);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }
}
