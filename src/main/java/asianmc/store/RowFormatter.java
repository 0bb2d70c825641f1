package asianmc.store;

import asianmc.cluster.Packing;
import asianmc.cluster.SegmentWriter;
import asianmc.cluster.Segments;
import asianmc.job.Job;
import asianmc.job.files.BookRow;
import asianmc.result.Estimate;
import asianmc.risk.CurrencyConversion;
import asianmc.store.Positions.Position;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Formats and totals a job's segments, on whichever rank has their results. */
public final class RowFormatter implements SegmentWriter {
  /** A first guess, which a point's text in one file seldom exceeds. */
  private static final int BYTES_PER_POINT = 450;

  private final Job job;

  /** Null unless the job has bucketed risk. */
  private final @Nullable RiskRows risk;

  public RowFormatter(Job job) {
    this.job = job;
    risk = job.wantsRisk() ? new RiskRows(job) : null;
  }

  @Override
  public SegmentDraft begin(byte[] layout) {
    return new FormattedRows(RowLayout.unpack(layout));
  }

  private final class FormattedRows implements SegmentDraft {
    private final int capacity = BYTES_PER_POINT * Math.min(job.size(), Segments.POINTS);
    private final ByteArrayOutputStream resultsText = new ByteArrayOutputStream(capacity);
    private final ByteArrayOutputStream riskText =
        new ByteArrayOutputStream(risk == null ? 0 : capacity);
    private final CsvOutput resultsCsv = new CsvOutput(resultsText);
    private final CsvOutput riskCsv = new CsvOutput(riskText);
    private final Columns columns;
    private final Subtotals sums;

    FormattedRows(RowLayout layout) {
      columns = layout.columns();
      sums = new Subtotals(job, layout);
    }

    @Override
    public void add(int point, @Nullable BookRow row, Estimate estimate, boolean sampled) {
      try {
        resultsCsv.row(Results.row(job, point, row, columns, estimate));
        if (risk != null) {
          risk.write(point, row, estimate, riskCsv);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      sums.count(estimate);
      if (sums.wanted() && row != null && !sampled && estimate.error().isEmpty()) {
        sums.add(new Position(point, 0, row.quantity(), CurrencyConversion.converted(estimate)));
      }
    }

    @Override
    public SegmentText finish() {
      return new SegmentText(
          resultsText.toByteArray(), riskText.toByteArray(), Packing.bytes(sums::pack));
    }
  }
}
