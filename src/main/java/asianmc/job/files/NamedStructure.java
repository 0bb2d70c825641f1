package asianmc.job.files;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The structures that a blotter calls by name, each with the {@code legs} that stand for it. */
enum NamedStructure {
  THREE_WAY("(3|three)\\W?way|seagull", "put %2$s - call %3$s - put %1$s", "55", "70", "85"),
  STRADDLE("straddle", "call %1$s + put %1$s", "80"),
  STRANGLE("strangle", "put %s + call %s", "70", "85"),
  PUT_SPREAD("(put|bear)\\W?spread", "put %2$s - put %1$s", "60", "70"),
  CALL_SPREAD("(call|bull)\\W?spread", "call %s - call %s", "80", "95"),
  /** Also the example for any other name. */
  COLLAR("", "put %s - call %s", "70", "85");

  private final Pattern name;

  /** A format that takes the strikes in rising order. */
  private final String legs;

  private final List<String> exampleStrikes;

  NamedStructure(String name, String legs, String... exampleStrikes) {
    this.name = Pattern.compile(name, Pattern.CASE_INSENSITIVE);
    this.legs = legs;
    this.exampleStrikes = List.of(exampleStrikes);
  }

  /** Whether a cell is the name of several options, such as {@code Zero-cost collar}. */
  static boolean isNamedBy(CellWords words) {
    return words.isName()
        && !words.hasAny(TradeWord.OTHER_PAYOFFS)
        && (words.has(TradeWord.CALLS_AND_PUTS) || words.has(TradeWord.CALLS_OR_PUTS));
  }

  /**
   * The legs of the structure that a cell names.
   *
   * @param strikes those of its row, rising. They are used if it has just so many.
   */
  static String legs(String cell, List<String> strikes) {
    NamedStructure named =
        Arrays.stream(values())
            .filter(each -> each.name.matcher(cell).find())
            .findFirst()
            .orElseThrow();
    boolean fit = strikes.size() == named.exampleStrikes.size();
    return named.legs.formatted((fit ? strikes : named.exampleStrikes).toArray());
  }
}
