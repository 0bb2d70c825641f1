package asianmc.store;

import asianmc.cluster.PackedMeasures;
import asianmc.cluster.Packing;
import asianmc.cluster.Segments;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.result.Measure;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * What only a job's whole plan tells, and whoever formats a segment must know.
 *
 * @param measures the price, and each Greek that any point reports
 * @param extras what else any point's engine reports
 * @param subtotalled the files of totals for which each segment has {@link Subtotals}
 */
record RowLayout(List<Measure> measures, List<Measure> extras, List<String> subtotalled) {
  /**
   * With more, a segment has too few trades in each scenario to be worth summing by itself. The
   * master's cores then share the scenarios.
   */
  private static final int MAX_SUBTOTALLED_SCENARIOS = 8;

  static RowLayout of(Job job, JobPlan plan) {
    List<String> subtotalled = new ArrayList<>();
    if (Segments.suit(job) && job.book() != null && job.scenarios() <= MAX_SUBTOTALLED_SCENARIOS) {
      subtotalled.addAll(Outputs.totalsNames(job));
      // There may be as many groups, or markets, as trades, and their sums would fill the memory.
      subtotalled.remove(RunDirectory.GROUPS);
      if (!subtotalled.contains(RunDirectory.MARKET_TOTALS)) {
        subtotalled.remove(RunDirectory.RISK_TOTALS);
      }
    }
    return new RowLayout(plan.measures(), List.copyOf(plan.extras()), subtotalled);
  }

  Columns columns() {
    return new Columns(measures, extras);
  }

  byte[] pack() {
    return Packing.bytes(
        out -> {
          for (List<Measure> list : List.of(measures, extras)) {
            out.writeInt(list.size());
            list.forEach(measure -> PackedMeasures.write(measure, out));
          }
          subtotalled.forEach(name -> Packing.writeText(name, out));
        });
  }

  static RowLayout unpack(byte[] packed) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    RowLayout layout = new RowLayout(readMeasures(in), readMeasures(in), new ArrayList<>());
    while (in.hasRemaining()) {
      layout.subtotalled.add(Packing.readText(in));
    }
    return layout;
  }

  private static List<Measure> readMeasures(ByteBuffer in) {
    List<Measure> measures = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      measures.add(PackedMeasures.read(in));
    }
    return measures;
  }
}
