package asianmc.engine.quadrature;

import asianmc.engine.quadrature.Stages.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values a {@link SumOption} by the recursion of Carverhill and Clewlow (1990), from its last term
 * to its first. The side that is out of the money is computed, and parity gives the other. No mass
 * is negative, so a small price keeps its digits.
 */
final class Recursion {
  /**
   * The value and its derivatives.
   *
   * @param slope the derivative in the logarithm of all the means together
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

  private static final double ROUNDING = 0x1p-53;

  /** With more variance than this, the masses that carry a call's value could underflow. */
  private static final double MOST_CALL_VARIANCE = 500;

  /** Numbers kept for the gradient, 16 MB. After that, only every so many laws are kept. */
  private static final long MEMORY = 1 << 21;

  private static final int CHECKPOINT = 32;

  private final SumOption option;
  private final Stages stages;
  private final List<Stage> list;

  /** What the uncertain terms must reach, in units of the sum's mean. */
  private final double strike;

  private final Accuracy accuracy;

  /** What bounds the payoff of the side that is computed. */
  private final double scale;

  private final @Nullable Transition[] transitions;
  private final @Nullable Masses[] checkpoints;

  /** Null if it is already known whether the option will be exercised. */
  private final @Nullable FirstStep first;

  /** How many roundings a mass may have met in its size, and in the logarithm of its level. */
  private double massRoundings;

  private double levelRoundings;

  private final Value value;
  private @Nullable Gradient gradient;

  /**
   * @param tolerance the bound on the price's error to aim for
   * @param keep whether {@link #gradient} will be called
   * @throws OutOfReach if a step's variance is too small beside its jumps
   */
  Recursion(SumOption option, double tolerance, boolean keep) {
    this.option = option;
    stages = new Stages(option);
    list = stages.list;
    strike = option.strike() / stages.unit - stages.known;
    boolean call = strike > 1 - stages.known;
    boolean decided = list.isEmpty() || !(strike > 0);
    call &= decided || stages.totalVariance < MOST_CALL_VARIANCE;
    scale = call ? 2 : strike;
    accuracy =
        Accuracy.of(decided ? 1 : tolerance / (scale * stages.unit), stages.grids() + 1, call);
    transitions = new Transition[keep ? list.size() : 0];
    checkpoints = new Masses[transitions.length];
    first = decided ? null : new FirstStep(laterTerms(), list.get(0), strike, accuracy);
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

  private Masses laterTerms() {
    Masses masses = Masses.NOTHING;
    long kept = 0;
    for (int s = list.size() - 1; s > 0; s--) {
      Transition transition = new Transition(masses, list.get(s), accuracy);
      if (transitions.length > 0) {
        kept += transition.footprint();
        transitions[s] = kept < MEMORY ? transition : null;
        checkpoints[s] =
            kept < MEMORY || s % CHECKPOINT == 0 || s == list.size() - 1 ? masses : null;
      }
      masses = transition.to;
      massRoundings += 16 + transition.band();
      levelRoundings += 8 + Math.abs(masses.origin());
    }
    return masses;
  }

  /** The sign with which parity adds the forward: 0 if the option is the side that is computed. */
  private int parity() {
    return accuracy.call() == option.sign() > 0 ? 0 : option.sign();
  }

  private Value evaluate() {
    double unit = stages.unit;
    double forward = parity() * (unit - option.strike());
    double rounding =
        Math.abs(parity()) * ROUNDING * (option.means().length * unit + Math.abs(forward));
    if (first == null) {
      double error = rounding + droppedError(0);
      return new Value(forward, parity() * unit, -parity(), 0, error, rounding, 0);
    }
    double deviation = Math.sqrt(list.get(0).step().variance());
    double price = first.slope + strike * first.strikeSlope;
    double legs = Math.abs(first.slope) + strike * Math.abs(first.strikeSlope);
    double grids = scale * stages.grids() * accuracy.error();
    double masses = ROUNDING * (massRoundings + first.points.length);
    double levels = ROUNDING * (levelRoundings + option.means().length + 4);
    double common = unit * (grids + 32 * ROUNDING * legs) + rounding;
    double dropped = droppedError(deviation);
    // Each further derivative of the value is at most the last over the first step's deviation.
    double slopeError =
        common + unit * (masses * legs + levels * (legs + first.curvature)) + dropped / deviation;
    return new Value(
        unit * Math.max(0, price) + forward,
        unit * (first.slope - stages.known * first.strikeSlope + parity()),
        first.strikeSlope - parity(),
        first.curvature / (strike * strike * unit),
        common + unit * (masses * Math.abs(price) + levels * legs) + dropped,
        slopeError,
        slopeError * (1 + 2 / deviation));
  }

  /**
   * A bound on the effect of the variance {@code v} that was left out. It moves the sum by {@code
   * sqrt(v)} of itself; and the price by {@code v K^2 / 2} times the sum's density at the strike,
   * which the first step's deviation bounds.
   */
  private double droppedError(double deviation) {
    double variance = stages.droppedVariance;
    if (variance == 0) {
      return 0;
    }
    double move = Math.sqrt(variance);
    double whole = strike + stages.known;
    double gap = list.isEmpty() ? whole - 1 : strike;
    if (Math.abs(gap) < 20 * move * whole) {
      return move * stages.unit;
    }
    double smooth = first == null ? 0 : 0.4 * variance * scale * whole / (strike * deviation);
    return Math.min(move, smooth) * stages.unit;
  }

  /**
   * Every derivative from one pass forwards in time, the adjoint of the recursion. For the value
   * {@code V} given the level {@code L} of the remaining terms, it carries {@code L dV/dL} and
   * {@code L^2 d2V/dL2}: both commute with a step's mean, and half the latter's mean is the
   * derivative in the step's variance.
   */
  private Gradient adjoint() {
    double[] means = option.means();
    Gradient gradient = new Gradient(new double[means.length], new double[means.length]);
    if (first != null) {
      double rest = strike + stages.known;
      for (int j = 0; j < list.get(0).first(); j++) {
        gradient.means[j] = -means[j] * first.strikeSlope;
        gradient.variances[j] = stages.unit * first.curvature * rest * rest / (2 * strike * strike);
        rest -= means[j] / stages.unit;
      }
      double[] slopes = first.slopes.clone();
      double[] curvatures = first.curvatures.clone();
      passTerms(list.get(0), first.from, first.points, slopes, curvatures, gradient);
      for (int s = 1; s < list.size(); s++) {
        Transition transition = transition(s);
        slopes = transition.expected(slopes);
        curvatures = transition.expected(curvatures);
        passTerms(list.get(s), transition.from, transition.points, slopes, curvatures, gradient);
      }
    }
    for (int j = 0; j < means.length; j++) {
      gradient.means[j] += parity() * means[j];
    }
    return gradient;
  }

  /** Notes the derivatives of a stage's terms, and leaves those in the later terms alone. */
  private void passTerms(
      Stage stage,
      Masses masses,
      double[] points,
      double[] slopes,
      double[] curvatures,
      Gradient gradient) {
    double[] chances = masses.chances();
    double slope = 0;
    double constant = 0;
    double linear = 0;
    double square = 0;
    for (int i = 0; i < points.length; i++) {
      double inverse = 1 / Math.max(stage.mean() + points[i], Double.MIN_NORMAL);
      double own = stage.mean() * inverse;
      double later = points[i] * inverse;
      double curvature = chances[i] * curvatures[i];
      slope += chances[i] * slopes[i] * own;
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

  /** Hands a stage's transition over, and first makes it again if there was no room to keep it. */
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
      masses = new Transition(masses, list.get(s), accuracy).to;
      checkpoints[s - 1] = masses;
    }
    checkpoints[stage] = null;
    return new Transition(masses, list.get(stage), accuracy);
  }
}
