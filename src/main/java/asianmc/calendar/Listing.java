package asianmc.calendar;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.text.Names;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A monthly future as its exchange lists it: symbols, calendar, expiries and lot. */
public enum Listing {
  NYMEX_CL("NYMEX CL", "NYMEX", 2004, "CL CLE QCL", "wti, light sweet, west texas"),
  NYMEX_HO("NYMEX HO", "NYMEX", 2004, "HO HOE QHO", "ulsd, heating oil"),
  NYMEX_RB("NYMEX RB", "NYMEX", 2006, "RB RBE QRB XB", "rbob, gasoline"),
  NYMEX_NG("NYMEX NG", "NYMEX", 2004, "NG NGE QNG", "henry hub, hh"),
  ICE_BRENT("ICE Brent", "ICE", 2003, "B BRN CO LCO CB QO EB", "brent"),
  ICE_GASOIL("ICE Gasoil", "ICE", 2003, "G GAS ULS QS LGO LF QP", "gasoil, gas oil, lsgo"),
  ICE_TTF("ICE TTF", "ENDEX", 2021, "TFM TTF TZT TFMBM TG", "ttf, dutch gas");

  /** A table's expiry may be that of the options, which is up to a week before the future's. */
  private static final int MOST_DAYS_OFF_THE_RULE = 10;

  private final String title;
  private final String calendar;

  /** The first year of delivery whose expiries were compared with published ones. */
  private final int firstYear;

  /** The exchange's symbol, then those of Bloomberg, Reuters, Barchart, CQG and others. */
  private final List<String> symbols;

  /** What desks call the commodity, in lower case. */
  private final List<String> commodityNames;

  Listing(String title, String calendar, int firstYear, String symbols, String commodityNames) {
    this.title = title;
    this.calendar = calendar;
    this.firstYear = firstYear;
    this.symbols = List.of(symbols.split(" "));
    this.commodityNames = List.of(commodityNames.split(", "));
  }

  /** The listing with this title, in any case and spacing. CME may stand for NYMEX. */
  public static Listing named(String name) {
    String typed = Names.normal(name).replaceFirst("^cme_", "nymex_");
    for (Listing listing : values()) {
      if (Names.normal(listing.title).equals(typed)) {
        return listing;
      }
    }
    String titles =
        Arrays.stream(values()).map(Listing::toString).collect(Collectors.joining(", "));
    throw new BadInput("must be one of " + titles + ", but is " + BadInput.quote(name));
  }

  /** The listing that the exchange or a vendor gives this symbol, such as CL or LCO; or null. */
  public static @Nullable Listing withSymbol(String symbol) {
    String capitals = symbol.toUpperCase(Locale.ROOT);
    for (Listing listing : values()) {
      if (listing.symbols.contains(capitals)) {
        return listing;
      }
    }
    return null;
  }

  /** The name of the calendar of its settlements, as the key {@code calendar} takes it. */
  public String calendar() {
    return calendar;
  }

  /** What desks call the commodity, such as {@code wti} or {@code heating oil}. */
  public List<String> commodityNames() {
    return commodityNames;
  }

  /** The exchange's code of one contract, such as CLH27. */
  public String code(YearMonth delivery) {
    return new ContractCode(symbols.get(0), delivery).toString();
  }

  /** The last trading day. {@code warnings} is told of a year that the rule does not cover. */
  public LocalDate expiry(YearMonth delivery, Consumer<Diagnostic> warnings) {
    if (delivery.getYear() < firstYear || delivery.getYear() > SettlementCalendar.LAST_YEAR) {
      warnings.accept(
          ListingWarnings.YEAR_NOT_COVERED.with(title, firstYear, SettlementCalendar.LAST_YEAR));
    }
    return switch (this) {
      case NYMEX_CL -> ExpiryRules.crude(delivery);
      case NYMEX_HO, NYMEX_RB -> ExpiryRules.refinedProduct(delivery);
      case NYMEX_NG -> ExpiryRules.naturalGas(delivery);
      case ICE_BRENT -> ExpiryRules.brent(delivery);
      case ICE_GASOIL -> ExpiryRules.gasoil(delivery);
      case ICE_TTF -> ExpiryRules.dutchGas(delivery);
    };
  }

  /** The month of delivery of the contract that expires on or about this day; or null. */
  public @Nullable YearMonth delivery(LocalDate expiry) {
    for (int ahead = 0; ahead <= 2; ahead++) {
      YearMonth month = YearMonth.from(expiry).plusMonths(ahead);
      if (month.getYear() >= firstYear
          && month.getYear() <= SettlementCalendar.LAST_YEAR
          && Math.abs(ChronoUnit.DAYS.between(expiry, expiry(month, warning -> {})))
              <= MOST_DAYS_OFF_THE_RULE) {
        return month;
      }
    }
    return null;
  }

  /**
   * The size of one future, in the unit that its price is quoted for. NaN if it depends on the
   * month, and that is null.
   */
  public double lotSize(@Nullable YearMonth delivery) {
    return switch (this) {
      case NYMEX_CL, ICE_BRENT -> 1_000; // barrels
      case NYMEX_HO, NYMEX_RB -> 42_000; // US gallons
      case NYMEX_NG -> 10_000; // MMBtu
      case ICE_GASOIL -> 100; // tonnes
      case ICE_TTF ->
          delivery == null
              ? Double.NaN
              : hoursOfGasDays(delivery); // MWh: one megawatt in each hour
    };
  }

  /** A gas day starts at 06:00 in Amsterdam, so March lacks an hour and October has one more. */
  private static long hoursOfGasDays(YearMonth month) {
    ZonedDateTime start = month.atDay(1).atTime(6, 0).atZone(ZoneId.of("Europe/Amsterdam"));
    return Duration.between(start, start.plusMonths(1)).toHours();
  }

  @Override
  public String toString() {
    return title;
  }
}
