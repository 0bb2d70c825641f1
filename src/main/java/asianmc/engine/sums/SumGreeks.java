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
 * argument. The constants here were set against quadrature at a hundredth of the tolerance.
 */
final class SumGreeks {
  /** The error varies with the root {@code z} as a Hermite function: so fast, plus {@code |z|}. */
  private static final double ERROR_STEEPNESS = 3;

  /** Where a move's parts cancel, as in a spread, this share of their sizes still counts. */
  private static final double UNCANCELLED = 0.4;

  private static final double UNCANCELLED_COVARIANCE = 0.15;

  /** A move that differs between terms also turns the boundary, which counts so many times. */
  private static final double TURNING = 8;

  /** The error goes as about this power of a correlation's distance from 1. */
  private static final double CORRELATION_POWER = 3;

  /** The relative rounding error of an input, such as a mean. */
  private static final double ROUNDING = 4e-16;

  /** What the step of a difference leaves, as a share of the Greek. */
  private static final double TRUNCATION = 1e-9;

  private static final double[] NO_MOVE = {};

  private final SumReader reader;
  private final SumQuadrature quadrature;
  private final SumAdjoint adjoint;
  private final List<GreekDefinition> greeks;
  private final int terms;
  private final int sign;
  private final double discount;
  private final double steepness;

  /** The moves along which second derivatives are wanted, as {@link SumAdjoint} takes them. */
  private final List<double[]> moves = new ArrayList<>(2);

  /** By Greek: its position in those, and its differences if it is defined by a bump. */
  private final int[] moveOfGreek;

  private final @Nullable Difference[] differences;

  /** The move of delta and gamma, if they are wanted, and its {@link #errorGrowth}. */
  private double[] equalMove = NO_MOVE;

  private double equalMoveGrowth;

  /** A {@link Bump}, with its neighbours' sums. */
  private record Difference(Bump bump, SignedSum up, SignedSum down, @Nullable Difference plus) {}

  SumGreeks(
      SumReader reader, SumQuadrature quadrature, List<GreekDefinition> greeks, double discount) {
    this.reader = reader;
    this.quadrature = quadrature;
    this.greeks = greeks;
    this.discount = discount;
    Problem problem = reader.problem;
    terms = reader.sum.means().length;
    sign = problem.contract().option().sign();
    steepness = ERROR_STEEPNESS + Math.abs(quadrature.likeliest.z);
    moveOfGreek = new int[greeks.size()];
    differences = new Difference[greeks.size()];
    boolean covariances = false;
    for (int g = 0; g < differences.length; g++) {
      moveOfGreek[g] = moves.size();
      if (greeks.get(g) instanceof SpotGreek greek) {
        if (equalMove == NO_MOVE) {
          equalMove = reader.layout.equalMove();
          equalMoveGrowth = errorGrowth(equalMove);
        }
        if (greek == SpotGreek.GAMMA) {
          moves.add(equalMove);
        }
      } else {
        BumpedGreek greek = (BumpedGreek) greeks.get(g);
        covariances = true;
        if (greek.secondOrder() && !problem.readsItsStrike()) {
          Difference second = read(greek.bump(problem, BumpedGreek.FINE));
          differences[g] = second;
          moves.add(firstOrderMove(second));
        }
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

  private Difference read(Bump bump) {
    Bump plus = bump.plus();
    return new Difference(
        bump, reader.of(bump.up()), reader.of(bump.down()), plus == null ? null : read(plus));
  }

  /** The move whose square a second difference holds. */
  private double[] firstOrderMove(Difference second) {
    double[] move = new double[terms + 1];
    addMove(
        second.up,
        Objects.requireNonNull(second.plus).up,
        2 * Math.sqrt(second.bump.width()),
        move);
    return move;
  }

  private void addMove(SignedSum up, SignedSum down, double width, double[] move) {
    double[] means = reader.sum.means();
    double[] above = up.means();
    double[] below = down.means();
    for (int i = 0; i < terms; i++) {
      if (above[i] != below[i]) {
        move[i] += (above[i] - below[i]) / (width * means[i]);
      }
    }
    move[terms] += (up.strike() - down.strike()) / width;
  }

  Reading of(GreekDefinition greek) {
    if (greek == SpotGreek.DELTA) {
      return new Reading(
          discount * Vectors.dot(equalMove, adjoint.byMean),
          discount * quadrature.error * equalMoveGrowth);
    }
    if (greek != SpotGreek.GAMMA && !((BumpedGreek) greek).secondOrder()) {
      return firstOrder(read(((BumpedGreek) greek).bump(reader.problem, BumpedGreek.FINE)));
    }
    int g = 0;
    while (greeks.get(g) != greek) {
      g++;
    }
    Difference second = differences[g];
    if (second == null && greek instanceof BumpedGreek bumped) {
      return repriced(bumped);
    }
    // A ratio's mean is not linear in its rate, so the gradient may have a part too.
    Reading bent =
        second != null && reader.problem.observations().converts()
            ? firstOrder(second)
            : new Reading(0, 0);
    double value = discount * adjoint.alongMoves[moveOfGreek[g]];
    return new Reading(
        value + bent.value(), secondOrderError(moves.get(moveOfGreek[g]), value) + bent.error());
  }

  private double secondOrderError(double[] move, double value) {
    double growth = move == equalMove ? equalMoveGrowth : errorGrowth(move);
    return 2 * discount * quadrature.error * growth * growth + TRUNCATION * Math.abs(value);
  }

  /** How fast the error's logarithm can change along a move of the means and the strike. */
  private double errorGrowth(double[] move) {
    double[] sizes = quadrature.likeliest.sizes;
    double net = -move[terms];
    double total = 0;
    double first = 0;
    double second = 0;
    for (int i = 0; i < terms; i++) {
      double size = Math.abs(sizes[i]);
      net += move[i] * sizes[i];
      total += size;
      first += size * move[i];
      second += size * move[i] * move[i];
    }
    double uneven = Math.sqrt(Math.abs(second * total - first * first));
    double cancelled = Math.abs(Math.abs(first) + Math.abs(move[terms]) - Math.abs(net));
    return (steepness * (Math.abs(net) + UNCANCELLED * cancelled) + TURNING * uneven)
        / quadrature.likeliest.rise();
  }

  /** The gradient times the sum of a bump's difference quotients of the inputs. */
  private Reading firstOrder(Difference first) {
    double[] move = NO_MOVE;
    double undiscounted = 0;
    double ofDiscount = 0;
    double growth = 0;
    double rounding = 0;
    for (Difference each = first; each != null; each = each.plus) {
      double width = each.bump.width();
      if (each.up.means().length != terms || each.down.means().length != terms) {
        return Reading.NONE;
      }
      if (each.up.means() != each.down.means()) {
        move = move == NO_MOVE ? new double[terms + 1] : move;
        addMove(each.up, each.down, width, move);
      }
      if (each.up.covariances() != each.down.covariances()) {
        double[] change =
            each.up.covariances().change(each.down.covariances(), adjoint.byCovariance);
        undiscounted += change[0] / width;
        double counted =
            Math.abs(change[0]) + UNCANCELLED_COVARIANCE * (change[1] - Math.abs(change[0]));
        growth +=
            counted == 0 ? 0 : steepness * steepness * counted / (width * quadrature.timeValue);
      }
      if (each.bump.up().snapshot().correlations() != each.bump.down().snapshot().correlations()) {
        // The step is in proportion to the correlation's distance from 1.
        growth += CORRELATION_POWER * 2 * BumpedGreek.FINE / width;
      }
      ofDiscount += (discount(each.bump.up()) - discount(each.bump.down())) / width;
      rounding += ROUNDING / width;
    }
    if (move != NO_MOVE) {
      undiscounted += Vectors.dot(move, adjoint.byMean);
      growth += errorGrowth(move);
    }
    double value = discount * undiscounted + ofDiscount * quadrature.value(sign);
    // A difference is never exact, unless nothing moves at all.
    double ofDifferences =
        value == 0 ? 0 : rounding * quadrature.gross + TRUNCATION * Math.abs(value);
    return new Reading(
        value, quadrature.error * (discount * growth + Math.abs(ofDiscount)) + ofDifferences);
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
    Difference near = read(greek.bump(reader.problem, BumpedGreek.FINE));
    double value = quotient(near);
    double truncation =
        Math.abs(value - quotient(read(greek.bump(reader.problem, 2 * BumpedGreek.FINE))));
    double rounding = 100 * ROUNDING * quadrature.gross / near.bump.width();
    return new Reading(
        value, secondOrderError(firstOrderMove(near), value) + truncation + rounding);
  }

  private double quotient(Difference first) {
    double sum = 0;
    for (Difference each = first; each != null; each = each.plus) {
      sum +=
          (price(each.up, each.bump.up()) - price(each.down, each.bump.down())) / each.bump.width();
    }
    return sum;
  }

  private double price(SignedSum sum, Problem neighbour) {
    SumQuadrature repeated = quadrature.repeat(sum);
    return repeated == null ? Double.NaN : discount(neighbour) * repeated.value(sign);
  }
}
