package asianmc.engine.sums;

import asianmc.math.Vectors;
import asianmc.problem.Problem;
import asianmc.result.Reading;
import asianmc.risk.Bump;
import asianmc.risk.BumpedGreek;
import asianmc.risk.GreekDefinition;
import asianmc.risk.SpotGreek;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The Greeks and buckets of a {@link SumQuadrature}. One {@link SumAdjoint} gives the gradient in
 * the means, the strike and the covariances. Each Greek is that gradient times the derivatives of
 * those inputs, which are differences between its neighbours' inputs: nothing is priced again.
 *
 * <p>A Greek's error is the price's, times how fast that error can change with the Greek's
 * argument.
 */
final class SumGreeks {
  /** The error varies with the root {@code z} as a Hermite function: so fast, plus {@code |z|}. */
  private static final double ERROR_STEEPNESS = 3;

  /** Where a move's parts cancel, as in a spread, this share of their sizes still counts. */
  private static final double UNCANCELLED = 0.25;

  /** The relative rounding error of an input, such as a mean. */
  private static final double ROUNDING = 4e-16;

  /** What the step of a difference leaves, as a share of the Greek. */
  private static final double TRUNCATION = 1e-9;

  private final SumReader reader;
  private final SumQuadrature quadrature;
  private final SumAdjoint adjoint;
  private final List<GreekDefinition> greeks;
  private final int terms;
  private final int sign;
  private final double discount;
  private final double steepness;

  /** The moves along which second derivatives are wanted, and by Greek its position in them. */
  private final List<double[]> moves = new ArrayList<>(2);

  private final int[] moveOfGreek;

  /** By Greek, its bump at the shortest step. */
  private final @Nullable Bump[] bumps;

  SumGreeks(SumReader reader, SumQuadrature quadrature, List<GreekDefinition> greeks) {
    this.reader = reader;
    this.quadrature = quadrature;
    this.greeks = greeks;
    Problem problem = reader.problem;
    terms = reader.sum.means().length;
    sign = problem.contract().option().sign();
    discount = problem.discount();
    steepness = ERROR_STEEPNESS + Math.abs(quadrature.root);
    moveOfGreek = new int[greeks.size()];
    bumps = new Bump[greeks.size()];
    boolean covariances = false;
    for (int g = 0; g < bumps.length; g++) {
      moveOfGreek[g] = moves.size();
      if (greeks.get(g) instanceof BumpedGreek greek) {
        Bump bump = greek.bump(problem, BumpedGreek.FINE);
        bumps[g] = bump;
        covariances = true;
        if (greek.secondOrder() && !problem.readsItsStrike()) {
          moves.add(firstOrderMove(bump));
        }
      } else if (greeks.get(g) == SpotGreek.GAMMA) {
        moves.add(reader.layout.equalMove());
      }
    }
    adjoint = new SumAdjoint(quadrature, moves.toArray(new double[moves.size()][]), covariances);
    if (sign != quadrature.node.side) {
      for (int i = 0; i < terms; i++) {
        adjoint.byMean[i] += sign * reader.sum.means()[i];
      }
      adjoint.byMean[terms] -= sign;
    }
  }

  /** The move whose square a second difference holds, in the form that {@link SumAdjoint} takes. */
  private double[] firstOrderMove(Bump second) {
    SignedSum up = reader.of(second.up());
    SignedSum down = reader.of(Objects.requireNonNull(second.plus()).up());
    return move(up, down, 2 * Math.sqrt(second.width()));
  }

  private double[] move(SignedSum up, SignedSum down, double width) {
    double[] move = new double[terms + 1];
    for (int i = 0; i < terms; i++) {
      move[i] = (up.means()[i] - down.means()[i]) / (width * reader.sum.means()[i]);
    }
    move[terms] = (up.strike() - down.strike()) / width;
    return move;
  }

  Reading of(GreekDefinition greek) {
    int g = 0;
    while (greeks.get(g) != greek) {
      g++;
    }
    Bump bump = bumps[g];
    if (bump == null) {
      return greek == SpotGreek.GAMMA ? secondOrder(moveOfGreek[g], 0, 0) : delta();
    }
    BumpedGreek bumped = (BumpedGreek) greek;
    if (!bumped.secondOrder()) {
      return firstOrder(bump);
    }
    if (reader.problem.readsItsStrike()) {
      return repriced(bumped);
    }
    // A ratio's mean is not linear in its rate, so the gradient has a part too.
    Reading bent = firstOrder(bump);
    return secondOrder(moveOfGreek[g], bent.value(), bent.error());
  }

  private Reading delta() {
    double[] move = reader.layout.equalMove();
    return new Reading(
        discount * Vectors.dot(move, adjoint.byMean),
        discount * quadrature.error * steepness * rootShift(move));
  }

  private Reading secondOrder(int move, double plus, double plusError) {
    double shift = (1 + steepness) * rootShift(moves.get(move));
    return new Reading(
        discount * adjoint.alongMoves[move] + plus,
        discount * quadrature.error * shift * shift + plusError);
  }

  /** About how far a move of the means and the strike shifts the root, in deviations. */
  private double rootShift(double[] move) {
    double net = -move[terms];
    double gross = Math.abs(net);
    for (int i = 0; i < terms; i++) {
      double gain = move[i] * reader.sum.means()[i];
      net += gain;
      gross += Math.abs(gain);
    }
    return (Math.abs(net) + UNCANCELLED * (gross - Math.abs(net))) / quadrature.slope;
  }

  /** The gradient times the sum of a bump's difference quotients of the inputs. */
  private Reading firstOrder(Bump first) {
    double[] move = new double[terms + 1];
    double ofCovariances = 0;
    double grossOfCovariances = 0;
    double ofDiscount = 0;
    double rounding = 0;
    for (Bump bump = first; bump != null; bump = bump.plus()) {
      SignedSum up = reader.of(bump.up());
      SignedSum down = reader.of(bump.down());
      if (up.means().length != terms || down.means().length != terms) {
        return Reading.NONE;
      }
      Vectors.addScaled(1, move(up, down, bump.width()), move);
      if (up.covariances() != down.covariances()) {
        ofCovariances +=
            up.covariances().change(down.covariances(), adjoint.byCovariance) / bump.width();
        grossOfCovariances +=
            up.covariances().grossChange(down.covariances(), adjoint.byCovariance) / bump.width();
      }
      ofDiscount += (discount(bump.up()) - discount(bump.down())) / bump.width();
      rounding += ROUNDING / bump.width();
    }
    double value =
        discount * (Vectors.dot(move, adjoint.byMean) + ofCovariances)
            + ofDiscount * quadrature.value(sign);
    double net = Math.abs(ofCovariances);
    double perError = steepness * rootShift(move) + Math.abs(ofDiscount / discount);
    if (grossOfCovariances > 0) {
      perError +=
          steepness
              * steepness
              * (net + UNCANCELLED * (grossOfCovariances - net))
              / quadrature.timeValue;
    }
    // A difference is never exact, unless nothing moves at all.
    double ofDifferences =
        value == 0 ? 0 : rounding * reader.sum.gross() + TRUNCATION * Math.abs(value);
    return new Reading(value, discount * quadrature.error * perError + ofDifferences);
  }

  private double discount(Problem neighbour) {
    Problem problem = reader.problem;
    boolean same =
        neighbour.snapshot().discount() == problem.snapshot().discount()
            && neighbour.maturity() == problem.maturity();
    return same ? discount : neighbour.discount();
  }

  /**
   * Gamma under a smile that is read again as the price moves, where the covariances move too: a
   * second difference on the same grid. A step twice as long bounds its truncation.
   */
  private Reading repriced(BumpedGreek greek) {
    Bump near = greek.bump(reader.problem, BumpedGreek.FINE);
    double value = quotient(near);
    double truncation =
        Math.abs(value - quotient(greek.bump(reader.problem, 2 * BumpedGreek.FINE)));
    double shift = (1 + steepness) * rootShift(firstOrderMove(near));
    double rounding = 100 * ROUNDING * reader.sum.gross() / near.width();
    return new Reading(value, discount * quadrature.error * shift * shift + truncation + rounding);
  }

  private double quotient(Bump first) {
    double sum = 0;
    for (Bump bump = first; bump != null; bump = bump.plus()) {
      sum += (price(bump.up()) - price(bump.down())) / bump.width();
    }
    return sum;
  }

  private double price(Problem neighbour) {
    SumQuadrature repeated = quadrature.repeat(reader.of(neighbour));
    return repeated == null ? Double.NaN : neighbour.discount() * repeated.value(sign);
  }
}
