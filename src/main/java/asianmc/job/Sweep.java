package asianmc.job;

import asianmc.job.files.Axis;
import asianmc.job.files.NamedScenario;
import asianmc.job.keys.MonteCarloKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Setting;
import java.util.ArrayList;
import java.util.List;

/** Numbers the scenarios of a job: every combination of its axes' values, the last axis fastest. */
record Sweep(List<Axis> axes, NamedKeys keys) {
  /** The value of each axis. */
  List<Setting> values(int scenario) {
    if (axes.isEmpty()) {
      return List.of();
    }
    Setting[] values = new Setting[axes.size()];
    int rest = scenario;
    for (int k = values.length - 1; k >= 0; k--) {
      Axis axis = axes.get(k);
      values[k] = axis.value(rest % axis.size());
      rest /= axis.size();
    }
    return List.of(values);
  }

  /** The same, with a named scenario's keys in place of its name. */
  List<Setting> settings(int scenario) {
    List<Setting> values = values(scenario);
    if (values.isEmpty() || !(values.get(0).value() instanceof NamedScenario named)) {
      return values;
    }
    List<Setting> settings = new ArrayList<>(named.settings());
    settings.addAll(values.subList(1, values.size()));
    return settings;
  }

  /**
   * The base scenario: {@code base} among the named ones, and each swept shift at 0. Any other
   * axis, and a shift that is never 0, has its first value.
   */
  int base() {
    int scenario = 0;
    for (Axis axis : axes) {
      int zero = 0;
      while (keys.isShift(axis.value(0).key())
          && zero < axis.size()
          && keys.shiftSize(axis.value(zero)) != 0) {
        zero++;
      }
      scenario = scenario * axis.size() + zero % axis.size();
    }
    return scenario;
  }

  /**
   * The scenario whose paths this one draws: for a named one, {@code base} at the same values of
   * the other axes, unless it sets its own seed. Any other has its own.
   */
  int sharingPaths(int scenario) {
    if (axes.isEmpty() || !axes.get(0).named()) {
      return scenario;
    }
    int others = 1;
    for (Axis axis : axes.subList(1, axes.size())) {
      others *= axis.size();
    }
    for (Setting setting : axes.get(0).settings(scenario / others)) {
      if (setting.key() == MonteCarloKeys.SEED || setting.key() == MonteCarloKeys.STREAMS) {
        return scenario;
      }
    }
    return scenario % others;
  }
}
