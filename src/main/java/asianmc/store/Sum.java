package asianmc.store;

import asianmc.cluster.PackedOutput;
import asianmc.math.Moments;
import asianmc.result.Estimate;
import asianmc.result.Reading;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Adds up quantity times one measure over trades, and gives the standard error of that total:
 *
 * <p>error^2 = sum over streams s and groups g of (sum over the trades on s of q e_g)^2 +
 * (systematic + bias)^2
 *
 * <p>Here q is a trade's quantity, and e_g is group g's part of its sampling error (see {@link
 * Moments#groupErrors}). Different random streams are independent. Trades on one stream, through
 * {@code streams = "common"} or by being the same contract, have correlated errors that may cancel
 * or add. The caller must therefore add all the trades on one stream consecutively.
 */
final class Sum {
  /** For the current stream, the sum of q e_g in each group. */
  private final double[] byGroup = new double[Moments.GROUPS];

  private long stream;
  private double value;

  /** The sampling variance of the streams that are complete. */
  private double variance;

  /**
   * The sum of |q| times the error, over results that were not sampled. Such errors may all have
   * the same sign. So may the biases of prices that lie between two bounds, which count here too.
   */
  private double systematic;

  /**
   * The signed sum of q times the estimated bias of time stepping. Noise in those estimates
   * averages out here.
   */
  private double bias;

  /**
   * The sum of |q bias| over the trades whose bias exceeds twice their sampling error. The larger
   * of the two sums is used, so that real biases cannot cancel by luck.
   */
  private double significantBias;

  void add(Positions.Position position, Reading reading) {
    add(position.stream(), position.quantity(), reading, position.estimate().isBetweenBounds());
  }

  /** {@code betweenBounds} is what {@link Estimate#isBetweenBounds} says of the reading's own. */
  void add(long onStream, double quantity, Reading reading, boolean betweenBounds) {
    if (onStream != stream) {
      closeStream();
    }
    stream = onStream;
    value += quantity * reading.value();
    float[] groupShares = reading.groupErrors();
    systematic += groupShares.length == 0 ? Math.abs(quantity) * reading.error() : 0;
    if (groupShares.length > 0 && betweenBounds) {
      systematic += Math.abs(quantity * reading.bias());
    } else {
      bias += quantity * reading.bias();
      if (Math.abs(reading.bias()) > 2 * reading.noise()) {
        significantBias += Math.abs(quantity * reading.bias());
      }
    }
    for (int g = 0; g < groupShares.length; g++) {
      byGroup[g] += quantity * reading.noise() * groupShares[g];
    }
  }

  /** Writes a sum whose trades are all on stream 0, that of the points that draw no numbers. */
  void pack(PackedOutput out) {
    out.writeDouble(value);
    out.writeDouble(systematic);
    boolean more = bias != 0 || significantBias != 0;
    for (double part : byGroup) {
      more |= part != 0;
    }
    out.writeBoolean(more);
    if (more) {
      out.writeDouble(bias);
      out.writeDouble(significantBias);
      for (double part : byGroup) {
        out.writeDouble(part);
      }
    }
  }

  /** Adds what {@link #pack} wrote. This sum too must still be on stream 0. */
  void addPacked(ByteBuffer in) {
    value += in.getDouble();
    systematic += in.getDouble();
    if (in.get() != 0) {
      bias += in.getDouble();
      significantBias += in.getDouble();
      for (int g = 0; g < byGroup.length; g++) {
        byGroup[g] += in.getDouble();
      }
    }
  }

  private void closeStream() {
    for (double part : byGroup) {
      variance += part * part;
    }
    Arrays.fill(byGroup, 0);
  }

  /** The total and its error. Call it after the last {@link #add}. */
  Reading total() {
    closeStream();
    double nonRandomError = systematic + Math.max(Math.abs(bias), significantBias);
    return new Reading(value, Math.sqrt(variance + nonRandomError * nonRandomError));
  }
}
