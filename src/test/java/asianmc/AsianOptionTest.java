package asianmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.job.keys.Vocabulary;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.DeskFiles;
import asianmc.support.Prices;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AsianOptionTest {
  private static final String FIXED =
      "valuation_date=2026-12-21 spot=70 strike=0 rate=0 volatility=0.3 fixings=daily"
          + " first_fixing=2026-12-16 maturity=2026-12-21 price_history=";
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

  /** Without the optional libraries, as in a program that depends on this one. */
  @Test
  void aWorkbookOfPricesNeedsNoOptionalLibrary() throws IOException, ReflectiveOperationException {
    List<String> optional =
        Pattern.compile(
                "<artifactId>([^<]+)</artifactId>\\s*<version>[^<]+</version>\\s*<optional>")
            .matcher(Files.readString(Path.of("pom.xml")))
            .results()
            .map(match -> "/" + match.group(1) + "/")
            .toList();
    assertThat(optional).contains("/picocli/");
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (optional.stream().noneMatch(entry::contains)) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    Map<String, String> keys =
        Prices.keys(FIXED + DeskFiles.FOLDER.resolve("history-unlabelled-column.xlsx"));
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(new URL[0]), ClassLoader.getPlatformClassLoader())) {
      Thread.currentThread().setContextClassLoader(loader);
      Class<?> type = loader.loadClass(AsianOption.class.getName());
      assertThat(type.getMethod("price").invoke(type.getMethod("of", Map.class).invoke(null, keys)))
          .hasToString("71.5");
    } finally {
      Thread.currentThread().setContextClassLoader(own);
    }
  }

  @Test
  void warningsAboutFilesReachThePrice(@TempDir Path folder) throws IOException {
    Path prices =
        Files.writeString(
            folder.resolve("prices.csv"),
            "Date,Cl\u00f4ture\n2026-12-16,71\n2026-12-17,72\n2026-12-18,73\n",
            StandardCharsets.ISO_8859_1);
    assertThat(AsianOption.of(Prices.keys(FIXED + prices)).price().warning())
        .contains("is not UTF-8");
  }

  @Test
  void everyKeyIsDocumented() throws IOException {
    assertThat(Files.readString(Path.of("docs/keys.md")))
        .contains(Vocabulary.all().stream().map(key -> "`" + key.name() + "`").toList());
  }
}
