package asianmc.job.resolve;

import asianmc.diagnostic.BadInput;
import asianmc.job.files.MarketData;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.market.Correlations;
import asianmc.market.Market;
import asianmc.math.Cholesky;
import asianmc.math.Decimals;
import asianmc.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Resolves the correlations of a trade's markets, and says which of them cannot hold. */
public final class MarketCorrelations {
  private final MarketData data;
  private final Settings settings;

  MarketCorrelations(MarketData data, Settings settings) {
    this.data = data;
    this.settings = settings;
  }

  /** Throws if the job's table is impossible, even where no trade needs all of it. */
  public static void check(MarketData data) {
    if (data.keys().pairs().size() < 3) {
      return;
    }
    MarketCorrelations table = new MarketCorrelations(data, new Settings());
    List<String> markets = List.copyOf(data.keys().markets());
    Set<Set<String>> checked = new HashSet<>();
    // Pairs may be missing, so each pair is tried with as many markets as have all of theirs.
    for (int i = 0; i < markets.size(); i++) {
      for (int j = 0; j < i; j++) {
        List<String> group = new ArrayList<>(List.of(markets.get(j), markets.get(i)));
        if (table.pair(group.get(0), group.get(1)) != null
            && checked.stream().noneMatch(done -> done.containsAll(group))) {
          for (String other : markets) {
            if (!group.contains(other)
                && group.stream().allMatch(in -> table.pair(in, other) != null)) {
              group.add(other);
            }
          }
          table.resolve(group);
          checked.add(Set.copyOf(group));
        }
      }
    }
  }

  Correlations resolve(List<String> markets) {
    if (markets.size() == 1) {
      return Correlations.NONE;
    }
    double[][] matrix = matrix(markets);
    if (markets.size() > 2 && Cholesky.of(matrix) == null) {
      throw impossible(markets);
    }
    return new Correlations(matrix);
  }

  /** For a swap, which may be given correlations, and reads none. */
  Correlations none(List<String> markets) {
    double[][] identity = new double[markets.size()][markets.size()];
    for (int i = 0; i < identity.length; i++) {
      identity[i][i] = 1;
      for (int j = 0; j < i; j++) {
        Setting pair = pair(markets.get(j), markets.get(i));
        if (pair != null) {
          settings.read.set(pair.key().index());
        }
      }
    }
    return new Correlations(identity);
  }

  private @Nullable Setting pair(String first, String second) {
    return data.find(settings, data.keys().pair(first, second));
  }

  private double[][] matrix(List<String> markets) {
    double[][] matrix = new double[markets.size()][markets.size()];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][i] = 1;
      for (int j = 0; j < i; j++) {
        Setting pair = pair(markets.get(j), markets.get(i));
        if (pair == null) {
          throw settings.fault(
              TradeKeys.UNDERLYING,
              "needs the correlation of "
                  + markets.get(j)
                  + " and "
                  + markets.get(i)
                  + "; add a line such as "
                  + markets.get(j)
                  + "."
                  + markets.get(i)
                  + " = 0.5 below [correlations]");
        }
        settings.read.set(pair.key().index());
        matrix[i][j] = (Double) pair.value();
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  /**
   * Narrows the markets to some that are impossible together, though possible without any one. With
   * x and y the loadings of the last two on the others' factors, their correlation must lie within
   * x.y +- sqrt((1 - x.x) (1 - y.y)).
   */
  private BadInput impossible(List<String> markets) {
    List<String> group = new ArrayList<>(markets);
    for (String market : markets) {
      List<String> fewer = new ArrayList<>(group);
      fewer.remove(market);
      group = Cholesky.of(matrix(fewer)) == null ? fewer : group;
    }
    int shared = group.size() - 2;
    double[] x = loadings(group, shared);
    double[] y = loadings(group, shared + 1);
    double centre = dot(x, y);
    double reach = Math.sqrt(Math.max(0, (1 - dot(x, x)) * (1 - dot(y, y))));
    Setting pair = Objects.requireNonNull(pair(group.get(shared), group.get(shared + 1)));
    return new BadInput(
        pair.place(),
        "the correlations of "
            + String.join(", ", group)
            + " are impossible together; change one: given the others, "
            + group.get(shared)
            + "."
            + group.get(shared + 1)
            + " must lie between "
            + Decimals.rounded(Math.ceil(1e4 * (centre - reach) - 1e-9) / 1e4 + 0.0, 4)
            + " and "
            + Decimals.rounded(Math.floor(1e4 * (centre + reach) + 1e-9) / 1e4, 4)
            + ", but is "
            + pair.display());
  }

  /** One market's loadings on the factors of all but the last two. */
  private double[] loadings(List<String> group, int market) {
    List<String> order = new ArrayList<>(group.subList(0, group.size() - 2));
    order.add(group.get(market));
    double[][] rows = Objects.requireNonNull(Cholesky.of(matrix(order)));
    return Arrays.copyOf(rows[rows.length - 1], rows[rows.length - 2].length);
  }

  private static double dot(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(k -> x[k] * y[k]).sum();
  }

  /** For correlations that are possible between the markets, but not between all their futures. */
  BadInput impossibleWithDecay(Problem problem) {
    DecayLimit limit = new DecayLimit(problem);
    List<Market> markets = problem.snapshot().markets();
    Correlations allowed = limit.largestCorrelations();
    StringJoiner lines = new StringJoiner(" and ");
    Set<String> named = new LinkedHashSet<>();
    String place = "";
    for (int i = 0; i < markets.size(); i++) {
      for (int j = 0; j < i; j++) {
        Setting pair = pair(markets.get(j).name(), markets.get(i).name());
        double largest = allowed.between(i, j);
        if (pair != null && largest != problem.snapshot().correlations().between(i, j)) {
          lines.add(
              pair.key().name().substring(NamedKeys.CORRELATIONS.length() + 1)
                  + " = "
                  + Decimals.exact(largest));
          named.addAll(List.of(markets.get(j).name(), markets.get(i).name()));
          place = place.isEmpty() ? pair.place() : place;
        }
      }
    }
    List<Market> strips =
        markets.stream()
            .filter(market -> named.contains(market.name()) && market.assets().get(0).isFuture())
            .toList();
    boolean unequal = strips.stream().map(Market::decay).distinct().count() > 1;
    String decays =
        strips.stream()
            .map(market -> Decimals.exact(market.decay()) + " for " + market.name())
            .collect(Collectors.joining(" and "));
    return new BadInput(
        MarketWarnings.IMPOSSIBLE_WITH_DECAYS
            .with(
                String.join(", ", named),
                decays,
                unequal ? "bring the decays closer" : "lower the decay",
                lines)
            .at(place));
  }
}
