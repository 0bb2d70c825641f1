package asianmc.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the rows' warnings. What every row says is said once, so that it buries nothing. The others
 * are counted by kind, which is their words without their numbers.
 */
final class Warnings {
  private static final String JOINT = "; ";
  private static final int MOST_KINDS = 100;
  private static final int MOST_LISTED = 12;
  private static final int MOST_NAMED = 3;

  private final Map<String, Kind> kinds = new LinkedHashMap<>();
  private final Kind others = new Kind("they have warnings or errors of other kinds", false);

  /** The parts that every priced row has had so far; null before the first. */
  private @Nullable List<String> common;

  private String last = "";
  private Kind lastKind = others;

  private static final class Kind {
    final String example;
    final boolean failed;
    final List<String> rows = new ArrayList<>();
    int count;

    Kind(String example, boolean failed) {
      this.example = example;
      this.failed = failed;
    }
  }

  /** Returns how many rows so far have had this kind of warning or error; 0 if this has none. */
  int add(String warning, String error, Supplier<String> row) {
    if (error.isEmpty() && common == null) {
      common = new ArrayList<>(warning.isEmpty() ? List.of() : List.of(warning.split(JOINT)));
    } else if (error.isEmpty() && common != null && !common.isEmpty()) {
      common.retainAll(List.of(warning.split(JOINT)));
    }
    String text = error.isEmpty() ? warning : error;
    if (text.isEmpty()) {
      return 0;
    }
    if (!text.equals(last)) {
      StringBuilder words = new StringBuilder();
      text.chars().filter(Character::isLetter).forEach(words::appendCodePoint);
      last = text;
      lastKind =
          kinds.size() < MOST_KINDS
              ? kinds.computeIfAbsent(words.toString(), first -> new Kind(text, !error.isEmpty()))
              : kinds.getOrDefault(words.toString(), others);
    }
    if (lastKind.rows.size() < MOST_NAMED) {
      lastKind.rows.add(row.get());
    }
    return ++lastKind.count;
  }

  /** What every priced row says; empty if nothing. */
  String common() {
    return common == null ? "" : String.join(JOINT, common);
  }

  /** A row's warning without what every row says. */
  String own(String warning) {
    if (common == null || common.isEmpty()) {
      return warning;
    }
    List<String> parts = new ArrayList<>(List.of(warning.split(JOINT)));
    parts.removeAll(common);
    return String.join(JOINT, parts);
  }

  /** For the template: failures first, then the rarest kinds. */
  List<Map<String, String>> listed() {
    List<Kind> own = new ArrayList<>(kinds.values());
    own.removeIf(kind -> !kind.failed && own(kind.example).isEmpty());
    own.sort(Comparator.comparing((Kind kind) -> !kind.failed).thenComparing(kind -> kind.count));
    List<Map<String, String>> lines = new ArrayList<>();
    long unlisted = others.count;
    for (Kind kind : own) {
      if (lines.size() == MOST_LISTED) {
        unlisted += kind.count;
        continue;
      }
      int more = kind.count - kind.rows.size();
      lines.add(
          Map.of(
              "rows",
              String.join(", ", kind.rows)
                  + (more > 0 ? " and " + Amounts.count(more) + " more" : ""),
              "text",
              kind.failed ? "not priced: " + kind.example : own(kind.example)));
    }
    if (unlisted > 0) {
      lines.add(Map.of("rows", Amounts.count(unlisted) + " more rows", "text", others.example));
    }
    return lines;
  }
}
