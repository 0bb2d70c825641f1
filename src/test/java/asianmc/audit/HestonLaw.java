package asianmc.audit;

import java.util.Random;
import org.apache.commons.math3.complex.Complex;

/** Heston's transform, in the form of Albrecher and others (2007), chained over the intervals. */
record HestonLaw(
    double initial, double reversion, double eventual, double noise, double correlation)
    implements TransformTruth.Law {

  /** About half of these break Feller's condition, some fifty times over. */
  static HestonLaw draw(Random random) {
    double eventual = Terms.scale(random, 0.01, 0.3);
    return new HestonLaw(
        eventual * Terms.scale(random, 0.3, 3),
        Terms.scale(random, 0.3, 8),
        eventual,
        Terms.scale(random, 0.1, 1.2),
        random.nextDouble(-0.95, 0.5));
  }

  /** The root of the mean variance up to a time. */
  double volatility(double time) {
    return Math.sqrt(
        eventual - (initial - eventual) * Math.expm1(-reversion * time) / (reversion * time));
  }

  String words() {
    return ("model=heston initial_variance=%s mean_reversion=%s long_variance=%s vol_of_vol=%s"
            + " correlation=%s ")
        .formatted(initial, reversion, eventual, noise, correlation);
  }

  @Override
  public Complex moment(double[] lengths, Complex[] powers, double shift) {
    Complex slope = Complex.ZERO;
    Complex sum = Complex.ZERO;
    double square = noise * noise;
    for (int j = lengths.length - 1; j >= 0; j--) {
      Complex p = powers[j];
      Complex b = p.multiply(-correlation * noise).add(reversion);
      Complex d = b.multiply(b).subtract(p.multiply(p.subtract(1)).multiply(square)).sqrt();
      Complex low = b.subtract(d).divide(square);
      Complex span = Complex.ONE.subtract(d.multiply(-lengths[j]).exp()).divide(d);
      Complex ratio = Complex.ONE.add(low.subtract(slope).multiply(span).multiply(square / 2));
      sum = sum.add(low.multiply(lengths[j])).subtract(ratio.log().multiply(2 / square));
      slope =
          low.add(
              slope.subtract(low).multiply(Complex.ONE.subtract(span.multiply(d))).divide(ratio));
    }
    return sum.multiply(reversion * Math.pow(Math.sqrt(eventual) + shift, 2))
        .add(slope.multiply(Math.pow(Math.sqrt(initial) + shift, 2)))
        .exp();
  }
}
