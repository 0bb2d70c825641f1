package asianmc.cluster;

import asianmc.job.Job;
import asianmc.job.JobPlan;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Cuts a job's points into segments: runs of successive points, whose bounds depend on nothing but
 * the job. A cheap point takes as long to record, format and total as to price. So one thread of a
 * worker does all that for a whole segment, and the master only files the bytes that come back.
 * Costlier points are dealt singly, and the master formats their segments.
 */
public final class Segments {
  /** Enough to outweigh a segment's messages and its subtotals, and about 10 ms of cheap points. */
  public static final int POINTS = 512;

  private final JobPlan plan;
  private final boolean book;
  private final byte[] layout;
  private final boolean keepsAllResults;

  /**
   * @param layout what a {@link SegmentWriter} must know of the whole job, such as its columns
   * @param keepsAllResults whether the master will read each point's result again. It always reads
   *     those of a book's sampled points, whose errors are totalled by random stream.
   */
  public Segments(Job job, JobPlan plan, byte[] layout, boolean keepsAllResults) {
    this.plan = plan;
    this.book = job.book() != null;
    this.layout = layout;
    this.keepsAllResults = keepsAllResults;
  }

  public static int count(int points) {
    return (points + POINTS - 1) / POINTS;
  }

  /** A smaller job is dealt point by point, so that all threads share it. */
  public static boolean suit(Job job) {
    return job.size() > 2 * POINTS && job.comparison() == null;
  }

  /** The point after the last of the segment that starts with {@code first}. */
  public static int end(int first, int points) {
    return Math.min(points, first + POINTS);
  }

  /** What a worker must be told to do the segment that starts with this point. */
  SegmentOrder order(int first) {
    int end = end(first, plan.size());
    Map<Integer, String> errors = new HashMap<>();
    for (int point = first; point < end; point++) {
      if (plan.blocks(point) == 0) {
        errors.put(point, plan.complete(point, null).error());
      }
    }
    return new SegmentOrder(first, end, layout, sampled(first), errors);
  }

  /** Which of a book's points in this segment draw random numbers, counted from its first. */
  private BitSet sampled(int first) {
    BitSet sampled = new BitSet();
    if (book && plan.sampled()) {
      for (int point = first; point < end(first, plan.size()); point++) {
        sampled.set(point - first, plan.stream(point) != 0);
      }
    }
    return sampled;
  }

  boolean keepsResults(int first) {
    return keepsAllResults || !sampled(first).isEmpty();
  }
}
