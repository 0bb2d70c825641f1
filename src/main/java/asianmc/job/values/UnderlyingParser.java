package asianmc.job.values;

import asianmc.contract.Underlying;
import asianmc.contract.Underlying.Component;
import asianmc.diagnostic.BadInput;
import asianmc.text.Conventions;
import asianmc.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads an {@link Underlying} by recursive descent, and multiplies its brackets out.
 *
 * <pre>
 * sum     = product { ("+" | "-") product }
 * product = factor { ["*" | "/"] factor }      only a number may stand before a factor with no sign
 * factor  = ["+" | "-"] (number | name | "(" sum ")")
 * </pre>
 */
public final class UnderlyingParser {
  private static final int DEEPEST = 16;
  private static final int MOST_TERMS = 2 * Underlying.MOST_MARKETS;
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:\\d+(?:[.,]\\d+)*|\\.\\d+)(?:e[-+]?\\d+(?![a-z_]))?(?: ?%)?|[a-z][a-z0-9_]*|\\S");

  /** The market of a term that is only a number. */
  private static final String NUMBER = "";

  private final String text;
  private final Conventions conventions;
  private final List<String> tokens;
  private int next;

  private UnderlyingParser(String text, Conventions conventions) {
    this.text = text;
    this.conventions = conventions;
    tokens = Formulas.tokens(text, TOKEN);
  }

  public static Underlying parse(Raw raw, Conventions conventions) {
    return new UnderlyingParser(raw.single(), conventions).whole();
  }

  private Underlying whole() {
    List<Component> terms = sum(0);
    if (next < tokens.size()) {
      throw unexpected("+, -, * or /");
    }
    if (terms.isEmpty() || isNumber(terms)) {
      throw fault("depends on no market; name one, as in \"wti\" or \"brent - wti\"");
    }
    for (Component term : terms) {
      if (term.market().equals(NUMBER)) {
        throw fault("adds a number; move that to the strike");
      }
      if (!(Math.abs(term.weight()) >= 1e-15 && Math.abs(term.weight()) <= 1e15)) {
        throw fault("needs weights between 1e-15 and 1e15 in size; change its units");
      }
    }
    Underlying underlying = Underlying.of(List.copyOf(terms));
    if (underlying.markets().size() > Underlying.MOST_MARKETS) {
      throw tooMany();
    }
    return underlying;
  }

  private List<Component> sum(int depth) {
    if (depth > DEEPEST) {
      throw fault("has brackets nested deeper than " + DEEPEST + "; multiply them out");
    }
    List<Component> terms = new ArrayList<>();
    product(depth).forEach(term -> add(terms, term));
    while (at("+") || at("-")) {
      double sign = tokens.get(next++).equals("-") ? -1 : 1;
      product(depth).forEach(term -> add(terms, scaled(term, sign)));
    }
    return terms;
  }

  private List<Component> product(int depth) {
    List<Component> left = factor(depth);
    while (at("*") || at("/") || (isNumber(left) && (at("(") || atName()))) {
      boolean divides = at("/");
      next += divides || at("*") ? 1 : 0;
      List<Component> right = factor(depth);
      if (divides && right.size() != 1) {
        throw fault(
            right.isEmpty()
                ? "divides by zero; correct it"
                : "divides by a sum; divide by one market or a number");
      }
      List<Component> terms = new ArrayList<>();
      for (Component first : left) {
        right.forEach(second -> add(terms, times(first, second, divides)));
      }
      left = terms;
    }
    return left;
  }

  private List<Component> factor(int depth) {
    double sign = at("-") ? -1 : 1;
    next += at("-") || at("+") ? 1 : 0;
    if (at("(")) {
      next++;
      List<Component> inner = sum(depth + 1);
      if (!at(")")) {
        throw unexpected("a closing bracket");
      }
      next++;
      return inner.stream().map(term -> scaled(term, sign)).toList();
    }
    if (atName()) {
      return List.of(new Component(sign, tokens.get(next++), null, false));
    }
    if (next == tokens.size() || !tokens.get(next).matches("\\.?\\d.*")) {
      throw unexpected("a market or a number");
    }
    try {
      return List.of(
          new Component(sign * Numbers.real(tokens.get(next++), conventions), NUMBER, null, false));
    } catch (BadInput e) {
      throw fault("has a weight that cannot be read: it " + e.reason());
    }
  }

  private Component times(Component first, Component second, boolean divides) {
    double weight = divides ? first.weight() / second.weight() : first.weight() * second.weight();
    if (divides && second.weight() == 0) {
      throw fault("divides by zero; correct it");
    }
    if (second.market().equals(NUMBER)) {
      return new Component(weight, first.market(), first.conversion(), first.divides());
    }
    if (first.market().equals(NUMBER)) {
      if (divides && second.conversion() != null) {
        throw fault("divides a number by a converted price; divide it by one market");
      }
      return divides ? Component.reciprocalOf(weight, second.market()) : weighted(second, weight);
    }
    if (!divides && (first.reciprocal() || second.reciprocal())) {
      // A price times 1 / rate is that price over the rate.
      Component inverted = second.reciprocal() ? second : first;
      Component price = weighted(second.reciprocal() ? first : second, weight);
      return times(price, new Component(1, inverted.market(), null, false), true);
    }
    if (first.conversion() != null || second.conversion() != null) {
      throw fault("converts a price twice; define a market for the cross rate");
    }
    if (first.market().equals(second.market())) {
      throw fault("converts " + first.market() + " by itself; convert it by another market");
    }
    return new Component(weight, first.market(), second.market(), divides);
  }

  /** Like terms are joined, and dropped if they cancel. */
  private void add(List<Component> terms, Component term) {
    for (int k = 0; k < terms.size(); k++) {
      Component other = terms.get(k);
      if (weighted(other, 1).equals(weighted(term, 1))) {
        terms.set(k, weighted(other, other.weight() + term.weight()));
        terms.removeIf(joined -> joined.weight() == 0);
        return;
      }
    }
    if (term.weight() != 0) {
      terms.add(term);
    }
    if (terms.size() > MOST_TERMS) {
      throw tooMany();
    }
  }

  private static Component scaled(Component term, double factor) {
    return weighted(term, factor * term.weight());
  }

  private static Component weighted(Component term, double weight) {
    return new Component(weight, term.market(), term.conversion(), term.divides());
  }

  private static boolean isNumber(List<Component> terms) {
    return terms.size() == 1 && terms.get(0).market().equals(NUMBER);
  }

  private boolean at(String symbol) {
    return next < tokens.size() && tokens.get(next).equals(symbol);
  }

  private boolean atName() {
    return next < tokens.size() && tokens.get(next).matches("[a-z].*");
  }

  private BadInput unexpected(String wanted) {
    return fault(
        "needs "
            + wanted
            + (next == tokens.size()
                ? " at its end"
                : " before " + BadInput.quote(tokens.get(next)))
            + "; write it like \"brent - wti\", \"0.5 brent + 0.5 wti\" or \"wti / eurusd\"");
  }

  private BadInput tooMany() {
    return fault(
        "may have at most "
            + Underlying.MOST_MARKETS
            + " markets and "
            + MOST_TERMS
            + " terms; join the small ones");
  }

  private BadInput fault(String rest) {
    return new BadInput(BadInput.quote(text) + " " + rest);
  }
}
