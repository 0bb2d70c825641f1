package asianmc.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A term structure of average rates from today: zero rates, or implied volatilities. What
 * accumulates (rate times time, or total variance) is linear between pillars, and the average is
 * flat outside them.
 */
public final class Curve {
  private final double[] times;
  private final double[] values;
  private final boolean squared;
  private final List<String> labels;

  /** Equal values are the flat curve, and give the flat curve's very bits. */
  private final boolean flat;

  /** How far today lies after the date for which the curve was quoted. */
  private final double age;

  private Curve(double[] times, double[] values, boolean squared, List<String> labels, double age) {
    this.times = times;
    this.values = values;
    this.squared = squared;
    this.labels = labels;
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
    return new Curve(times, rates, false, List.of(), 0);
  }

  public static Curve volatilities(double[] times, double[] volatilities) {
    return new Curve(times, volatilities, true, List.of(), 0);
  }

  /** With each pillar as it was written, to name its risk. A single number has none. */
  public Curve labelled(List<String> pillars) {
    return new Curve(times, values, squared, pillars, age);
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
    return labels.isEmpty() ? "" : labels.get(pillar);
  }

  /** Those of the pillars on which the curve depends up to {@code time}. */
  public List<String> labels(double time) {
    List<String> reached = new ArrayList<>();
    for (int k = 0; k < times.length && (k == 0 || time(k - 1) < time); k++) {
      reached.add(label(k));
    }
    return reached;
  }

  /** The rate, or the variance, that accumulates from today to {@code time}. */
  public double integral(double time) {
    return age == 0 ? quoted(time) : quoted(time + age) - quoted(age);
  }

  public double lowest() {
    double lowest = values[0];
    for (double value : values) {
      lowest = Math.min(lowest, value);
    }
    return lowest;
  }

  /** The times from today at which what accumulates may change its slope. */
  public double[] kinks() {
    return flat() ? new double[0] : Arrays.stream(times).map(time -> time - age).toArray();
  }

  /** How far volatilities can all be shifted down before one is 0 or the total variance falls. */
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
    return flat;
  }

  /** Adds the same amount to every quote. */
  public Curve shifted(double amount) {
    double[] moved = values.clone();
    for (int k = 0; k < moved.length; k++) {
      moved[k] += amount;
    }
    return new Curve(times, moved, squared, labels, age);
  }

  /** Adds to one quote. */
  public Curve shifted(int pillar, double amount) {
    double[] moved = values.clone();
    moved[pillar] += amount;
    return new Curve(times, moved, squared, labels, age);
  }

  /** The curve a moment later, if forward rates stay as they are. */
  public Curve after(double moment) {
    return flat() ? this : new Curve(times, values, squared, labels, age + moment);
  }

  public void describe(DoubleConsumer sink) {
    for (int k = 0; k < (flat ? 1 : times.length); k++) {
      sink.accept(flat ? 1 : times[k]);
      sink.accept(values[k]);
    }
  }

  private double quoted(double time) {
    int last = times.length - 1;
    if (flat || time <= times[0] || time >= times[last]) {
      return average(time <= times[0] ? 0 : last) * time;
    }
    int found = Arrays.binarySearch(times, time);
    int k = found >= 0 ? found : -found - 1;
    double before = average(k - 1) * times[k - 1];
    return before
        + (average(k) * times[k] - before) * (time - times[k - 1]) / (times[k] - times[k - 1]);
  }

  private double average(int k) {
    return squared ? values[k] * values[k] : values[k];
  }
}
