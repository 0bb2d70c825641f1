package asianmc.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.support.Jobs;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A book whose columns and rows the job states reads as one with the keys' own titles. */
class StatedBookTest {
  private static final String MARKETS =
      """
      maturity = 1
      fixings = 12
      rate = 0.04
      volatility = 0.3
      [market.wti]
      spot = 75
      [market.brent]
      spot = 79
      """;

  private static Job job(String statements, String book) {
    String toml = "book = { file = \"b.csv\"" + statements + " }\n" + MARKETS;
    return Job.fromFiles(
        Map.of(Job.FILE, toml.getBytes(UTF_8), "b.csv", book.replace('|', '\n').getBytes(UTF_8)));
  }

  @Test
  void noTitleNeedBeKnown() {
    Job job =
        job(
            ", id = 'Nr', quantity = 'Menge', side = 'Richtung', type = 'Art', strike = 'Preis',"
                + " underlying = 'Sorte', maturity = 'Ende', last_fixing = 'Ende',"
                + " where = { Stand = ['offen', 'neu'] }",
            "Bestand|Nr,Menge,Richtung,Art,Preis,Sorte,Ende,Stand|A,5,S,Asian Put,70,WTI,2,offen"
                + "|B,6,B,Swap,70,WTI,1,storniert|C,7,B,C,80,Brent,0.5,neu");
    Job plain = job("", "type,strike,underlying,maturity|put,70,wti,2|call,80,brent,0.5");
    JobPlan plan = JobPlan.of(job);
    for (Job each : List.of(job, Job.unbundle(job.bundle(plan)))) {
      assertThat(each.trades()).isEqualTo(2);
      for (int k = 0; k < 2; k++) {
        assertThat(Jobs.fingerprint(each, k)).isEqualTo(Jobs.fingerprint(plain, k));
      }
      assertThat(List.of(each.book().id(0), each.book().id(1))).containsExactly("A", "C");
      assertThat(List.of(each.book().quantity(0), each.book().quantity(1)))
          .containsExactly(-5.0, 7.0);
      assertThat(each.bookMarkets().of(1).markets()).containsExactly("brent");
    }
    assertThat(plan.notes()).isEmpty();
    assertThat(job.readings().get(0))
        .contains("\"Ende\" as maturity and last_fixing", "chosen by \"Stand\" (2)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        ", volatility = 'Vol'; underlying,strike,Vol|wti,70,0.4",
        ", volatility = 'Vol'; underlying,strike,Vol,volatility|wti,70,40%,high",
        ", volatility = 'Vol (%)', percent = true; underlying,strike,Vol (%)|wti,70,40",
        ", volatility = 'Vol (%)', percent = false; underlying,strike,Vol (%)|wti,70,0.4",
        ", volatility = 'rate'; underlying,strike,rate|wti,70,0.4",
        ", volatility = 'C', type = ''; underlying,strike,,type,C/P|wti,70,0.4,OTC,P",
        ", \"wti.volatility\" = 'Vol'; underlying,strike,Vol|wti,70,0.4"
      })
  void aStatedColumnPrevailsOverTitles(String statements, String book) {
    Job job = job(statements, book);
    Job plain = job("", "underlying,strike,volatility|wti,70,0.4");
    assertThat(Jobs.fingerprint(job, 0)).isEqualTo(Jobs.fingerprint(plain, 0));
    assertThat(JobPlan.of(job).notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        ", strke = 'K'; did you mean \"strike\"?",
        ", samples = 'K'; unknown key \"samples\" in book",
        ", strike = 'Price'; names the column \"Price\", but the titles are",
        ", strike = 'K', volatility = 'Vol (%)'; b.csv:2: volatility has no % sign",
        ", strike = 'K'; volatility = \"Vol (%)\" }"
      })
  void whatCannotBeReadSoIsRefused(String statements, String message) {
    assertThatThrownBy(() -> JobPlan.of(job(statements, "underlying,K,Vol (%)|wti,70,40")))
        .hasMessageContaining(message);
  }
}
