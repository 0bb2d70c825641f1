package asianmc.job.files;

import static asianmc.job.keys.ExerciseKeys.EXERCISE;

import asianmc.job.keys.ExerciseKeys.ExerciseStyle;
import asianmc.job.values.Key;
import asianmc.table.TableLog;
import asianmc.text.Names;
import asianmc.text.Row;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Says when a book's columns {@code exercise} and {@code first_exercise} are those keys. Many books
 * have a label {@code exercise}, with cells such as {@code European}, {@code Auto} or a date. So
 * the columns are read only if the job gives the key or some row says {@code Bermudan}.
 */
final class ExerciseColumns {
  private final JobFile job;
  private final ToIntFunction<Key<?>> columnOf;

  ExerciseColumns(JobFile job, ToIntFunction<Key<?>> columnOf) {
    this.job = job;
    this.columnOf = columnOf;
  }

  boolean takesColumn(List<Row> rows, TableLog log) {
    return job.gives(EXERCISE)
        || (rows.stream().anyMatch(row -> says(ExerciseStyle.BERMUDAN, row))
            && log.markReadDifferently());
  }

  /** Whether this row's cell is only a label, although its column is the key. */
  boolean isLabel(Key<?> key, Row row) {
    if (says(ExerciseStyle.BERMUDAN, row)) {
      return false;
    }
    if (key == EXERCISE) {
      // Where the job sets the style, a word that it does not know must not pass for that style.
      return !job.gives(EXERCISE);
    }
    return !job.gives(EXERCISE) || says(ExerciseStyle.EUROPEAN, row);
  }

  private boolean says(ExerciseStyle style, Row row) {
    return Names.normal(row.cell(columnOf.applyAsInt(EXERCISE))).equalsIgnoreCase(style.name());
  }
}
