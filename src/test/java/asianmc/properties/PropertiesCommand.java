package asianmc.properties;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code eval/properties} runs. */
@Command(
    name = "eval/properties",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Checks nine properties of every combination of features, and exits 1 on a fault.")
public final class PropertiesCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "MEMBER",
      description = "Only combinations with all of these, as in: heston,bates floating mc-control")
  private List<String> filters = new ArrayList<>();

  @Option(
      names = "--only",
      split = ",",
      description =
          "Of plain, parity, parts, unit, greeks, company, history, scenario and compare. Default:"
              + " all.")
  private List<String> only = new ArrayList<>();

  @Option(names = "--seed", description = "Draws the paths, the form of the curves, and the type.")
  private long seed = 1;

  @Option(names = "--pairs", description = "Only the unit tests' sample, in which all pairs meet.")
  private boolean pairs;

  @Option(
      names = "--risk-every",
      paramLabel = "N",
      description = "One combination in N has all Greeks and buckets, and each other one Greek.")
  private int riskEvery = 30;

  @Option(names = "--brief", description = "One line for each fault, without the job.")
  private boolean brief;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new PropertiesCommand()).execute(arguments));
  }

  @Override
  public Integer call() {
    List<Combination> chosen =
        new ArrayList<>(pairs ? Combination.pairwise(seed) : Combination.product(seed));
    SplittableRandom random = new SplittableRandom(seed);
    chosen.replaceAll(next -> random.nextInt(riskEvery) == 0 ? next.withRisk() : next);
    for (String filter : filters) {
      chosen.removeIf(next -> Collections.disjoint(next.members(), List.of(filter.split(","))));
    }
    List<Property> properties = new ArrayList<>(Checker.allProperties());
    properties.removeIf(property -> !only.isEmpty() && !only.contains(property.name()));
    if (chosen.isEmpty() || properties.size() < only.size()) {
      System.err.println("no combination has these members, or no property this name; see --help");
      return 2;
    }
    long start = System.nanoTime();
    Checker checker = new Checker(properties);
    int failed = 0;
    for (Combination combination : chosen) {
      List<String> faults = checker.faults(combination);
      for (String fault : faults) {
        System.out.println(
            combination + " | " + (brief ? fault.lines().findFirst().orElse("") : fault));
      }
      if (!faults.isEmpty()) {
        failed++;
        System.out.print(brief ? "" : combination.riskJob(Scenario.BASE) + "\n");
      }
    }
    System.out.printf(
        "%d combinations: %d priced, %d refused, %d failed, in %.0f s%n",
        chosen.size(), checker.priced, checker.refused, failed, (System.nanoTime() - start) / 1e9);
    return failed == 0 ? 0 : 1;
  }
}
