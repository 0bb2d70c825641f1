package asianmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestedRequestTest {
  /** 27 core-hours are 25.3 minutes on 64 cores; half as much again, and two more, is 39.97. */
  @ParameterizedTest
  @CsvSource({
    "0.001, 8, 1 node of 8 cores for 00:05:00",
    "27, 32, 2 nodes of 32 cores for 00:40:00",
    "6400, 10, 64 nodes of 10 cores for 15:05:00"
  })
  void nodesAreAddedUntilEachHasHalfAnHour(double coreHours, int cores, String request) {
    assertThat(SuggestedRequest.of(3600 * coreHours, 0, cores).describe()).isEqualTo(request);
  }
}
