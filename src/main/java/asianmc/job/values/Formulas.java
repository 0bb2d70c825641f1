package asianmc.job.values;

import asianmc.diagnostic.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a formula, such as {@code brent - wti} or {@code put 70 - call 85}, into its tokens. */
final class Formulas {
  private static final int LONGEST = 2000;

  private Formulas() {}

  /** The matches of {@code token} in the text, in lower case. Throws if the text is too long. */
  static List<String> tokens(String text, Pattern token) {
    if (text.length() > LONGEST) {
      throw new BadInput("may be at most " + LONGEST + " characters long; shorten it");
    }
    // Word processors and spreadsheets put in their own dashes, crosses and spaces.
    Matcher match =
        token.matcher(
            text.toLowerCase(Locale.ROOT)
                .replaceAll("[\u2010-\u2015\u2212]", "-")
                .replaceAll("[\u00d7\u00b7]", "*")
                .replace('\u00f7', '/')
                .replaceAll("\\p{Z}", " "));
    List<String> tokens = new ArrayList<>();
    while (match.find()) {
      tokens.add(match.group());
    }
    return tokens;
  }
}
