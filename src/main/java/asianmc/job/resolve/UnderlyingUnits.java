package asianmc.job.resolve;

import static asianmc.job.keys.TradeKeys.UNDERLYING;

import asianmc.contract.Underlying.Component;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.Settings;
import asianmc.market.CurrencyPair;
import asianmc.market.ExchangeRoute;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Finds the currency in which each term of an underlying is counted, and refuses a product or a
 * ratio that is no amount of money. Dollars for a barrel over dollars for a euro are euros for a
 * barrel, but their product is in no currency.
 *
 * @param currencies gives the currency in which a market is quoted
 */
record UnderlyingUnits(
    Settings settings, Map<String, CurrencyPair> pairs, UnaryOperator<String> currencies) {
  String currency(Component term) {
    String quoted = currencies.apply(term.market());
    String by = term.conversion();
    if (by == null) {
      return quoted;
    }
    CurrencyPair first = pairs.get(term.market());
    CurrencyPair rate = pairs.get(by);
    // The rate changes the price's currency: brent / eurusd, or ttf * eurusd.
    if (rate != null && quoted.equals(term.divides() ? rate.quote() : rate.base())) {
      return term.divides() ? rate.base() : rate.quote();
    }
    if (term.reciprocal()) {
      throw settings.fault(
          UNDERLYING,
          "divides a number by "
              + described(by)
              + ", which gives no currency; "
              + remedy(term, by));
    }
    // The first market is a pair, and its base cancels: eurusd * ttf, or eurusd / eurgbp.
    String cancelled = !term.divides() ? currencies.apply(by) : rate == null ? "" : rate.base();
    if (first != null && first.base().equals(cancelled)) {
      return quoted;
    }
    throw settings.fault(
        UNDERLYING,
        (term.divides() ? "divides " : "multiplies ")
            + described(term.market())
            + " by "
            + described(by)
            + ", which gives no currency; "
            + remedy(term, by));
  }

  private String described(String market) {
    CurrencyPair pair = pairs.get(market);
    return market
        + (pair == null
            ? " (in " + currencies.apply(market) + ")"
            : " (" + pair.quote() + " for one " + pair.base() + ")");
  }

  private String remedy(Component term, String by) {
    String rate = pairs.containsKey(by) ? by : term.market();
    String price = pairs.containsKey(by) ? term.market() : by;
    CurrencyPair pair = pairs.get(rate);
    if (pair == null) {
      return "if " + by + " is an exchange rate, give it a line such as pair = \"EUR/USD\"";
    }
    String quoted = currencies.apply(price);
    if (quoted.equals(pair.quote())) {
      return "write \"" + price + " / " + rate + "\" to have it in " + pair.base();
    }
    return quoted.equals(pair.base())
        ? "write \"" + price + " * " + rate + "\" to have it in " + pair.quote()
        : "convert it by a pair that has " + quoted + ", or correct " + price + ".currency";
  }

  /** The fault of a term in another currency than the payment, in a trade that is no quanto. */
  BadInput notPaidIn(String payment, Component term) {
    String currency = currency(term);
    String by = term.conversion();
    String written =
        term.market().isEmpty()
            ? "the price"
            : (term.reciprocal() ? "1" : term.market())
                + (by == null ? "" : (term.divides() ? " / " : " * ") + by);
    boolean convertible = by == null && !term.market().isEmpty();
    return new BadInput(
        settings.fault(UNDERLYING, "").place(),
        "%s is in %s, but the trade pays in %s; ".formatted(written, currency, payment)
            + (convertible ? howToConvert(term.market(), currency, payment) : "")
            + "set quanto = true to pay its number unconverted, or give the trade the currency "
            + currency);
  }

  /** The first of several remedies, with its comma; empty if the market is the very pair. */
  private String howToConvert(String market, String from, String to) {
    ExchangeRoute route = ExchangeRoute.find(from, to, pairs);
    if (route == null || route.steps().size() > 1) {
      return "convert it by a market with pair = \"%s/%s\", ".formatted(to, from);
    }
    ExchangeRoute.ExchangeStep step = route.steps().get(0);
    return step.market().equals(market)
        ? ""
        : "write \"%s %s %s\" to convert each fixing, "
            .formatted(market, step.power() > 0 ? "*" : "/", step.market());
  }
}
