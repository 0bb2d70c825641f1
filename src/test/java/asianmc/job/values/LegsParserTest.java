package asianmc.job.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.support.Fuzzer;
import asianmc.text.Conventions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LegsParserTest {
  private static WrittenLegs parse(String text) {
    return LegsParser.parse(Raw.of(text), Conventions.TYPED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          put 70 - call 85            | put 70 - call 85
          +Put70\u2013CALL85          | put 70 - call 85
          put 1.050 - call 1.125      | put 1.05 - call 1.125
          call 80-2call 95            | call 80 - 2 call 95
          1 x call @ 80 - 2*calls 95  | call 80 - 2 call 95
          -0.5 swap -4 + put 6e1      | -0.5 swap -4 + put 60
          """)
  void readsWhatTradersType(String typed, String meant) {
    assertThat(parse(typed).structure()).hasToString(meant);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          put 70 call 85    | needs + or - where it has "call"
          put - call 85     | needs a strike or ? where it has "-"
          put 70 -          | needs call, put or swap at its end
          put 70 - cal 85   | needs call, put or swap where it has "cal"
          70 put - 85 call  | needs + or - where it has "call"
          put 70% - call 85 | needs + or - where it has "%"
          put 70/85         | needs + or - where it has "/"
          0 put 70          | has a leg of quantity 0; remove it
          put ? - call ?    | has more than one ?
          put 1e99          | has a strike that cannot be read
          """)
  void namesThePlaceAndTheFix(String typed, String message) {
    assertThatThrownBy(() -> parse(typed)).hasMessageContaining(message);
  }

  @Test
  void damagedLegsAreRefusedOrReadAsTheyAreWrittenBack() {
    Fuzzer.run(
        10_000,
        List.of("put 70 - call 85", "call 80 - 2 call 95", "-0.5 swap -4 + put ?"),
        text -> {
          WrittenLegs legs = parse(text);
          assertThat(parse(legs.structure().toString()).structure()).isEqualTo(legs.structure());
          assertThat(legs.structure().parts())
              .allMatch(part -> part.quantity() != 0 && Double.isFinite(part.term().strike()));
        });
  }
}
