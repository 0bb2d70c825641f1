package asianmc.job.files;

import asianmc.job.keys.JobKeys;
import asianmc.job.keys.Key;
import asianmc.job.keys.Raw;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Vocabulary;
import asianmc.text.BadInput;
import asianmc.text.Conventions;
import asianmc.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A job as written, with the command line's changes: its keys, sweep and figures. */
public final class JobFile {
  public final String origin;
  public final Conventions conventions;
  public final Map<Key<?>, Setting> settings = new LinkedHashMap<>();
  public final List<Axis> axes = new ArrayList<>();
  public final List<FigureSpec> figures = new ArrayList<>();
  private final List<Entry> figureEntries = new ArrayList<>();

  /** An override replaces the file's key and any axis of that name. */
  public JobFile(
      String origin,
      List<Entry> entries,
      Map<String, String> overrides,
      Consumer<String> warnings) {
    this.origin = origin;
    Map<Key<?>, Entry> written = new LinkedHashMap<>();
    List<Entry> sweep = new ArrayList<>();
    List<Entry> tables = new ArrayList<>();
    for (Entry entry : entries) {
      switch (Names.normal(entry.name())) {
        case "sweep" -> sweep.addAll(section(entry, entry.table(), "[sweep]").children());
        case "figure" ->
            tables.addAll(
                entry.table()
                    ? List.of(entry)
                    : section(
                            entry,
                            entry.text() == null
                                && entry.children().stream().allMatch(Entry::table),
                            "[[figure]]")
                        .children());
        default -> {
          if (written.put(Vocabulary.require(entry.name(), entry.place()), entry) != null) {
            throw new BadInput(
                entry.place(), Names.normal(entry.name()) + " is given twice; remove one");
          }
        }
      }
    }
    Set<String> overridden = new HashSet<>();
    for (Map.Entry<String, String> override : overrides.entrySet()) {
      Key<?> key = Vocabulary.require(override.getKey(), "");
      overridden.add(key.name());
      // An empty value removes the key.
      if (override.getValue().isBlank()) {
        written.remove(key);
      } else {
        written.put(key, Entry.of(key.name(), Raw.of(override.getValue())));
      }
    }
    conventions =
        new Conventions(
            early(written, JobKeys.DECIMAL_MARK, Conventions.TYPED.mark()),
            early(written, JobKeys.DATE_ORDER, Conventions.TYPED.order()));
    for (Map.Entry<Key<?>, Entry> given : written.entrySet()) {

      settings.put(
          given.getKey(),
          Setting.of(
              given.getKey(),
              given.getValue().raw(),
              conventions,
              given.getValue().place(),
              Setting.Level.JOB));
    }
    readSweep(sweep, overridden, warnings);
    readFigures(tables, overridden, warnings);
  }

  private static Entry section(Entry entry, boolean wellFormed, String heading) {
    if (!wellFormed) {
      throw new BadInput(
          entry.place(), "write " + heading + " on a line of its own, with its keys below it");
    }
    return entry;
  }

  private static <T> T early(Map<Key<?>, Entry> written, Key<T> key, T fallback) {
    Entry entry = written.get(key);
    return entry == null
        ? fallback
        : key.type()
            .cast(
                Setting.of(key, entry.raw(), Conventions.TYPED, entry.place(), Setting.Level.JOB)
                    .value());
  }

  private void readSweep(List<Entry> sweep, Set<String> overridden, Consumer<String> warnings) {
    Set<String> seen = new HashSet<>();
    for (Entry entry : sweep) {
      if (!seen.add(Names.normal(entry.name()))) {
        throw new BadInput(
            entry.place(), Names.normal(entry.name()) + " is swept twice; remove one");
      }
      if (!overridden.contains(Names.normal(entry.name()))) {
        axes.add(Axis.of(entry, conventions, warnings));
      }
    }
  }

  private void readFigures(List<Entry> tables, Set<String> overridden, Consumer<String> warnings) {
    Long samples = get(JobKeys.SAMPLES);
    for (Entry table : tables) {
      FigureSpec figure = FigureSpec.parse(table, figures.size() + 1, conventions);
      if (!Collections.disjoint(figure.axes(), overridden)) {
        warnings.accept(
            table.place() + ": this figure is left out, because its axis is no longer swept");
        continue;
      }
      figure.check(axes, samples == null ? 0 : samples.intValue(), table.place());
      if (figures.stream().anyMatch(other -> other.name().equals(figure.name()))) {
        throw new BadInput(
            table.place(), "two figures are named " + figure.name() + "; rename one");
      }
      figures.add(figure);
      figureEntries.add(table);
    }
  }

  public <T> @Nullable T get(Key<T> key) {
    Setting setting = settings.get(key);
    return setting == null ? null : key.type().cast(setting.value());
  }

  /** The job as TOML, with {@code filled} replacing or adding keys. */
  public String render(Map<Key<?>, String> filled) {
    StringBuilder out = new StringBuilder();
    for (Key<?> key : Vocabulary.all()) {
      Setting setting = settings.get(key);
      String text = filled.get(key);
      Raw raw = text != null ? Raw.of(text) : setting == null ? null : setting.raw();
      out.append(raw == null ? "" : Documents.line(key.name(), Entry.of(key.name(), raw)));
    }
    out.append(axes.isEmpty() ? "" : "\n[sweep]\n");
    axes.forEach(axis -> out.append(Documents.line(axis.name(), axis.entry())));
    for (Entry table : figureEntries) {
      out.append("\n[[figure]]\n");
      table
          .children()
          .forEach(child -> out.append(Documents.line(Names.normal(child.name()), child)));
    }
    return out.toString();
  }
}
