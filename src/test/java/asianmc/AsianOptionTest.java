package asianmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.job.keys.Vocabulary;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class AsianOptionTest {
  private static final AsianOption MONTHLY =
      AsianOption.of(Prices.keys(Prices.MONTHLY)).with("paths", 4096);

  @Test
  void valuesMayBeNumbersDatesAndCollections() {
    Price price =
        MONTHLY
            .with("fixings", 6)
            .with("Past Fixings", List.of(96, 99, 103.0, "108", 104, 101))
            .with("valuation_date", LocalDate.of(2027, 1, 1))
            .with("day_count", "act/360")
            .with("maturity", LocalDate.of(2027, 6, 30))
            .price();
    Prices.Reference seasoned = Prices.reference("seasoned");
    Prices.assertMeets(
        new Reading(price.value(), price.standardError()),
        seasoned.truth(Measure.PRICE),
        1e-8,
        "price");
    Prices.assertMeets(
        new Reading(price.greek("gamma"), price.greekError("gamma")),
        seasoned.truth(Measure.GAMMA),
        1e-8,
        "gamma");
    assertThat(price.value()).isStrictlyBetween(price.low(), price.high());
    assertThat(price.paths()).isEqualTo(4096);
  }

  @Test
  void threadsChangeNothing() {
    assertThat(MONTHLY.price(3).value()).isEqualTo(MONTHLY.price(1).value());
  }

  @Test
  void mistakesAreIllegalArguments() {
    assertThatThrownBy(() -> MONTHLY.with("strik", 1).price())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("did you mean \"strike\"");
    assertThatThrownBy(() -> MONTHLY.price().greek("vega"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("greeks key");
  }

  @Test
  void everyKeyIsDocumented() throws IOException {
    assertThat(Files.readString(Path.of("docs/keys.md")))
        .contains(Vocabulary.all().stream().map(key -> "`" + key.name() + "`").toList());
  }
}
