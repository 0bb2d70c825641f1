package asianmc.store;

import asianmc.cluster.Ledger;
import asianmc.cluster.Outcome;
import asianmc.cluster.PackedResults;
import asianmc.cluster.Packing;
import asianmc.cluster.SegmentWriter;
import asianmc.cluster.SegmentWriter.SegmentDraft;
import asianmc.cluster.SegmentWriter.SegmentText;
import asianmc.cluster.Segments;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.job.PointCursor;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes the files that have rows for every point, {@code results.csv} and {@code risk.csv},
 * segment by segment in job order. One thread files them while pricing goes on, and the master's
 * cores format what is left at the end. Only then do the files get their names, so the journal
 * alone says what a stopped run has done.
 */
public final class RowFiles implements Closeable {
  /** Of the segments that are ahead of their turn, so many bytes wait in memory. */
  private static final long WAITING_BUDGET = 32L << 20;

  /** The master waits for the writing thread once it is so many segments behind. */
  private static final int MAX_QUEUED = 32;

  /** It formats so many at a time: a stop waits for them, and at the end all cores should share. */
  private static final int MAX_CAUGHT_UP = 64;

  /**
   * The files are forced to disk after so many bytes, so that little is left to force at the end.
   */
  private static final long BYTES_PER_FORCE = 16L << 20;

  private final RunDirectory directory;
  private final Job job;
  private final JobPlan plan;
  private final RowLayout layout;
  private final RowFormatter formatter;
  private final Subtotals subtotals;
  private final PackedResults waiting;
  private final Background writer = new Background("writing", MAX_QUEUED);
  private final Background forcer = new Background("forcing", 1);

  /** The results, and then any risk. Empty until the first segment is filed. */
  private final List<PartialFile> files = new ArrayList<>();

  private int nextSegment;
  private long unforcedBytes;

  public RowFiles(RunDirectory directory, Job job, JobPlan plan) {
    this.directory = directory;
    this.job = job;
    this.plan = plan;
    layout = RowLayout.of(job, plan);
    formatter = new RowFormatter(job);
    subtotals = new Subtotals(job, layout);
    waiting = new PackedResults(Segments.count(job.size()), WAITING_BUDGET, directory.path());
  }

  /** For the master's own threads. */
  public SegmentWriter formatter() {
    return formatter;
  }

  /** What workers must know to format segments; null if the job is not dealt in segments. */
  public @Nullable Segments segments() {
    if (!Segments.suit(job)) {
      return null;
    }
    boolean readsResultsAgain =
        job.hasHistoricalDays()
            || !layout.subtotalled().containsAll(Outputs.totalsNames(job))
            || !BookCurrencies.of(job).totalled().isEmpty();
    return new Segments(job, plan, layout.pack(), readsResultsAgain);
  }

  /** Takes a segment from a worker, in any order. */
  public void add(Outcome.WholeSegment segment) throws IOException {
    int number = segment.point() / Segments.POINTS;
    SegmentText text = segment.text();
    writer.submit(
        () -> {
          if (number != nextSegment) {
            waiting.put(number, Packing.bytes(text.length() + 3 * Integer.BYTES, text::write));
            return;
          }
          append(text);
          while (nextSegment < Segments.count(job.size()) && waiting.has(nextSegment)) {
            SegmentText next = waited(nextSegment);
            waiting.release(nextSegment);
            append(next);
          }
        });
  }

  /**
   * Has the writing thread, if it is idle, format the next segments whose points were finished
   * singly. So the rows of costly points too are written while pricing goes on.
   *
   * @return whether that thread has work
   */
  public boolean catchUp(Ledger ledger) throws IOException {
    if (!writer.isIdle()) {
      return true;
    }
    int from = nextSegment;
    int finished = ledger.firstUnfinished(from * Segments.POINTS) / Segments.POINTS;
    int to = Segments.suit(job) ? Math.min(from + MAX_CAUGHT_UP, finished) : from;
    if (from < to) {
      writer.submit(
          () -> {
            for (int segment = from; segment < to; segment++) {
              append(text(segment, ledger));
              waiting.release(segment);
            }
          });
    }
    return from < to;
  }

  private SegmentText text(int segment, Ledger ledger) {
    return waiting.has(segment) ? waited(segment) : format(segment, ledger);
  }

  private SegmentText waited(int segment) {
    return SegmentText.read(ByteBuffer.wrap(Objects.requireNonNull(waiting.get(segment))));
  }

  /** Completes the files, once every point is finished, and returns the sums of all segments. */
  Subtotals finish(Ledger ledger) throws IOException {
    writer.await();
    int filed = nextSegment;
    plan.cores()
        .<SegmentText, IOException>inRanges(
            Segments.count(job.size()) - filed,
            1,
            (from, to) -> text(filed + from, ledger),
            this::append);
    forcer.await();
    for (PartialFile file : files) {
      file.commit();
    }
    return subtotals;
  }

  private SegmentText format(int segment, Ledger ledger) {
    SegmentDraft draft = formatter.begin(layout.pack());
    PointCursor cursor = new PointCursor(job);
    int first = segment * Segments.POINTS;
    for (int point = first; point < Segments.end(first, job.size()); point++) {
      boolean sampled = job.book() != null && plan.stream(point) != 0;
      draft.add(point, cursor.row(point), ledger.estimate(point), sampled);
    }
    return draft.finish();
  }

  private void append(SegmentText text) throws IOException {
    if (files.isEmpty()) {
      open(RunDirectory.RESULTS, Results.header(job, layout.columns()));
      if (job.wantsRisk()) {
        open(RunDirectory.RISK, new RiskRows(job).header());
      }
    }
    files.get(0).out.write(text.results());
    if (job.wantsRisk()) {
      files.get(1).out.write(text.risk());
    }
    subtotals.addPacked(ByteBuffer.wrap(text.sums()));
    nextSegment++;
    unforcedBytes += text.length();
    if (unforcedBytes >= BYTES_PER_FORCE && forcer.isIdle()) {
      unforcedBytes = 0;
      forcer.submit(
          () -> {
            for (PartialFile file : files) {
              file.force();
            }
          });
    }
  }

  private void open(String name, List<String> header) throws IOException {
    PartialFile file = new PartialFile(directory, name);
    files.add(file);
    new CsvOutput(file.out).row(header);
  }

  @Override
  public void close() throws IOException {
    writer.close();
    forcer.close();
    try (waiting) {
      for (PartialFile file : files) {
        file.close();
      }
    }
  }
}
