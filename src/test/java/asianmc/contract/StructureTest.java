package asianmc.contract;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.contract.Structure.Part;
import asianmc.math.Lanes;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class StructureTest {
  @Test
  void isWrittenAsUsersWriteIt() {
    Structure structure =
        new Structure(
            List.of(
                new Part(-1, new SwapPayoff(-4)),
                new Part(1, new OptionPayoff(OptionType.PUT, 70.5)),
                new Part(-2, new OptionPayoff(OptionType.CALL, 95))));
    assertThat(structure).hasToString("-swap -4 + put 70.5 - 2 call 95");
    assertThat(structure.linear()).isFalse();
    assertThat(Structure.swap(74).linear()).isTrue();
  }

  @Test
  void paysTheSumOfItsParts() {
    double[] averages = new double[Lanes.WIDTH];
    Arrays.setAll(averages, lane -> lane);
    SimulatedFixings paths =
        new SimulatedFixings() {
          @Override
          public double[] times() {
            return new double[] {1};
          }

          @Override
          public double[] underlying(int fixing) {
            return averages;
          }

          @Override
          public double[][] runningAverages() {
            throw new UnsupportedOperationException();
          }

          @Override
          public double[] sumOfLegs() {
            return averages;
          }
        };
    double[] paid = new double[Lanes.WIDTH];
    new Structure(
            List.of(
                new Part(1, new SwapPayoff(74)),
                new Part(1, new OptionPayoff(OptionType.PUT, 60)),
                new Part(-2, new OptionPayoff(OptionType.CALL, 90))))
        .pay(paths, paid);
    assertThat(new double[] {paid[10], paid[80], paid[100]}).containsExactly(-14, 6, 6);
  }
}
