package asianmc.job;

import asianmc.engine.Effort;
import asianmc.engine.Point;
import asianmc.job.keys.Settings;
import asianmc.job.keys.Vocabulary;
import asianmc.result.Measure;
import asianmc.risk.GreekDefinition;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What some points have to say of their job as a whole. Those of successive ranges add up. */
final class PlanSummary {
  /** The indices of the keys that any point reads. */
  final BitSet read = new BitSet();

  /** By key index: the default that all use, {@link Settings#ABSENT}, or null if none asked. */
  final @Nullable String[] defaults = new String[Vocabulary.all().size()];

  final Set<Measure> measures = new HashSet<>(List.of(Measure.PRICE));
  final Set<Measure> extras = new LinkedHashSet<>();
  long memory;
  boolean sampled;
  boolean namedMarket;
  boolean oneConfidence = true;

  /** The index of the first valid point; -1 if there is none. */
  int firstIndex = -1;

  double firstConfidence;

  /** That point, unless another rank checked it. */
  @Nullable Point first;

  void add(int index, Point point, Effort effort) {
    addValid(index, point, point.confidence());
    sampled |= effort.stream() != 0;
    for (GreekDefinition greek : point.greeks()) {
      measures.add(greek.measure());
    }
    extras.addAll(point.engine().extras());
    memory = Math.max(memory, effort.memory());
  }

  /** Adds the points that follow these. */
  void add(PlanSummary later) {
    if (later.firstIndex >= 0) {
      addValid(later.firstIndex, later.first, later.firstConfidence);
    }
    oneConfidence &= later.oneConfidence;
    read.or(later.read);
    addDefaults(later.defaults);
    measures.addAll(later.measures);
    extras.addAll(later.extras);
    memory = Math.max(memory, later.memory);
    sampled |= later.sampled;
    namedMarket |= later.namedMarket;
  }

  private void addValid(int index, @Nullable Point point, double confidence) {
    if (firstIndex < 0) {
      firstIndex = index;
      first = point;
      firstConfidence = confidence;
    }
    oneConfidence &= confidence == firstConfidence;
  }

  void addDefaults(@Nullable String[] others) {
    for (int k = 0; k < defaults.length; k++) {
      String used = others[k];
      if (used != null && !used.equals(defaults[k])) {
        defaults[k] = defaults[k] == null ? used : Settings.ABSENT;
      }
    }
  }
}
