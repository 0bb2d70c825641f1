package asianmc.audit;

import asianmc.job.ForwardCurves;
import asianmc.support.SimulatedSettlements;
import asianmc.support.SimulatedSettlements.PrintedEstimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Counts how often the intervals that {@code check} prints hold a simulated history's truth. */
public final class CurveEstimateAudit {
  private CurveEstimateAudit() {}

  /** The faults of a real settlement file, all at once. */
  public static void roughen(SimulatedSettlements history) {
    history.seasonality = 0.2;
    history.tick = 0.005;
    history.noise = 0.001;
    history.staleness = 0.5;
    history.gaps = 0.02;
    history.volatilityOfVolatility = 0.3;
  }

  private static Map<String, Consumer<SimulatedSettlements>> cases() {
    Map<String, Consumer<SimulatedSettlements>> cases = new LinkedHashMap<>();
    cases.put("clean", history -> {});
    cases.put("rough", CurveEstimateAudit::roughen);
    cases.put(
        "stale",
        history -> {
          history.staleness = 0.5;
          history.tick = 0.005;
        });
    cases.put(
        "noisy",
        history -> {
          history.noise = 0.002;
          history.seasonality = 0.2;
        });
    cases.put("wild", history -> history.volatilityOfVolatility = 0.4);
    cases.put("short", history -> history.days = 65);
    cases.put("long", history -> history.days = 500);
    cases.put("coarse", history -> history.tick = 0.02);
    cases.put(
        "oil",
        history -> {
          history.reversion = 0.6;
          history.curveCorrelation = 0.85;
          history.marketCorrelation = 0.97;
          history.tick = 0.0005;
        });
    cases.put(
        "fast",
        history -> {
          history.reversion = 5;
          history.curveCorrelation = -0.3;
          history.seasonality = 0.2;
        });
    cases.put("decay", history -> history.decay = 0.2);
    cases.put(
        "rough-decay",
        history -> {
          roughen(history);
          history.noise = 0;
          history.decay = 0.2;
        });
    return cases;
  }

  /** For each key, its estimates from the histories of seeds 1 to {@code seeds}. */
  public static Map<String, List<PrintedEstimate>> estimates(
      SimulatedSettlements history, int seeds) {
    Map<String, List<PrintedEstimate>> estimates = new LinkedHashMap<>();
    for (int seed = 1; seed <= seeds; seed++) {
      List<String> lines = ForwardCurves.estimates(history.job(seed));
      for (String key : truths(history).keySet()) {
        estimates
            .computeIfAbsent(key, first -> new ArrayList<>())
            .add(SimulatedSettlements.printed(lines, key));
      }
    }
    return estimates;
  }

  public static Map<String, Double> truths(SimulatedSettlements history) {
    Map<String, Double> truths = new LinkedHashMap<>();
    if (Double.isNaN(history.decay)) {
      truths.put("curve_reversion", history.reversion);
      truths.put("curve_correlation", history.curveCorrelation);
    } else {
      truths.put("correlation_decay", history.decay);
    }
    truths.put("a.b", history.marketCorrelation);
    return truths;
  }

  /** The arguments are the number of seeds, by default 200, and the cases, by default all. */
  public static void main(String[] arguments) {
    int seeds = arguments.length == 0 ? 200 : Integer.parseInt(arguments[0]);
    List<String> chosen =
        List.of(arguments).subList(Math.min(1, arguments.length), arguments.length);
    System.out.println("case         key                 truth     mean   error  printed  held");
    cases()
        .forEach(
            (name, change) -> {
              if (chosen.isEmpty() || chosen.contains(name)) {
                SimulatedSettlements history = new SimulatedSettlements();
                change.accept(history);
                Map<String, List<PrintedEstimate>> estimates = estimates(history, seeds);
                truths(history)
                    .forEach((key, truth) -> print(name, key, truth, estimates.get(key)));
              }
            });
  }

  private static void print(String name, String key, double truth, List<PrintedEstimate> all) {
    List<PrintedEstimate> printed = all.stream().filter(each -> each.error() > 0).toList();
    long held = printed.stream().filter(each -> Math.abs(each.errorsFrom(truth)) <= 1.96).count();
    System.out.printf(
        Locale.ROOT,
        "%-12s %-18s %6.2f %8.4f %7.4f %8d %4.1f%%%n",
        name,
        key,
        truth,
        printed.stream().mapToDouble(PrintedEstimate::value).average().orElse(Double.NaN),
        printed.stream().mapToDouble(PrintedEstimate::error).average().orElse(Double.NaN),
        printed.size(),
        100.0 * held / printed.size());
  }
}
