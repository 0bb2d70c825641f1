package asianmc.model.localvol;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.curve.QuoteStyle;
import asianmc.curve.QuotedForwards;
import asianmc.curve.Smile;
import asianmc.curve.SmileConventions;
import asianmc.curve.SmileQuote;
import asianmc.curve.SmileSlice;
import asianmc.support.Smiles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/**
 * The fitted volatility between two quotes, as the market moves in small even steps. Each market is
 * fitted afresh. A jump shows in the fourth difference, which is otherwise next to nothing.
 */
class SmoothFitTest {
  private static final int STEPS = 24;

  /** One expiry of an equity's surface, with so many strikes this far apart in their logarithm. */
  private static Smile smile(int strikes, double gap) {
    List<SmileQuote> quotes = new ArrayList<>();
    for (int k = 0; k < strikes; k++) {
      double y = (k - 0.6 * strikes) * gap;
      double volatility = Smiles.equityVolatility(0.25, y);
      quotes.add(new SmileQuote(0.25, QuoteStyle.STRIKE, Math.exp(y), volatility, "3m", "", ""));
    }
    return Smile.of(quotes, SmileConventions.DEFAULT, null);
  }

  /** The largest jump, as the market goes from {@code at(0)} to {@code at(1)}. */
  private static double largestJump(DoubleFunction<SmileFit> at) {
    double[] v = new double[STEPS + 1];
    double largest = 0;
    for (int k = 0; k <= STEPS; k++) {
      v[k] = at.apply((double) k / STEPS).volatility(0, 0.013);
      if (k >= 4) {
        double fourth = v[k] - 4 * v[k - 1] + 6 * v[k - 2] - 4 * v[k - 3] + v[k - 4];
        largest = Math.max(largest, Math.abs(fourth) / 3);
      }
    }
    assertThat(v[STEPS]).isNotEqualTo(v[0]);
    return largest;
  }

  private static SmileFit fit(Smile smile, double forward, Stiffness stiffness) {
    return SmileFit.of(smile, QuotedForwards.flat(forward), stiffness);
  }

  @Test
  void aQuoteMovesOutOfLineWithItsNeighbours() {
    Smile smile = smile(9, 0.04);
    assertThat(largestJump(x -> fit(smile.moved(5, 0.002 * x), 1, Stiffness.LOW))).isLessThan(1e-8);
  }

  /** The stiffness falls along a ramp, whose bends show. A step in it would be a jump of 1e-4. */
  @Test
  void theShortcutsFitBeginsToMissTooMuch() {
    Smile smile = smile(7, 0.05);
    assertThat(largestJump(x -> fit(smile.moved(4, 0.002 * x), 1, Stiffness.TOLERANT)))
        .isLessThan(5e-6);
  }

  @Test
  void risingVolatilitiesCrowdTheStrikes() {
    Smile smile = smile(25, 0.017);
    assertThat(largestJump(x -> fit(smile.shifted(0.02 * x), 1, Stiffness.LOW))).isLessThan(1e-7);
  }

  @Test
  void aStrikePassesTheForward() {
    Smile smile = smile(5, 0.05);
    assertThat(largestJump(x -> fit(smile, 1 + 1e-4 * (x - 0.49), Stiffness.LOW)))
        .isLessThan(1e-12);
  }

  /** The bends of its fade show. To drop it at once would be a jump of 1.5e-4. */
  @Test
  void aMovingForwardTakesAQuoteOutOfReach() {
    Smile smile = smile(9, 0.11);
    SmileSlice before = fit(smile, 1, Stiffness.LOW).slices().get(0);
    SmileSlice after = fit(smile, 0.95, Stiffness.LOW).slices().get(0);
    assertThat(SmileSlice.FARTHEST).isBetween(before.distance(8), after.distance(8));
    assertThat(largestJump(x -> fit(smile, 1 - 0.05 * x, Stiffness.LOW))).isLessThan(1e-5);
  }
}
