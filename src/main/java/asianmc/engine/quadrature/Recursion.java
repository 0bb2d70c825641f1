package asianmc.engine.quadrature;

import asianmc.engine.quadrature.Stages.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values a {@link SumOption} by the recursion of Carverhill and Clewlow (1990). It works from the
 * last term to the first, on the distribution of
 *
 * <pre>R[j] = exp(X[j]) (means[j] + R[j + 1]),   with R = 0 after the last term</pre>
 *
 * <p>Each {@link Transition} is one such step, and {@link FirstStep} applies the payoff to {@code
 * R[0]}. Whichever of the call and the put is out of the money is computed, and parity gives the
 * other. No probability is negative, so a tiny price keeps its relative accuracy.
 */
final class Recursion {
  /**
   * The value and its derivatives, with bounds on their errors.
   *
   * @param slope the derivative in the logarithm of a factor that multiplies all the means
   * @param strikeSlope the derivative in the strike
   * @param strikeCurvature the second derivative in the strike
   * @param error a bound on the price's error
   * @param slopeError the same for a derivative in the logarithm of any means, or of the strike
   * @param curvatureError the same for a second such derivative
   */
  record Value(
      double price,
      double slope,
      double strikeSlope,
      double strikeCurvature,
      double error,
      double slopeError,
      double curvatureError) {}

  /** For each term, the derivative in the logarithm of its mean, and in its step's variance. */
  record Gradient(double[] means, double[] variances) {}

  /** The relative error of one floating-point operation. */
  private static final double ROUNDING = 0x1p-53;

  /** With more variance than this, the masses that carry a call's value could underflow. */
  private static final double MOST_CALL_VARIANCE = 500;

  /** The adjoint needs every transition again. They are kept up to this many numbers, 16 MB. */
  private static final long MOST_KEPT_NUMBERS = 1 << 21;

  /**
   * Beyond that, one distribution is kept in every so many stages, and the transitions are
   * recomputed from it.
   */
  private static final int CHECKPOINT_INTERVAL = 32;

  private final SumOption option;
  private final Stages stages;
  private final List<Stage> stageList;

  /** The strike less the terms that are already certain, in units of the sum's mean. */
  private final double strike;

  private final Accuracy accuracy;

  /**
   * A bound on the value of the call or put that is computed, in the same units. Errors are
   * relative to it.
   */
  private final double payoffBound;

  private final @Nullable Transition[] transitions;
  private final @Nullable Masses[] checkpoints;

  /** Null if it is already known whether the option will be exercised. */
  private final @Nullable FirstStep first;

  /** A bound on the number of roundings in each probability. */
  private double massRoundings;

  /** The same for the logarithm of each grid point. */
  private double levelRoundings;

  private final Value value;
  private @Nullable Gradient gradient;

  /**
   * @param tolerance the bound on the price's error to aim for
   * @param forGradient whether {@link #gradient} will be called
   * @throws GridTooLarge if a step's variance is too small beside its jumps
   */
  Recursion(SumOption option, double tolerance, boolean forGradient) {
    this.option = option;
    stages = new Stages(option);
    stageList = stages.list;
    strike = option.strike() / stages.unit - stages.known;
    boolean call = strike > 1 - stages.known;
    boolean decided = stageList.isEmpty() || !(strike > 0);
    call &= decided || stages.totalVariance < MOST_CALL_VARIANCE;
    payoffBound = call ? 2 : strike;
    accuracy =
        Accuracy.of(
            decided ? 1 : tolerance / (payoffBound * stages.unit), stages.grids() + 1, call);
    transitions = new Transition[forGradient ? stageList.size() : 0];
    checkpoints = new Masses[transitions.length];
    first = decided ? null : new FirstStep(lawOfLaterTerms(), stageList.get(0), strike, accuracy);
    value = evaluate();
  }

  Value value() {
    return value;
  }

  Gradient gradient() {
    if (gradient == null) {
      gradient = adjoint();
    }
    return gradient;
  }

  /** Runs the recursion over all stages but the first. */
  private Masses lawOfLaterTerms() {
    Masses masses = Masses.NOTHING;
    long kept = 0;
    for (int s = stageList.size() - 1; s > 0; s--) {
      Transition transition = new Transition(masses, stageList.get(s), accuracy);
      if (transitions.length > 0) {
        kept += transition.footprint();
        transitions[s] = kept < MOST_KEPT_NUMBERS ? transition : null;
        checkpoints[s] =
            kept < MOST_KEPT_NUMBERS || s % CHECKPOINT_INTERVAL == 0 || s == stageList.size() - 1
                ? masses
                : null;
      }
      masses = transition.to;
      massRoundings += 16 + transition.band();
      levelRoundings += 8 + Math.abs(masses.origin());
    }
    return masses;
  }

  /**
   * The multiple of {@code mean - strike} that put-call parity adds to the computed value: 1, -1,
   * or 0 if the option itself is computed.
   */
  private int paritySign() {
    return accuracy.call() == option.sign() > 0 ? 0 : option.sign();
  }

  private Value evaluate() {
    double unit = stages.unit;
    double forward = paritySign() * (unit - option.strike());
    double rounding =
        Math.abs(paritySign()) * ROUNDING * (option.means().length * unit + Math.abs(forward));
    if (first == null) {
      double error = rounding + droppedError(0);
      return new Value(forward, paritySign() * unit, -paritySign(), 0, error, rounding, 0);
    }
    double deviation = Math.sqrt(stageList.get(0).step().variance());
    double price = first.slope + strike * first.strikeSlope;
    double legs = Math.abs(first.slope) + strike * Math.abs(first.strikeSlope);
    double grids = payoffBound * stages.grids() * accuracy.error();
    double masses = ROUNDING * (massRoundings + first.points.length);
    double levels = ROUNDING * (levelRoundings + option.means().length + 4);
    double sharedError = unit * (grids + 32 * ROUNDING * legs) + rounding;
    double dropped = droppedError(deviation);
    // Each further derivative of the value is at most the last over the first step's deviation.
    double slopeError =
        sharedError
            + unit * (masses * legs + levels * (legs + first.curvature))
            + dropped / deviation;
    return new Value(
        unit * Math.max(0, price) + forward,
        unit * (first.slope - stages.known * first.strikeSlope + paritySign()),
        first.strikeSlope - paritySign(),
        first.curvature / (strike * strike * unit),
        sharedError + unit * (masses * Math.abs(price) + levels * legs) + dropped,
        slopeError,
        slopeError * (1 + 2 / deviation));
  }

  /**
   * A bound on the error from the variance {@code v} that {@link Stages} dropped. That variance
   * moves the sum by about {@code sqrt(v)} of itself, which always bounds the error. Away from the
   * payoff's kink the effect is of second order: {@code v K^2 / 2} times the sum's density at the
   * strike, which the first step's {@code deviation} bounds.
   */
  private double droppedError(double deviation) {
    double variance = stages.droppedVariance;
    if (variance == 0) {
      return 0;
    }
    double move = Math.sqrt(variance);
    double whole = strike + stages.known;
    double gap = stageList.isEmpty() ? whole - 1 : strike;
    if (Math.abs(gap) < 20 * move * whole) {
      return move * stages.unit;
    }
    double smooth = first == null ? 0 : 0.4 * variance * payoffBound * whole / (strike * deviation);
    return Math.min(move, smooth) * stages.unit;
  }

  /**
   * Computes the whole gradient in one pass forwards in time, the adjoint of the recursion. With
   * {@code V} the value given the level {@code L} of the remaining terms, it carries {@code L
   * dV/dL} and {@code L^2 d2V/dL2} on each grid. Each passes to the next grid as an expectation
   * over the step. The mean of the first gives the derivatives in the terms' means, and half the
   * mean of the second is the derivative in the step's variance.
   */
  private Gradient adjoint() {
    double[] means = option.means();
    Gradient gradient = new Gradient(new double[means.length], new double[means.length]);
    if (first != null) {
      double rest = strike + stages.known;
      for (int j = 0; j < stageList.get(0).first(); j++) {
        gradient.means[j] = -means[j] * first.strikeSlope;
        gradient.variances[j] = stages.unit * first.curvature * rest * rest / (2 * strike * strike);
        rest -= means[j] / stages.unit;
      }
      double[] slopes = first.slopes.clone();
      double[] curvatures = first.curvatures.clone();
      recordStageGradient(stageList.get(0), first.from, first.points, slopes, curvatures, gradient);
      for (int s = 1; s < stageList.size(); s++) {
        Transition transition = transition(s);
        slopes = transition.expected(slopes);
        curvatures = transition.expected(curvatures);
        recordStageGradient(
            stageList.get(s),
            transition.from,
            transition.from.points(),
            slopes,
            curvatures,
            gradient);
      }
    }
    for (int j = 0; j < means.length; j++) {
      gradient.means[j] += paritySign() * means[j];
    }
    return gradient;
  }

  /**
   * Records the derivatives in a stage's means and variances. Then converts {@code slopes} and
   * {@code curvatures}, in place, from derivatives in {@code stage.mean + R} to derivatives in the
   * later terms {@code R}.
   */
  private void recordStageGradient(
      Stage stage,
      Masses masses,
      double[] points,
      double[] slopes,
      double[] curvatures,
      Gradient gradient) {
    double[] probabilities = masses.probabilities();
    double slope = 0;
    double constant = 0;
    double linear = 0;
    double square = 0;
    for (int i = 0; i < points.length; i++) {
      double inverse = 1 / Math.max(stage.mean() + points[i], Double.MIN_NORMAL);
      double own = stage.mean() * inverse;
      double later = points[i] * inverse;
      double curvature = probabilities[i] * curvatures[i];
      slope += probabilities[i] * slopes[i] * own;
      constant += curvature * later * later;
      linear += curvature * later * own;
      square += curvature * own * own;
      slopes[i] *= later;
      curvatures[i] *= later * later;
    }
    double left = 1;
    for (int j = stage.first(); j < stage.end(); j++) {
      double share = stage.mean() == 0 ? 0 : option.means()[j] / (stages.unit * stage.mean());
      gradient.means[j] = stages.unit * slope * share;
      gradient.variances[j] = stages.unit * (constant + left * (2 * linear + left * square)) / 2;
      left -= share;
    }
  }

  /**
   * A stage's transition, which is then released. One that was not kept is recomputed from the
   * nearest checkpoint.
   */
  private Transition transition(int stage) {
    Transition kept = transitions[stage];
    transitions[stage] = null;
    if (kept != null) {
      return kept;
    }
    int s = stage;
    Masses masses = checkpoints[s];
    while (masses == null) {
      masses = checkpoints[++s];
    }
    for (; s > stage; s--) {
      masses = new Transition(masses, stageList.get(s), accuracy).to;
      checkpoints[s - 1] = masses;
    }
    checkpoints[stage] = null;
    return new Transition(masses, stageList.get(stage), accuracy);
  }
}
