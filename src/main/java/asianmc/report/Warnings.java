package asianmc.report;

import asianmc.diagnostic.Diagnostic;
import asianmc.diagnostic.Severity;
import asianmc.job.KnownWarnings;
import asianmc.store.StoredTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Summarises the rows' warnings and errors for the page. A warning that every priced row has is
 * shown once, so that it buries nothing. The others are grouped by {@link Diagnostic#topic}, each
 * with one example and its first rows.
 */
final class Warnings {
  private static final int MOST_GROUPS = 100;
  private static final int MOST_LISTED = 12;
  private static final int MOST_NAMED_ROWS = 3;

  private final Map<GroupKey, Group> groups = new LinkedHashMap<>();

  /** The rows with a diagnostic for whose kind there was no room. */
  private long ungroupedRows;

  /** The warnings that every priced row has had so far; null before the first. */
  private @Nullable List<Diagnostic> common;

  /**
   * @param repeat how many on this topic come before it in its row, so that a row counts once in a
   *     group
   */
  private record GroupKey(List<Object> topic, int repeat) {}

  private static final class Group {
    final Diagnostic example;
    final List<String> firstRows = new ArrayList<>();
    int count;

    /** Whether every member has the example's text. */
    boolean uniform = true;

    Group(Diagnostic example) {
      this.example = example;
    }

    void add(Diagnostic member, Supplier<String> row) {
      uniform = uniform && member.equals(example);
      if (count++ < MOST_NAMED_ROWS) {
        firstRows.add(row.get());
      }
    }
  }

  /** A stored row's error if it has one, or else its warnings. */
  static List<Diagnostic> of(StoredTable.Line line) {
    String error = line.text("error");
    return error.isEmpty()
        ? KnownWarnings.read(line.text("warning"))
        : List.of(Diagnostic.undeclared(Severity.ERROR, error));
  }

  /**
   * Adds a row. Returns how many rows so far have had the rarest of its kinds, or 0 if it has none.
   */
  int add(List<Diagnostic> diagnostics, Supplier<String> row) {
    if (!failed(diagnostics)) {
      if (common == null) {
        common = new ArrayList<>(diagnostics);
      }
      common.retainAll(diagnostics);
    }
    int rarest = 0;
    boolean ungrouped = false;
    for (int k = 0; k < diagnostics.size(); k++) {
      Group group = group(diagnostics, k);
      if (group == null) {
        ungrouped = true;
      } else {
        group.add(diagnostics.get(k), row);
        rarest = rarest == 0 ? group.count : Math.min(rarest, group.count);
      }
    }
    ungroupedRows += ungrouped ? 1 : 0;
    return rarest;
  }

  /** Counts further rows with the very diagnostics of one that was added. */
  void addRepeats(List<Diagnostic> diagnostics, int rows) {
    boolean ungrouped = false;
    for (int k = 0; rows > 0 && k < diagnostics.size(); k++) {
      Group group = group(diagnostics, k);
      if (group == null) {
        ungrouped = true;
      } else {
        group.count += rows;
      }
    }
    ungroupedRows += ungrouped ? rows : 0;
  }

  static boolean failed(List<Diagnostic> diagnostics) {
    return !diagnostics.isEmpty() && diagnostics.get(0).severity() == Severity.ERROR;
  }

  /**
   * The group of a row's diagnostic number {@code index}; null if there is no room for a new one.
   */
  private @Nullable Group group(List<Diagnostic> diagnostics, int index) {
    Diagnostic diagnostic = diagnostics.get(index);
    List<Object> topic = diagnostic.topic();
    int repeat = 0;
    for (int k = 0; k < index; k++) {
      repeat += diagnostics.get(k).topic().equals(topic) ? 1 : 0;
    }
    GroupKey key = new GroupKey(topic, repeat);
    Group group = groups.get(key);
    if (group == null && groups.size() < MOST_GROUPS) {
      group = new Group(diagnostic);
      groups.put(key, group);
    }
    return group;
  }

  /** What every priced row says; empty if nothing. */
  String common() {
    return common == null ? "" : Diagnostic.join(common);
  }

  /** The text of a row's diagnostics, without what every priced row says. */
  String own(List<Diagnostic> diagnostics) {
    return Diagnostic.join(diagnostics.stream().filter(each -> !isCommon(each)).toList());
  }

  private boolean isCommon(Diagnostic diagnostic) {
    return common != null && common.contains(diagnostic);
  }

  /**
   * The lines for the template: errors, then warnings, then notes, and of each the rarest first.
   */
  List<Map<String, String>> listed() {
    List<Group> own = new ArrayList<>(groups.values());
    own.removeIf(group -> group.uniform && isCommon(group.example));
    own.sort(
        Comparator.comparing((Group group) -> group.example.severity())
            .thenComparing(group -> group.count));
    List<Map<String, String>> lines = new ArrayList<>();
    long unlisted = ungroupedRows;
    for (Group group : own) {
      if (lines.size() < MOST_LISTED) {
        lines.add(line(group));
      } else {
        unlisted += group.count;
      }
    }
    if (unlisted > 0) {
      lines.add(
          line(
              Severity.WARNING,
              Amounts.count(unlisted) + " more",
              "warnings or errors of other kinds"));
    }
    return lines;
  }

  private static Map<String, String> line(Group group) {
    int more = group.count - group.firstRows.size();
    Severity severity = group.example.severity();
    return line(
        severity,
        String.join(", ", group.firstRows)
            + (more > 0 ? " and " + Amounts.count(more) + " more" : ""),
        (severity == Severity.ERROR ? "not priced: " : "") + group.example.text());
  }

  private static Map<String, String> line(Severity severity, String rows, String text) {
    return Map.of("severity", severity.name().toLowerCase(Locale.ROOT), "rows", rows, "text", text);
  }
}
