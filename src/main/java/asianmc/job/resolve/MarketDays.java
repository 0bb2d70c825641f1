package asianmc.job.resolve;

import asianmc.calendar.DateConventions;
import asianmc.contract.Underlying;
import asianmc.contract.Underlying.Component;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads {@code fixing_days} into the business days of each of a trade's markets. */
final class MarketDays {
  private MarketDays() {}

  /**
   * Empty if the markets fix together. A price and the exchange rate that converts it always do.
   *
   * @param calendars of the underlying's markets, in their order
   */
  static List<DateConventions> read(
      Settings settings, Underlying underlying, List<DateConventions> calendars) {
    if (calendars.size() == 1 || settings.find(TradeKeys.FIXING_DAYS) != TradeKeys.FixingDays.OWN) {
      return List.of();
    }
    Map<String, String> partners = new HashMap<>();
    for (Component component : underlying.components()) {
      String rate = component.conversion();
      if (rate != null) {
        pair(component.market(), rate, partners, settings);
        pair(rate, component.market(), partners, settings);
      }
    }
    List<DateConventions> days = new ArrayList<>();
    for (String market : underlying.markets()) {
      DateConventions own = calendars.get(underlying.position(market));
      String partner = partners.get(market);
      days.add(
          partner == null
              ? own
              : DateConventions.joint(List.of(own, calendars.get(underlying.position(partner)))));
    }
    return days;
  }

  private static void pair(
      String market, String partner, Map<String, String> partners, Settings settings) {
    String earlier = partners.put(market, partner);
    if (earlier != null && !earlier.equals(partner)) {
      throw settings.fault(
          TradeKeys.FIXING_DAYS,
          "is own, but %s must fix with both %s and %s to convert them; make it common"
              .formatted(market, earlier, partner));
    }
  }
}
