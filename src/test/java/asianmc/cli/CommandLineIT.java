package asianmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.support.EndToEnd;
import asianmc.support.Jobs;
import asianmc.support.Needs;
import asianmc.support.Prices;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineIT extends EndToEnd {
  private static final String FLAGS =
      " --spot 100 --strike 100 --maturity 1 --fixings 12 --rate 5% --volatility 0.2 ";

  private void copyExamples() throws IOException {
    shell.script("cp -r \"$PROJECT/conf\" .").expect(0);
  }

  @Test
  void theMainJobLeavesATableThatRisesToTheTruePriceAndItsFigures() throws IOException {
    copyExamples();
    String run = shell.asianmc("run conf/volatility-bracket.toml").expect(0).lastLine();
    assertThat(run).matches("eval/volatility-bracket-\\d{8}T\\d{6}Z");
    Path directory = shell.folder.resolve(run);
    assertThat(shell.results(run))
        .startsWith(
            "volatility,price,price_se,price_low,price_high,delta,delta_se,gamma,gamma_se,paths_used,estimator_used,warning,error\n");
    List<Double> prices =
        Prices.rows(directory.resolve("results.csv")).stream()
            .map(row -> Double.valueOf(row.get("price")))
            .toList();
    assertThat(prices).hasSize(121).isSorted().doesNotHaveDuplicates();
    assertThat(prices.get(120)).isCloseTo(10.942144784, within(2e-5));
    assertThat(
            ImageIO.read(directory.resolve("figures/price-vs-volatility.png").toFile()).getWidth())
        .isEqualTo(1800);
    assertThat(directory.resolve("figures/gamma-vs-volatility.svg"))
        .content()
        .contains("<svg", "<path", "Volatility");
    assertThat(directory.resolve("run.log")).content().contains("finished");
    assertThat(shell.asianmc("status " + run).expect(0).out())
        .contains("finished", "121 of 121 points");
  }

  @Test
  void priceGivesARowsVeryNumbers() throws IOException {
    shell.write("job.toml", Jobs.MONTHLY + "[sweep]\nrate = [0.01, 0.05]");
    shell.asianmc("run job.toml --no-report --out run").expect(0);
    Map<String, String> row = Prices.rows(shell.folder.resolve("run/results.csv")).get(1);
    Map<String, String> json = new HashMap<>();
    try (JsonParser parser =
        new JsonFactory()
            .createParser(shell.asianmc("price" + FLAGS + "--format json").expect(0).out())) {
      assertThat(parser.nextToken()).isEqualTo(JsonToken.START_OBJECT);
      while (parser.nextValue() != JsonToken.END_OBJECT) {
        json.put(parser.currentName(), parser.getText());
      }
    }
    assertThat(row).hasSize(json.size() + 1).containsAllEntriesOf(json);
    assertThat(shell.results("run"))
        .endsWith(
            shell.asianmc("price" + FLAGS + "--format csv --threads 1").expect(0).lastLine()
                + "\n");
    assertThat(shell.asianmc("price" + FLAGS + "--rate -0.01").expect(0).out())
        .contains("interval", "gamma");
  }

  @Test
  void aBookRerunsFromItsRunDirectoryAndIsRedrawn() throws IOException {
    copyExamples();
    assertThat(shell.asianmc("run conf/book.toml --no-report --out first").expect(0).err())
        .doesNotContain("WARN");
    shell.script("rm -r conf").expect(0);
    shell.asianmc("run first/job.toml --no-report --out second").expect(0);
    assertThat(shell.results("second")).isEqualTo(shell.results("first"));
    assertThat(shell.folder.resolve("first/figures")).doesNotExist();
    shell.asianmc("report first").expect(0);
    assertThat(shell.folder.resolve("first/figures/price-vs-brent.spot_shift.png"))
        .isNotEmptyFile();
    assertThat(shell.asianmc("check first/job.toml").expect(0).out())
        .contains("points      180", "tasks", "core-hours", "memory");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run long.toml --set volatilty=1 | did you mean \"volatility\"",
        "run long.toml --set volatility=-1 | must not be negative",
        "run long.toml --set rate=NaN | rate must be a number",
        "run long.toml --set last_fixing=2 | after maturity",
        "run absent.toml | absent.toml: cannot read it: no such file",
        "run long.toml --out long.toml/run | cannot write the output",
        "run zero.toml | must not be zero",
        "check huge.toml | 1000000000001 points",
        "run long.toml --threads 0 | --threads must be",
        "run long.toml --time-limit 30 | with its unit",
        "resume . | not a run directory",
        "price --volatilty 1 | did you mean --volatility",
        "price --strike 1 | is missing",
        "prize | did you mean price"
      })
  void badInputExitsTwoAndComputesNothing(String words, String message) throws IOException {
    shell.write("zero.toml", Jobs.MONTHLY + "[sweep]\nspot = { from = 0, to = 1, step = 0 }");
    shell.write("huge.toml", Jobs.MONTHLY + "[sweep]\nspot = { from = 0, to = 1, step = 1e-12 }");
    assertThat(shell.asianmc(words).expect(2).err()).contains(message);
    assertThat(shell.folder.resolve("eval")).doesNotExist();
  }

  @Test
  void withoutMpjRanksSaysWhatToInstall() throws IOException {
    shell.environment.put("MPJ_HOME", shell.folder.toString());
    assertThat(shell.asianmc("run long.toml --ranks 2").expect(2).err()).contains("libmpj-java");
  }

  @Test
  void aRunIsNeverOverwrittenAndInvalidRowsExitThree() throws IOException {
    shell.write("trades.csv", "id,strike\na,100\nb,-5\n");
    shell.write("job.toml", "book = \"trades.csv\"\n" + Jobs.MONTHLY);
    assertThat(shell.asianmc("run job.toml --out run").expect(2).err())
        .contains("trades.csv:3: strike must not be negative");
    shell.asianmc("run job.toml --keep-going --out run").expect(3);
    String results = shell.results("run");
    assertThat(shell.asianmc("run long.toml --out run").expect(2).err())
        .contains("never overwritten");
    shell.asianmc("resume run --no-report").expect(3);
    assertThat(shell.results("run")).isEqualTo(results);
  }

  @Test
  void helpVersionAndCompletionWork() throws IOException {
    assertThat(shell.asianmc("--help").expect(0).out()).contains("Examples:", "resume");
    assertThat(shell.asianmc("price --help").expect(0).out()).contains("--first-fixing");
    assertThat(shell.asianmc("--version").expect(0).out()).matches("asianmc \\d+\\.\\d+\\.\\d+\n");
    assertThat(
            shell
                .script(
                    "PATH=$PROJECT/bin:$PATH; set +eu; source"
                        + " \"$PROJECT/bin/asianmc-completion.bash\"; complete -p asianmc")
                .expect(0)
                .out())
        .contains("-F");
  }

  @Test
  void aFigureThatCannotBeDrawnIsOnlyAWarning() throws IOException {
    shell.write("job.toml", Jobs.MONTHLY + "paths = 64\n[sweep]\nspot = [90, 100]");
    Needs.skipUnless(
        System.getProperty("os.name").equals("Linux"), "use Linux, where fonts can be hidden");
    shell.environment.put(
        "FONTCONFIG_FILE", shell.write("no-fonts.conf", "<fontconfig/>").toString());
    shell.environment.put("JAVA_OPTS", "-Duser.home=" + shell.folder);
    assertThat(shell.asianmc("run job.toml --out run").expect(0).err()).contains("cannot draw");
    assertThat(shell.folder.resolve("run/report.html")).content().contains("cannot draw");
  }
}
