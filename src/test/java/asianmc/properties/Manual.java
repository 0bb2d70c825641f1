package asianmc.properties;

import static asianmc.properties.Model.Trait.JUMPS;
import static asianmc.properties.Model.Trait.LOCAL;
import static asianmc.properties.Model.Trait.NORMAL;
import static asianmc.properties.Model.Trait.STOCHASTIC;

import asianmc.properties.Payoff.Strike;
import java.util.Arrays;
import java.util.List;

/**
 * What the manual offers, restated from methods.md, baskets.md, smiles.md, jumps.md and
 * currencies.md and not from the code. To refuse any of it is a failure. Whatever else is priced
 * must keep the properties too, so a new method or estimator is tested before it has a line here.
 */
final class Manual {
  private Manual() {}

  static boolean offers(Trade trade, Pricing pricing) {
    if (trade.payoff().form() == Payoff.Form.SWAP && !trade.underlying().drifts()) {
      // It reads no model and no method.
      return hasFixings(trade);
    }
    if (!offers(trade)) {
      return false;
    }
    if (trade.underlying().atAverageRate() && !(pricing.maySample() && suitsAverageRate(trade))) {
      return false;
    }
    if (trade.payoff().hasPathBarrier()) {
      return offersPathBarrier(trade, pricing);
    }
    if (trade.payoff().form() == Payoff.Form.BERMUDAN) {
      return offersBermudan(trade, pricing);
    }
    Model model = trade.model();
    boolean ordinary = isOrdinaryAverage(trade);
    boolean geometric = trade.payoff().geometric();
    return switch (pricing.method()) {
      case "monte-carlo" -> offersEstimator(trade, pricing.estimator());
      case "auto" -> true;
      case "quadrature" ->
          (model.label().equals("black-scholes") || model.isLognormal())
              && (ordinary || trade.schedule() != Schedule.CONTINUOUS);
      case "analytic" -> (geometric && model.isLognormal()) || isNormalSum(trade);
      case "pde", "turnbull-wakeman", "levy", "curran" ->
          ordinary && model.isLognormal() && !geometric;
      case "asymptotic" ->
          ordinary && (model.equals(Model.BLACK_SCHOLES) || model.label().equals("two-factor"));
      default -> false;
    };
  }

  private static boolean offersBermudan(Trade trade, Pricing pricing) {
    Schedule schedule = trade.schedule();
    boolean floatsPastAFixing =
        trade.payoff().strike() == Strike.FLOATING
            && (schedule.payment() != schedule.lastFixing()
                || trade.underlying().equals(Underlying.OWN_DAYS));
    if (schedule == Schedule.CONTINUOUS || floatsPastAFixing) {
      return false;
    }
    return pricing.maySample()
        || (pricing.method().equals("quadrature")
            && isOrdinaryAverage(trade)
            && trade.model().isLognormal());
  }

  private static boolean offersPathBarrier(Trade trade, Pricing pricing) {
    boolean watched =
        trade.schedule() != Schedule.CONTINUOUS && !trade.underlying().equals(Underlying.OWN_DAYS);
    boolean readsOneStrike =
        !trade.model().isShortcut() || trade.payoff().form() == Payoff.Form.OPTION;
    return watched
        && readsOneStrike
        && pricing.maySample()
        && switch (pricing.estimator()) {
          case "", "auto", "plain", "antithetic" -> true;
          case "conditional" -> givesGreeks(trade, pricing);
          default -> false;
        };
  }

  /**
   * Plain paths give none of a barrier on the path. They also price one on a conversion that is not
   * lognormal.
   */
  static boolean givesGreeks(Trade trade, Pricing pricing) {
    return !trade.payoff().hasPathBarrier()
        || !(List.of("plain", "antithetic").contains(pricing.estimator())
            || ((trade.model().is(NORMAL) || trade.model().is(LOCAL))
                && trade.underlying().converts()));
  }

  private static boolean suitsAverageRate(Trade trade) {
    Payoff payoff = trade.payoff();
    return !payoff.geometric()
        && !payoff.hasPathBarrier()
        && payoff.form() != Payoff.Form.BERMUDAN
        && !trade.lacksItsPast(0);
  }

  private static boolean offersEstimator(Trade trade, String estimator) {
    return switch (estimator) {
      case "auto", "plain", "antithetic" -> true;
      case "conditional" -> !trade.model().is(NORMAL);
      case "control", "importance" -> isOrdinaryAverage(trade) && !trade.model().is(LOCAL);
      default -> false;
    };
  }

  /** Whether its schedule suits its markets, under any model. */
  private static boolean hasFixings(Trade trade) {
    if (trade.schedule() == Schedule.CONTINUOUS && rolls(trade)) {
      return false;
    }
    return trade.underlying().markets().get(0).kind() != Market.Kind.QUOTED_AVERAGE
        || !(trade.payoff().geometric() || trade.schedule() == Schedule.STRIP);
  }

  /** Whether any method prices it. */
  private static boolean offers(Trade trade) {
    Model model = trade.model();
    if (!hasFixings(trade)) {
      return false;
    }
    if (trade.underlying().quanto() && (model.is(STOCHASTIC) || model.is(LOCAL))) {
      return false;
    }
    if (isOrdinaryAverage(trade)) {
      return true;
    }
    if (model.is(STOCHASTIC) || model.is(JUMPS)) {
      return false;
    }
    if (trade.payoff().geometric()) {
      return model.isLognormal()
          && trade.underlying().legs().size() == 1
          && trade.payoff().strike() == Strike.FIXED;
    }
    return trade.underlying().legs().stream()
        .noneMatch(leg -> leg.power() != 0 && trade.modelOf(leg.market()).is(LOCAL));
  }

  /** One average of one spot or one future, whose price is positive. */
  private static boolean isOrdinaryAverage(Trade trade) {
    return trade.underlying().markets().size() == 1
        && !rolls(trade)
        && trade.payoff().strike() != Strike.AVERAGED
        && !trade.model().is(NORMAL);
  }

  private static boolean isNormalSum(Trade trade) {
    return trade.underlying().markets().stream()
        .allMatch(market -> trade.modelOf(market).is(NORMAL));
  }

  /** Whether the trade reads two contracts of one market. */
  private static boolean rolls(Trade trade) {
    Schedule schedule = trade.schedule();
    int last =
        trade.payoff().strike() == Strike.FLOATING ? schedule.payment() : schedule.lastFixing();
    int first = Arrays.stream(schedule.days()).filter(day -> day >= 0).min().orElse(last);
    return trade.underlying().markets().stream()
        .anyMatch(market -> market.contract(first) != market.contract(last));
  }
}
