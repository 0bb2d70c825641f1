package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.job.files.BookRow;
import asianmc.job.keys.JobKeys;
import asianmc.job.resolve.MarketWarnings;
import asianmc.math.Decimals;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What many rows say of their markets, and a job says once for all of them. */
final class WholeJobRemarks {
  /** One correlation and its limit, as in {@code brent.wti = 0.87}. */
  private static final Pattern LIMIT = Pattern.compile("at most (\\w+\\.\\w+) = (-?[\\d.]+)$");

  private final Map<List<Object>, RepeatedWarning> warnings = new LinkedHashMap<>();

  /** For each pair of markets, the limits that the decays set in the rows that they refuse. */
  private final Map<String, TreeSet<Double>> limits = new LinkedHashMap<>();

  /** The first warning on a topic, and how many trades have one. */
  private static final class RepeatedWarning {
    final Diagnostic first;
    final int firstTrade;
    int lastTrade = -1;
    int trades;

    RepeatedWarning(Diagnostic first, int firstTrade) {
      this.first = first;
      this.firstTrade = firstTrade;
    }
  }

  /** The notes that stay in a row. */
  static List<Diagnostic> ofRow(List<Diagnostic> notes) {
    for (Diagnostic note : notes) {
      if (isOfJob(note)) {
        return notes.stream().filter(other -> !isOfJob(other)).toList();
      }
    }
    return notes;
  }

  private static boolean isOfJob(Diagnostic note) {
    return note.is(MarketWarnings.AVERAGE_LONG_BEFORE_EXPIRY);
  }

  /** Trades must come in order. */
  void addNotes(int trade, List<Diagnostic> notes) {
    for (Diagnostic note : notes) {
      if (isOfJob(note)) {
        RepeatedWarning warning =
            warnings.computeIfAbsent(note.topic(), topic -> new RepeatedWarning(note, trade));
        warning.trades += warning.lastTrade == trade ? 0 : 1;
        warning.lastTrade = trade;
      }
    }
  }

  void addFault(BadInput fault) {
    if (fault.is(MarketWarnings.IMPOSSIBLE_WITH_DECAYS)) {
      Matcher limit = LIMIT.matcher(fault.reason());
      if (limit.find()) {
        limits
            .computeIfAbsent(
                limit.group(1),
                pair -> new TreeSet<>(Comparator.<Double>comparingDouble(Math::abs)))
            .add(Double.valueOf(limit.group(2)));
      }
    }
  }

  /** Gives the job each warning, with the first line that has it and a count of the others. */
  void warn(Job job) {
    for (RepeatedWarning warning : warnings.values()) {
      BookRow row = job.trade(warning.firstTrade);
      String line = row == null || job.file().get(JobKeys.BOOK) == null ? "" : row.place();
      String count = warning.trades == 1 ? "" : " (" + warning.trades + " such rows)";
      job.warn(new Diagnostic(warning.first.kind(), line, warning.first.message() + count));
    }
  }

  /** A line for each correlation whose limit differs between the rows. */
  List<String> commonLimits() {
    return limits.entrySet().stream()
        .filter(pair -> pair.getValue().size() > 1)
        .map(
            pair ->
                "for every row together, the decays allow at most "
                    + pair.getKey()
                    + " = "
                    + Decimals.exact(pair.getValue().first()))
        .toList();
  }
}
