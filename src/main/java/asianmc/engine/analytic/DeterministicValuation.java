package asianmc.engine.analytic;

import asianmc.contract.OptionType;
import asianmc.engine.Bump;
import asianmc.engine.Mesh;
import asianmc.engine.Method;
import asianmc.engine.Point;
import asianmc.engine.Timeline;
import asianmc.engine.Valuation;
import asianmc.engine.VanillaProblem;
import asianmc.engine.asymptotic.GeometricCorrection;
import asianmc.engine.pde.VecerEquation;
import asianmc.market.Curve;
import asianmc.market.Market;
import asianmc.model.BlackScholes;
import asianmc.model.GroupParameters;
import asianmc.model.Multiscale;
import asianmc.result.Confidence;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Prices a point without paths. Greeks that a formula does not give are its finite differences. */
public final class DeterministicValuation {
  /** Intervals of a continuous average at the coarsest of three refinements. */
  private static final int SOLVER_WINDOW = 64;

  private static final int FORMULA_WINDOW = 512;

  /** Below this share of the spot, a numerical error is rounding. */
  private static final double NEGLIGIBLE = 1e-13;

  private final Point point;
  private final VanillaProblem problem;
  private final GroupParameters groups;

  /** The method in effect: the closed form wherever an approximation is not needed. */
  private final Method method;

  /** A result, and the same from meshes half as fine, whose difference bounds its error. */
  private record Solved(Valuation best, Valuation rough) {}

  private DeterministicValuation(Point point) {
    this.point = point;
    VanillaProblem given = point.priced();
    boolean exact = given.decided() || point.method() == Method.MONTE_CARLO;
    method = exact ? Method.ANALYTIC : point.method();
    if (method == Method.ASYMPTOTIC && given.model() instanceof Multiscale model) {
      groups = model.groups();
      problem = given.with(new BlackScholes(Curve.flatVolatility(model.effectiveVolatility())));
    } else {
      groups = method == Method.ASYMPTOTIC ? point.groups() : GroupParameters.NONE;
      problem = given;
    }
  }

  public static Estimate price(Point point) {
    return new DeterministicValuation(point).estimate();
  }

  private Estimate estimate() {
    Solved base = solve(problem, groups);
    List<String> warnings = new ArrayList<>();
    boolean approximate = method != Method.ANALYTIC && method != Method.PDE;
    if (approximate) {
      warnings.add(method.label() + " is an approximation, and has no error bar");
    }
    if (method == Method.PDE
        && Math.abs(base.best.price() - base.rough.price()) > 1e-5 * problem.market().spot()) {
      warnings.add("the grid is too coarse for this much variance: use monte-carlo");
    }
    if (approximate && base.best.price() < -1e-5 * problem.market().spot()) {
      return Estimate.failed(
          method.label() + " gives a negative price here, so it does not hold: use monte-carlo");
    }
    double correction =
        point.method() != Method.ASYMPTOTIC
            ? Double.NaN
            : point.scaledFromUnit()
                ? 0
                : base.best.price() - solve(problem, GroupParameters.NONE).best.price();
    Map<Measure, Reading> readings = new EnumMap<>(Measure.class);
    readings.put(
        Measure.PRICE, reading(base.best.price(), base.rough.price(), problem.market().spot()));
    if (point.quantities().contains(Measure.DELTA) || point.quantities().contains(Measure.GAMMA)) {
      spotGreeks(base, readings);
    }
    Function<Measure, Reading> source =
        measure -> {
          Reading reading = readings.computeIfAbsent(measure, this::bumped);
          return approximate ? new Reading(reading.value(), Double.NaN) : reading;
        };
    return point.checked(
        source, Confidence.quantile(point.confidence()), correction, 0, method.label(), warnings);
  }

  private static Reading reading(double best, double rough, double scale) {
    double error = Math.abs(best - rough);
    return new Reading(best, error < NEGLIGIBLE * scale ? 0 : error);
  }

  private void spotGreeks(Solved base, Map<Measure, Reading> readings) {
    double spot = problem.market().spot();
    if (problem.proportionalToSpot()) {
      readings.put(Measure.DELTA, reading(base.best.price() / spot, base.rough.price() / spot, 1));
      readings.put(Measure.GAMMA, new Reading(0, 0));
    } else if (method == Method.ANALYTIC) {
      readings.put(Measure.DELTA, reading(base.best.delta(), base.rough.delta(), 10));
      readings.put(
          Measure.GAMMA,
          reading(base.best.gamma(), base.rough.gamma(), 10 * Math.abs(base.best.gamma())));
    } else {
      differenceInSpot(base, readings);
    }
  }

  /** An arithmetic put is differenced as a call, whose size never dwarfs the spot's. */
  private void differenceInSpot(Solved base, Map<Measure, Reading> readings) {
    Timeline line = timeline(problem, 1);
    boolean flip = !line.contract.geometric() && line.sign < 0;
    VanillaProblem differenced =
        flip ? problem.with(problem.contract().with(OptionType.CALL)) : problem;
    double step = 0.02 * line.spot * Math.max(1e-9, Math.min(1, Math.sqrt(line.totalVariance())));
    Solved middle = flip ? solve(differenced, groups) : base;
    Solved near = differences(differenced, middle, step / 2);
    Solved far = differences(differenced, middle, step);
    Valuation best = near.best.extrapolated(far.best);
    Valuation rough = near.rough.extrapolated(far.rough);
    double parity =
        flip
            ? line.discount
                * (4 * timeline(problem, 4).unitMoneyness() - timeline(problem, 2).unitMoneyness())
                / 3
            : 0;
    double noise = noise(middle);
    readings.put(
        Measure.DELTA,
        new Reading(best.delta() - parity, Math.abs(best.delta() - rough.delta()) + noise / step));
    double blur = 16 * noise / step / step;
    readings.put(
        Measure.GAMMA,
        new Reading(
            Math.abs(best.gamma()) < blur ? 0 : best.gamma(),
            Math.abs(best.gamma() - rough.gamma()) + blur));
  }

  /** A bound on a price's rounding error. */
  private double noise(Solved solved) {
    return (usesGrid() ? 1e-12 : 1e-14) * (problem.market().spot() + Math.abs(solved.best.price()));
  }

  private Solved differences(VanillaProblem centre, Solved base, double step) {
    Market market = centre.market();
    Solved up = solve(centre.with(market.withSpot(market.spot() + step)), groups);
    Solved down = solve(centre.with(market.withSpot(market.spot() - step)), groups);
    return new Solved(
        differences(down.best, base.best, up.best, step),
        differences(down.rough, base.rough, up.rough, step));
  }

  private static Valuation differences(
      Valuation down, Valuation middle, Valuation up, double step) {
    return new Valuation(
        middle.price(),
        (up.price() - down.price()) / (2 * step),
        (up.price() - 2 * middle.price() + down.price()) / (step * step));
  }

  private Reading bumped(Measure greek) {
    Bump bump = Bump.of(greek, problem, Bump.FINE);
    Solved up = solve((VanillaProblem) bump.up(), groups);
    Solved down = solve((VanillaProblem) bump.down(), groups);
    double best = (up.best.price() - down.best.price()) / bump.width();
    double rough = (up.rough.price() - down.rough.price()) / bump.width();
    // A finite difference is never exact, unless the price does not move at all.
    double rounding = best == 0 ? 0 : noise(up) / bump.width() + 1e-9 * Math.abs(best);
    return new Reading(best, Math.abs(best - rough) + rounding);
  }

  private Solved solve(VanillaProblem bumped, GroupParameters correction) {
    if (!usesGrid() && !bumped.contract().schedule().continuous()) {
      Valuation exact = value(bumped, correction, 1);
      return new Solved(exact, exact);
    }
    Valuation coarse = value(bumped, correction, 1);
    Valuation middle = value(bumped, correction, 2);
    return new Solved(
        value(bumped, correction, 4).extrapolated(middle), middle.extrapolated(coarse));
  }

  private boolean usesGrid() {
    return method == Method.PDE || (method == Method.ASYMPTOTIC && !problem.contract().geometric());
  }

  private Timeline timeline(VanillaProblem bumped, int refinement) {
    return new Timeline(
        bumped, new Mesh(problem, usesGrid() ? SOLVER_WINDOW : FORMULA_WINDOW, refinement));
  }

  private Valuation value(VanillaProblem bumped, GroupParameters correction, int refinement) {
    Timeline line = timeline(bumped, refinement);
    if (usesGrid()) {
      return VecerEquation.value(line, correction, refinement);
    }
    if (!line.contract.geometric()) {
      return method == Method.CURRAN
          ? ArithmeticFormulas.curran(line)
          : ArithmeticFormulas.lognormal(line);
    }
    Valuation exact = new GeometricFormula(line).value();
    return method == Method.ASYMPTOTIC
        ? Valuation.of(exact.price() + GeometricCorrection.of(line, correction))
        : exact;
  }
}
