package asianmc.job;

import asianmc.diagnostic.Diagnostic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The warnings on a job's files, each once. Any thread may add one, since a day of a table is read
 * when a point first needs it.
 */
final class JobWarnings {
  private final Set<Diagnostic> warnings = new LinkedHashSet<>();

  /** How many came while the job was read, on one thread. */
  private int whileReading = Integer.MAX_VALUE;

  synchronized void endOfReading() {
    whileReading = warnings.size();
  }

  synchronized void add(Diagnostic warning) {
    warnings.add(warning);
  }

  /** Those that came later are sorted, since threads may have added them in any order. */
  synchronized List<Diagnostic> all() {
    List<Diagnostic> all = new ArrayList<>(warnings);
    if (all.size() > whileReading) {
      all.subList(whileReading, all.size()).sort(Comparator.comparing(Diagnostic::text));
    }
    return all;
  }
}
