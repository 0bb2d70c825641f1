package asianmc.properties;

import static asianmc.properties.Model.Trait.NORMAL;
import static asianmc.properties.Model.Trait.SMILE_BY_MONEYNESS;
import static asianmc.properties.Model.Trait.SMILE_BY_RISK_REVERSAL;
import static asianmc.properties.Model.Trait.SMILE_BY_STRIKE;
import static asianmc.properties.Model.Trait.STOCHASTIC;

import asianmc.properties.Curves.Pillar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a trade and its markets as a job, and notes each quote that it writes. */
final class JobWriter {
  final JobText job = new JobText();

  /** Each quote's value before the scenario moves it, under the name that its bucket must have. */
  final Map<Row.Name, Double> quotes = new LinkedHashMap<>();

  private final Trade trade;
  private final Scenario scenario;
  private final Curves curves;

  JobWriter(Trade trade, Scenario scenario) {
    this.trade = trade;
    this.scenario = scenario;
    curves = trade.curves();
    job.set("valuation_date", Days.date(scenario.elapsed())).setAll(trade.terms(scenario));
    if (trade.underlying().hasCurrencies()) {
      // It changes nothing for an underlying that is in euros already.
      job.set("quanto", true);
      job.set("currency", "EUR").set("rate", curve("rho", "EUR", Forwards.RATES, 1));
      job.set("rates", "USD", curve("rho", "USD", Forwards.DOLLAR_RATES, 1));
    } else {
      job.set("rate", curve("rho", "", Forwards.RATES, 1));
    }
    List<Market> markets = trade.underlying().quotedMarkets();
    for (int m = 0; m < markets.size(); m++) {
      writePrices(markets.get(m));
      writeModel(markets.get(m));
      for (Market other : markets.subList(0, m)) {
        String pair =
            Stream.of(other, markets.get(m))
                .map(Market::name)
                .sorted()
                .collect(Collectors.joining("."));
        double correlation = markets.get(m).equals(Underlying.EURUSD) ? 0.3 : 0.6;
        job.set("correlations", pair, quote("correlation", pair, "all", correlation));
      }
    }
  }

  private double quote(String greek, String market, String bucket, double value) {
    Row.Name name = new Row.Name(greek, market, bucket);
    quotes.put(name, value);
    return value + scenario.moves().getOrDefault(name, 0.0);
  }

  private void set(Market market, String key, Object value) {
    job.setInMarket(market.name(), key, value);
  }

  private void attach(Market market, String key, CharSequence table) {
    set(market, key, job.attach(market.name() + key + ".csv", table.toString()));
  }

  private double unit(Market market) {
    return market.equals(Underlying.EURUSD) ? 1 : scenario.unit();
  }

  private double volatilityUnit(Market market) {
    return trade.modelOf(market).is(NORMAL) ? market.price() * unit(market) : 1;
  }

  private boolean takesVolatility(Market market) {
    return !trade.modelOf(market).is(STOCHASTIC) && !trade.modelOf(market).hasSmile();
  }

  private void writePrices(Market market) {
    double price = market.price() * unit(market);
    if (trade.underlying().equals(Underlying.OWN_DAYS) && market.name().equals("brent")) {
      set(market, "holidays", Days.dates(Underlying.BRENTS_HOLIDAY));
    }
    boolean currencies = trade.underlying().hasCurrencies();
    if (currencies) {
      set(market, "currency", "USD");
    }
    if (currencies && market.equals(Underlying.EURUSD)) {
      set(market, "pair", "EUR/USD");
      set(market, "spot", quote("delta", market.name(), "spot", price));
    } else if (market.hasFutures()) {
      writeFutures(market);
    } else if (market.kind() == Market.Kind.QUOTED_AVERAGE) {
      double average = new Forwards(trade.underlying(), curves).average(trade.schedule());
      job.set("average_forward", quote("delta", "", "average_forward", average * unit(market)));
    } else if (market.kind() != Market.Kind.FORWARD_CURVE) {
      set(market, "spot", quote("delta", market.name(), "spot", price));
      set(market, "dividend", curve("dividend_rho", market.name(), Forwards.dividends(market), 1));
    } else if (curves == Curves.FLAT) {
      set(market, "forward_curve", quote("delta", market.name(), "spot", price));
    } else {
      set(market, "spot", quote("delta", market.name(), "spot", price));
      String[] cells = new String[2];
      for (int k = 0; k < 2; k++) {
        Pillar pillar = curves.pillars()[k];
        double growth = Forwards.GROWTH[k] * pillar.years() - Forwards.GROWTH[0] * aged(pillar);
        double forward = quote("delta", market.name(), pillar.label(), price * Math.exp(growth));
        cells[k] = pillar.after(scenario.elapsed()) + ":" + forward;
      }
      set(market, "forward_curve", String.join(", ", cells));
    }
    if (trade.schedule() == Schedule.BEGUN) {
      StringBuilder history = new StringBuilder("date,price\n");
      for (int day : Days.weekdays(trade.schedule().days()[0], scenario.elapsed() - 1)) {
        history.append(Days.date(day) + "," + market.fixedPrice(day) * unit(market) + "\n");
      }
      attach(market, "price_history", history);
    }
  }

  private void writeFutures(Market market) {
    boolean roll = market.kind() == Market.Kind.ROLL;
    boolean curve = trade.modelOf(market).is(Model.Trait.CURVE);
    boolean volatilities = curve || (roll && takesVolatility(market));
    StringBuilder table =
        new StringBuilder("expiry,price" + (volatilities ? ",volatility\n" : "\n"));
    for (int k = 0; k < market.expiries().length; k++) {
      String expiry = Days.dates(market.expiries()[k]);
      double price = market.futurePrice(k) * unit(market);
      table.append(expiry + "," + quote("delta", market.name(), expiry, price));
      if (volatilities) {
        double volatility = market.futureVolatility(k) * volatilityUnit(market);
        table.append("," + quote("vega", market.name(), expiry, volatility));
      }
      table.append("\n");
    }
    attach(market, "futures", table);
    if (roll && !curve) {
      set(market, "correlation_decay", 0.3);
    }
  }

  private void writeModel(Market market) {
    Model model = trade.modelOf(market);
    set(market, "model", model.label());
    for (String parameter : model.parameters().split(" ")) {
      if (!parameter.isEmpty()) {
        set(market, parameter.split("=")[0], parameter.split("=")[1]);
      }
    }
    if (model.hasSmile()) {
      writeSmile(market, model);
    } else if (takesVolatility(market)
        && market.kind() != Market.Kind.ROLL
        && !model.is(Model.Trait.CURVE)) {
      double near = market.volatility() * volatilityUnit(market);
      set(
          market,
          "volatility",
          curves == Curves.FLAT
              ? quote("vega", market.name(), market.wholeVegaBucket(0), near)
              : curve("vega", market.name(), new double[] {near, 0.9 * near}, 2));
    }
  }

  /** Two expiries, each with a skew over three quotes that are about a deviation apart. */
  private void writeSmile(Market market, Model model) {
    String axis =
        model.is(SMILE_BY_STRIKE) ? "strike" : model.is(SMILE_BY_MONEYNESS) ? "moneyness" : "delta";
    StringBuilder table = new StringBuilder("expiry," + axis + ",volatility\n");
    boolean spreads = model.is(SMILE_BY_RISK_REVERSAL);
    double[] skew = spreads ? new double[] {-0.13, 1, 0.025} : new double[] {1.09, 1, 0.96};
    List<String> deltas =
        spreads ? List.of("15RR", "ATM", "15BF") : List.of("-0.15", "0.5", "0.15");
    for (int e = 0; e < 2; e++) {
      Pillar expiry = curves.smileExpiries()[e];
      for (int k = 0; k < skew.length; k++) {
        double moneyness = 1 + (k - 1) * (e == 0 ? 0.08 : 0.2);
        String place =
            switch (axis) {
              case "strike" ->
                  "" + Math.round(Math.round(market.price() * moneyness) * unit(market));
              case "moneyness" -> "" + moneyness;
              default -> deltas.get(k);
            };
        double volatility = market.volatility() * skew[k] * (1 - 0.05 * e);
        double quoted = quote("vega", market.name(), expiry.label() + " " + place, volatility);
        table.append(expiry.after(scenario.elapsed()) + "," + place + "," + quoted + "\n");
      }
    }
    attach(market, "smile", table);
  }

  /**
   * A curve of rates, or with {@code power} 2 of volatilities. As time passes a date keeps its
   * quote, while tenors keep the forward rates or variances between them.
   */
  private Object curve(String greek, String market, double[] values, int power) {
    if (curves == Curves.FLAT) {
      return quote(greek, market, "flat", values[0]);
    }
    String[] cells = new String[2];
    for (int k = 0; k < 2; k++) {
      Pillar pillar = curves.pillars()[k];
      double value = quote(greek, market, pillar.label(), values[k]);
      if (aged(pillar) > 0) {
        double left =
            Math.pow(value, power) * pillar.years() - Math.pow(values[0], power) * aged(pillar);
        value = Math.pow(left / (pillar.years() - aged(pillar)), 1.0 / power);
      }
      cells[k] = pillar.after(scenario.elapsed()) + ":" + value;
    }
    return String.join(", ", cells);
  }

  /** The years whose rate, variance or growth has dropped out of this pillar's quote. */
  private double aged(Pillar pillar) {
    return pillar.dated() ? 0 : Days.years(scenario.elapsed());
  }
}
