package asianmc.contract;

import java.util.Arrays;

/**
 * The price that each fixing of a leg reads.
 *
 * @param market its name; empty where a job has only one
 * @param contracts for each time of the leg's schedule, the position of a future in its market's
 *     strip; empty for a spot price. A continuous window reads one future throughout.
 */
public record Reference(String market, int[] contracts) {
  public static Reference spot(String market) {
    return new Reference(market, new int[0]);
  }

  /** The position of what a fixing reads among its market's assets. */
  public int contract(int fixing) {
    return contracts.length == 0 ? 0 : contracts[Math.min(fixing, contracts.length - 1)];
  }

  /** Once so many fixings have passed. */
  Reference skip(int fixings) {
    return contracts.length <= fixings
        ? this
        : new Reference(market, Arrays.copyOfRange(contracts, fixings, contracts.length));
  }
}
