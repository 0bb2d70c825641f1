package asianmc.job.keys;

import static asianmc.job.values.Parsers.Range.POSITIVE;
import static asianmc.job.values.Parsers.Range.PROBABILITY;

import asianmc.contract.BermudanPayoff;
import asianmc.engine.PricingEngine;
import asianmc.engine.analytic.AnalyticEngine;
import asianmc.engine.analytic.CurranEngine;
import asianmc.engine.analytic.TwoMomentEngine;
import asianmc.engine.asymptotic.AsymptoticEngine;
import asianmc.engine.auto.AutoEngine;
import asianmc.engine.pde.PdeEngine;
import asianmc.engine.quadrature.QuadratureEngine;
import asianmc.engine.sums.SumEngine;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.job.values.Raw;
import asianmc.job.values.Registry;
import asianmc.model.GroupParameters;
import asianmc.problem.Problem;
import asianmc.result.Measure;
import asianmc.risk.GreekDefinition;
import asianmc.risk.ParallelGreek;
import asianmc.risk.SpotGreek;
import asianmc.text.Conventions;
import asianmc.text.Names;
import java.util.ArrayList;
import java.util.List;

/** The keys that say how a price is computed, and what is reported with it. */
public final class MethodKeys {
  static final KeyGroup KEYS = new KeyGroup();

  /** Makes an engine from the keys that it reads. */
  public interface MethodReader {
    PricingEngine read(Settings settings, Problem problem);
  }

  public static final Registry<MethodReader> METHODS =
      new Registry<MethodReader>()
          .with("monte-carlo", MonteCarloKeys::read)
          .with("quadrature", MethodKeys::quadrature)
          .with("auto", MethodKeys::auto)
          .with("analytic", (settings, problem) -> new AnalyticEngine())
          .with("pde", (settings, problem) -> new PdeEngine())
          .with("asymptotic", MethodKeys::asymptotic)
          .with("turnbull-wakeman", (settings, problem) -> new TwoMomentEngine("turnbull-wakeman"))
          .with("levy", (settings, problem) -> new TwoMomentEngine("levy"))
          .with("curran", (settings, problem) -> new CurranEngine());

  public static final Key<Registry.Label> METHOD = KEYS.choice("method", METHODS, "monte-carlo");
  public static final Key<Double> TOLERANCE =
      KEYS.number(
          "tolerance", POSITIVE, null, "Stop once the interval's half-width is below this.");
  public static final Key<Double> CONFIDENCE =
      KEYS.number("confidence", PROBABILITY, "0.95", "Of the price's interval.");
  public static final Registry<GreekDefinition> KNOWN_GREEKS =
      new Registry<GreekDefinition>()
          .with("delta", SpotGreek.DELTA)
          .with("gamma", SpotGreek.GAMMA)
          .with("vega", ParallelGreek.VEGA)
          .with("rho", ParallelGreek.RHO)
          .with("theta", ParallelGreek.THETA);

  public static final Key<GreekDefinition[]> GREEKS =
      KEYS.point(
          "greeks",
          GreekDefinition[].class,
          MethodKeys::greeks,
          "delta,gamma",
          "Any of " + KNOWN_GREEKS.labels() + "; all; none.");

  public static final Key<Boolean> RISK =
      KEYS.point(
          "risk", Boolean.class, Parsers::truth, null, "Also the derivative in every quote.");

  private static final List<Key<Double>> GROUPS =
      List.of(group("v0"), group("v1"), group("v2"), group("v3"));

  private MethodKeys() {}

  /** The engine that the keys choose. Throws if it cannot price the problem. */
  public static PricingEngine engine(Settings settings, Problem problem) {
    PricingEngine engine =
        problem.contract().isStructure()
            ? StructureMethods.read(settings, problem)
            : problem.contract().payoff() instanceof BermudanPayoff
                ? BermudanMethods.read(settings, problem)
                : method(settings, problem).read(settings, problem);
    String objection = engine.objection(problem);
    if (objection != null) {
      throw settings.fault(METHOD, engine.label() + " " + objection);
    }
    return engine;
  }

  /** Only sampling serves a conversion at the average rate: all else takes a sum of fixings. */
  private static MethodReader method(Settings settings, Problem problem) {
    Registry.Label method = settings.get(METHOD);
    if (!problem.convertsAtAverageRate()) {
      return METHODS.get(method);
    }
    if (!List.of("auto", "monte-carlo").contains(method.toString())) {
      throw settings.fault(
          METHOD, method + " cannot convert at the average rate; use method = \"auto\"");
    }
    return MonteCarloKeys::read;
  }

  /** The price and every Greek, in the order of their columns. */
  public static List<Measure> measures() {
    List<Measure> measures = new ArrayList<>(List.of(Measure.PRICE));
    for (GreekDefinition greek : KNOWN_GREEKS.all()) {
      measures.add(greek.measure());
    }
    return measures;
  }

  private static GreekDefinition[] greeks(Raw raw, Conventions conventions) {
    List<GreekDefinition> wanted = new ArrayList<>();
    for (String item : raw.list(Conventions.TYPED)) {
      if (Names.normal(item).equals("all")) {
        wanted.addAll(KNOWN_GREEKS.all());
      } else if (!Names.normal(item).equals("none")) {
        wanted.add(KNOWN_GREEKS.get(KNOWN_GREEKS.parse(Raw.of(item), conventions)));
      }
    }
    List<GreekDefinition> ordered = new ArrayList<>(KNOWN_GREEKS.all());
    ordered.retainAll(wanted);
    return ordered.toArray(new GreekDefinition[0]);
  }

  private static PricingEngine quadrature(Settings settings, Problem problem) {
    // What no method can price is refused in the name of this one, and not of an estimator.
    return problem.contract().averagesOnePrice() || problem.objection() != null
        ? new QuadratureEngine(tolerance(settings))
        : new SumEngine(tolerance(settings), MonteCarloKeys.read(settings, problem), true);
  }

  /** A roll, a spread or a basket is sampled if the job says how, as it was in release 1.1.0. */
  private static PricingEngine auto(Settings settings, Problem problem) {
    PricingEngine sampling = MonteCarloKeys.read(settings, problem);
    if (problem.contract().averagesOnePrice()) {
      return new AutoEngine(new QuadratureEngine(tolerance(settings)), sampling);
    }
    PricingEngine sums = new SumEngine(tolerance(settings), sampling, false);
    return sums.objection(problem) == null && !MonteCarloKeys.named(settings) ? sums : sampling;
  }

  static double tolerance(Settings settings) {
    Double tolerance = settings.find(TOLERANCE);
    return tolerance == null ? 0 : tolerance;
  }

  private static PricingEngine asymptotic(Settings settings, Problem problem) {
    if (!problem.lognormal()) {
      return new AsymptoticEngine(GroupParameters.NONE);
    }
    double[] values = GROUPS.stream().mapToDouble(settings::get).toArray();
    return new AsymptoticEngine(new GroupParameters(values[0], values[1], values[2], values[3]));
  }

  private static Key<Double> group(String name) {
    return KEYS.number(name, Parsers.Range.ANY, "0", "A group parameter of the asymptotic method.");
  }
}
