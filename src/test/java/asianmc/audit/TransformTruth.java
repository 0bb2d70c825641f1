package asianmc.audit;

import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;

/**
 * The price and Greeks of a geometric option, or of an arithmetic one with one fixing to come, by
 * Lewis's (2001) integral. It shares no code with the product. With {@code R} what the call
 * receives, {@code P} what it pays, and {@code M(z)} the mean of {@code R^z P^(1 - z)},
 *
 * <pre>
 * call = M(1) - I,   put = M(0) - I,   I = integral over k > 0 of Re M(1/2 + ik) / (k^2 + 1/4) / pi
 * </pre>
 */
final class TransformTruth {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12);
  private static final int MOST_PANELS = 600;

  /** A model, by its transform. */
  interface Law {
    /**
     * The mean of {@code exp(sum of powers[j] x[j])}, with {@code x[j]} the log-return over the
     * interval of length {@code lengths[j]}, less the market's growth.
     *
     * @param shift of the volatility, as vega defines it
     */
    Complex moment(double[] lengths, Complex[] powers, double shift);
  }

  private final Terms terms;
  private final Law law;
  private final double[] lengths;

  // How much of each interval's log-return goes into log R and log P, and their other parts.
  private final double[] received;
  private final double[] paid;
  private final double logReceived;
  private final double logPaid;

  private TransformTruth(Terms terms, Law law) {
    this.terms = terms;
    this.law = law;
    int count = terms.times().length;
    boolean extend = terms.floating() && terms.maturity() > terms.times()[count - 1];
    lengths = new double[count + (extend ? 1 : 0)];
    double[] average = new double[lengths.length];
    double[] other = new double[lengths.length];
    double future = count / (double) (count + terms.pastCount());
    for (int j = 0; j < lengths.length; j++) {
      lengths[j] =
          (j < count ? terms.times()[j] : terms.maturity()) - (j == 0 ? 0 : terms.times()[j - 1]);
      average[j] = terms.geometric() ? future * (count - j) / count : 1;
      other[j] = terms.floating() ? 1 : 0;
    }
    double logAverage =
        terms.geometric() ? (1 - future) * Math.log(terms.pastAverage()) : Math.log(future);
    double logStrike =
        Math.log(terms.strike() - (terms.geometric() ? 0 : (1 - future) * terms.pastAverage()));
    received = terms.floating() ? other : average;
    paid = terms.floating() ? average : other;
    logReceived = terms.floating() ? 0 : logAverage;
    logPaid = terms.floating() ? logAverage : logStrike;
  }

  /**
   * Empty if the integral is too slow.
   *
   * @param deviation roughly, of the logarithm of the final price
   * @param accuracy the share of the spot to which to integrate
   */
  static Map<Measure, Reading> of(Terms terms, Law law, double deviation, double accuracy) {
    return new TransformTruth(terms, law).integrate(deviation, accuracy);
  }

  private Map<Measure, Reading> integrate(double deviation, double accuracy) {
    double gap = level(Complex.ONE, lengths).getReal() - level(Complex.ZERO, lengths).getReal();
    double[] sums = new double[Measure.STANDARD.size()];
    double[] sizes = new double[sums.length];
    add(terms.call() ? Complex.ONE : Complex.ZERO, 1, sums, sizes);
    double from = 0;
    for (int panel = 0; panel < MOST_PANELS; panel++) {
      double width = Math.min(4 / (Math.abs(gap) + deviation), 0.5 + from);
      double[] added = new double[sums.length];
      for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
        double k = from + width * (1 + RULE.getPoint(node)) / 2;
        double weight = -width / 2 * RULE.getWeight(node) / (k * k + 0.25) / Math.PI;
        add(new Complex(0.5, k), weight, sums, added);
      }
      from += width;
      boolean done = true;
      for (int m = 0; m < sums.length; m++) {
        sizes[m] += added[m];
        done &= added[m] * from / width <= accuracy * sizes[m];
      }
      if (done) {
        Map<Measure, Reading> truths = new LinkedHashMap<>();
        for (int m = 0; m < sums.length; m++) {
          Measure measure = Measure.STANDARD.get(m);
          // Vega and theta are differences, which lose digits.
          boolean differenced = measure.equals(Measure.VEGA) || measure.equals(Measure.THETA);
          double share = differenced ? Math.max(accuracy, 1e-8) : accuracy;
          truths.put(measure, new Reading(sums[m], share * sizes[m]));
        }
        return truths;
      }
    }
    return Map.of();
  }

  /** Adds the discounted {@code M(z)} and its derivatives, and their sizes. */
  private void add(Complex z, double weight, double[] sums, double[] sizes) {
    Complex[] powers = powers(z);
    Complex scale = level(z, lengths).exp();
    Complex value = scale.multiply(law.moment(lengths, powers, 0));
    double shift = 1e-5;
    double moment = 1e-5 * Math.min(1, 10 * lengths[0]);
    Complex exposure = new Complex(-terms.maturity());
    for (int j = 0; j < lengths.length; j++) {
      exposure = exposure.add(powers[j].multiply(lengths[j]));
    }
    List<Complex> parts = new ArrayList<>(List.of(value));
    parts.add(value.multiply(powers[0]).divide(terms.spot()));
    parts.add(parts.get(1).multiply(powers[0].subtract(1)).divide(terms.spot()));
    parts.add(
        law.moment(lengths, powers, shift)
            .subtract(law.moment(lengths, powers, -shift))
            .multiply(scale)
            .divide(2 * shift));
    parts.add(value.multiply(exposure));
    parts.add(after(z, moment).subtract(after(z, -moment)).divide(2 * moment));
    for (int m = 0; m < sums.length; m++) {
      sums[m] += weight * parts.get(m).getReal();
      sizes[m] += Math.abs(weight) * parts.get(m).abs();
    }
  }

  private Complex after(Complex z, double moment) {
    double[] later = lengths.clone();
    later[0] -= moment;
    return level(z, later)
        .add(terms.rate() * moment)
        .exp()
        .multiply(law.moment(later, powers(z), 0));
  }

  private Complex[] powers(Complex z) {
    Complex[] powers = new Complex[lengths.length];
    for (int j = 0; j < powers.length; j++) {
      powers[j] = z.multiply(received[j] - paid[j]).add(paid[j]);
    }
    return powers;
  }

  /** The logarithm of the discounted {@code R^z P^(1 - z)} if the price follows its forward. */
  private Complex level(Complex z, double[] intervals) {
    Complex[] powers = powers(z);
    Complex level =
        z.multiply(logReceived - logPaid)
            .add(logPaid - terms.rate() * terms.maturity())
            .add(powers[0].multiply(Math.log(terms.spot())));
    for (int j = 0; j < powers.length; j++) {
      level = level.add(powers[j].multiply((terms.rate() - terms.dividend()) * intervals[j]));
    }
    return level;
  }
}
