package asianmc.risk;

import asianmc.math.Decimals;
import asianmc.result.Reading;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Historical value at risk. Of n days at confidence c, with k = ceil(n (1 - c)), it is the k-th
 * largest loss, and the expected shortfall is the mean of the k largest. Losses are positive. The
 * errors are those of the pricing, and not of the history's length.
 */
public record ValueAtRisk(Reading loss, Reading expectedShortfall) {
  /** Both are {@link Reading#NONE} if any day has no total, since that day might be the worst. */
  public static ValueAtRisk of(DailyPnl days, double confidence) {
    int[] tail = worstDays(days, confidence);
    return tail.length == 0
        ? new ValueAtRisk(Reading.NONE, Reading.NONE)
        : new ValueAtRisk(asLoss(days.mean(tail[tail.length - 1])), asLoss(days.mean(tail)));
  }

  /** k, from the confidence as a decimal: in doubles, 500 (1 - 0.99) is a little over 5. */
  public static int daysInTail(int days, double confidence) {
    return expectedDaysInTail(days, confidence).setScale(0, RoundingMode.CEILING).intValueExact();
  }

  /** Whether n (1 - c) is under 1, so that a loss as rare as that is not to be expected at all. */
  public static boolean tooFewDays(int days, double confidence) {
    return expectedDaysInTail(days, confidence).compareTo(BigDecimal.ONE) < 0;
  }

  private static BigDecimal expectedDaysInTail(int days, double confidence) {
    return BigDecimal.ONE
        .subtract(new BigDecimal(Decimals.exact(confidence)))
        .multiply(BigDecimal.valueOf(days));
  }

  /** The k days of the largest losses, the worst first; none if any day has no total. */
  public static int[] worstDays(DailyPnl days, double confidence) {
    List<Integer> all = IntStream.range(0, days.days()).boxed().toList();
    if (all.stream().anyMatch(day -> !Double.isFinite(days.pnl(day)))) {
      return new int[0];
    }
    return all.stream()
        .sorted(Comparator.comparingDouble(days::pnl))
        .limit(daysInTail(days.days(), confidence))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static Reading asLoss(Reading profit) {
    return new Reading(-profit.value(), profit.error());
  }
}
