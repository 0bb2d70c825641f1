package asianmc.contract;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.contract.Structure.Part;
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
}
