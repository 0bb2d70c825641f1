package asianmc.job.quotes;

import asianmc.table.Field;
import asianmc.table.Schema;
import asianmc.text.Numbers;
import asianmc.text.Row;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The columns that a smile or an option chain may have, and the row that holds their titles. */
final class SmileFields {
  /** Qualifiers of a strike: it is a share of the forward, or of the spot. */
  static final String OF_FORWARD = "of forward";

  static final String OF_SPOT = "of spot";

  /** Qualifiers of a delta. */
  static final String WITH_PREMIUM = "with premium";

  static final String SPOT_DELTA = "spot delta";

  private static final String EXPIRY_WORDS =
      "(expiry|expiries|expiration|exp|maturity|tenor|term|t)";
  private static final String LEVEL_WORDS = "(strike|delta|moneyness)s?";
  private static final String VOLATILITY_WORDS =
      "((mid|mark|implied|impl|imp|black|option) ?)*(vols|volatility|iv|ivol|sigma)( mid)?"
          + "|((mid|implied|impl|imp|black) ?)+vol( mid)?|vol mid";
  private static final String PRICE_WORDS = "(settle|settlement)( price| px)?";
  private static final String SHARE = "(" + Field.PERCENT + "|share|fraction)( of)?( the)? ";

  /** Its qualifiers are the units of {@link SmileExpiries}. */
  static final Field EXPIRY =
      Field.named("expiry")
          .titled(
              "((option|time to) )?" + EXPIRY_WORDS + "( date| years)?",
              "ex ?date|expire date|mat dt|expiry dt",
              "ttm|tte",
              EXPIRY_WORDS + " " + LEVEL_WORDS + "( .*)?")
          .qualified("business", "(in )?(business|trading|working) days")
          .qualified("d", "(in )?(calendar )?days?")
          .qualified("w", "(in )?weeks?")
          .qualified("m", "(in )?months?")
          .allowing("(in )?(years?|yrs?|y)|dates?|[ymd]+|" + LEVEL_WORDS + "|" + Field.PERCENT);

  /** Calendar days to the expiry. */
  static final Field DAYS =
      Field.named("days").titled("dte|days to (expiry|expiration|maturity)", "days " + LEVEL_WORDS);

  static final Field STRIKE =
      Field.named("strike")
          .titled("strikes?( price)?|k", "strk px|exercise price")
          .qualified(OF_SPOT, SHARE + "spot|k s")
          .qualified(OF_FORWARD, SHARE + "(forward|fwd|atmf?)|" + Field.PERCENT + "|moneyness|k f")
          .allowing("usd|eur|gbp|jpy|chf|per|bbl|mt|t|oz|mmbtu|mwh|gal|absolute");

  static final Field MONEYNESS =
      Field.named("moneyness")
          .titled("(forward|fwd) moneyness|k f|relative strike")
          .qualified(OF_SPOT, "(" + SHARE + ")?spot|k s")
          .allowing(SHARE + "(forward|fwd)|forward|fwd|strike|" + Field.PERCENT);

  static final Field SPOT_MONEYNESS = Field.named("spot_moneyness").allowing(Field.PERCENT);

  static final Field DELTA =
      Field.named("delta")
          .titled("((forward|fwd|call|put) )?deltas?")
          .qualified(
              "without premium",
              "(un|non|not|no|without|ex|excl|excluding) ?(premium( adj(usted)?)?|adjusted)"
                  + "|premium (excluded|unadjusted)")
          .qualified(
              WITH_PREMIUM,
              "prem(ium)? ?(adj(usted)?|incl(uded)?)|(with|incl|including) prem(ium)?|pa")
          .qualified(SPOT_DELTA, "spot")
          .allowing("forward|fwd|call|put|" + Field.PERCENT);

  /** "Vol" is less sure than the other titles, since it may be a volume. */
  static final Field VOLATILITY =
      Field.named("volatility")
          .titled(VOLATILITY_WORDS, "vol")
          .allowing(Field.PERCENT + "|mid|annual(i[sz]ed)?|p a|black|lognormal|decimal");

  static final Field TYPE =
      Field.named("type")
          .titled(
              "option ?type|call ?put|put ?call|c ?p|p c|cp flag|right|contract type|option typ");

  /** It is found by its cells, and gives the type and the expiry where no column does. */
  static final Field OPTION_SYMBOL = Field.named("option_symbol");

  static final Field BID = price("bid", "(best |px )?bid( price| px)?");
  static final Field ASK = price("ask", "(best |px )?(ask|offer)( price| px)?");

  /** An option's one price, in a chain without bids and asks. */
  static final Field PRICE =
      price("price", PRICE_WORDS).titled("mid|mid price|mark|premium|option price");

  /** Where each row has a call and a put, the fields above are the call's, and these the put's. */
  static final Field PUT_BID = price("put_bid", "(p|puts?) bid|bid (p|put)");

  static final Field PUT_ASK = price("put_ask", "(p|puts?) (ask|offer)|(ask|offer) (p|put)");
  static final Field PUT_PRICE = price("put_price", "puts? (" + PRICE_WORDS + "|mid)");
  static final Field PUT_VOLATILITY =
      Field.named("put_volatility")
          .titled("(p|puts?) (" + VOLATILITY_WORDS + ")")
          .allowing(Field.PERCENT);

  /** The fields that say where on the smile a quote lies, from the surest. */
  static final List<Field> LEVELS = List.of(STRIKE, DELTA, MONEYNESS, SPOT_MONEYNESS);

  static final Schema SCHEMA =
      Schema.of(
              EXPIRY,
              VOLATILITY,
              DAYS,
              STRIKE,
              DELTA,
              MONEYNESS,
              SPOT_MONEYNESS,
              TYPE,
              OPTION_SYMBOL,
              BID,
              ASK,
              PRICE,
              PUT_BID,
              PUT_ASK,
              PUT_PRICE,
              PUT_VOLATILITY)
          .pillars(EXPIRY, DAYS)
          .keyedBy(STRIKE, DELTA, MONEYNESS, SPOT_MONEYNESS, TYPE, OPTION_SYMBOL)
          .across(SmileFields::isLevel)
          .pillarsAcross(title -> SmileExpiries.isDateOrTenor(title) && !isLevel(title))
          .withHeader(SmileFields::header);

  private SmileFields() {}

  private static Field price(String name, String titles) {
    return Field.named(name).titled(titles).allowing("usd|eur|gbp");
  }

  static boolean isLevel(String title) {
    return SmileLevels.isNamed(title) || Numbers.looksLikeOne(title);
  }

  /** A list's titles, or else a grid's under a known corner, or else any grid's. */
  private static Optional<Row> header(List<Row> leading) {
    return Stream.<Predicate<Row>>of(
            SmileFields::titlesAList,
            row -> titlesAGrid(row) && (has(row, EXPIRY, DAYS) || hasLevelField(row)),
            SmileFields::titlesAGrid,
            row -> has(row, EXPIRY, DAYS) && row.cells().size() > 1)
        .flatMap(
            rule ->
                leading.stream().filter(row -> row.marking() != Row.Marking.COMMENT).filter(rule))
        .findFirst();
  }

  private static boolean titlesAList(Row row) {
    return hasLevelField(row)
        ? has(row, VOLATILITY, BID, PRICE, PUT_BID)
        : has(row, EXPIRY) && has(row, VOLATILITY);
  }

  private static boolean titlesAGrid(Row row) {
    return (row.cell(0).chars().noneMatch(Character::isDigit) || has(row, EXPIRY, DAYS, STRIKE))
        && row.cells().stream()
                .skip(1)
                .filter(title -> isLevel(title) || SmileExpiries.isDateOrTenor(title))
                .limit(2)
                .count()
            > (has(row, STRIKE) ? 0 : 1);
  }

  private static boolean hasLevelField(Row row) {
    return has(row, LEVELS.toArray(Field[]::new));
  }

  private static boolean has(Row row, Field... fields) {
    return row.cells().stream()
        .filter(title -> !title.isEmpty() && !Character.isDigit(title.charAt(0)))
        .anyMatch(title -> Stream.of(fields).anyMatch(field -> field.match(title) != null));
  }
}
