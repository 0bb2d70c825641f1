package asianmc.risk;

import asianmc.market.Market;
import asianmc.market.Quote;
import asianmc.problem.Problem;
import asianmc.result.Measure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Bucketed risk: lists the rows of a trade's risk table, and the Greeks to compute for them. There
 * is a row for the derivative in each quote of the snapshot, and one for each market's gamma.
 *
 * @param greeks all that must be computed: those that were asked for, and those of the rows
 * @param rows maps each row, in order, to the measure of the Greek that gives its value
 */
public record Buckets(List<GreekDefinition> greeks, Map<Measure, Measure> rows) {
  public static Buckets of(Problem problem, List<GreekDefinition> asked) {
    Buckets buckets = new Buckets(new ArrayList<>(asked), new LinkedHashMap<>());
    List<Quote> quotes = problem.snapshot().quotes(problem.horizon(), problem.maturity());
    boolean onePrice =
        problem.oneMarket()
            && !problem.snapshot().markets().get(0).quotesAnAverage()
            && quotes.stream().filter(quote -> quote.kind() == Quote.QuoteKind.PRICE).count() == 1;
    for (int k = 0; k < quotes.size(); k++) {
      Quote quote = quotes.get(k);
      Measure row = new Measure(greek(quote.kind()).name(), quote.market(), quote.bucket());
      boolean price = quote.kind() == Quote.QuoteKind.PRICE;
      buckets.add(
          row, price && onePrice ? SpotGreek.DELTA.of(problem) : new QuoteGreek(row, quote));
      // Gamma follows a market's last price. The discount rates come later, so k + 1 exists.
      if (price
          && (quotes.get(k + 1).kind() != Quote.QuoteKind.PRICE
              || !quotes.get(k + 1).market().equals(quote.market()))) {
        buckets.addGamma(problem, problem.snapshot().market(quote.market()));
      }
    }
    return buckets;
  }

  private static Measure greek(Quote.QuoteKind kind) {
    return switch (kind) {
      case PRICE -> Measure.DELTA;
      case VOLATILITY -> Measure.VEGA;
      case RATE -> Measure.RHO;
      case DIVIDEND -> Measure.DIVIDEND_RHO;
      case CORRELATION -> Measure.of("correlation");
    };
  }

  private void addGamma(Problem problem, Market market) {
    Measure row = new Measure(Measure.GAMMA.name(), market.name(), Quote.ALL);
    double spread = market.assets().get(0).typicalMove(problem.horizon());
    add(
        row,
        problem.oneMarket() && problem.snapshot().currencies().inUnderlying(market.name())
            ? SpotGreek.GAMMA.of(problem)
            : new MarketGamma(row, market.name(), spread));
  }

  /** A row may be the trade's own delta or gamma, which is then computed once. */
  private void add(Measure row, GreekDefinition greek) {
    Measure source = greek.measure();
    if (source.equals(row) || greeks.stream().noneMatch(known -> known.measure().equals(source))) {
      greeks.add(greek);
    }
    rows.put(row, source);
  }
}
