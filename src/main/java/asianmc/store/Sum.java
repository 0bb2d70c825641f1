package asianmc.store;

import asianmc.math.Moments;
import asianmc.result.Reading;
import java.util.Arrays;

/**
 * A total over trades, with its error. Errors of different streams add in squares. Readings on one
 * stream, whether by {@code streams = "common"} or by being of the same contract, have correlated
 * errors, which are added within each group of lanes first. So they must be added one after
 * another. The bias of time steps is no noise, and does not average out over trades.
 */
final class Sum {
  private final double[] byGroup = new double[Moments.GROUPS];
  private long stream;
  private double value;
  private double variance;

  /** Errors that are not from sampling may all lean one way. */
  private double systematic;

  /** The sum of the trades' estimated biases, in which the probes' noise averages out. */
  private double bias;

  /** The sum of the sizes of those that stand out of that noise, lest they cancel by luck. */
  private double plainBias;

  void add(Positions.Position position, Reading reading) {
    if (position.stream() != stream) {
      closeStream();
    }
    stream = position.stream();
    double held = position.quantity();
    value += held * reading.value();
    float[] shares = reading.groupErrors();
    systematic += shares.length == 0 ? Math.abs(held) * reading.error() : 0;
    bias += held * reading.bias();
    if (Math.abs(reading.bias()) > 2 * reading.noise()) {
      plainBias += Math.abs(held * reading.bias());
    }
    for (int g = 0; g < shares.length; g++) {
      byGroup[g] += held * reading.noise() * shares[g];
    }
  }

  private void closeStream() {
    for (double part : byGroup) {
      variance += part * part;
    }
    Arrays.fill(byGroup, 0);
  }

  /** Call it after the last reading. */
  Reading total() {
    closeStream();
    double leaning = systematic + Math.max(Math.abs(bias), plainBias);
    return new Reading(value, Math.sqrt(variance + leaning * leaning));
  }
}
