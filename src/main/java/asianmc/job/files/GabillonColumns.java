package asianmc.job.files;

import asianmc.job.keys.GabillonKeys;
import asianmc.job.keys.Setting;
import asianmc.job.values.Key;
import asianmc.job.values.Registry;
import asianmc.text.Row;
import asianmc.text.Table;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says when a book's column such as {@code long_volatility} is a key of Gabillon's model: where the
 * job or some row names that model. In any other book it is a label.
 */
final class GabillonColumns {
  private static final String MODEL = "gabillon";

  private GabillonColumns() {}

  static boolean has(@Nullable Key<?> key) {
    return key == GabillonKeys.SHORT_VOLATILITY
        || key == GabillonKeys.LONG_VOLATILITY
        || key == GabillonKeys.REVERSION
        || key == GabillonKeys.FACTOR_CORRELATION;
  }

  /** Whether this is one of the model's keys, in a job that does not use the model. */
  static boolean isLabel(@Nullable Key<?> key, JobFile job, Table book) {
    if (!has(key)) {
      return false;
    }
    Stream<Setting> swept =
        job.axes.stream()
            .flatMap(axis -> IntStream.range(0, axis.size()).mapToObj(axis::settings))
            .flatMap(List::stream);
    Stream<Setting> given =
        Stream.concat(job.settings.values().stream(), job.marketSettings.values().stream());
    return Stream.concat(given, swept)
            .noneMatch(setting -> new Registry.Label(MODEL).equals(setting.value()))
        && book.body().stream().noneMatch(GabillonColumns::namesTheModel);
  }

  private static boolean namesTheModel(Row row) {
    return row.cells().stream().anyMatch(cell -> cell.strip().equalsIgnoreCase(MODEL));
  }
}
