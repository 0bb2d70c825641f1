package asianmc.job.compare;

import asianmc.job.keys.JobKeys;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.MonteCarloKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SolveKeys;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import asianmc.risk.GreekDefinition;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The keys that say how a price is computed, and not what is priced. */
public final class MethodChoice {
  public static final Set<Key<?>> KEYS =
      Stream.concat(
              Vocabulary.SUBJECTS.stream()
                  .map(Vocabulary.Subject::keys)
                  .filter(
                      keys ->
                          keys.contains(MethodKeys.METHOD) || keys.contains(MonteCarloKeys.SEED))
                  .flatMap(List::stream),
              Stream.of(JobKeys.QUICK))
          .collect(Collectors.toCollection(LinkedHashSet::new));

  /** A comparison needs prices alone. */
  static final List<Setting> WITHOUT_GREEKS =
      List.of(
          Setting.typed(MethodKeys.GREEKS, new GreekDefinition[0], Setting.Level.SWEEP),
          Setting.typed(MethodKeys.RISK, false, Setting.Level.SWEEP));

  private MethodChoice() {}

  /** The values that a point has read of these keys, or of {@code solve}. */
  static List<String> readBy(Settings point) {
    List<String> values = new ArrayList<>();
    for (Key<?> key : KEYS) {
      addIfRead(point, key, values);
    }
    addIfRead(point, SolveKeys.SOLVE, values);
    addIfRead(point, SolveKeys.TARGET_PRICE, values);
    return values;
  }

  private static void addIfRead(Settings point, Key<?> key, List<String> values) {
    Setting given = point.given(key);
    if (point.read.get(key.index())) {
      values.add(given != null ? given.display() : String.valueOf(point.defaults[key.index()]));
    }
  }
}
