package asianmc.store;

import asianmc.diagnostic.BadInput;
import asianmc.job.Comparison;
import asianmc.job.Job;
import asianmc.job.files.Attachments;
import asianmc.text.InputFile;
import asianmc.text.Names;
import asianmc.text.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The directory in which one run keeps its files: their names, how a new one is made, and how a
 * file is written safely.
 *
 * @param guard is asked before each write, so that a master which has lost its {@link RunLock}
 *     writes nothing more
 */
public record RunDirectory(Path path, Guard guard) {
  public static final String RESULTS = "results.csv";
  public static final String TOTALS = "totals.csv";
  public static final String MARKET_TOTALS = "market-totals.csv";
  public static final String GROUPS = "groups.csv";
  public static final String RISK = "risk.csv";
  public static final String RISK_TOTALS = "risk-totals.csv";
  public static final String PNL = "pnl.csv";
  public static final String VAR = "var.csv";
  public static final String WORST_DAYS = "worst-days.csv";
  public static final String PNL_FAILURES = "pnl-failures.csv";
  public static final String WORKBOOK = "results.xlsx";
  public static final String MANIFEST = "run.json";
  public static final String JOURNAL = "journal";
  public static final String HISTORY_JOURNAL = "history-journal";
  public static final String LOG = "run.log";
  public static final String PAGE = "report.html";

  /** Ends the name of a file that is still being written. */
  static final String PARTIAL = ".partial";

  /**
   * The job's name until all its files are stored. It marks a directory as one that a run began.
   */
  private static final String PENDING_JOB = "." + Job.FILE + ".pending";

  private static final Path DEFAULT_PARENT = Path.of("eval");
  private static final DateTimeFormatter TIMESTAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** Writes a file's content. */
  public interface Content {
    void write(OutputStream out) throws IOException;
  }

  /** Throws if this process may no longer write in the directory. */
  public interface Guard {
    void check() throws IOException;
  }

  public RunDirectory(Path path) {
    this(path, () -> {});
  }

  /** Makes a new directory under {@code eval}, named after the job and the time. */
  public static RunDirectory timestamped(String name) {
    String stem = Names.fileName(name) + "-" + TIMESTAMP.format(Instant.now());
    at(DEFAULT_PARENT);
    for (int attempt = 1; ; attempt++) {
      Path path = DEFAULT_PARENT.resolve(attempt == 1 ? stem : stem + "-" + attempt);
      try {
        return new RunDirectory(Files.createDirectory(path));
      } catch (FileAlreadyExistsException e) {
        continue;
      } catch (IOException e) {
        throw unwritable(path, e);
      }
    }
  }

  /** The directory at exactly this path, created if necessary. */
  public static RunDirectory at(Path path) {
    try {
      return new RunDirectory(Files.isDirectory(path) ? path : Files.createDirectories(path));
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  /** An existing run. Throws {@link BadInput} if the path holds none. */
  public static RunDirectory existing(Path path) {
    if (!Files.isRegularFile(path.resolve(Job.FILE))) {
      throw new BadInput(
          path.toString(),
          (Files.exists(path)
                  ? "this is not a run directory: it has no " + Job.FILE
                  : "no such directory")
              + "; give the directory that run printed");
    }
    return new RunDirectory(path);
  }

  /** The directories that {@link #timestamped} has made for jobs of this name, the latest first. */
  public static List<RunDirectory> earlier(String name) {
    Pattern pattern = Pattern.compile(Pattern.quote(Names.fileName(name)) + "-\\d{8}T\\d{6}Z.*");
    try (Stream<Path> paths = Files.list(DEFAULT_PARENT)) {
      return paths
          .filter(path -> pattern.matcher(path.getFileName().toString()).matches())
          .sorted(Comparator.reverseOrder())
          .map(RunDirectory::new)
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  /** The message for an output path that cannot be written. */
  public static BadInput unwritable(Path path, IOException cause) {
    return new BadInput(
        path.toString(),
        "cannot write the output there: "
            + BadInput.describe(cause)
            + "; choose another place with --out");
  }

  public Path resolve(String name) {
    return path.resolve(name);
  }

  /** A folder inside this directory, under the same guard. */
  public RunDirectory folder(String name) {
    return new RunDirectory(resolve(name), guard);
  }

  /**
   * Stores a new run's job and its files. Throws {@link BadInput} if the run would overwrite
   * anything but the same files, left by a run that died while it stored them.
   */
  public void initialise(Job job, Map<String, byte[]> bundle) {
    List<String> names =
        new ArrayList<>(List.of(MANIFEST, JOURNAL, RESULTS, TOTALS, PAGE, Job.FILE));
    names.addAll(Outputs.names(job));
    names.addAll(job.hasHistoricalDays() ? HistoryFiles.NAMES : List.of());
    BookCurrencies.of(job).totalled().forEach(currency -> names.add(currency.folder()));
    names.addAll(attachments());
    for (String name : names) {
      if (Files.exists(resolve(name)) && !isLeftOver(name, bundle)) {
        throw new BadInput(
            path.toString(),
            "it already holds "
                + name
                + ", and a run is never overwritten; resume it, or choose another --out");
      }
    }
    try {
      write(PENDING_JOB, out -> out.write(bundle.get(Job.FILE)));
      for (String name : bundle.keySet()) {
        if (!name.equals(Job.FILE)) {
          write(name, out -> out.write(bundle.get(name)));
        }
      }
      // The job comes last: once it is there, the run can be resumed.
      Files.move(resolve(PENDING_JOB), resolve(Job.FILE), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  private boolean isLeftOver(String name, Map<String, byte[]> bundle) {
    return bundle.containsKey(name)
        && Files.exists(resolve(PENDING_JOB))
        && Arrays.equals(
            bundle.get(name), InputFile.read(resolve(name), Table.MOST_MEGABYTES).bytes());
  }

  /**
   * Reads the stored job and its attached files, by name. They are all that is needed to price it
   * again.
   */
  public Map<String, byte[]> bundle() {
    Map<String, byte[]> bundle = new TreeMap<>();
    for (String name : Stream.concat(Stream.of(Job.FILE), attachments().stream()).toList()) {
      if (Files.exists(resolve(name))) {
        bundle.put(name, InputFile.read(resolve(name), Table.MOST_MEGABYTES).bytes());
      }
    }
    return bundle;
  }

  /** The job with the rows that the results have, which are fewer if release 1.1.0 wrote them. */
  public Job jobOfResults() throws IOException {
    Job job = Job.unbundle(bundle());
    return job.hasAddedRows() && new StoredTable(resolve(RESULTS)).rows(job.size()) < job.size()
        ? Job.unbundleWithoutAddedRows(bundle())
        : job;
  }

  /** The names under which the job's attached files may be stored here. */
  private List<String> attachments() {
    List<String> names = new ArrayList<>(Job.ATTACHMENTS);
    for (String compared : Comparison.FOLDERS) {
      if (Files.exists(resolve(compared).resolve(Comparison.VALUES))) {
        Stream.concat(
                Stream.of(Job.FILE, Comparison.VALUES), folder(compared).attachments().stream())
            .forEach(name -> names.add(compared + "/" + name));
      }
    }
    if (Files.isDirectory(resolve(Attachments.FOLDER))) {
      try (Stream<Path> paths = Files.list(resolve(Attachments.FOLDER))) {
        paths
            .map(file -> Attachments.FOLDER + "/" + file.getFileName())
            .filter(Attachments::mayHold)
            .forEach(names::add);
      } catch (IOException e) {
        throw new BadInput(
            resolve(Attachments.FOLDER).toString(), "cannot read it: " + BadInput.describe(e));
      }
    }
    return names;
  }

  /**
   * Writes a temporary file and renames it, so that neither a reader nor a crash ever meets half a
   * file.
   */
  public void write(String name, Content content) throws IOException {
    try (PartialFile file = new PartialFile(this, name)) {
      content.write(file.out);
      file.commit();
    }
  }
}
