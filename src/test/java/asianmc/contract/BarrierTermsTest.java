package asianmc.contract;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.math.Lanes;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BarrierTermsTest {
  /** Whole numbers, so that some averages are exactly at a strike or at the barrier. */
  private static final double[] AVERAGES = IntStream.rangeClosed(0, 10).asDoubleStream().toArray();

  private record Averages(double[] sumOfLegs) implements SimulatedFixings {
    @Override
    public double[] times() {
      return new double[] {1};
    }

    @Override
    public double[] underlying(int fixing) {
      return sumOfLegs;
    }

    @Override
    public double[][] runningAverages() {
      return new double[][] {sumOfLegs};
    }
  }

  @ParameterizedTest
  @EnumSource(BarrierType.class)
  void theTermsPayWhatTheBarrierLeavesAtEveryAverage(BarrierType type) {
    Barrier barrier = new Barrier(5, type, BarrierWatch.AVERAGE);
    for (PayoffType kind : PayoffType.values()) {
      for (double strike : new double[] {2, 5, 8}) {
        Structure plain = Structure.of(-3, kind.struckAt(strike));
        double[] unbarred = paid(plain);
        double[] barred = paid(new Structure(plain.parts(), barrier));
        for (int i = 0; i < AVERAGES.length; i++) {
          boolean touched = type.name().startsWith("UP") ? AVERAGES[i] >= 5 : AVERAGES[i] <= 5;
          assertThat(barred[i] + 0.0)
              .as("%s %s at %s", kind, strike, AVERAGES[i])
              .isEqualTo(touched == type.name().endsWith("IN") ? unbarred[i] + 0.0 : 0);
        }
      }
    }
  }

  private static double[] paid(Payoff payoff) {
    double[] out = new double[Lanes.WIDTH];
    payoff.pay(new Averages(Arrays.copyOf(AVERAGES, Lanes.WIDTH)), out);
    return out;
  }
}
