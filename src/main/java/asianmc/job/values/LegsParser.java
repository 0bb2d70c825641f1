package asianmc.job.values;

import asianmc.contract.PayoffType;
import asianmc.contract.Structure;
import asianmc.contract.Structure.Part;
import asianmc.diagnostic.BadInput;
import asianmc.text.Conventions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads the key {@code legs}, such as {@code call 80 - 2 call 95}.
 *
 * <pre>
 * legs   = ["+" | "-"] leg { ("+" | "-") leg }
 * leg    = [number ["*" | "x"]] kind ["@"] strike
 * kind   = ["digital" ["-"]] ("call" | "put") | "swap"
 * strike = ["+" | "-"] number | "?"
 * </pre>
 */
public final class LegsParser {
  private static final int MOST_LEGS = 20;

  /** A number, a word, or any other character. A word has no digit, so call85 is two tokens. */
  private static final Pattern TOKEN =
      Pattern.compile("(?:\\d++(?:[.,]\\d++)*+|\\.\\d++)(?:e[-+]?\\d++)?|[a-z]++|\\S");

  private static final Pattern NUMBER = Pattern.compile("\\.?\\d.*");

  private final String text;
  private final Conventions conventions;
  private final List<String> tokens;
  private final List<Part> parts = new ArrayList<>();
  private int unknown = -1;
  private int next;

  private LegsParser(String text, Conventions conventions) {
    this.text = text;
    this.conventions = conventions;
    tokens = Formulas.tokens(text, TOKEN);
  }

  public static WrittenLegs parse(Raw raw, Conventions conventions) {
    return new LegsParser(raw.single(), conventions).legs();
  }

  private WrittenLegs legs() {
    leg();
    while (next < tokens.size()) {
      if (!at("+") && !at("-")) {
        throw unexpected("+ or -");
      }
      if (parts.size() == MOST_LEGS) {
        throw fault("may have at most " + MOST_LEGS + " legs; put the others in a second trade");
      }
      leg();
    }
    return new WrittenLegs(new Structure(parts), unknown);
  }

  private void leg() {
    double quantity = sign();
    if (atNumber()) {
      String written = tokens.get(next);
      quantity *= number("a quantity");
      if (quantity == 0) {
        throw fault("has a leg of quantity " + written + "; remove it");
      }
      if (!skip("*")) {
        skip("x");
      }
    }
    PayoffType type = type();
    skip("@");
    parts.add(new Part(quantity, type.struckAt(strike())));
  }

  private PayoffType type() {
    boolean digital = skip("digital");
    if (digital && !skip("-")) {
      skip("_");
    }
    if (skip("call") || skip("calls")) {
      return digital ? PayoffType.DIGITAL_CALL : PayoffType.CALL;
    }
    if (skip("put") || skip("puts")) {
      return digital ? PayoffType.DIGITAL_PUT : PayoffType.PUT;
    }
    if (!digital && (skip("swap") || skip("swaps"))) {
      return PayoffType.SWAP;
    }
    throw unexpected(digital ? "call or put" : "call, put or swap");
  }

  private double strike() {
    if (skip("?")) {
      if (unknown >= 0) {
        throw fault("has more than one ?, but solve finds one strike; give the others");
      }
      unknown = parts.size();
      return 0;
    }
    int start = next;
    double sign = sign();
    if (!atNumber()) {
      next = start;
      throw unexpected("a strike or ?");
    }
    return sign * number("a strike") + 0.0;
  }

  private double sign() {
    if (skip("-")) {
      return -1;
    }
    skip("+");
    return 1;
  }

  private double number(String meaning) {
    try {
      return Parsers.Range.ANY.read(tokens.get(next++), conventions);
    } catch (BadInput e) {
      throw fault("has " + meaning + " that cannot be read: it " + e.reason());
    }
  }

  private boolean at(String token) {
    return next < tokens.size() && tokens.get(next).equals(token);
  }

  private boolean atNumber() {
    return next < tokens.size() && NUMBER.matcher(tokens.get(next)).matches();
  }

  /** Moves past the token if it comes next, and says whether it did. */
  private boolean skip(String token) {
    boolean found = at(token);
    next += found ? 1 : 0;
    return found;
  }

  private BadInput unexpected(String wanted) {
    String place =
        next == tokens.size() ? "at its end" : "where it has " + BadInput.quote(tokens.get(next));
    return fault(
        "needs "
            + wanted
            + " "
            + place
            + "; write it like \"put 70 - call 85\" or \"call 80 - 2 call 95\"");
  }

  private BadInput fault(String rest) {
    return new BadInput(BadInput.quote(text) + " " + rest);
  }
}
