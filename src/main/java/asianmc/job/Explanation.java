package asianmc.job;

import asianmc.contract.BermudanPayoff;
import asianmc.contract.Fixing;
import asianmc.contract.Leg;
import asianmc.contract.Leg.Role;
import asianmc.contract.OptionPayoff;
import asianmc.contract.PayoffTerm;
import asianmc.contract.Schedule;
import asianmc.diagnostic.BadInput;
import asianmc.engine.Point;
import asianmc.job.files.Book;
import asianmc.job.files.BookRow;
import asianmc.job.files.MarketData;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SolveKeys;
import asianmc.job.keys.Trace;
import asianmc.job.keys.Trace.Observation;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.market.Currencies;
import asianmc.market.ExchangeRoute;
import asianmc.market.Market;
import asianmc.market.Snapshot;
import asianmc.math.Decimals;
import asianmc.model.KnownVolatility;
import asianmc.model.StrikeDependent;
import asianmc.problem.Observations;
import asianmc.problem.Problem;
import asianmc.problem.Term;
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
  private final @Nullable BookRow trade;
  private final Settings settings = new Settings();
  private final Trace trace = new Trace();
  private final Snapshot snapshot;
  private final Point point;

  private Explanation(Job job, int index) {
    this.job = job;
    trade = job.trade(index);
    settings.trace = trace;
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
    snapshot = Objects.requireNonNull(trace.snapshot);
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
        IntStream.range(0, book.size()).filter(k -> book.trade(k).isNamed(id)).boxed().toList();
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
    trace.observations.forEach(
        (part, observations) ->
            out.append(part == Role.AVERAGE ? "" : title(part) + ":\n")
                .append(observations.isEmpty() ? "" : fixings(observations)));
    out.append(table(summary()));
    settings.notes.forEach(note -> out.append(table(List.of(List.of("warning:", note.text())))));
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
        rows.add(row(setting));
      } else if (!fallback.equals(Settings.ABSENT)) {
        rows.add(List.of(key.name(), fallback, "default"));
      }
    }
    addMarketKeys(rows);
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

  private static String cell(BookRow trade, String name) {
    return trade.titles(name).stream()
        .map(BadInput::quote)
        .collect(Collectors.joining(" and ", trade.place() + ", column ", ""));
  }

  /** The currencies' rates, the markets' own keys, and their correlations. */
  private void addMarketKeys(List<List<String>> rows) {
    MarketData data = job.markets();
    List<String> names = snapshot.markets().stream().map(Market::name).toList();
    List<@Nullable Key<?>> keys = new ArrayList<>();
    snapshot.currencies().rates().keySet().forEach(code -> keys.add(data.keys().rates().get(code)));
    for (String name : names) {
      keys.addAll(data.keys().of(name).values());
    }
    for (int i = 0; i < names.size(); i++) {
      for (String earlier : names.subList(0, i)) {
        keys.add(data.keys().pair(earlier, names.get(i)));
      }
    }
    for (Key<?> key : keys) {
      Setting setting = data.find(settings, key);
      if (setting != null) {
        rows.add(row(setting));
      }
    }
  }

  private List<String> row(Setting setting) {
    Key<?> key = setting.key();
    boolean used = settings.read.get(key.index()) || !key.variesByPoint();
    return List.of(key.name(), setting.display(), source(setting) + (used ? "" : "; not used"));
  }

  private String fixings(List<Observation> observations) {
    boolean named = !snapshot.markets().get(0).name().isEmpty();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "fixing", "date", "years", "weight", "market", "contract", "fixed", "forward", "from"));
    for (Observation read : observations) {
      Fixing fixing = read.fixing();
      rows.add(
          List.of(
              Integer.toString(read.number()),
              Objects.toString(fixing.date(), "-"),
              number(fixing.time()),
              number(read.weight()),
              read.market(),
              read.contract(),
              fixing.fixed() ? Decimals.exact(read.price()) : "-",
              fixing.fixed() ? "-" : number(read.price()),
              read.source()));
    }
    if (!named) {
      int market = rows.get(0).indexOf("market");
      rows.replaceAll(
          row ->
              IntStream.range(0, row.size()).filter(k -> k != market).mapToObj(row::get).toList());
    }
    return table(rows) + "\n";
  }

  /** The weighted sum of the prices, each converted by the rate that follows it. */
  private static double sum(List<Observation> observations) {
    double sum = 0;
    double term = 0;
    for (Observation read : observations) {
      if (Double.isNaN(read.weight())) {
        term = read.market().startsWith("/") ? term / read.price() : term * read.price();
      } else {
        sum += term;
        term = read.weight() * read.price();
      }
    }
    return sum + term;
  }

  private List<List<String>> summary() {
    List<List<String>> summary = new ArrayList<>();
    List<Leg> legs = point.problem().contract().legs();
    Schedule schedule =
        legs.get(trace.observations.containsKey(Role.FINAL_PRICE) ? legs.size() - 1 : 0).schedule();
    for (double time : schedule.continuous() ? schedule.times() : new double[0]) {
      summary.add(
          List.of(
              summary.isEmpty() ? "averages from" : "to",
              number(time)
                  + " years"
                  + (point.problem().contract().averagesOnePrice()
                      ? ", where the forward is "
                          + number(
                              point
                                  .problem()
                                  .firstAsset(legs.get(0).underlying())
                                  .forwards()
                                  .forward(time))
                      : "")));
    }
    if (point.problem().convertsAtAverageRate()) {
      summary.addAll(AverageRateSummary.rows(point.problem(), Explanation::number));
    } else {
      addFixedSoFar(schedule, summary);
      addMeans(summary);
    }
    if (point.problem().contract().isStructure() && !settings.has(SolveKeys.SOLVE)) {
      // An option that has knocked out is left as no swap at all.
      point.problem().parts().stream()
          .filter(part -> part.quantity() != 0)
          .forEach(part -> summary.add(List.of("leg", leg(part))));
    }
    if (point.problem().contract().payoff() instanceof BermudanPayoff bermudan) {
      summary.add(List.of("exercise", bermudan.dates()));
    }
    summary.add(
        List.of(
            "pays",
            "in "
                + number(point.problem().maturity())
                + " years, discounted by "
                + number(point.problem().discount())
                + (trace.payment == null ? "" : ", on " + trace.payment)));
    if (snapshot.currencies().named()) {
      summary.addAll(currencies());
    }
    return summary;
  }

  private void addMeans(List<List<String>> summary) {
    trace.observations.forEach(
        (part, observations) -> {
          if (!observations.isEmpty()) {
            summary.add(
                List.of(
                    part == Role.AVERAGE ? "arithmetic mean" : title(part),
                    number(sum(observations))
                        + (part == Role.FINAL_PRICE
                            ? " forward"
                            : " of the fixed prices and forwards")));
          }
        });
  }

  private void addFixedSoFar(Schedule schedule, List<List<String>> summary) {
    List<Leg> legs = point.problem().contract().legs();
    List<Observation> average = trace.observations.getOrDefault(Role.AVERAGE, List.of());
    double fixed = schedule.history().weight();
    boolean ownDays =
        legs.stream()
            .filter(leg -> leg.role() == Role.AVERAGE)
            .anyMatch(leg -> leg.schedule().history().weight() != fixed);
    if (ownDays) {
      double sum = sum(average.stream().filter(read -> read.fixing().fixed()).toList());
      summary.add(List.of("fixed so far", number(sum) + ", as the sum of weight times price"));
    } else if (fixed > 0) {
      double sum =
          schedule.continuous()
              ? (trace.observations.containsKey(Role.FINAL_PRICE) ? -1 : 1)
                  * legs.stream()
                      .filter(leg -> leg.schedule().continuous())
                      .mapToDouble(leg -> leg.weight() * leg.schedule().history().sum())
                      .sum()
              : sum(average.stream().filter(read -> read.fixing().fixed()).toList());
      summary.add(
          List.of(
              "fixed so far",
              number(fixed) + " of the weight, at a mean of " + number(sum / fixed)));
    }
  }

  /** Such as {@code sold 2 call 95}, with the volatility that it has read from a smile. */
  private String leg(Problem.WeightedPart part) {
    Problem problem = part.problem();
    PayoffTerm term = (PayoffTerm) problem.contract().payoff();
    StringBuilder text = new StringBuilder(part.quantity() > 0 ? "bought " : "sold ");
    text.append(number(Math.abs(part.quantity()))).append(' ').append(term.label());
    text.append(' ').append(number(term.strike()));
    Observations fixings = problem.observations();
    if (term instanceof OptionPayoff && !fixings.terms.isEmpty()) {
      Term last = fixings.terms.get(fixings.terms.size() - 1);
      if (problem.oneMarket()
          && point.problem().any(StrikeDependent.class)
          && fixings.assets.get(last.asset()).model() instanceof KnownVolatility read) {
        double volatility = Math.sqrt(read.variance(0, last.time()) / last.time());
        text.append(", reading ")
            .append(number(volatility))
            .append(" from the smile at its last fixing");
      }
    }
    return text.toString();
  }

  private List<List<String>> currencies() {
    Currencies currencies = snapshot.currencies();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("currency", currencies.payment()));
    if (currencies.quanto() && !point.problem().convertsAtAverageRate()) {
      String mean = number(point.problem().observations().meanSum());
      rows.add(List.of("as a quanto", mean + " is expected against the strike, with the drift"));
    }
    StringBuilder pairs = new StringBuilder();
    for (ExchangeRoute.ExchangeStep step : currencies.toTotals().steps()) {
      pairs.append(step.power() < 0 ? " / " : pairs.isEmpty() ? "" : " * ").append(step.market());
    }
    if (!pairs.isEmpty()) {
      rows.add(
          List.of(
              "converted at",
              (pairs.charAt(0) == ' ' ? "1" : "")
                  + pairs
                  + " = "
                  + number(snapshot.exchangeRate())
                  + " "
                  + job.currency()
                  + " for one "
                  + currencies.payment()));
    }
    return rows;
  }

  private static String title(Role part) {
    return Parsers.label(part).replace('-', ' ');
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
