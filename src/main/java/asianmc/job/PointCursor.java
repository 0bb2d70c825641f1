package asianmc.job;

import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Point;
import asianmc.job.files.BookRow;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.result.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Resolves successive valid points of a job on one thread, with all that their rows in the results
 * need. It reads a trade's row once for all its scenarios.
 */
public final class PointCursor {
  private final Job job;
  private int trade = -1;
  private @Nullable BookRow row;
  private @Nullable List<Setting> cells;
  private List<Diagnostic> notes = List.of();

  public PointCursor(Job job) {
    this.job = job;
  }

  /** The book's row for a point, valid or not. Null without a book. */
  public @Nullable BookRow row(int point) {
    if (trade != point / job.scenarios()) {
      trade = point / job.scenarios();
      row = job.trade(trade);
      cells = null;
    }
    return row;
  }

  public Point resolve(int point) {
    BookRow own = row(point);
    if (cells == null) {
      cells = own == null ? List.of() : own.settings();
      if (own != null) {
        job.bookMarkets().remember(trade, own);
      }
    }
    Settings settings = new Settings();
    Point resolved = job.review(point, own, cells, settings);
    notes = settings.notes;
    return resolved;
  }

  /** The estimate of the point that was resolved last, with any notes on its input. */
  public Estimate withNotes(Estimate estimate) {
    return notes.isEmpty() ? estimate : estimate.withWarningsFirst(notes);
  }
}
