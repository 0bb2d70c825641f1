package asianmc.job.files;

import asianmc.diagnostic.Diagnostic;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.JobKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Vocabulary;
import asianmc.job.quotes.TableParser;
import asianmc.job.values.Key;
import asianmc.table.Leniency;
import asianmc.table.TableLog;
import asianmc.table.TableSource;
import asianmc.text.InputFile;
import asianmc.text.RangeRunner;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The files that a job names: read once, and copied to its run directory and its workers. */
public final class Attachments {
  /** The folder of a run directory that holds every file but the book and the job's history. */
  public static final String FOLDER = "markets";

  final RangeRunner threads;
  private final Function<String, InputFile> reader;
  private final Leniency leniency;
  private final Map<String, InputFile> byGivenName = new HashMap<>();
  private final Map<Key<?>, TableSource> storedSources = new LinkedHashMap<>();
  private final Map<String, InputFile> stored = new LinkedHashMap<>();
  private final Map<Key<?>, TableLog> logs = new LinkedHashMap<>();

  /** {@code reader} reads a file by its name. */
  public Attachments(Function<String, InputFile> reader, Leniency leniency) {
    this(reader, leniency, RangeRunner.ON_THIS_THREAD);
  }

  /** The same, with threads that share the rows of a book. */
  public Attachments(Function<String, InputFile> reader, Leniency leniency, RangeRunner threads) {
    this.threads = threads;
    this.reader = reader;
    this.leniency = leniency;
  }

  /** The file that a key names. One that several markets name is stored once. */
  InputFile attach(Key<?> key, TableSource source) {
    InputFile file = byGivenName.computeIfAbsent(source.file(), reader);
    boolean top = key.equals(JobKeys.BOOK) || key.equals(ContractKeys.PRICE_HISTORY);
    String storedName =
        (top ? key.name().replace('_', '-') : FOLDER + "/" + key.name())
            + (file.isWorkbook() ? ".xlsx" : ".csv");
    for (Map.Entry<String, InputFile> earlier : stored.entrySet()) {
      storedName = !top && earlier.getValue().equals(file) ? earlier.getKey() : storedName;
    }
    stored.put(storedName, file);
    storedSources.put(key, source.withFile(storedName));
    return file;
  }

  TableLog log(Key<?> key, Consumer<Diagnostic> warnings) {
    return logs.computeIfAbsent(key, same -> new TableLog(warnings, leniency));
  }

  /** Whether release 1.1.0 read other values from a table that a point with these keys reads. */
  public boolean readDifferently(BitSet keysRead) {
    for (Map.Entry<Key<?>, TableLog> table : logs.entrySet()) {
      Key<?> key = table.getKey();
      if (table.getValue().readDifferently() && (holdsNoQuotes(key) || keysRead.get(key.index()))) {
        return true;
      }
    }
    return false;
  }

  /** Whether any table is known to be read otherwise than by release 1.1.0. */
  public boolean anyReadDifferently() {
    return logs.values().stream().anyMatch(TableLog::readDifferently);
  }

  /** For each table, what was read and what was left. */
  public Stream<String> readings() {
    return logs.values().stream().map(TableLog::reading).filter(Objects::nonNull);
  }

  /** Whether a file in the folder has a name that a job could have given it. */
  public static boolean mayHold(String name) {
    if (name.matches(FOLDER + "/" + NamedKeys.RATES + "\\.[A-Z]{3}\\.(csv|xlsx)")) {
      return true;
    }
    Key<?> key =
        Vocabulary.find(
            name.replaceAll("^" + FOLDER + "/([a-z]\\w*\\.)?(\\w+)\\.(csv|xlsx)$", "$2"));
    return key != null
        && !key.equals(JobKeys.BOOK)
        && (holdsNoQuotes(key) || key.parser() instanceof TableParser<?>);
  }

  /** Whether a key, with this value, names a table. */
  static boolean namesTable(Key<?> key, Entry value) {
    return holdsNoQuotes(key)
        || (key.parser() instanceof TableParser<?> parser
            && (parser.written() == null || TableSources.namesTable(value)));
  }

  /** The job itself reads a book, scenarios and a price history, which are no key's value. */
  static boolean holdsNoQuotes(Key<?> key) {
    return key.equals(JobKeys.BOOK)
        || key.equals(JobKeys.SCENARIOS)
        || key.name().endsWith(ContractKeys.PRICE_HISTORY.name());
  }

  /** A file that is not stored, since the stored job holds all that it says. */
  InputFile include(String name) {
    return reader.apply(name);
  }

  /** What each key that names a table says in the stored job. */
  public Map<Key<?>, TableSource> sources() {
    return storedSources;
  }

  public Map<String, InputFile> files() {
    return stored;
  }
}
