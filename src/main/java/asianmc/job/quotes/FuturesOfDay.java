package asianmc.job.quotes;

import static asianmc.job.quotes.QuoteFields.ASK;
import static asianmc.job.quotes.QuoteFields.BID;
import static asianmc.job.quotes.QuoteFields.CONTRACT;
import static asianmc.job.quotes.QuoteFields.EXPIRY;
import static asianmc.job.quotes.QuoteFields.PRICE;
import static asianmc.job.quotes.QuoteFields.VOLATILITY;

import asianmc.calendar.When;
import asianmc.diagnostic.BadInput;
import asianmc.job.values.Parsers;
import asianmc.table.Field;
import asianmc.table.SchemaTable;
import asianmc.text.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one day's rows of a table of futures. */
final class FuturesOfDay {
  /** A contract for each day of 54 years. */
  private static final int MOST_CONTRACTS = 20_000;

  /** Screens mark a settlement, a bid or an ask with a letter: 75.43s, 75.90B. */
  private static final Pattern MARKED = Pattern.compile("(.*\\d) ?[sSABP]");

  /** A bid and an ask are no further apart than this share of the larger. */
  private static final double WIDEST_SPREAD = 0.1;

  private final SchemaTable day;
  private final ContractNames names;
  private boolean toldOfMid;

  FuturesOfDay(SchemaTable day, ContractNames names) {
    this.day = day;
    this.names = names;
  }

  Futures futures() {
    day.checkOneProduct(this::order);
    if (day.rows().size() > MOST_CONTRACTS) {
      day.log()
          .refuse(
              new BadInput(
                  day.source().name(),
                  "a strip may have at most "
                      + MOST_CONTRACTS
                      + " futures on one day, but this has "
                      + day.rows().size()
                      + "; choose the market's rows with where"));
    }
    TreeMap<Double, QuotedFuture> byExpiry = new TreeMap<>();
    Map<String, String> contractNames = new HashMap<>();
    for (Row row : day.rows()) {
      QuotedFuture future = future(row);
      if (day.has(CONTRACT) && !SchemaTable.isGap(day.cell(row, CONTRACT))) {
        contractNames.put(future.label(), day.cell(row, CONTRACT));
      }
      QuotedFuture first = byExpiry.isEmpty() ? future : byExpiry.firstEntry().getValue();
      if ((future.expiry().date() == null) != (first.expiry().date() == null)) {
        throw new BadInput(
            day.place(row), "the expiries mix dates and times; write them all in one way");
      }
      QuotedFuture earlier = byExpiry.put(QuoteFields.order(future.expiry()), future);
      if (earlier != null) {
        throw new BadInput(
            day.place(row),
            "expiry "
                + future.expiry()
                + " is on line "
                + earlier.line()
                + " too; keep one row for each contract");
      }
    }
    return new Futures(
        new StripChecks(day, List.copyOf(byExpiry.values())).doubted(), contractNames);
  }

  private double order(Row row) {
    try {
      return QuoteFields.order(names.expiry(day, row));
    } catch (BadInput reportedWithItsRow) {
      return Double.NaN;
    }
  }

  private QuotedFuture future(Row row) {
    When expiry = names.expiry(day, row);
    String written = QuoteFields.time(day, EXPIRY, row);
    if (!written.equals(day.cell(row, EXPIRY))) {
      day.log().markReadDifferently();
    }
    Boolean stated = day.attachment().source().percent();
    String volatility = day.cell(row, VOLATILITY);
    boolean percent =
        !volatility.contains("%")
            && (stated == null ? day.says(VOLATILITY, QuoteFields.PERCENT) : stated);
    return new QuotedFuture(
        expiry,
        SchemaTable.isGap(written) ? expiry.toString() : expiry.label(written),
        day.has(PRICE) ? price(row, PRICE) : (price(row, BID) + price(row, ASK)) / 2,
        SchemaTable.isGap(volatility)
            ? Double.NaN
            : day.value(row, VOLATILITY, cell -> volatility(cell, percent)),
        stated != null || percent || volatility.contains("%"),
        day.place(row),
        List.of());
  }

  private double price(Row row, Field field) {
    String cell = day.cell(row, field);
    if (SchemaTable.isGap(cell)) {
      return Double.NaN;
    }
    int slash = cell.indexOf('/');
    double value = day.value(row, field, this::number);
    if (slash < 0) {
      return value;
    }
    double bid = number(cell.substring(0, slash).strip());
    double ask = number(cell.substring(slash + 1).strip());
    if (Math.abs(ask - bid) <= WIDEST_SPREAD * Math.max(Math.abs(bid), Math.abs(ask))
        && day.log().markReadDifferently()) {
      if (!toldOfMid) {
        day.warn(QuoteWarnings.MID.with(BadInput.quote(cell)).at(day.place(row)));
      }
      toldOfMid = true;
      return (bid + ask) / 2;
    }
    if (bid != Math.rint(bid)) {
      day.log()
          .refuse(
              new BadInput(
                  day.place(row),
                  "price "
                      + BadInput.quote(cell)
                      + " may be a bid and an ask, and not a fraction; write their mid, or give"
                      + " them the columns bid and ask"));
    }
    return value;
  }

  private double number(String cell) {
    Matcher marked = MARKED.matcher(cell);
    return Parsers.Range.ANY.read(marked.matches() ? marked.group(1) : cell, day.conventions());
  }

  private double volatility(String cell, boolean percent) {
    double value = Parsers.Range.NOT_NEGATIVE.read(cell, day.conventions());
    if (percent && value > 0 && value < 1 && day.attachment().source().percent() == null) {
      throw new BadInput(
          cell
              + " is under a title in per cent; if it is no percentage, "
              + day.attachment().line(day.attachment().source().withPercent(false)));
    }
    return percent ? Parsers.Range.NOT_NEGATIVE.read(cell + "%", day.conventions()) : value;
  }
}
