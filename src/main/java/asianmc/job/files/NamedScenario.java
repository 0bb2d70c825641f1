package asianmc.job.files;

import asianmc.job.keys.Setting;
import asianmc.job.values.Key;
import asianmc.job.values.Raw;
import java.util.List;

/** One row of the table {@code scenarios}: a name, and the keys that it sets. */
public record NamedScenario(String name, List<Setting> settings) {
  /** The first scenario of every table. */
  public static final NamedScenario BASE = new NamedScenario("base", List.of());

  /** What the axis of named scenarios sweeps. No job gives this key, and no point reads it. */
  static final Key<NamedScenario> KEY =
      new Key<>(
          Integer.MAX_VALUE,
          "scenario",
          Key.Scope.OPTIONAL,
          NamedScenario.class,
          (raw, conventions) -> new NamedScenario(raw.single(), List.of()),
          null,
          "");

  /** As a value of its axis, which the results show by its name. */
  Setting asValue() {
    return new Setting(KEY, Raw.of(name), this, "", Setting.Level.SWEEP);
  }
}
