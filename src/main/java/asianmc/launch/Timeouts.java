package asianmc.launch;

import java.time.Duration;

/**
 * How long to wait for other ranks.
 *
 * @param start for the next of them to arrive
 * @param silence for any sign of life from one that has
 */
public record Timeouts(Duration start, Duration silence) {
  /** One attempt to join, so that a spoilt one leaves time for another. */
  Duration attempt() {
    return start.dividedBy(3);
  }
}
