package asianmc;

import asianmc.engine.solve.SolveEngine;
import asianmc.math.Decimals;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A price with its error, and the Greeks that the {@code greeks} key asked for. */
public final class Price {
  private final Estimate estimate;

  Price(Estimate estimate) {
    this.estimate = estimate;
  }

  public double value() {
    return estimate.get(Measure.PRICE).value();
  }

  /** 0 for an exact value, and NaN for an approximation, whose error is unknown. */
  public double standardError() {
    return estimate.get(Measure.PRICE).error();
  }

  /** The lower end of the confidence interval. */
  public double low() {
    return estimate.low();
  }

  /** The upper end of the confidence interval. */
  public double high() {
    return estimate.high();
  }

  /**
   * A Greek by its name, such as {@code "delta"}.
   *
   * @throws IllegalArgumentException if it was not asked for, or has no finite value
   */
  public double greek(String name) {
    return reading(name).value();
  }

  /**
   * @throws IllegalArgumentException if it was not asked for, or has no finite value
   */
  public double greek(Greek greek) {
    return greek(greek.name());
  }

  public double greekError(Greek greek) {
    return greekError(greek.name());
  }

  /** The standard error of {@link #greek(String)}. */
  public double greekError(String name) {
    return reading(name).error();
  }

  /**
   * The derivative in each price, volatility, interest rate and correlation, if {@link Input#risk}
   * or the key {@code risk} asked for them.
   */
  public List<Sensitivity> risk() {
    return sensitivities(false);
  }

  /**
   * The derivative in each quote of a dividend yield, or of a foreign interest rate, if the risk
   * was asked for. These are of the kind {@link Sensitivity.Kind#RHO}, but no part of the Greek
   * rho.
   */
  public List<Sensitivity> dividendRisk() {
    return sensitivities(true);
  }

  private List<Sensitivity> sensitivities(boolean ofDividends) {
    List<Sensitivity> risk = new ArrayList<>();
    estimate
        .readings()
        .forEach(
            (measure, reading) -> {
              boolean dividend = measure.name().equals(Measure.DIVIDEND_RHO.name());
              if (measure.isRisk() && dividend == ofDividends) {
                Sensitivity.Kind kind =
                    dividend
                        ? Sensitivity.Kind.RHO
                        : Sensitivity.Kind.valueOf(measure.name().toUpperCase(Locale.ROOT));
                risk.add(
                    new Sensitivity(
                        kind,
                        measure.market(),
                        measure.bucket(),
                        reading.value(),
                        reading.error()));
              }
            });
    return List.copyOf(risk);
  }

  /**
   * The strike or the volatility that {@link Input#solveStrike} or its like has found.
   *
   * @throws IllegalStateException if nothing was solved for
   */
  public double solved() {
    return solution().value();
  }

  /** How far {@link #solved} must move to change the price by its standard error. */
  public double solvedError() {
    return solution().error();
  }

  private Reading solution() {
    Reading solved = estimate.get(SolveEngine.SOLVED);
    if (Double.isNaN(solved.value())) {
      throw new IllegalStateException("nothing was solved for; add an input such as solveStrike");
    }
    return solved;
  }

  /** How many paths were drawn: none where there is a closed form. */
  public long paths() {
    return estimate.paths();
  }

  /** Reasons to doubt the result, or the empty string. */
  public String warning() {
    return estimate.warning();
  }

  @Override
  public String toString() {
    return Decimals.exact(value())
        + (standardError() > 0 ? " +/- " + Decimals.rounded(standardError(), 2) : "");
  }

  private Reading reading(String name) {
    Reading reading = estimate.get(Measure.of(name.toLowerCase(Locale.ROOT)));
    if (!Double.isNaN(reading.value())) {
      return reading;
    }
    throw new IllegalArgumentException("there is no " + name + "; ask for it with the greeks key");
  }
}
