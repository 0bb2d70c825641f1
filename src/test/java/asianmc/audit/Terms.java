package asianmc.audit;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * A random option on one average, and its market but for the volatility.
 *
 * @param strike NaN if it floats
 * @param times of the fixings to come, which weigh the same as each past one
 */
record Terms(
    boolean call,
    boolean geometric,
    double spot,
    double strike,
    double maturity,
    double[] times,
    int pastCount,
    double pastAverage,
    double rate,
    double dividend) {

  /** Even in the logarithm. */
  static double scale(Random random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  /**
   * A third are half fixed, and a fifth have a floating strike. Half of the fixed strikes lie
   * within 1.5 deviations of the forward, and the rest within 5.
   */
  static Terms draw(
      Random random, double maturity, double volatility, int fixings, boolean geometric) {
    double spot = scale(random, 1, 1000);
    double last = random.nextInt(5) == 0 ? maturity * random.nextDouble(0.7, 1) : maturity;
    double start = random.nextInt(4) == 0 ? last * random.nextDouble(0, 0.9) : 0;
    double[] times = new double[fixings];
    for (int j = 0; j < fixings; j++) {
      times[j] = last - (last - start) * (fixings - 1 - j) / fixings;
    }
    int past = random.nextInt(3) == 0 ? 1 + random.nextInt(3 * fixings) : 0;
    double average = spot * random.nextDouble(0.85, 1.15);
    double rate = random.nextDouble(-0.02, 0.1);
    double dividend = random.nextBoolean() ? 0 : random.nextDouble(0, 0.06);
    double time =
        start + (last - start) * (fixings + 1) * (2 * fixings + 1) / 6 / fixings / fixings;
    double deviations = random.nextDouble(-1, 1) * (random.nextBoolean() ? 1.5 : 5);
    double level =
        spot
            * Math.exp(
                (rate - dividend) * time + deviations * Math.min(1, volatility * Math.sqrt(time)));
    double known = past / (double) (past + fixings);
    double strike =
        fixings > 1 && random.nextInt(5) == 0
            ? Double.NaN
            : geometric
                ? Math.pow(average, known) * Math.pow(level, 1 - known)
                : known * average + (1 - known) * level;
    return new Terms(
        random.nextBoolean(),
        geometric,
        spot,
        strike,
        maturity,
        times,
        past,
        average,
        rate,
        dividend);
  }

  boolean floating() {
    return Double.isNaN(strike);
  }

  String words() {
    return "greeks=all type=%s average=%s spot=%s strike=%s maturity=%s rate=%s dividend=%s"
            .formatted(
                call ? "call" : "put",
                geometric ? "geometric" : "arithmetic",
                spot,
                floating() ? "floating" : strike,
                maturity,
                rate,
                dividend)
        + " fixing_times="
        + Arrays.stream(times).mapToObj(Double::toString).collect(Collectors.joining(","))
        + (pastCount == 0
            ? " "
            : " past_count=" + pastCount + " past_average=" + pastAverage + " ");
  }
}
