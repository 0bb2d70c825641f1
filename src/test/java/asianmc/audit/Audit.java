package asianmc.audit;

import asianmc.random.Keys;
import asianmc.result.Confidence;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/** Prices one family's seeded contracts, and counts the 95% intervals that hold the truth. */
final class Audit {
  static final List<Family> FAMILIES =
      List.of(
          new BlackScholesFamily(false),
          new BlackScholesFamily(true),
          new HestonFamily(),
          new HestonPairFamily(),
          new TwoFactorFamily(),
          new MertonFamily(),
          new BatesFamily(),
          new DigitalFamily(false),
          new DigitalFamily(true),
          new ExactBasketFamily(),
          new AverageRateFamily(),
          BasketFamily.AGAINST_PLAIN,
          BasketFamily.AGAINST_CONDITIONAL,
          BasketFamily.RISK,
          new GabillonFamily(),
          new SmileFamily(),
          new BarrierFamily(true),
          new BarrierFamily(false),
          new BermudanFamily(false),
          new BermudanFamily(true));

  /** From this many readings on, the targets apply as they stand, with no allowance for chance. */
  private static final int MANY = 2000;

  private final Family family;
  private final Score whole = new Score();
  private final Map<String, Score> byVariant = new LinkedHashMap<>();
  private final Map<String, Map<String, Score>> byMeasure = new LinkedHashMap<>();
  private final List<String> misses = new ArrayList<>();
  private final Consumer<String> log;

  /** {@code log} is told of each warning, and each miss of over four errors. */
  Audit(Family family, Consumer<String> log) {
    this.family = family;
    this.log = log;
  }

  void run(long index, long paths, List<String> variants) {
    Family.Trial trial = family.draw(new Random(Keys.child(family.name().hashCode(), index)));
    for (String variant : variants) {
      String words = "paths=" + paths + " " + trial.words() + " seed=" + index + " " + variant;
      Estimate estimate = family.price(words);
      String doubt = estimate.error() + estimate.warning();
      Score own = byVariant.computeIfAbsent(variant, same -> new Score());
      whole.addRow(!doubt.isEmpty());
      own.addRow(!doubt.isEmpty());
      if (doubt.isEmpty()) {
        judge(trial, estimate, variant, words);
      } else {
        log.accept("warned: " + doubt + ": " + words);
      }
    }
  }

  private void judge(Family.Trial trial, Estimate estimate, String variant, String words) {
    double error = estimate.get(Measure.PRICE).error();
    double quantile = error > 1e-300 ? estimate.halfWidth() / error : Confidence.quantile(0.95);
    Map<String, Score> scores = byMeasure.computeIfAbsent(variant, same -> new LinkedHashMap<>());
    trial
        .truths()
        .forEach(
            (measure, truth) -> {
              Reading reading = estimate.get(measure);
              Score own = scores.computeIfAbsent(measure.name(), same -> new Score());
              for (Score score : List.of(whole, byVariant.get(variant), own)) {
                score.add(words, reading, truth, quantile);
              }
              double miss = Score.miss(reading, truth);
              if (miss > 4) {
                String line =
                    format(
                        "%s misses by %.3g errors: %.9g +/- %.2g for %.9g: %s",
                        measure.name(),
                        miss,
                        reading.value(),
                        reading.error(),
                        truth.value(),
                        words);
                log.accept(line);
                if (miss > Score.WORST_MISS) {
                  misses.add(line);
                }
              }
            });
  }

  long judged() {
    return whole.judged;
  }

  /** The targets that were missed. */
  List<String> faults() {
    List<String> faults = new ArrayList<>(misses);
    boolean many = whole.judged >= MANY;
    if (whole.coversTooSeldom() || (many && whole.coverage() < Score.LEAST_COVERAGE)) {
      faults.add("too few intervals hold the truth");
    }
    if (many && family.unbiased() && whole.padding() > Score.MOST_PADDING) {
      faults.add("the errors are too wide");
    }
    Score defaults = byVariant.getOrDefault("", new Score());
    if (defaults.warnsTooOften() || (many && defaults.warned > Score.MOST_WARNED * defaults.rows)) {
      faults.add("too many rows warn at the default settings");
    }
    byMeasure.forEach(
        (variant, scores) ->
            scores.forEach(
                (measure, score) -> {
                  if (score.coversTooSeldom()) {
                    faults.add("too few intervals hold " + measure + " with [" + variant + "]");
                  }
                }));
    return faults;
  }

  /** Rows of a Markdown table: one for each variant, and one for them all. */
  List<String> table() {
    List<String> lines = new ArrayList<>();
    byVariant.forEach(
        (variant, score) -> {
          List<String> parts = new ArrayList<>();
          byMeasure
              .getOrDefault(variant, Map.of())
              .forEach(
                  (name, own) -> {
                    if (own.judged > 0) {
                      parts.add(
                          format("%s %.0f%% %.1f", name, 100 * own.coverage(), own.padding()));
                    }
                  });
          lines.add(row(variant.isEmpty() ? "default" : variant, score, String.join(", ", parts)));
        });
    lines.add(row("all", whole, ""));
    return lines;
  }

  private String row(String settings, Score score, String measures) {
    return format(
        "| %s | %s | %d | %.1f%% | %d | %s | %.3g | %s | %s |",
        family.name(),
        settings,
        score.rows,
        100.0 * score.warned / score.rows,
        score.judged,
        score.judged == 0 ? "" : format("%.1f%%", 100 * score.coverage()),
        score.worst,
        score.judged == 0 ? "" : format("%.2f", score.padding()),
        measures);
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
