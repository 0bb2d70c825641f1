package asianmc.contract;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a trade averages: a weighted sum of markets, each perhaps converted by another.
 *
 * @param markets each name in the components once, in the order in which they were written
 * @param atAverageRate whether each average is converted at the average rate, and not day by day
 */
public record Underlying(List<Component> components, List<String> markets, boolean atAverageRate) {
  public static final int MOST_MARKETS = 20;

  /** The market of a job's top level, which has no name. */
  public static final Underlying UNNAMED = of("");

  /** {@code weight * market}, times or divided by the price of {@code conversion}. */
  public record Component(
      double weight, String market, @Nullable String conversion, boolean divides) {
    /** {@code weight / market}. It names that market in both places. */
    public static Component reciprocalOf(double weight, String market) {
      return new Component(weight, market, market, true);
    }

    public boolean reciprocal() {
      return market.equals(conversion);
    }
  }

  public static Underlying of(String market) {
    return of(List.of(new Component(1, market, null, false)));
  }

  public static Underlying of(List<Component> components) {
    Set<String> markets = new LinkedHashSet<>();
    for (Component component : components) {
      markets.add(component.market);
      if (component.conversion != null) {
        markets.add(component.conversion);
      }
    }
    return new Underlying(components, List.copyOf(markets), false);
  }

  public Underlying convertedAtAverageRate() {
    return new Underlying(components, markets, true);
  }

  /** Whether it is a number over one market's price, and nothing else. */
  public boolean isReciprocal() {
    return components.size() == 1 && components.get(0).reciprocal();
  }

  /** The place of a market among {@link #markets}. */
  public int position(String market) {
    return markets.indexOf(market);
  }

  /** Whether it is one market's price, as that is quoted. */
  public boolean plain() {
    return markets.size() == 1 && components.get(0).weight == 1 && !converts();
  }

  /** Whether anything is subtracted. */
  public boolean spread() {
    for (Component component : components) {
      if (component.weight < 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether any price is multiplied or divided by another. */
  public boolean converts() {
    for (Component component : components) {
      if (component.conversion != null) {
        return true;
      }
    }
    return false;
  }
}
