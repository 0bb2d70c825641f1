package asianmc.job;

import asianmc.contract.Schedule;
import asianmc.engine.Point;
import asianmc.engine.VanillaProblem;
import asianmc.job.files.Book;
import asianmc.job.keys.Fixing;
import asianmc.job.keys.Key;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.Vocabulary;
import asianmc.market.Market;
import asianmc.math.Decimals;
import asianmc.text.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One trade as it was understood: each key with its source, and each fixing with its price. */
public final class Explanation {
  /** Enough to reconcile with, and short of the digits that rounding disturbs. */
  private static final int DIGITS = 12;

  private final Job job;
  private final Book.@Nullable Trade trade;
  private final Settings settings = new Settings();
  private final List<Fixing> fixings = new ArrayList<>();
  private final Point point;

  private Explanation(Job job, int index) {
    this.job = job;
    trade = job.trade(index);
    settings.fixings = fixings;
    try {
      point =
          job.review(
              index * job.scenarios(),
              trade,
              trade == null ? List.of() : trade.settings(),
              settings);
    } catch (BadInput e) {
      throw e.at(trade == null ? job.file().origin : trade.place());
    }
  }

  /**
   * Explains each trade with this id, or failing that with this text in a column that is only
   * copied. A job with one trade needs no id. With a sweep, this is the first scenario.
   */
  public static String of(Job job, @Nullable String id) {
    return trades(job, id).stream()
        .map(index -> new Explanation(job, index).text())
        .collect(Collectors.joining("\n"));
  }

  private static List<Integer> trades(Job job, @Nullable String id) {
    Book book = job.book();
    if (book == null || (id == null && book.size() == 1)) {
      return List.of(0);
    }
    List<Integer> found =
        IntStream.range(0, book.size()).filter(k -> book.id(k).equals(id)).boxed().toList();
    if (found.isEmpty() && id != null) {
      found =
          IntStream.range(0, book.size())
              .filter(k -> book.trade(k).otherCells().contains(id))
              .boxed()
              .toList();
    }
    if (found.isEmpty()) {
      throw new BadInput(
          job.file().origin,
          (id == null ? "name the trade to explain" : "no trade has the id " + BadInput.quote(id))
              + "; the book's first is "
              + BadInput.quote(book.id(0)));
    }
    return found;
  }

  private String text() {
    StringBuilder out = new StringBuilder();
    if (trade != null) {
      out.append(table(List.of(List.of("trade", trade.id(), trade.place())))).append('\n');
    }
    out.append(table(keys())).append('\n');
    if (point.problem() instanceof VanillaProblem problem) {
      out.append(fixings(problem));
    }
    settings.notes.forEach(note -> out.append(table(List.of(List.of("warning:", note)))));
    return out.toString();
  }

  private List<List<String>> keys() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("key", "value", "from")));
    if (trade != null) {
      rows.add(
          List.of(
              "quantity",
              Decimals.exact(trade.quantity()),
              trade.titles("quantity").isEmpty() ? "default" : cell(trade, "quantity")));
    }
    for (Key<?> key : Vocabulary.all()) {
      Setting setting = settings.given(key);
      String fallback = Objects.toString(settings.defaults[key.index()], Settings.ABSENT);
      if (setting != null && key.scope() != Key.Scope.JOB) {
        boolean used = settings.read.get(key.index()) || !key.variesByPoint();
        rows.add(
            List.of(key.name(), setting.display(), source(setting) + (used ? "" : "; not used")));
      } else if (!fallback.equals(Settings.ABSENT)) {
        rows.add(List.of(key.name(), fallback, "default"));
      }
    }
    return rows;
  }

  private String source(Setting setting) {
    if (setting.level() == Setting.Level.BOOK && trade != null) {
      return cell(trade, setting.key().name());
    }
    return setting.place().isEmpty()
        ? "command line"
        : setting.place()
            + (setting.level() == Setting.Level.SWEEP ? ", the first value swept" : "");
  }

  private static String cell(Book.Trade trade, String name) {
    return trade.titles(name).stream()
        .map(BadInput::quote)
        .collect(Collectors.joining(" and ", trade.place() + ", column ", ""));
  }

  private String fixings(VanillaProblem problem) {
    Market market = problem.market();
    Schedule schedule = problem.contract().schedule();
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "fixing", "date", "years", "weight", "contract", "fixed", "forward", "from")));
    double average = 0;
    for (Fixing fixing : fixings) {
      double price = fixing.fixed() ? fixing.price() : forward(market, fixing.time());
      average += fixing.weight() * price;
      rows.add(
          List.of(
              Integer.toString(rows.size()),
              Objects.toString(fixing.date(), "-"),
              number(fixing.time()),
              number(fixing.weight()),
              "spot",
              fixing.fixed() ? Decimals.exact(price) : "-",
              fixing.fixed() ? "-" : number(price),
              fixing.fixed()
                  ? fixing.source()
                  : fixing.time() == 0
                      ? "spot"
                      : market.quotedForwards() ? "forward_curve" : "spot, rate, dividend"));
    }
    List<List<String>> summary = new ArrayList<>();
    if (schedule.continuous()) {
      for (double time : schedule.times()) {
        summary.add(
            List.of(
                summary.isEmpty() ? "averages from" : "to",
                number(time) + " years, where the forward is " + number(forward(market, time))));
      }
    }
    double fixed = schedule.history().weight();
    if (fixed > 0) {
      summary.add(
          List.of(
              "fixed so far",
              number(fixed)
                  + " of the weight, at a mean of "
                  + number(schedule.history().sum() / fixed)));
    }
    if (!schedule.continuous()) {
      summary.add(
          List.of("arithmetic mean", number(average) + " of the fixed prices and forwards"));
    }
    summary.add(
        List.of(
            "pays",
            "in "
                + number(problem.maturity())
                + " years, discounted by "
                + number(market.discount(problem.maturity()))));
    return (schedule.continuous() ? "" : table(rows) + "\n") + table(summary);
  }

  private static double forward(Market market, double time) {
    return market.spot() * StrictMath.exp(market.growth(time));
  }

  private static String number(double value) {
    return Double.isNaN(value) ? "-" : Decimals.rounded(value, DIGITS);
  }

  /** Aligns the columns, but a long cell such as a curve does not push the other rows apart. */
  private static String table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int k = 0; k < widths.length; k++) {
        widths[k] = Math.max(widths[k], Math.min(row.get(k).length(), 2 * DIGITS));
      }
    }
    StringBuilder out = new StringBuilder();
    for (List<String> row : rows) {
      for (int k = 0; k < widths.length; k++) {
        String cell = row.get(k).replaceAll("\\p{Cc}", " ");
        out.append(cell)
            .append(
                k == widths.length - 1
                    ? "\n"
                    : " ".repeat(2 + Math.max(0, widths[k] - cell.length())));
      }
    }
    return out.toString();
  }
}
