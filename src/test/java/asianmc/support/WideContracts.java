package asianmc.support;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Seeded arithmetic contracts from one day to 30 years, 1% to 300% and 2 to 1,000 fixings, up to
 * five deviations in and out of the money. {@code -Dcontracts=2000} tests so many.
 *
 * @param terms every key but the volatility
 */
public record WideContracts(String terms, double volatility) {
  public static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("contracts", 40));
  }

  public static WideContracts of(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double maturity = between(random, 1.0 / 365, 30);
    double volatility = between(random, 0.01, 3);
    int fixings = (int) between(random, 2, 1001);
    double rate = random.nextDouble(-0.01, 0.08);
    double dividend = random.nextDouble(0, 0.05);
    double strike =
        100
            * StrictMath.exp(
                (rate - dividend) * maturity / 2
                    + random.nextDouble(-5, 5) * volatility * Math.sqrt(maturity / 3));
    // In the money, a price is too large for ten digits of the spot.
    boolean put = strike < 1e4 && random.nextBoolean();
    StringJoiner words = new StringJoiner(" ", "", " ");
    words.add("spot=100 rate=" + rate + " dividend=" + dividend + " maturity=" + maturity);
    words.add("type=" + (put ? "put" : "call"));
    words.add("strike=" + (random.nextInt(5) == 0 ? "floating" : Math.min(strike, 1e15)));
    int past = random.nextInt(4) == 0 ? random.nextInt(1, 4) : 0;
    if (past > 0) {
      words.add("past_fixings=" + list(random.doubles(past, 90, 110).toArray()));
    }
    switch (random.nextInt(4)) {
      case 0 -> words.add("fixing_times=" + list(unevenTimes(random, fixings, maturity)));
      case 1 ->
          words.add("fixings=" + fixings + " first_fixing=" + maturity * random.nextInt(4) / 4);
      default -> words.add("fixings=" + fixings);
    }
    if (random.nextInt(4) == 0) {
      double[] weights = random.doubles(past + fixings, -0.2, 1).map(w -> Math.max(0, w)).toArray();
      weights[past] = 1;
      weights[past + 1] = 0.5;
      words.add("weights=" + list(weights));
    }
    return new WideContracts(words.toString(), volatility);
  }

  public String words() {
    return terms + "volatility=" + volatility + " ";
  }

  /** One gap may be a thousand times the next. */
  private static double[] unevenTimes(SplittableRandom random, int count, double maturity) {
    double[] times = new double[count];
    for (int j = 0; j < count; j++) {
      times[j] = (j == 0 ? 0 : times[j - 1]) + between(random, 1e-3, 1);
    }
    double last = times[count - 1];
    return Arrays.stream(times).map(time -> maturity * (time / last)).toArray();
  }

  private static double between(SplittableRandom random, double low, double high) {
    return low * StrictMath.pow(high / low, random.nextDouble());
  }

  private static String list(double[] values) {
    StringJoiner list = new StringJoiner(",");
    for (double value : values) {
      list.add(Double.toString(value));
    }
    return list.toString();
  }
}
