package asianmc.market;

import java.util.Arrays;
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

  /** How far today lies after the date for which the curve was quoted. */
  private final double age;

  private Curve(double[] times, double[] values, boolean squared, double age) {
    this.times = times;
    this.values = values;
    this.squared = squared;
    this.age = age;
  }

  public static Curve flatRate(double rate) {
    return rates(new double[] {1}, new double[] {rate});
  }

  public static Curve flatVolatility(double volatility) {
    return volatilities(new double[] {1}, new double[] {volatility});
  }

  public static Curve rates(double[] times, double[] rates) {
    return of(times, rates, false);
  }

  public static Curve volatilities(double[] times, double[] volatilities) {
    return of(times, volatilities, true);
  }

  /** A curve of equal values is the flat curve, so that it gives the flat curve's very bits. */
  private static Curve of(double[] times, double[] values, boolean squared) {
    for (double value : values) {
      if (value != values[0]) {
        return new Curve(times, values, squared, 0);
      }
    }
    return new Curve(new double[] {1}, new double[] {values[0]}, squared, 0);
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

  public boolean flat() {
    return values.length == 1;
  }

  /** Adds the same amount to every quote. */
  public Curve shifted(double amount) {
    double[] moved = values.clone();
    for (int k = 0; k < moved.length; k++) {
      moved[k] += amount;
    }
    return new Curve(times, moved, squared, age);
  }

  /** The curve a moment later, if forward rates stay as they are. */
  public Curve after(double moment) {
    return flat() ? this : new Curve(times, values, squared, age + moment);
  }

  public void describe(DoubleConsumer sink) {
    for (int k = 0; k < times.length; k++) {
      sink.accept(times[k]);
      sink.accept(values[k]);
    }
  }

  private double quoted(double time) {
    int last = times.length - 1;
    if (time <= times[0] || time >= times[last]) {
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
