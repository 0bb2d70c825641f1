package asianmc.math;

import static asianmc.math.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.List;

/**
 * One thread's scratch memory, lent out like a stack: take a {@link #mark}, borrow rows, and {@link
 * #release} them. Rows are kept for the next borrower, so a warm kernel allocates none, and they
 * arrive holding whatever was last in them.
 */
public final class Workspace {
  /**
   * With its header, an array of this length fills whole cache lines. Rows that are allocated
   * together so share one alignment, and a loop that aligns one of them aligns them all.
   */
  private static final int PADDED = WIDTH + 6;

  private static final int BATCH = 32;

  public final Exp exp = new Exp();
  public final Log log = new Log();
  public final Gaussian gaussian = new Gaussian();

  private final List<double[]> rows = new ArrayList<>(BATCH);
  private final List<long[]> words = new ArrayList<>(BATCH);
  private final List<double[][]> tables = new ArrayList<>();
  private int rowsLent;
  private int wordsLent;
  private int tablesLent;

  public double[] row() {
    if (rowsLent == rows.size()) {
      for (int k = 0; k < BATCH; k++) {
        rows.add(new double[PADDED]);
      }
    }
    return rows.get(rowsLent++);
  }

  public double[] row(double value) {
    double[] row = row();
    Lanes.fill(value, row);
    return row;
  }

  public long[] words() {
    if (wordsLent == words.size()) {
      for (int k = 0; k < BATCH; k++) {
        words.add(new long[PADDED]);
      }
    }
    return words.get(wordsLent++);
  }

  /** Borrows room to list at least {@code count} rows. */
  public double[][] table(int count) {
    if (tablesLent == tables.size()) {
      tables.add(new double[count][]);
    } else if (tables.get(tablesLent).length < count) {
      tables.set(tablesLent, new double[count][]);
    }
    return tables.get(tablesLent++);
  }

  /** Borrows {@code count} rows. The array that lists them may be longer. */
  public double[][] rows(int count) {
    double[][] table = table(count);
    for (int j = 0; j < count; j++) {
      table[j] = row();
    }
    return table;
  }

  public long mark() {
    return (long) rowsLent << 32 | wordsLent << 16 | tablesLent;
  }

  /** Takes back all that was borrowed since the mark. */
  public void release(long mark) {
    rowsLent = (int) (mark >>> 32);
    wordsLent = (int) mark >>> 16;
    tablesLent = (int) mark & 0xffff;
  }
}
