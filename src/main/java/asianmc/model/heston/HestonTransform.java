package asianmc.model.heston;

import asianmc.model.TimeGrid;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;

/**
 * The affine transform of Heston's model. Given the variance {@code v} at an interval's start, the
 * mean of {@code exp(p x + s v')}, with {@code x} its log-return and {@code v'} the variance at its
 * end, is
 *
 * <pre>
 * exp(level - shape log(1 - c s) + v (start + b s / (1 - c s))),   shape = 2 reversion long / noise^2
 * </pre>
 *
 * <p>Chaining intervals keeps that form. So one pass from each end gives the moments for every
 * place at which the powers may change.
 */
final class HestonTransform {
  private final Heston model;
  private final double squaredNoise;
  private final double shape;

  /** The four numbers above, for one interval; or from today, with {@code v} taken in. */
  private record Stretch(Complex level, Complex start, Complex b, Complex c) {}

  HestonTransform(Heston model) {
    this.model = model;
    squaredNoise = model.volOfVol() * model.volOfVol();
    shape = 2 * model.meanReversion() * model.longVariance() / squaredNoise;
  }

  Complex[] logMoments(TimeGrid grid, Complex[] before, Complex[] after) {
    int count = grid.intervals();
    Stretch[] heads = new Stretch[count + 1];
    heads[0] =
        new Stretch(Complex.ZERO, Complex.ZERO, new Complex(model.initialVariance()), Complex.ZERO);
    for (int j = 0; j < count; j++) {
      heads[j + 1] = extended(heads[j], interval(before[j], grid.length(j)));
    }
    Complex[] moments = new Complex[count + 1];
    Complex level = Complex.ZERO;
    Complex slope = Complex.ZERO;
    for (int k = count; k >= 0; k--) {
      if (k < count) {
        Stretch step = interval(after[k], grid.length(k));
        Complex room = room(step, slope);
        level = level.add(step.level).subtract(log(room).multiply(shape));
        slope = step.start.add(step.b.multiply(slope).divide(room));
      }
      moments[k] = level.add(exponent(heads[k], slope));
    }
    return moments;
  }

  /** Solves Riccati's equation from its stable root, which keeps the logarithm on its branch. */
  private Stretch interval(Complex power, double time) {
    Complex source = power.multiply(power.subtract(1));
    Complex damping =
        power.multiply(-model.correlation() * model.volOfVol()).add(model.meanReversion());
    Complex rate = damping.multiply(damping).subtract(source.multiply(squaredNoise)).sqrt();
    Complex root = damping.subtract(rate).divide(squaredNoise);
    Complex decay = rate.multiply(-time).exp();
    Complex span =
        rate.abs() * time < 1e-8 ? new Complex(time) : Complex.ONE.subtract(decay).divide(rate);
    Complex reach = span.multiply(squaredNoise / 2);
    Complex divisor = root.multiply(reach).add(1);
    Complex kept = decay.divide(divisor);
    return new Stretch(
        root.multiply(time * squaredNoise / 2).subtract(log(divisor)).multiply(shape),
        root.subtract(root.multiply(kept)),
        kept.divide(divisor),
        reach.divide(divisor));
  }

  private Stretch extended(Stretch head, Stretch next) {
    Complex room = room(head, next.start);
    Complex passed = next.b.divide(room);
    return new Stretch(
        exponent(head, next.start).add(next.level),
        Complex.ZERO,
        head.b.multiply(passed).divide(room),
        next.c.add(head.c.multiply(passed)));
  }

  private Complex exponent(Stretch head, Complex slope) {
    Complex room = room(head, slope);
    return head.level.add(head.b.multiply(slope).divide(room)).subtract(log(room).multiply(shape));
  }

  private static Complex room(Stretch stretch, Complex slope) {
    return Complex.ONE.subtract(stretch.c.multiply(slope));
  }

  /** Several times as fast as {@link Complex#log}, whose arc tangent keeps extra digits. */
  private static Complex log(Complex z) {
    double x = z.getReal();
    double y = z.getImaginary();
    return new Complex(FastMath.log(x * x + y * y) / 2, StrictMath.atan2(y, x));
  }
}
