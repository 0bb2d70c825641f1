package asianmc.support;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/**
 * A Bermudan with three evenly spaced fixings to come, under Merton's jumps, by one integral inside
 * another. The last step is Merton's series. It shares no code with the product.
 *
 * @param sign 1 for a call and -1 for a put
 * @param step the years between fixings, and to the first
 */
public record NestedBermudan(
    int sign,
    double strike,
    double step,
    double rate,
    double dividend,
    double volatility,
    int pastCount,
    double pastAverage,
    double intensity,
    double jumpMean,
    double jumpDeviation) {
  /** The error of a price, as a share of the spot times one step's deviation. */
  public static final double ACCURACY = 2e-5;

  private static final int MOST_JUMPS = 12;
  private static final int NODES = 900;
  private static final int TABLE = 6000;

  /** Its keys, but for the spot. */
  public String words() {
    return ("exercise=bermudan type=%s strike=%s maturity=%s fixings=3 rate=%s dividend=%s"
                + " volatility=%s ")
            .formatted(sign > 0 ? "call" : "put", strike, 3 * step, rate, dividend, volatility)
        + (pastCount == 0 ? "" : "past_count=" + pastCount + " past_average=" + pastAverage + " ")
        + (intensity == 0
            ? ""
            : "jump_intensity=%s jump_mean=%s jump_deviation=%s "
                .formatted(intensity, jumpMean, jumpDeviation));
  }

  /** The standard deviation of one step's log-return. */
  public double deviation() {
    double ofJumps = intensity * (jumpMean * jumpMean + jumpDeviation * jumpDeviation);
    return Math.sqrt((volatility * volatility + ofJumps) * step);
  }

  /** The price as a function of the spot. */
  public DoubleUnaryOperator prices() {
    double reach = 6 * deviation() + (intensity > 0 ? 3 * (Math.abs(jumpMean) + jumpDeviation) : 0);
    double[] growths = new double[NODES];
    double[] weights = new double[NODES];
    for (int i = 0; i < NODES; i++) {
      // The nodes crowd where the diffusion is.
      double u = 2.0 * i / (NODES - 1) - 1;
      double x = reach * u * (0.4 + 0.6 * u * u);
      growths[i] = Math.exp(x);
      weights[i] = density(x) * reach * (0.4 + 1.8 * u * u) * 2 / (NODES - 1);
    }
    double[] puts = new double[TABLE + 1];
    for (int k = 0; k <= TABLE; k++) {
      puts[k] = put(Math.exp(reach * (2.0 * k / TABLE - 1)));
    }
    double discount = Math.exp(-rate * step);
    return spot -> {
      double value = 0;
      for (int i = 0; i < NODES; i++) {
        double first = spot * growths[i];
        double sum = pastCount * pastAverage + first;
        double held = 0;
        for (int j = 0; j < NODES; j++) {
          double second = first * growths[j];
          double left = (strike * (pastCount + 3) - sum - second) / second;
          double last = discount * second * option(left, puts, reach) / (pastCount + 3);
          held += weights[j] * Math.max(gain(sum + second, 2), last);
        }
        value += weights[i] * Math.max(gain(sum, 1), discount * held);
      }
      return discount * value;
    };
  }

  private double gain(double sum, int fixings) {
    return sign * (sum / (pastCount + fixings) - strike);
  }

  /** The undiscounted option on one step's growth, from the table of puts and by parity. */
  private double option(double level, double[] puts, double reach) {
    double forward = Math.exp((rate - dividend) * step);
    double place = level > 0 ? (Math.log(level) / reach + 1) * TABLE / 2 : -1;
    int k = (int) place;
    double put =
        place < 0
            ? 0
            : k >= TABLE ? level - forward : puts[k] + (place - k) * (puts[k + 1] - puts[k]);
    return sign < 0 ? put : put + forward - level;
  }

  private double density(double x) {
    double sum = 0;
    for (int jumps = 0; jumps <= MOST_JUMPS; jumps++) {
      double z = (x - mean(jumps)) / spread(jumps);
      sum += chance(jumps) * Math.exp(-z * z / 2) / spread(jumps) / Math.sqrt(2 * Math.PI);
    }
    return sum;
  }

  private double put(double level) {
    double sum = 0;
    for (int jumps = 0; jumps <= MOST_JUMPS && chance(jumps) > 1e-10; jumps++) {
      double s = spread(jumps);
      double z = (Math.log(level) - mean(jumps)) / s;
      sum += chance(jumps) * (level * cdf(z) - Math.exp(mean(jumps) + s * s / 2) * cdf(z - s));
    }
    return sum;
  }

  private double chance(int jumps) {
    double chance = Math.exp(-intensity * step);
    for (int k = 1; k <= jumps; k++) {
      chance *= intensity * step / k;
    }
    return chance;
  }

  private double mean(int jumps) {
    double compensator = intensity * Math.expm1(jumpMean + jumpDeviation * jumpDeviation / 2);
    return (rate - dividend - compensator - volatility * volatility / 2) * step + jumps * jumpMean;
  }

  private double spread(int jumps) {
    return Math.sqrt(volatility * volatility * step + jumps * jumpDeviation * jumpDeviation);
  }

  private static double cdf(double z) {
    return Erf.erfc(-z / Math.sqrt(2)) / 2;
  }
}
