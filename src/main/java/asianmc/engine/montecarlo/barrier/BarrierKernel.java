package asianmc.engine.montecarlo.barrier;

import asianmc.contract.BarrierPayoff;
import asianmc.contract.DigitalPayoff;
import asianmc.contract.OptionPayoff;
import asianmc.contract.OptionType;
import asianmc.contract.PayoffTerm;
import asianmc.contract.Structure;
import asianmc.contract.SwapPayoff;
import asianmc.engine.montecarlo.kernel.Kernel;
import asianmc.market.Shift;
import asianmc.math.Lanes;
import asianmc.math.Workspace;
import asianmc.model.ConditionallyLognormal;
import asianmc.problem.GaussianTerms;
import asianmc.problem.Timeline;
import asianmc.random.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Integrates a {@link BarrierPayoff} along each path's {@link PathLine}. The barrier leaves a
 * half-line of {@code z} on which the option is alive, and each strike cuts that to an interval.
 * Delta and gamma are central differences of fourth order on the same paths, which allows a long
 * step.
 */
final class BarrierKernel implements Kernel {
  /** The moves of the spot, in steps, and the weights of their changes in value. */
  private static final int[] STEPS = {-2, -1, 1, 2};

  private static final double[] DELTA_WEIGHTS = {1.0 / 12, -8.0 / 12, 8.0 / 12, -1.0 / 12};
  private static final double[] GAMMA_WEIGHTS = {-1.0 / 12, 16.0 / 12, 16.0 / 12, -1.0 / 12};

  private static final double ROUNDING = 1e-14;
  private static final double LEAST_STRIKE = 1e-100;

  /**
   * A certain value has a kink or a jump within the step if its two slopes differ by this share.
   */
  private static final double KINK = 1e-3;

  /** Whether no price is random. Nothing then smooths the payoff. */
  private final boolean certain;

  private final BarrierPayoff payoff;
  private final List<Structure.Part> parts = new ArrayList<>();
  private final double discount;
  private final PathLine.LineFactory factory;
  private final BaseChoices choices;
  private final double spotStep;

  /** For each market, the undiscounted value of what is not among the sampled {@link #parts}. */
  private final double[] exactValues;

  /**
   * What is settled on the unbumped problem, and holds for its neighbours.
   *
   * @param touchedToday whether today's fixing touches the barrier. A Greek is a derivative on one
   *     side of that jump, so no bump may change it.
   * @param strikesAreBounds whether the sum of the legs passes each strike once, rising. If not, an
   *     option's payoff is sampled within the barrier's half-line, with its kink.
   * @param sampledType if a {@link BarrierSwap} gives what is linear: the type as which every
   *     option is sampled. Otherwise null, and each is sampled as it is.
   */
  record BaseChoices(
      boolean touchedToday, boolean strikesAreBounds, @Nullable OptionType sampledType) {}

  /** {@code spotStep} is that of delta and gamma, in units of price; 0 if they are not wanted. */
  BarrierKernel(RisingDirection direction, BaseChoices choices, double spotStep) {
    this.choices = choices;
    this.spotStep = spotStep;
    Timeline timeline = direction.terms().timeline();
    payoff = (BarrierPayoff) timeline.problem.contract().payoff();
    discount = timeline.discount;
    certain = timeline.scales().spread() == 0;
    List<Timeline> markets = new ArrayList<>(List.of(timeline));
    for (int m = 0; spotStep > 0 && m < STEPS.length; m++) {
      markets.add(timeline.under(new Shift(Shift.Target.PRICE, STEPS[m] * spotStep)));
    }
    factory =
        timeline.problem.all(ConditionallyLognormal.class)
            ? LognormalLine.factory(direction, markets)
            : SimulatedLine.factory(direction, markets);
    exactValues = new double[markets.size()];
    splitByParity(direction.terms(), markets);
  }

  /** A call is the put and a swap. A digital call is a sure payment less the digital put. */
  private void splitByParity(GaussianTerms terms, List<Timeline> markets) {
    OptionType type = choices.sampledType;
    List<ToDoubleFunction<BarrierSwap>> linear = new ArrayList<>();
    for (Structure.Part part : payoff.parts()) {
      double quantity = part.quantity();
      double strike = part.term().strike();
      if (type != null && part.term() instanceof SwapPayoff) {
        linear.add(exact -> quantity * exact.swap(strike));
      } else if (type != null
          && part.term() instanceof OptionPayoff option
          && option.type() != type) {
        parts.add(new Structure.Part(quantity, new OptionPayoff(type, strike)));
        linear.add(exact -> option.sign() * quantity * exact.swap(strike));
      } else if (type != null
          && part.term() instanceof DigitalPayoff digital
          && digital.type() != type) {
        parts.add(new Structure.Part(-quantity, new DigitalPayoff(type, strike, false)));
        linear.add(exact -> quantity * exact.probability());
      } else {
        parts.add(part);
      }
    }
    for (int m = 0; m < markets.size() && !linear.isEmpty(); m++) {
      BarrierSwap exact = BarrierSwap.of(terms, markets.get(m), choices.touchedToday);
      for (ToDoubleFunction<BarrierSwap> value : linear) {
        exactValues[m] += value.applyAsDouble(exact);
      }
    }
  }

  @Override
  public int controls() {
    return 0;
  }

  @Override
  public void evaluate(Draws draws, Workspace space, double[][] out) {
    List<PathLine> lines = factory.lines(draws, space);
    value(lines.get(0), exactValues[0], space, out[PRICE]);
    Lanes.fill(0, out[DELTA]);
    Lanes.fill(0, out[GAMMA]);
    double[] change = space.row();
    for (int m = 0; m < lines.size() - 1; m++) {
      value(lines.get(m + 1), exactValues[m + 1], space, change);
      Lanes.addScaled(-1, out[PRICE], change);
      Lanes.addScaled(DELTA_WEIGHTS[m] / spotStep, change, out[DELTA]);
      Lanes.addScaled(GAMMA_WEIGHTS[m] / spotStep / spotStep, change, out[GAMMA]);
    }
    if (certain && Math.abs(out[GAMMA][0]) * spotStep > KINK * Math.abs(out[DELTA][0])) {
      Lanes.fill(Double.NaN, out[DELTA]);
      Lanes.fill(Double.NaN, out[GAMMA]);
    }
    Lanes.fill(0, out[AVERAGE]);
    Lanes.fill(1, out[PAYS]);
  }

  private void value(PathLine line, double exactValue, Workspace space, double[] out) {
    long mark = space.mark();
    double[] bound =
        choices.touchedToday ? space.row(-payoff.sign() * LaneRoots.FAR) : line.barrierBound();
    int side = payoff.knocksIn() ? -payoff.sign() : payoff.sign();
    NormalInterval alive = NormalInterval.beyond(side, bound, space);
    Lanes.fill(discount * exactValue, out);
    for (Structure.Part part : parts) {
      Lanes.addScaled(discount * part.quantity(), integral(part.term(), line, alive, space), out);
    }
    space.release(mark);
  }

  private double[] integral(PayoffTerm term, PathLine line, NormalInterval alive, Workspace space) {
    double strike = term.strike();
    if (term instanceof DigitalPayoff digital) {
      // A sum that is known to rest on the strike does not pay, whatever its rounding.
      double passed = strike + digital.sign() * ROUNDING * Math.max(Math.abs(strike), LEAST_STRIKE);
      return alive.cut(digital.sign(), line.strikeBound(passed), space).probability(space);
    }
    if (!(term instanceof OptionPayoff option)) {
      return line.integral(alive, strike);
    }
    int sign = option.sign();
    if (choices.strikesAreBounds) {
      double[] value = line.integral(alive.cut(sign, line.strikeBound(strike), space), strike);
      Lanes.affine(sign, value, 0, value);
      return value;
    }
    NormalInterval.LineFunction paid =
        (z, out) -> {
          line.sumOfLegs(z, out);
          Lanes.affine(sign, out, -sign * strike, out);
          Lanes.clamp(out, 0, Double.POSITIVE_INFINITY, out);
        };
    return alive.sample(paid, line, space);
  }
}
