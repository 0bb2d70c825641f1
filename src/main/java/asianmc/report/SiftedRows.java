package asianmc.report;

import asianmc.diagnostic.Diagnostic;
import asianmc.store.StoredTable;
import asianmc.store.StoredTable.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads a block of {@code results.csv}, on any core, and keeps only what the page needs of it: the
 * rows that it may show, and the first few with each text of warning. The others are only counted.
 *
 * @param <T> what the page makes of a row
 */
final class SiftedRows<T> implements StoredTable.BlockReader {
  /** No part of the page tells a row from others once so many have had its warnings. */
  static final int EXAMPLES_PER_WARNING = 20;

  private final RowSieve<T> sieve;
  private final List<KeptRow<T>> kept = new ArrayList<>();
  private final Map<String, Repeats> byText = new LinkedHashMap<>();

  /** What one of the page's tables wants of the rows. */
  interface RowSieve<T> {
    /** Whether the row may be shown, whatever its warnings. Any core may ask. */
    boolean wants(Line line, int row);

    /** Any core may call this. */
    T read(Line line, int row);

    /** Takes the kept rows in order, and must add each to the warnings. */
    void accept(T read, int row, List<Diagnostic> diagnostics);
  }

  private record KeptRow<T>(T read, int row, List<Diagnostic> diagnostics) {}

  private static final class Repeats {
    final List<Diagnostic> diagnostics;
    int seen;
    int leftOut;

    Repeats(List<Diagnostic> diagnostics) {
      this.diagnostics = diagnostics;
    }
  }

  private SiftedRows(RowSieve<T> sieve) {
    this.sieve = sieve;
  }

  /** Passes the rows that matter to the sieve, and adds the counts of the rest to the warnings. */
  static <T> void read(StoredTable results, RowSieve<T> sieve, Warnings warnings)
      throws IOException {
    results.inBlocks(
        () -> new SiftedRows<>(sieve),
        block -> {
          block.kept.forEach(row -> sieve.accept(row.read, row.row, row.diagnostics));
          block
              .byText
              .values()
              .forEach(same -> warnings.addRepeats(same.diagnostics, same.leftOut));
        });
  }

  @Override
  public void add(Line line, int row) {
    String error = line.text("error");
    Repeats same =
        byText.computeIfAbsent(
            error.isEmpty() ? line.text("warning") : "\n" + error,
            first -> new Repeats(Warnings.of(line)));
    if (same.seen++ < EXAMPLES_PER_WARNING || sieve.wants(line, row)) {
      kept.add(new KeptRow<>(sieve.read(line, row), row, same.diagnostics));
    } else {
      same.leftOut++;
    }
  }
}
