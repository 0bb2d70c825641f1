package asianmc.job.history;

import asianmc.calendar.When;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.Setting;
import asianmc.job.quotes.Futures;
import asianmc.job.quotes.QuotedFuture;
import asianmc.table.QuoteHistory;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Today's n-th future moves as did the one that was n-th on a past day, against its own earlier
 * price, so that a roll is no move. The first is the first that expires on or after the day. Those
 * beyond the last that has both prices move as that last one.
 */
final class FuturesHistory implements MarketHistory {
  private final String market;
  private final Setting table;
  private final QuoteHistory<?> strips;
  private final Map<List<LocalDate>, StripOnTwoDays> matched = new ConcurrentHashMap<>();

  /** A contract on a day, and on the date before it if it was listed then. */
  private record ContractOnTwoDays(@Nullable QuotedFuture before, QuotedFuture after) {
    double priceBefore() {
      return before == null ? Double.NaN : before.quote();
    }

    double volatilityChange() {
      return before == null ? Double.NaN : after.volatility() - before.volatility();
    }
  }

  /**
   * A day's strip beside that of the date before it.
   *
   * @param contracts those live on the day, up to the last that has a price on both dates
   * @param firstDropped the first that the day no longer lists although it has not expired, or null
   */
  private record StripOnTwoDays(
      List<ContractOnTwoDays> contracts, @Nullable QuotedFuture firstDropped) {}

  /** A change of a future's volatility, and whether it is that of a neighbour. */
  record VolatilityChange(double amount, boolean ofNeighbour) {}

  FuturesHistory(String market, Setting table) {
    this.market = market;
    this.table = table;
    strips = (QuoteHistory<?>) table.value();
  }

  /** The futures of a strip that expire on or after a day. A time in years never expires. */
  static List<QuotedFuture> live(Futures strip, LocalDate day) {
    return strip.contracts().stream()
        .filter(future -> future.expiry().date() == null || !day.isAfter(future.expiry().date()))
        .toList();
  }

  List<QuotedFuture> live(LocalDate day) {
    return live((Futures) strips.on(day), day);
  }

  @Override
  public String market() {
    return market;
  }

  @Override
  public String key() {
    return table.key().name();
  }

  @Override
  public String place() {
    return table.place();
  }

  @Override
  public NavigableSet<LocalDate> dates() {
    return strips.dates();
  }

  @Override
  public PriceChange change(LocalDate before, LocalDate day, int position) {
    StripOnTwoDays twoDays = strip(before, day);
    List<ContractOnTwoDays> strip = twoDays.contracts;
    ContractOnTwoDays contract = strip.get(Math.min(position, strip.size() - 1));
    QuotedFuture dropped = twoDays.firstDropped;
    // A contract that is missing on the day would move every later one up by a place.
    if (dropped != null && order(dropped) < order(contract.after)) {
      throw gap(dropped, day, dropped.place());
    }
    if (Double.isNaN(contract.after.quote())) {
      throw gap(contract.after, day, contract.after.place());
    }
    if (Double.isNaN(contract.priceBefore())) {
      throw gap(
          contract.after, before, contract.before == null ? place() : contract.before.place());
    }
    return new PriceChange(
        "the future that expires " + contract.after.label(),
        contract.priceBefore(),
        contract.after.quote());
  }

  /** A future whose options have expired has no volatility, and takes its nearest neighbour's. */
  VolatilityChange volatilityChange(LocalDate before, LocalDate day, int position) {
    List<ContractOnTwoDays> strip = strip(before, day).contracts;
    int own = Math.min(position, strip.size() - 1);
    for (int distance = 0; distance < strip.size(); distance++) {
      for (int k : new int[] {own + distance, own - distance}) {
        if (k >= 0 && k < strip.size() && !Double.isNaN(strip.get(k).volatilityChange())) {
          return new VolatilityChange(strip.get(k).volatilityChange(), distance > 0);
        }
      }
    }
    throw new BadInput(
        strip.get(own).after.place(),
        key()
            + " has no future with a volatility on both "
            + before
            + " and "
            + day
            + "; add them, lower historical_days, or to hold volatilities still, give them by the"
            + " key volatility and write volatility = \"\" in "
            + key());
  }

  private StripOnTwoDays strip(LocalDate before, LocalDate day) {
    return matched.computeIfAbsent(List.of(before, day), dates -> match(before, day));
  }

  private StripOnTwoDays match(LocalDate before, LocalDate day) {
    Map<When, QuotedFuture> earlier = new LinkedHashMap<>();
    live((Futures) strips.on(before), day).forEach(future -> earlier.put(future.expiry(), future));
    List<ContractOnTwoDays> strip = new ArrayList<>();
    int priced = 0;
    for (QuotedFuture future : live(day)) {
      ContractOnTwoDays contract = new ContractOnTwoDays(earlier.remove(future.expiry()), future);
      strip.add(contract);
      priced = Double.isNaN(contract.priceBefore() + future.quote()) ? priced : strip.size();
    }
    if (priced == 0) {
      throw new BadInput(
          place(),
          key()
              + " has no future with a price on both "
              + before
              + " and "
              + day
              + ", so that day has no move; add the prices, or remove a date's rows");
    }
    return new StripOnTwoDays(
        strip.subList(0, priced), earlier.values().stream().findFirst().orElse(null));
  }

  private static double order(QuotedFuture future) {
    LocalDate date = future.expiry().date();
    return date == null ? future.expiry().years() : date.toEpochDay();
  }

  private BadInput gap(QuotedFuture future, LocalDate date, String line) {
    return new BadInput(
        line,
        key()
            + " has no price on "
            + date
            + " for the future that expires "
            + future.label()
            + ", which a historical move needs; add it, or remove all the rows of that date");
  }
}
