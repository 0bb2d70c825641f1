package asianmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.support.TrueFuture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GabillonCompareTest {
  /** A call in 73 days on a future that expires in 365, so many days later. */
  private static double value(int days, double price, double quote, double reversion) {
    TrueFuture future = new TrueFuture(0.7, 0.25, reversion, 0.4, (365 - days) / 365.0, 1);
    return TrueFuture.call(price, 3.5, future.quoted(quote).variance((73 - days) / 365.0));
  }

  @Test
  void aQuoteIsAVolatilityAndTheCurveIsTheModel(@TempDir Path folder) throws IOException {
    TwoDays days = new TwoDays(folder);
    String job = TrueFuture.GAS_KEYS + "futures='f.csv';rate=0;fixings=1;valuation_date=";
    String book = "id,strike,maturity;call,3.5,2027-03-15";
    String strip = "expiry,price,volatility;2028-01-01,";
    days.run("old", job + "2027-01-01", book, "f.csv", strip + "3.5,0.4");
    days.run("new", job.replace("=1.5", "=2") + "2027-01-04", book, "f.csv", strip + "3.6,0.42");
    Map<String, Double> steps = days.compare(Exit.PRICED).get("call");

    double[] values = {
      value(0, 3.5, 0.4, 1.5),
      value(3, 3.5, 0.4, 1.5),
      value(3, 3.6, 0.4, 1.5),
      value(3, 3.6, 0.42, 1.5),
      value(3, 3.6, 0.42, 2)
    };
    String[] names = {"time", "prices", "volatilities", "other"};
    for (int k = 0; k < names.length; k++) {
      assertThat(steps.get(names[k]))
          .as(names[k])
          .isCloseTo(values[k + 1] - values[k], within(1e-9));
    }
  }
}
