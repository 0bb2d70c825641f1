package asianmc.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.job.Job;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Histories of two markets' monthly futures, a and b, simulated step by step from the models'
 * equations. It shares no code with the product. Set the fields, and ask for a job.
 */
public final class SimulatedSettlements {
  private static final int LISTED = 24;
  private static final int STEPS_IN_A_MOVE = 3;

  public int days = 250;
  public double reversion = 1.5;
  public double curveCorrelation = 0.4;
  public double marketCorrelation = 0.7;

  /** If it is not NaN, volatilities are constant, and futures are correlated by this decay. */
  public double decay = Double.NaN;

  /** The contracts' scales swing by this share with the season, and by a third of it at random. */
  public double seasonality;

  /** Prices start near 3.5. */
  public double tick = 1e-8;

  /** The deviation of each settlement's own relative error. */
  public double noise;

  /** The chance that a contract beyond the first year keeps its last price for a day. */
  public double staleness;

  /** The chance that a date is missing, and also that a row is. */
  public double gaps;

  /** The deviation of the logarithm of a volatility that wanders, with a memory of 20 days. */
  public double volatilityOfVolatility;

  /** One line of what {@code check} prints. */
  public record PrintedEstimate(double value, double error) {
    public double errorsFrom(double truth) {
      return (value - truth) / error;
    }
  }

  /** The estimate in the first line that has this key, or NaN if none has. */
  public static PrintedEstimate printed(List<String> lines, String key) {
    Pattern line =
        Pattern.compile(
            "(?:# )?" + key + " = (\\S+) +# (?:.*the estimate is (\\S+), )?standard error (\\S+)");
    for (String text : lines) {
      Matcher found = line.matcher(text);
      if (found.matches()) {
        return new PrintedEstimate(
            Double.parseDouble(found.group(found.group(2) == null ? 1 : 2)),
            Double.parseDouble(found.group(3)));
      }
    }
    return new PrintedEstimate(Double.NaN, Double.NaN);
  }

  /** A spread of the two markets under the simulated model, without the keys to be estimated. */
  public Job job(long seed) {
    String model = Double.isNaN(decay) ? "model = 'gabillon'\n" : "";
    return job(
        "[market.a]\nfutures = 'a.csv'\n" + model + "[market.b]\nfutures = 'b.csv'\n" + model,
        tables(seed));
  }

  /** A spread of a and b over half a year, on these markets. */
  public static Job job(String markets, String[] tables) {
    String trade =
        "valuation_date = "
            + Histories.TODAY
            + "\nrate = 0.04\nunderlying = 'a - b'\nstrike = 0\nmaturity = 0.5\nfixings = 6\n";
    Map<String, byte[]> files = new HashMap<>();
    files.put(Job.FILE, (trade + markets).getBytes(UTF_8));
    files.put("a.csv", tables[0].getBytes(UTF_8));
    files.put("b.csv", tables[1].getBytes(UTF_8));
    return Job.fromFiles(files);
  }

  /** Each market's table of date, expiry, price and volatility. */
  public String[] tables(long seed) {
    Random random = new Random(seed);
    List<LocalDate> dates = Histories.weekdays(days + 1);
    int contracts = LISTED + days / 20 + 3;
    Strip[] strips = {
      new Strip(dates.get(0).withDayOfMonth(26), contracts, random),
      new Strip(dates.get(0).withDayOfMonth(10), contracts, random)
    };
    double logLevel = volatilityOfVolatility * random.nextGaussian();
    for (int day = 0; day <= days; day++) {
      logLevel = 0.95 * logLevel + 0.312 * volatilityOfVolatility * random.nextGaussian();
      for (int step = 0; day > 0 && step < STEPS_IN_A_MOVE; step++) {
        double length = years(dates.get(day - 1), dates.get(day)) / STEPS_IN_A_MOVE;
        double middle = years(Histories.TODAY, dates.get(day - 1)) + (step + 0.5) * length;
        double deviation = Math.exp(logLevel) * Math.sqrt(length);
        if (Double.isNaN(decay)) {
          stepTwoFactors(strips, middle, deviation, random);
        } else {
          stepWithDecay(strips, deviation, random);
        }
      }
      for (Strip strip : strips) {
        strip.write(dates.get(day), day == days ? 0 : gaps, random);
      }
    }
    return new String[] {strips[0].table.toString(), strips[1].table.toString()};
  }

  private static double years(LocalDate from, LocalDate to) {
    return ChronoUnit.DAYS.between(from, to) / 365.0;
  }

  /** A normal for each market, with the markets' correlation. */
  private double[] normals(Random random) {
    double first = random.nextGaussian();
    double rest = Math.sqrt(1 - marketCorrelation * marketCorrelation);
    return new double[] {first, marketCorrelation * first + rest * random.nextGaussian()};
  }

  private void stepTwoFactors(Strip[] strips, double time, double deviation, Random random) {
    double[] shortShocks = normals(random);
    double[] otherShocks = normals(random);
    for (int m = 0; m < 2; m++) {
      Strip strip = strips[m];
      for (int k = 0; k < strip.logPrices.length; k++) {
        double weight = Math.exp(-reversion * Math.max(0, strip.times[k] - time));
        double onLong = (m == 0 ? 0.25 : 0.3) * (1 - weight);
        double first = strip.scales[k] * deviation * (0.7 * weight + curveCorrelation * onLong);
        double second =
            strip.scales[k] * deviation * onLong * Math.sqrt(1 - Math.pow(curveCorrelation, 2));
        strip.logPrices[k] +=
            first * shortShocks[m]
                + second * otherShocks[m]
                - (first * first + second * second) / 2;
      }
    }
  }

  /** Each market's shocks are an Ornstein-Uhlenbeck process along all the expiries. */
  private void stepWithDecay(Strip[] strips, double deviation, Random random) {
    double[] shocks = new double[2];
    double last = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < strips[0].times.length; k++) {
      for (int m = 1; m >= 0; m--) {
        double kept = Math.exp(-decay * (strips[m].times[k] - last));
        double[] fresh = normals(random);
        for (int each = 0; each < 2; each++) {
          shocks[each] = kept * shocks[each] + Math.sqrt(1 - kept * kept) * fresh[each];
        }
        last = strips[m].times[k];
        double size = 0.4 * strips[m].scales[k] * deviation;
        strips[m].logPrices[k] += size * shocks[m] - size * size / 2;
      }
    }
  }

  private final class Strip {
    final LocalDate[] expiries;
    final double[] times;
    final double[] scales;
    final double[] logPrices;
    final double[] settlements;
    final StringBuilder table = new StringBuilder("date,expiry,price,volatility\n");

    Strip(LocalDate firstExpiry, int contracts, Random random) {
      expiries = new LocalDate[contracts];
      times = new double[contracts];
      scales = new double[contracts];
      logPrices = new double[contracts];
      settlements = new double[contracts];
      for (int k = 0; k < contracts; k++) {
        expiries[k] = firstExpiry.plusMonths(k);
        times[k] = years(Histories.TODAY, expiries[k]);
        double season = Math.cos(2 * Math.PI * times[k]);
        scales[k] = Math.exp(seasonality * (season + random.nextGaussian() / 3));
        logPrices[k] = Math.log(3.5) + 0.15 * season;
      }
    }

    void write(LocalDate date, double missing, Random random) {
      boolean published = random.nextDouble() >= missing;
      int listed = 0;
      for (int k = 0; k < expiries.length && listed < LISTED; k++) {
        if (expiries[k].isBefore(date)) {
          continue;
        }
        if (listed++ < 12 || settlements[k] == 0 || random.nextDouble() >= staleness) {
          double price = Math.exp(logPrices[k] + noise * random.nextGaussian());
          settlements[k] = Math.max(1, Math.round(price / tick)) / (double) Math.round(1 / tick);
        }
        if (published && random.nextDouble() >= missing) {
          table.append(date).append(',').append(expiries[k]).append(',').append(settlements[k]);
          table.append(',').append(60 - listed).append("%\n");
        }
      }
    }
  }
}
