package asianmc.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.cluster.Crew;
import asianmc.curve.BlackQuote;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Jobs that have a smile, and smiles whose prices are known. */
public final class Smiles {
  /** The market of conf/smile.csv, and twelve fixings over a year. */
  public static final String MONTHLY =
      "spot=80 strike=80 rate=0.04 dividend=0.04 maturity=1 fixings=12 greeks=none paths=4096 ";

  public static final String LOCAL = MONTHLY + "model=local-volatility ";

  private Smiles() {}

  public static String read(String path) {
    try {
      return Files.readString(Path.of(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Words as {@link Prices#keys} reads them, in a job file. */
  public static String toml(String words) {
    return Prices.keys(words).entrySet().stream()
        .filter(key -> !key.getValue().isEmpty())
        .map(key -> key.getKey() + " = \"" + key.getValue() + "\"\n")
        .collect(Collectors.joining());
  }

  /** A job file, followed by the name and the text of each file that it reads. */
  public static Job bundle(String toml, String... files) {
    Map<String, byte[]> bundle = new HashMap<>(Map.of(Job.FILE, toml.getBytes(UTF_8)));
    for (int k = 0; k < files.length; k += 2) {
      bundle.put(files[k], files[k + 1].getBytes(UTF_8));
    }
    return Job.fromFiles(bundle);
  }

  public static Job job(String smile, String words) {
    return bundle(toml(words + " smile=smile.csv"), "smile.csv", smile);
  }

  public static Estimate estimate(Job job) {
    return JobPlan.of(job).complete(0, Crew.price(job.point(0), 1));
  }

  public static Reading price(String smile, String words) {
    return estimate(job(smile, words)).get(Measure.PRICE);
  }

  /**
   * The smile of a price that is lognormal once {@code shift} forwards are added to it, at thirteen
   * strikes an expiry.
   *
   * @param growth of the forward, a year
   */
  public static String displaced(
      double spot, double growth, double shift, double volatility, double... expiries) {
    StringBuilder csv = new StringBuilder("expiry,strike,volatility\n");
    for (double time : expiries) {
      double deviation = volatility * Math.sqrt(time);
      for (int k = -6; k <= 6; k++) {
        double strike = (1 + shift) * Math.exp(0.75 * k * deviation) - shift;
        double price = (1 + shift) * BlackQuote.price(0.75 * k * deviation, deviation);
        double implied = BlackQuote.deviation(Math.log(strike), price, deviation);
        csv.append(
            "%s,%s,%s\n"
                .formatted(
                    time, strike * spot * Math.exp(growth * time), implied / Math.sqrt(time)));
      }
    }
    return csv.toString();
  }

  /** An equity index's implied volatility at a log-moneyness, by the SSVI formula. */
  public static double equityVolatility(double time, double y) {
    double atTheMoney = 0.13 + 0.04 * (1 - Math.exp(-2 * time));
    double variance = atTheMoney * atTheMoney * time;
    double x = 1.15 * y / (Math.pow(variance, 0.48) * Math.pow(1 + variance, 0.52));
    double rho = -0.75;
    return atTheMoney * Math.sqrt((1 + rho * x + Math.sqrt(x * x + 2 * rho * x + 1)) / 2);
  }

  /** That surface around a forward of 80, from a week to a year, rounded to 0.01 points. */
  public static String equitySurface() {
    StringBuilder csv = new StringBuilder("expiry,strike,volatility\n");
    for (double time : new double[] {0.02, 0.08, 0.25, 0.5, 1}) {
      for (int strike : new int[] {48, 56, 64, 68, 72, 76, 78, 80, 82, 84, 88, 92, 96}) {
        double volatility = equityVolatility(time, Math.log(strike / 80.0));
        csv.append("%s,%s,%s\n".formatted(time, strike, Math.round(1e4 * volatility) / 1e4));
      }
    }
    return csv.toString();
  }
}
