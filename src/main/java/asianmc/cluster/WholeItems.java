package asianmc.cluster;

import asianmc.cluster.SegmentWriter.SegmentDraft;
import asianmc.engine.Point;
import asianmc.engine.Pricer;
import asianmc.engine.Search;
import asianmc.engine.Simulation;
import asianmc.job.Job;
import asianmc.job.PointCursor;
import asianmc.math.Workspace;
import asianmc.result.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The items of one task that are not shared among threads: whole points, segments and pieces of
 * history. Each thread takes the next until none is left.
 */
final class WholeItems {
  /**
   * After this long a thread starts no further point of its task, so that results reach the journal
   * often and a crash loses little.
   */
  private static final long MAX_TASK_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** A guess at the bytes of a result in the journal. */
  private static final int RECORD_BYTES = 400;

  private final Job job;
  private final Worker.Loaded tools;
  private final List<Task.Item> items;
  private final double allowance;
  private final AtomicInteger next = new AtomicInteger();

  WholeItems(Worker.Loaded tools, List<Task.Item> items, double allowance) {
    this.job = tools.job();
    this.tools = tools;
    this.items = items;
    this.allowance = allowance;
  }

  List<Outcome> doRemaining(Workspace space) {
    long deadline = System.nanoTime() + MAX_TASK_NANOS;
    List<Outcome> outcomes = new ArrayList<>();
    while (mayGoOn(deadline)) {
      int taken = next.getAndIncrement();
      if (taken >= items.size()) {
        break;
      }
      Task.Item item = items.get(taken);
      byte[] request = item.request();
      if (request == null) {
        outcomes.add(price(item.point(), job.point(item.point()), space));
      } else if (item.isSegment()) {
        outcomes.addAll(segment(SegmentOrder.unpack(request), deadline, space));
      } else {
        outcomes.add(new Outcome.Finished(item.point(), tools.history().answer(request, space)));
      }
    }
    return outcomes;
  }

  private static boolean mayGoOn(long deadline) {
    return System.nanoTime() < deadline && !Thread.currentThread().isInterrupted();
  }

  /**
   * Prices, formats and totals a segment. If time runs out, or a point needs more than the
   * allowance, it gives the outcomes of the points so far in its place.
   */
  private List<Outcome> segment(SegmentOrder order, long deadline, Workspace space) {
    SegmentDraft draft = tools.writer().begin(order.layout());
    PointCursor cursor = new PointCursor(job);
    PackedOutput records = new PackedOutput(RECORD_BYTES * Segments.POINTS);
    for (int index = order.first(); index < order.end(); index++) {
      String error = order.errors().get(index);
      if (error != null) {
        draft.add(index, cursor.row(index), Estimate.failed(error), false);
        continue;
      }
      Outcome outcome = price(index, cursor.resolve(index), space);
      if (!(outcome instanceof Outcome.Finished finished) || !mayGoOn(deadline)) {
        List<Outcome> soFar = JournalRecords.outcomes(records.toArray());
        soFar.add(outcome);
        return soFar;
      }
      records.write(JournalRecords.of(finished));
      // The row comes from the packed result, as it would after a resume.
      Estimate estimate = cursor.withNotes(Packing.estimate(finished.packed()));
      draft.add(index, cursor.row(index), estimate, order.sampled().get(index - order.first()));
    }
    return List.of(new Outcome.WholeSegment(order.first(), records.toArray(), draft.finish()));
  }

  /** The point's result, or its tally so far if its tolerance needs more than the allowance. */
  private Outcome price(int index, Point point, Workspace space) {
    Search search = point.search();
    // A search that draws no random numbers has no paths to share.
    if (search != null && point.effort().stream() != 0) {
      return solve(index, search, space);
    }
    Simulation simulation = point.simulation();
    if (simulation == null) {
      return Packing.finished(index, point.price(space), job.book() != null);
    }
    long blocks = simulation.effort().blocks();
    Pricer.Progress progress =
        Pricer.until(
            simulation,
            span -> span.size(blocks) * simulation.effort().blockCost() <= allowance,
            span -> Pricer.tally(simulation, span, blocks, space));
    return progress.finished()
        ? Packing.finished(index, simulation.estimate(progress.tally()), job.book() != null)
        : new Outcome.Partial(index, progress.span(), progress.tally());
  }

  private Outcome solve(int index, Search search, Workspace space) {
    try {
      Estimate result = search.run(new BoundedPricer(allowance, space));
      return Packing.finished(index, result, job.book() != null);
    } catch (Search.Suspended tooLong) {
      return new Outcome.LongSearch(index);
    }
  }
}
