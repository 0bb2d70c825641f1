package asianmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareBarrierTest {
  /** The old forward of 80 leaves the barrier alone, and the real fixing of 91 touches it. */
  @Test
  void aKnockBetweenTwoRunsIsExplainedByTheFixings(@TempDir Path folder) throws IOException {
    TwoDays days = new TwoDays(folder);
    String job =
        "spot=80;volatility=0.3;rate=0;strike=80;barrier=90;paths=1024;price_history='h.csv';"
            + "fixing_times='2027-01-20,2027-03-01,2027-04-01';maturity=2027-04-01;valuation_date=";
    String book = "id,barrier_type;out,up-out;in,up-in";
    days.run("old", job + "2027-01-19", book, "h.csv", "date,price;2027-01-18,80");
    days.run("new", job + "2027-01-21", book, "h.csv", "date,price;2027-01-18,80;2027-01-20,91");

    Map<String, Map<String, Double>> trades = days.compare(Exit.PRICED);

    Map<String, Double> out = trades.get("out");
    assertThat(out.get("new_value")).isZero();
    assertThat(out.get("old_value")).isGreaterThan(0.5);
    assertThat(Math.abs(out.get("time"))).isLessThan(0.05);
    assertThat(trades.get("in").get("fixings")).isGreaterThan(2);
    trades
        .values()
        .forEach(row -> assertThat(TwoDays.moving(row)).containsExactly("time", "fixings"));
  }
}
