package asianmc.job.files;

import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.JobKeys;
import asianmc.job.keys.Vocabulary;
import asianmc.job.quotes.Attachment;
import asianmc.job.values.Key;
import asianmc.text.InputFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** The files that a job names: read once, and copied to its run directory and its workers. */
public final class Attachments {
  /** The folder of a run directory that holds every file but the book and the job's history. */
  public static final String FOLDER = "markets";

  private final Function<String, InputFile> source;
  private final Map<String, InputFile> byGivenName = new HashMap<>();
  private final Map<Key<?>, String> storedNames = new LinkedHashMap<>();
  private final Map<String, InputFile> stored = new LinkedHashMap<>();

  public Attachments(Function<String, InputFile> source) {
    this.source = source;
  }

  /** The file that a key names. One that several markets name is stored once. */
  public InputFile attach(Key<?> key, String name) {
    InputFile file = byGivenName.computeIfAbsent(name, source);
    boolean top = key.equals(JobKeys.BOOK) || key.equals(ContractKeys.PRICE_HISTORY);
    String storedName =
        (top ? key.name().replace('_', '-') : FOLDER + "/" + key.name())
            + (file.isWorkbook() ? ".xlsx" : ".csv");
    for (Map.Entry<String, InputFile> earlier : stored.entrySet()) {
      storedName = !top && earlier.getValue().equals(file) ? earlier.getKey() : storedName;
    }
    stored.put(storedName, file);
    storedNames.put(key, storedName);
    return file;
  }

  /** Whether a file in the folder has a name that a job could have given it. */
  public static boolean mayHold(String name) {
    Key<?> key =
        Vocabulary.find(
            name.replaceAll("^" + FOLDER + "/([a-z]\\w*\\.)?(\\w+)\\.(csv|xlsx)$", "$2"));
    return key != null && namesFile(key);
  }

  /** Whether the key names a market's table. */
  static boolean namesFile(Key<?> key) {
    return key.parser() instanceof Attachment.Reader<?>
        || key.name().endsWith(ContractKeys.PRICE_HISTORY.name());
  }

  /** A file that is not stored, since the stored job holds all that it says. */
  InputFile include(String name) {
    return source.apply(name);
  }

  /** The name that each key has in the stored job. */
  public Map<Key<?>, String> names() {
    return storedNames;
  }

  public Map<String, InputFile> files() {
    return stored;
  }
}
