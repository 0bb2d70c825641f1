package asianmc.job.files;

import asianmc.diagnostic.DiagnosticKind;

/** What may be wrong with the columns and rows of a book. */
public final class BookWarnings {
  public static final DiagnosticKind NOT_THE_KEYS_VALUES =
      DiagnosticKind.warning(
          "column {} is only copied, since {} {}; correct it, or list it in pass_through");
  public static final DiagnosticKind LOOKS_LIKE_A_KEY =
      DiagnosticKind.warning(
          "column {} is only copied; did you mean \"{}\"? If not, list it in pass_through");
  public static final DiagnosticKind PROBABLE_KEY =
      DiagnosticKind.warning(
          "column {} is not read, so {} is {}: give it in a column named {}, or {}, or list it in"
              + " pass_through");
  public static final DiagnosticKind PROBABLE_SIDE =
      DiagnosticKind.warning(
          "column {} is not read, so the trade counts as bought: give buy or sell in a column named"
              + " side, or {}, or list it in pass_through");
  public static final DiagnosticKind TYPES_DISAGREE =
      DiagnosticKind.warning("column {} contradicts type, which is used: correct one of them");
  public static final DiagnosticKind CONVERSION_NOT_READ =
      DiagnosticKind.warning(
          "{} in column \"conversion\" is not read, and the row is converted as {}: write daily or"
              + " average");
  public static final DiagnosticKind LEGS_NOT_READ =
      DiagnosticKind.warning(
          "column \"legs\" is only copied, and the row is priced as one option: write it like \"put"
              + " 70 - call 85\" and leave strike empty, or list it in pass_through");
  public static final DiagnosticKind SIDE_AGAINST_SIGN =
      DiagnosticKind.warning(
          "column {} contradicts the sign of the quantity, and the trade counts as {}: correct one"
              + " of them, or list the column in pass_through");

  public static final DiagnosticKind OTHER_INSTRUMENT =
      DiagnosticKind.warning(
          "column {} says {}, but the row is priced as a plain call or put on the average: {}");
  public static final DiagnosticKind NOT_LIVE =
      DiagnosticKind.warning(
          "column {} says {}, but the row is priced and counted as a live trade: {}");
  public static final DiagnosticKind OTHER_COMMODITY =
      DiagnosticKind.warning("column {} says {}, but the row is priced on {}: {}");
  public static final DiagnosticKind ONE_MARKET_FOR_SEVERAL =
      DiagnosticKind.warning(
          "column {} names {}, but the rows are priced on one and the same market: {}");
  public static final DiagnosticKind CURRENCY_NOT_READ =
      DiagnosticKind.warning(
          "column {} says {}, but the row pays in the job's currency, {}: if that column is the"
              + " currency of payment, {}");
  public static final DiagnosticKind OTHER_CURRENCY =
      DiagnosticKind.warning(
          "column {} says {}, but the row is priced on quotes that seem to be in {}, and nothing is"
              + " converted: convert them in underlying, or {}");

  /** The last argument of each of these lists the lines, if there are several. */
  public static final DiagnosticKind HIDDEN_ROW =
      DiagnosticKind.warning(
          "this row is hidden, and is priced all the same; delete it if it is no trade{}");

  public static final DiagnosticKind ONE_CELL =
      DiagnosticKind.warning(
          "this row has only one cell, and is priced with the job's values; remove it if it is a"
              + " note{}");
  public static final DiagnosticKind TOTAL_PRICED =
      DiagnosticKind.warning("this row is priced as a trade; remove it if it is a total{}");
  public static final DiagnosticKind TOTAL_SKIPPED =
      DiagnosticKind.warning("skipped what looks like a total{}");
  public static final DiagnosticKind COMMENT_PRICED =
      DiagnosticKind.warning(
          "this row starts with #, and is priced as a trade; remove it if it is a comment{}");
  public static final DiagnosticKind COMMENT_SKIPPED =
      DiagnosticKind.warning("skipped as a comment; remove the # if it is a trade{}");
  public static final DiagnosticKind REPEATED_ID =
      DiagnosticKind.warning(
          "duplicate id {}, as on line {}; both are priced, so remove one if it is a repeat{}");

  private BookWarnings() {}
}
