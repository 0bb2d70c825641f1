package asianmc.job.quotes;

import static asianmc.job.quotes.SmileFields.TYPE;

import asianmc.calendar.When;
import asianmc.curve.DeltaConvention;
import asianmc.curve.QuoteStyle;
import asianmc.curve.SmileQuote;
import asianmc.diagnostic.BadInput;
import asianmc.job.quotes.SmileExpiries.LabelledExpiry;
import asianmc.job.quotes.SmileLayout.CellAt;
import asianmc.job.quotes.SmileLayout.QuoteCells;
import asianmc.job.quotes.SmileLevels.SmileLevel;
import asianmc.job.quotes.SmileQuotes.Surface;
import asianmc.job.quotes.SmileQuotes.UndatedQuote;
import asianmc.job.values.Parsers;
import asianmc.math.Decimals;
import asianmc.table.SchemaTable;
import asianmc.text.Row;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads one day's volatilities from a list or a grid. */
final class SurfaceTable {
  private static final Pattern PUT = Pattern.compile("(?i)p(uts?)?");

  /** Above this a volatility is surely in per cent, and so it is if all are above half of this. */
  static final double LARGEST_VOLATILITY = 6;

  /** If all volatilities without a sign are above this, per cent is likely but not sure. */
  private static final double SUSPECT_VOLATILITY = 1.5;

  private final SchemaTable table;
  private final SmileLayout layout;
  private final List<QuoteCells> cells;
  private final SmileAxis axis;
  private final List<SmileLevel> levels = new ArrayList<>();

  private SurfaceTable(SchemaTable table, SmileLayout layout) {
    this.table = table;
    this.layout = layout;
    cells = layout.quotes(table);
    axis = new SmileAxis(table, layout, cells.stream().map(QuoteCells::level).toList());
    for (QuoteCells quote : cells) {
      levels.add(axis.read(quote.level(), isPut(quote)));
    }
  }

  static Surface read(SchemaTable day, SmileLayout layout) {
    return new SurfaceTable(day, layout).surface();
  }

  private boolean isPut(QuoteCells quote) {
    return PUT.matcher(table.cell(quote.volatility().row(), TYPE)).matches();
  }

  private Surface surface() {
    SmileExpiries expiries = new SmileExpiries(table, table.header().row().cell(layout.corner()));
    boolean percent = inPercent();
    boolean spreadsInPercent = percent || spreadsInPercent();
    Map<List<Object>, UndatedQuote> quotes = new LinkedHashMap<>();
    for (int k = 0; k < cells.size(); k++) {
      QuoteCells own = cells.get(k);
      SmileLevel level = levels.get(k);
      LabelledExpiry expiry = expiries.read(own.expiry().row(), own.expiry().column());
      String written = own.level().text();
      boolean unsignedPut =
          level.level() < 0
              && !written.startsWith("-")
              && (isPut(own) || !SmileLevels.isNamed(written));
      SmileQuote quote =
          new SmileQuote(
              Double.NaN,
              level.style(),
              level.level(),
              volatility(own, level, level.style().isSpread() ? spreadsInPercent : percent),
              expiry.label(),
              unsignedPut ? Decimals.exact(level.level()) : written,
              table.place(own.volatility().row()));
      UndatedQuote undated = new UndatedQuote(expiry.when(), quote);
      quotes.merge(identity(expiry.when(), level), undated, this::oneOfTwo);
    }
    RiskReversals.check(quotes.values());
    DeltaConvention titled = axis.titledConvention();
    table.remark(
        "by "
            + (titled == null ? "" : Parsers.label(titled) + " ")
            + axis.words()
            + (percent ? ", in per cent" : ""));
    return new Surface(List.copyOf(quotes.values()), titled);
  }

  /** A put's delta is its call's less 1, and the money is a call's delta of 0.5. */
  private static List<Object> identity(When expiry, SmileLevel level) {
    boolean delta =
        level.style() == QuoteStyle.AT_THE_MONEY || level.style() == QuoteStyle.DELTA_NEUTRAL;
    return List.of(
        expiry,
        delta ? QuoteStyle.DELTA : level.style(),
        (float) (level.level() < 0 ? 1 + level.level() : level.level()));
  }

  /** Of a call and a put of one strike, the one out of the money is the more liquid. */
  private UndatedQuote oneOfTwo(UndatedQuote earlier, UndatedQuote later) {
    SmileQuote first = earlier.quote();
    SmileQuote second = later.quote();
    if (first.volatility() == second.volatility()) {
      return second.isAtTheMoney() && !first.isAtTheMoney() && first.level() < 0 ? later : earlier;
    }
    if (first.level() * second.level() > 0) {
      throw new BadInput(
          second.place(),
          "the option "
              + second.bucket()
              + " has another volatility at "
              + first.place()
              + "; keep one");
    }
    table.warn(SmileWarnings.CALLS_AND_PUTS_DIFFER.with());
    return Math.abs(second.level()) < Math.abs(first.level()) || second.level() == 0.5
        ? later
        : earlier;
  }

  /** Of the volatilities, or of the risk reversals and butterflies, that have no per cent sign. */
  private DoubleSummaryStatistics sizesWithoutSign(boolean spreads) {
    DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
    for (int k = 0; k < cells.size(); k++) {
      CellAt cell = cells.get(k).volatility();
      if (levels.get(k).style().isSpread() == spreads && !cell.text().contains("%")) {
        sizes.accept(Math.abs(number(cell, levels.get(k), false)));
      }
    }
    return sizes;
  }

  /** Whether volatilities without a per cent sign need one. */
  private boolean inPercent() {
    Boolean stated = table.attachment().source().percent();
    DoubleSummaryStatistics bare = sizesWithoutSign(false);
    if (stated != null || bare.getCount() == 0 || bare.getMin() < 1) {
      return Boolean.TRUE.equals(stated);
    }
    Row header = table.header().row();
    String titles =
        header.cell(layout.columns().get(0)).replaceAll("^[\\d.,]+ ?%$", "")
            + (layout.arrangement() == SmileLayout.Arrangement.LIST
                ? ""
                : header.cell(layout.corner()));
    if (saysPercent(table, titles)) {
      return true;
    }
    boolean large = bare.getMax() > LARGEST_VOLATILITY || bare.getMin() > LARGEST_VOLATILITY / 2;
    if (large) {
      table.warn(SmileWarnings.READ_AS_PERCENT.with(percentLine(table, true)));
    } else if (bare.getMin() > SUSPECT_VOLATILITY) {
      table.warn(
          SmileWarnings.PERHAPS_PERCENT.with(
              Decimals.rounded(100 * bare.getMin(), 12), percentLine(table, true)));
    }
    return large;
  }

  /** Whether a title, or a line above the header, speaks of per cent. */
  static boolean saysPercent(SchemaTable table, String title) {
    return (title + table.preamble().stream().map(Row::cells).toList())
        .matches("(?is).*(%|pct|per ?cent).*");
  }

  static String percentLine(SchemaTable table, boolean percent) {
    return table.attachment().line(table.attachment().source().withPercent(percent));
  }

  /** Beside an ATM of 8%, a butterfly of 0.2 is in points and one of 0.002 is not. */
  private boolean spreadsInPercent() {
    double largest = sizesWithoutSign(true).getMax();
    for (int k = 0;
        largest > 0 && table.attachment().source().percent() == null && k < cells.size();
        k++) {
      CellAt cell = cells.get(k).volatility();
      if (!levels.get(k).style().isSpread()) {
        boolean large =
            cell.text().contains("%") && largest > number(cell, levels.get(k), false) / 2;
        if (large) {
          table.warn(SmileWarnings.READ_AS_PERCENT.with(percentLine(table, true)));
        }
        return large;
      }
    }
    return false;
  }

  private double volatility(QuoteCells quote, SmileLevel level, boolean percent) {
    CellAt cell = quote.volatility();
    CellAt ask = quote.ask();
    double volatility = number(cell, level, percent);
    if (volatility > LARGEST_VOLATILITY) {
      throw new BadInput(
          table.place(cell.row()),
          "volatility "
              + cell.text()
              + " is above 600%; if per cent is meant, "
              + percentLine(table, true));
    }
    return ask == null ? volatility : (volatility + number(ask, level, percent)) / 2;
  }

  private double number(CellAt cell, SmileLevel level, boolean percent) {
    boolean unsigned = percent && !cell.text().contains("%");
    Function<String, Double> parser =
        level.style().isSpread()
            // A sign cannot be appended to a negative number such as (3.5).
            ? text -> Parsers.Range.ANY.read(text, table.conventions()) / (unsigned ? 100 : 1)
            : text ->
                Parsers.Range.POSITIVE.read(text + (unsigned ? "%" : ""), table.conventions());
    return table.source().cell(cell.row(), cell.column(), "volatility", parser);
  }
}
