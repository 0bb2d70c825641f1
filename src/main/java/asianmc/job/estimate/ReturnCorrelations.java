package asianmc.job.estimate;

import asianmc.job.estimate.DailyReturns.ContractReturn;
import asianmc.math.Scalars;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * Estimates from the correlations of two contracts within each period of a month or two. Within one
 * each contract's volatility is about constant, so neither its season nor its age biases them.
 */
final class ReturnCorrelations {
  private static final int DAYS_IN_MONTH = 21;

  /** Two contracts need so many returns in common for a period's correlation. */
  private static final int LEAST_DAYS = 8;

  /** The decay is that among the contracts within this many years of the front one. */
  private static final double FURTHEST_GAP = 1.05;

  private static final double LARGEST_DECAY = 50;

  /** What a model makes the correlation of two markets' contracts, if that of the markets is 1. */
  interface Attenuation {
    double between(ContractReturn first, ContractReturn second);
  }

  /**
   * Two contracts in one period.
   *
   * @param first and {@code second} are their returns on the period's middle day
   * @param sums by block and then in all: the days, the products, and each contract's squares
   */
  private record PairInPeriod(ContractReturn first, ContractReturn second, double[][] sums) {
    double gap() {
      return Math.abs(first.yearsLeft() - second.yearsLeft());
    }

    private double sum(int kind, int leftOut) {
      return sums[kind][Estimated.BLOCKS] - (leftOut < 0 ? 0 : sums[kind][leftOut]);
    }

    /** Its weight: the days that are left, or 0 if they give no correlation. */
    double days(int leftOut) {
      double days = sum(0, leftOut);
      return days >= LEAST_DAYS && sum(2, leftOut) > 0 && sum(3, leftOut) > 0 ? days : 0;
    }

    /** The days times the correlation, less its small sample's bias (Olkin and Pratt, 1958). */
    double weightedCorrelation(int leftOut) {
      double days = days(leftOut);
      if (days == 0) {
        return 0;
      }
      double sample = sum(1, leftOut) / Math.sqrt(sum(2, leftOut) * sum(3, leftOut));
      return days * sample * (1 + Math.max(0, 1 - sample * sample) / (2 * (days - 3)));
    }
  }

  private ReturnCorrelations() {}

  /**
   * The decay at which {@code exp(-decay * gap)} has the mean of the correlations. Null if no two
   * contracts moved together for long enough, or no decay is that large.
   */
  static @Nullable Estimated decay(List<DailyReturns> days) {
    List<PairInPeriod> pairs = new ArrayList<>();
    for (int[] period : periods(days.size(), 2 * DAYS_IN_MONTH)) {
      List<ContractReturn> contracts = contracts(days, period);
      for (int j = 1; j < contracts.size(); j++) {
        if (j > 1 && contracts.get(j).yearsLeft() - contracts.get(0).yearsLeft() > FURTHEST_GAP) {
          break;
        }
        for (int i = 0; i < j; i++) {
          pairs.add(pair(days, contracts.get(i), days, contracts.get(j), period));
        }
      }
    }
    Estimated decay = Estimated.byJackknife(decay(pairs, -1), block -> decay(pairs, block));
    return decay.isFinite() ? new Estimated(Math.max(0, decay.value()), decay.error()) : null;
  }

  private static double decay(List<PairInPeriod> pairs, int leftOut) {
    double observed = pairs.stream().mapToDouble(pair -> pair.weightedCorrelation(leftOut)).sum();
    Map<Double, Double> daysByGap = new TreeMap<>();
    pairs.forEach(
        pair -> daysByGap.merge((double) (float) pair.gap(), pair.days(leftOut), Double::sum));
    UnivariateFunction excess =
        decay -> {
          double sum = -observed;
          for (Map.Entry<Double, Double> gap : daysByGap.entrySet()) {
            sum += gap.getValue() * Scalars.exp(-decay * gap.getKey());
          }
          return sum;
        };
    // Taking out the rounding can leave the correlations a little above 1.
    return excess.value(-1) > 0 && excess.value(LARGEST_DECAY) < 0
        ? new BrentSolver(1e-9).solve(200, excess, -1, LARGEST_DECAY)
        : Double.NaN;
  }

  /**
   * The correlation of two markets, from that of their front contracts. The two lists hold the same
   * dates. Null if they give none.
   */
  static @Nullable Estimated between(
      List<DailyReturns> first, List<DailyReturns> second, Attenuation attenuation) {
    List<PairInPeriod> pairs = new ArrayList<>();
    for (int[] period : periods(first.size(), DAYS_IN_MONTH)) {
      List<ContractReturn> own = contracts(first, period);
      List<ContractReturn> others = contracts(second, period);
      if (!own.isEmpty() && !others.isEmpty()) {
        pairs.add(pair(first, own.get(0), second, others.get(0), period));
      }
    }
    IntToDoubleFunction withoutBlock =
        leftOut -> {
          double observed = 0;
          double atMost = 0;
          for (PairInPeriod pair : pairs) {
            observed += pair.weightedCorrelation(leftOut);
            atMost += pair.days(leftOut) * attenuation.between(pair.first, pair.second);
          }
          return observed / atMost;
        };
    Estimated raw = Estimated.byJackknife(withoutBlock.applyAsDouble(-1), withoutBlock);
    return raw.isFinite() ? raw.asCorrelation() : null;
  }

  /** The first day of each period, and the day after its last. */
  private static List<int[]> periods(int days, int length) {
    int count = Math.max(1, days / length);
    return IntStream.range(0, count)
        .mapToObj(k -> new int[] {k * days / count, (k + 1) * days / count})
        .toList();
  }

  /** The returns on a period's middle day, of the contracts that have one on most of its days. */
  private static List<ContractReturn> contracts(List<DailyReturns> days, int[] period) {
    List<DailyReturns> own = days.subList(period[0], period[1]);
    return own.get(own.size() / 2).contracts().stream()
        .filter(
            each ->
                3 * own.stream().filter(day -> day.of(each.contract()) != null).count()
                    >= 2L * own.size())
        .toList();
  }

  private static PairInPeriod pair(
      List<DailyReturns> firstDays,
      ContractReturn first,
      List<DailyReturns> secondDays,
      ContractReturn second,
      int[] period) {
    double[][] sums = new double[4][Estimated.BLOCKS + 1];
    for (int day = period[0]; day < period[1]; day++) {
      ContractReturn x = firstDays.get(day).of(first.contract());
      ContractReturn y = secondDays.get(day).of(second.contract());
      if (x != null && y != null) {
        for (int block : new int[] {Estimated.block(day, firstDays.size()), Estimated.BLOCKS}) {
          sums[0][block]++;
          sums[1][block] += x.value() * y.value();
          sums[2][block] += x.value() * x.value() - x.rounding();
          sums[3][block] += y.value() * y.value() - y.rounding();
        }
      }
    }
    return new PairInPeriod(first, second, sums);
  }
}
