package asianmc.text;

import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Computes ranges of a table's rows, perhaps on several threads, and passes the results on in
 * order.
 */
public interface RangeRunner {
  /** Enough rows to outweigh handing them to a thread, and few enough to hold in memory. */
  int ROWS_IN_A_RANGE = 256;

  RangeRunner ON_THIS_THREAD =
      new RangeRunner() {
        @Override
        public <T> void run(int rows, BiFunction<Integer, Integer, T> work, Consumer<T> sink) {
          for (int from = 0; from < rows; from += ROWS_IN_A_RANGE) {
            sink.accept(work.apply(from, Math.min(rows, from + ROWS_IN_A_RANGE)));
          }
        }
      };

  /**
   * The work takes a range's first row, and the one after its last. The sink runs on the calling
   * thread.
   */
  <T> void run(int rows, BiFunction<Integer, Integer, T> work, Consumer<T> sink);
}
