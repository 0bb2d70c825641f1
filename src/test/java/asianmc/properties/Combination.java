package asianmc.properties;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * One member of each axis.
 *
 * @param seed of its paths, and of whatever else a property draws
 * @param greeks the one Greek that it reports, or {@code all}, and then every bucket too
 */
record Combination(Trade trade, Pricing pricing, long seed, String greeks) {
  private static final int PATHS = 1024;

  /** Few, since each error bar includes the bias that they leave. */
  static final int STEPS = 16;

  Combination {
    greeks = Manual.givesGreeks(trade, pricing) ? greeks : "none";
  }

  /**
   * Model × underlying × schedule × payoff × pricing. The form of the curves, the option's type and
   * one Greek are drawn, so another seed tries others.
   */
  static List<Combination> product(long seed) {
    List<Combination> all = new ArrayList<>();
    List<Pricing> pricings = Pricing.all();
    List<String> greeks = Product.greeks();
    for (Model model : Model.all()) {
      for (Underlying underlying : Underlying.ALL) {
        for (Schedule schedule : Schedule.ALL) {
          for (Payoff payoff : Payoff.ALL) {
            // Seeded by name, so that a new member of an axis leaves the other trades as they are.
            String name = model + " " + underlying + " " + schedule + " " + payoff;
            SplittableRandom random = new SplittableRandom((seed << 32) + name.hashCode());
            Curves curves = Curves.values()[random.nextInt(Curves.values().length)];
            Trade trade =
                new Trade(model, underlying, schedule, payoff, curves, random.nextBoolean());
            int first = random.nextInt();
            for (Pricing pricing : trade.usesItsModel() ? pricings : List.<Pricing>of()) {
              long own = first + pricing.toString().hashCode();
              String greek = greeks.get(new SplittableRandom(~own).nextInt(greeks.size()));
              all.add(new Combination(trade, pricing, own, greek));
            }
          }
        }
      }
    }
    return all;
  }

  /**
   * Offered combinations in which every two members meet, if they do in any offered one. Every
   * second has all its risk, unless it has a digital or early exercise.
   */
  static List<Combination> pairwise(long seed) {
    List<Combination> offered = new ArrayList<>(product(seed));
    offered.removeIf(combination -> !combination.offered());
    Collections.shuffle(offered, new Random(seed));
    List<List<String>> pairs = offered.stream().map(Combination::pairs).toList();
    Set<String> met = new HashSet<>();
    List<Combination> sample = new ArrayList<>();
    // Greedy: those that bring the most new pairs come first.
    int most = pairs.stream().mapToInt(List::size).max().orElseThrow();
    for (int wanted = most; wanted > 0; wanted--) {
      for (int k = 0; k < offered.size(); k++) {
        if (pairs.get(k).stream().filter(pair -> !met.contains(pair)).count() >= wanted) {
          met.addAll(pairs.get(k));
          Payoff payoff = offered.get(k).trade.payoff();
          boolean risk =
              sample.size() % 2 == 0
                  && !payoff.hasDigital()
                  && payoff.form() != Payoff.Form.BERMUDAN;
          sample.add(risk ? offered.get(k).withRisk() : offered.get(k));
        }
      }
    }
    return sample;
  }

  private List<String> pairs() {
    List<String> members = members();
    if (trade.payoff().hasPathBarrier()) {
      // One estimator prices all of these, so one barrier meets each member.
      return members.stream().map(member -> "a barrier, and " + member).toList();
    }
    if (trade.payoff().form() == Payoff.Form.BERMUDAN) {
      // It reads no estimator, and each price takes a pilot, so one Bermudan meets each member.
      // Daily fixings take seconds, and are left to the whole product.
      boolean quick =
          List.of("", "auto").contains(pricing.estimator()) && trade.schedule().days().length < 10;
      return quick
          ? members.stream().map(member -> "a Bermudan, and " + member).toList()
          : List.of();
    }
    if (trade.payoff().hasDigital()) {
      // It costs six options and adds no code to theirs, so one digital meets each member.
      // Six grids take seconds, and are left to the whole product.
      boolean grid = Set.of("pde", "asymptotic").contains(pricing.method());
      return grid ? List.of() : members.stream().map(member -> "a digital, and " + member).toList();
    }
    List<String> pairs = new ArrayList<>();
    for (int k = 0; k < members.size(); k++) {
      for (String other : members.subList(0, k)) {
        pairs.add(other + " " + members.get(k));
      }
    }
    if (trade.payoff().form() == Payoff.Form.SWAP) {
      // A swap reads no model and no method, so it proves nothing of the others' meeting.
      pairs.removeIf(pair -> !List.of(pair.split(" ")).contains(trade.payoff().name()));
    }
    return pairs;
  }

  List<String> members() {
    return List.of(toString().split(" "));
  }

  boolean offered() {
    return Manual.offers(trade, pricing);
  }

  Combination withSeed(long other) {
    return new Combination(trade, pricing, other, greeks);
  }

  Combination withRisk() {
    return new Combination(trade, pricing, seed, "all");
  }

  boolean hasRisk() {
    return greeks.equals("all");
  }

  /** The job for the trade's price by plain paths. */
  static JobText plain(Trade trade, long seed, int paths) {
    return new Combination(trade, Pricing.PLAIN, seed, "none").job().set("paths", paths);
  }

  /** The job for the price alone. */
  JobText job(Scenario scenario) {
    JobText job = new JobWriter(trade, scenario).job.setAll(pricingKeys()).set("greeks", "none");
    return pricing.maySample() ? job.set("streams", "common") : job;
  }

  JobText job() {
    return job(Scenario.BASE);
  }

  /** The job for the price, and its Greeks and buckets. */
  JobText riskJob(Scenario scenario) {
    return job(scenario).set("greeks", greeks).set("risk", hasRisk());
  }

  Map<String, Object> pricingKeys() {
    Map<String, Object> keys = new TreeMap<>();
    keys.put("method", pricing.method());
    keys.put("estimator", pricing.estimator());
    keys.put("control", pricing.control());
    keys.values().removeIf(""::equals);
    if (pricing.maySample()) {
      keys.put("paths", PATHS);
      keys.put("seed", seed);
      if (trade.model().is(Model.Trait.STOCHASTIC) || trade.schedule() == Schedule.CONTINUOUS) {
        keys.put("steps", STEPS);
      }
    }
    return keys;
  }

  @Override
  public String toString() {
    return trade + " " + pricing;
  }
}
