package asianmc.job;

import org.jspecify.annotations.Nullable;

/**
 * Other ranks, which check a job's ranges from the last one backwards while the master starts at
 * the first. The master never waits for them: it checks any range for which it has no answer yet.
 */
public interface CheckHelpers {
  /** The cores that the helpers leave to the master. */
  Cores ownCores();

  /** Starts dealing the ranges, which are numbered from 0. */
  void begin(int ranges);

  /** What {@link RangeFindings#of} gave for a range, or null. Any thread may ask, once. */
  byte @Nullable [] take(int range);
}
