package asianmc.store;

import asianmc.cluster.PackedOutput;
import asianmc.job.Job;
import asianmc.result.Estimate;
import asianmc.store.Positions.Position;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The counts of some successive segments' rows, and the sums of their positions that draw no random
 * numbers. Segments are added in order, and their bounds are fixed, so the sums' rounding does not
 * depend on who priced them. Sampled positions are added afterwards, stream by stream.
 */
final class Subtotals {
  private final Job job;

  // By scenario. Each is empty unless its file is subtotalled.
  final List<Totals> totals = new ArrayList<>();
  final List<MarketTotals> markets = new ArrayList<>();
  final List<RiskTotals> risk = new ArrayList<>();

  private int warned;
  private int failed;

  /** One file's sums in one scenario. */
  interface PartialSums {
    void add(Position position);

    void pack(PackedOutput out);

    /** Adds what {@link #pack} wrote for later positions. */
    void addPacked(ByteBuffer in);
  }

  Subtotals(Job job, RowLayout layout) {
    this.job = job;
    List<String> names = layout.subtotalled();
    for (int scenario = 0; !names.isEmpty() && scenario < job.scenarios(); scenario++) {
      totals.add(new Totals(job, layout.measures(), false));
      if (names.contains(RunDirectory.MARKET_TOTALS)) {
        markets.add(new MarketTotals(job, layout.measures()));
      }
      if (names.contains(RunDirectory.RISK_TOTALS)) {
        risk.add(new RiskTotals(job, null));
      }
    }
  }

  boolean wanted() {
    return !totals.isEmpty();
  }

  void count(Estimate estimate) {
    warned += estimate.warnings().isEmpty() ? 0 : 1;
    failed += estimate.error().isEmpty() ? 0 : 1;
  }

  Results.Counts counts() {
    return new Results.Counts(warned, failed);
  }

  void add(Position position) {
    for (List<? extends PartialSums> file : files()) {
      if (!file.isEmpty()) {
        file.get(position.point() % job.scenarios()).add(position);
      }
    }
  }

  void pack(PackedOutput out) {
    out.writeInt(warned);
    out.writeInt(failed);
    files().forEach(file -> file.forEach(sums -> sums.pack(out)));
  }

  void addPacked(ByteBuffer in) {
    warned += in.getInt();
    failed += in.getInt();
    files().forEach(file -> file.forEach(sums -> sums.addPacked(in)));
  }

  private List<List<? extends PartialSums>> files() {
    return List.of(totals, markets, risk);
  }
}
