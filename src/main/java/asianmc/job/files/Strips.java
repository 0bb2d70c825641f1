package asianmc.job.files;

import static asianmc.job.keys.TradeKeys.PERIOD;
import static asianmc.job.keys.TradeKeys.STRIP;
import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.calendar.Period;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.TradeKeys;
import asianmc.job.values.Fixings;
import asianmc.job.values.Key;
import asianmc.job.values.Raw;
import asianmc.text.InputFile;
import asianmc.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A book's rows with each monthly strip cut into its months, less those that have been paid. */
public final class Strips {
  /** In place of a month, for a row that is no strip. */
  static final int WHOLE = -1;

  private final JobFile job;

  /** For each trade, its row of the book and its month. Both arrays grow as trades are added. */
  private int[] rows = new int[16];

  private short[] months = new short[rows.length];
  private int size;

  Strips(JobFile job) {
    this.job = job;
    if (job.axes.stream().anyMatch(axis -> axis.sets(List.of(PERIOD, STRIP)::contains))) {
      throw new BadInput(
          job.origin,
          "a strip's months are its rows, so neither period nor strip can be swept with it; put"
              + " them in a book");
    }
  }

  /** A job without a book needs rows for its strip too: this is a book of its one trade. */
  public static InputFile soleTrade(String name, String origin) {
    return new InputFile(
        origin, ("id,quantity\n\"" + Names.fileName(name) + "\",1\n").getBytes(UTF_8));
  }

  /** Adds the next row. {@code paid} tells whether the trade with such keys has been paid. */
  void add(int row, List<Setting> cells, Predicate<List<Setting>> paid) {
    Setting strip = find(cells, STRIP);
    Setting period = find(cells, PERIOD);
    if (strip == null
        || strip.value() != TradeKeys.Strip.MONTHLY
        || period == null
        || (period.level() == Setting.Level.JOB && hasOwnFixings(cells))) {
      addWhole(row);
      return;
    }
    int count = ((Period) period.value()).months();
    int month = 0;
    // The last month stays even if it is paid, so that an expired strip gets its error.
    while (month < count - 1 && paid.test(forMonth(cells, month))) {
      month++;
    }
    for (; month < count; month++) {
      append(row, month);
    }
  }

  void addWhole(int row) {
    append(row, WHOLE);
  }

  /** Such a row does not take the job's period, and so is no strip of it. */
  private static boolean hasOwnFixings(List<Setting> cells) {
    return cells.stream()
        .anyMatch(
            cell ->
                List.of(
                            ContractKeys.FIXING_TIMES,
                            ContractKeys.FIRST_FIXING,
                            ContractKeys.LAST_FIXING)
                        .contains(cell.key())
                    || (cell.value() instanceof Fixings fixings
                        && fixings.spacing() != Fixings.Spacing.DAILY));
  }

  /** One trade beyond the limit is enough for the job to be refused. */
  private void append(int row, int month) {
    if (size > Axis.MOST_POINTS) {
      return;
    }
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
      months = Arrays.copyOf(months, 2 * size);
    }
    rows[size] = row;
    months[size++] = (short) month;
  }

  /** The row's value of a key, or else the job's. */
  private @Nullable Setting find(List<Setting> cells, Key<?> key) {
    Setting found = job.settings.get(key);
    for (Setting cell : cells) {
      found = cell.key().equals(key) ? cell : found;
    }
    return found;
  }

  /** The period of a strip, from the keys that {@link #forMonth} gave one of its months. */
  Period whole(List<Setting> ofMonth) {
    List<Setting> cells = ofMonth.subList(0, ofMonth.size() - 1);
    return (Period) Objects.requireNonNull(find(cells, PERIOD)).value();
  }

  /** A row's keys, and last the one that narrows its period to a month. */
  List<Setting> forMonth(List<Setting> cells, int month) {
    Setting whole = Objects.requireNonNull(find(cells, PERIOD));
    Period period = ((Period) whole.value()).month(month);
    List<Setting> narrowed = new ArrayList<>(cells);
    narrowed.add(
        new Setting(PERIOD, Raw.of(period.toString()), period, whole.place(), whole.level()));
    return narrowed;
  }

  int size() {
    return size;
  }

  int row(int trade) {
    return rows[trade];
  }

  /** Counted from the start of the row's period, or {@link #WHOLE}. */
  int month(int trade) {
    return months[trade];
  }
}
