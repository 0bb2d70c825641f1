package asianmc.job.compare;

import asianmc.job.keys.Setting;
import asianmc.job.quotes.Futures;
import asianmc.job.quotes.TableParser;
import asianmc.job.values.Quotes;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Finds the steps in which some key differs between the runs, so that the others can be skipped.
 */
final class ChangedKeys {
  private ChangedKeys() {}

  /**
   * Adds the steps of the keys that two layers write differently. A table always counts as changed,
   * and a price may be an exchange rate.
   */
  static void add(Collection<Setting> before, Collection<Setting> after, Set<ExplainStep> steps) {
    Map<String, Setting> unmatched = new HashMap<>();
    before.forEach(setting -> unmatched.put(setting.key().name(), setting));
    for (Setting setting : after) {
      Setting earlier = unmatched.remove(setting.key().name());
      if (earlier == null || isTable(setting) || !earlier.display().equals(setting.display())) {
        addStep(setting, steps);
      }
    }
    unmatched.values().forEach(setting -> addStep(setting, steps));
  }

  private static boolean isTable(Setting setting) {
    return setting.key().parser() instanceof TableParser<?>
        && !(setting.value() instanceof Quotes curve && curve.form() == Quotes.QuoteForm.WRITTEN);
  }

  private static void addStep(Setting setting, Set<ExplainStep> steps) {
    ExplainStep step = ExplainStep.of(setting);
    steps.add(step);
    if (step == ExplainStep.PRICES) {
      steps.add(ExplainStep.EXCHANGE_RATES);
    }
    if (setting.key().type() == Futures.class) {
      steps.add(ExplainStep.VOLATILITIES);
    }
  }
}
