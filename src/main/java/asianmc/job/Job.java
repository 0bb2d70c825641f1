package asianmc.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.contract.TradeFault;
import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.engine.Point;
import asianmc.job.PaidMonths.PaidIn;
import asianmc.job.files.Attachments;
import asianmc.job.files.Axis;
import asianmc.job.files.Book;
import asianmc.job.files.BookRow;
import asianmc.job.files.Documents;
import asianmc.job.files.Entry;
import asianmc.job.files.FigureSpec;
import asianmc.job.files.JobFile;
import asianmc.job.files.MarketData;
import asianmc.job.files.PriceHistory;
import asianmc.job.files.Strips;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.HistoryKeys;
import asianmc.job.keys.JobKeys;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.MonteCarloKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.job.resolve.MarketCorrelations;
import asianmc.job.resolve.Solving;
import asianmc.job.values.Key;
import asianmc.table.Attachment;
import asianmc.table.Leniency;
import asianmc.text.InputFile;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job with its files read: every trade of the book, crossed with every point of the sweep. */
public final class Job {
  /** The name of the job file in a run directory and in a bundle. */
  public static final String FILE = "job.toml";

  /** The names under which a bundle may hold the job's book and history. */
  public static final List<String> ATTACHMENTS =
      List.of("book.csv", "book.xlsx", "price-history.csv", "price-history.xlsx");

  private final JobFile file;
  private final List<Setting> topLevel;
  private final @Nullable Book book;
  private final @Nullable PriceHistory prices;
  private final MarketData markets;
  private final JobWarnings warnings;
  private final int scenarios;
  private final Sweep sweep;
  private final SharedPaths paths = new SharedPaths();
  private final PaidMonths paid;
  private final boolean addedRows;
  private final TradeCache resolved;
  private final FlatStrikes flatStrikes;
  private final @Nullable Comparison comparison;
  private final BookMarkets bookMarkets;

  /** The cells of the row that was read last. A row has a point for each scenario. */
  private volatile RowCells lastRow = new RowCells(-1, List.of());

  private record RowCells(int trade, List<Setting> cells) {}

  private Job(JobFile file, JobWarnings warnings, PaidIn leftOut) {
    this(file, warnings, leftOut, null);
  }

  Job(JobFile file, JobWarnings warnings, PaidIn leftOut, @Nullable Comparison comparison) {
    this.comparison = comparison;
    this.file = file;
    topLevel = new ArrayList<>(file.settings.values());
    this.warnings = warnings;
    Attachment bookFile = comparison == null ? file.book() : file.book(comparison.book());
    boolean strip = file.get(TradeKeys.STRIP) == TradeKeys.Strip.MONTHLY && !file.origin.isEmpty();
    Attachment trades =
        bookFile == null && strip ? file.book(Strips.soleTrade(name(), file.origin)) : bookFile;
    paid = new PaidMonths(file, leftOut);
    book = trades == null ? null : new Book(trades, file, paid::always);
    if (book == null && file.get(JobKeys.GROUP_BY) != null) {
      throw new BadInput(file.origin, "group_by needs a book; give one, or remove the key");
    }
    addedRows = paid.addedRows();
    prices = AttachedFiles.history(file, book, bookFile);
    markets = new MarketData(file, prices);
    MarketCorrelations.check(markets);
    flatStrikes = new FlatStrikes(markets);
    resolved = new TradeCache(file.axes, markets, book != null);
    BigInteger points = BigInteger.valueOf(trades());
    for (Axis axis : file.axes) {
      points = points.multiply(BigInteger.valueOf(axis.size()));
    }
    Axis.checkSize(points, file.origin);
    scenarios = points.intValue() / trades();
    sweep = new Sweep(file.axes, file.namedKeys);
    bookMarkets = new BookMarkets(this);
    warnings.endOfReading();
  }

  /** Reads a job file. The files that it names are looked for beside it. */
  public static Job load(Path path, Map<String, String> overrides) {
    return load(path, overrides, Cores.ONE);
  }

  public static Job load(Path path, Map<String, String> overrides, Cores cores) {
    return parse(
        InputFile.read(path, Documents.MOST_MEGABYTES),
        overrides,
        AttachedFiles.beside(path, cores),
        PaidIn.EVERY_SCENARIO);
  }

  /** Reads what {@link #bundle} gave, in this release or an earlier one. */
  public static Job unbundle(Map<String, byte[]> bundle) {
    return StoredJobs.read(bundle, PaidIn.EVERY_SCENARIO);
  }

  /** Reads a stored job with the rows that release 1.1.0 gave it. See {@link #hasAddedRows}. */
  public static Job unbundleWithoutAddedRows(Map<String, byte[]> bundle) {
    return StoredJobs.read(bundle, PaidIn.FIRST_SCENARIO);
  }

  /** Reads a new job from files in memory, of which {@link #FILE} is the job file. */
  public static Job fromFiles(Map<String, byte[]> files) {
    return StoredJobs.read(files, Leniency.NONE, PaidIn.EVERY_SCENARIO);
  }

  /** A job of one point. Each value is text, or of its key's own type. */
  public static Job of(Map<String, ?> keys) {
    JobWarnings warnings = new JobWarnings();
    JobFile file =
        new JobFile(
            "", List.of(), keys, AttachedFiles.beside(Path.of(FILE), Cores.ONE), warnings::add);
    for (Key<?> key : file.settings.keySet()) {
      if (key.scope() == Key.Scope.JOB) {
        throw new BadInput(key + " is for job files only");
      }
    }
    return new Job(file, warnings, PaidIn.EVERY_SCENARIO);
  }

  static Job parse(
      InputFile source, Map<String, String> overrides, Attachments files, PaidIn leftOut) {
    JobWarnings warnings = new JobWarnings();
    List<Entry> entries = Documents.parse(source.name(), source.text(null, warnings::add));
    return new Job(
        new JobFile(source.name(), entries, overrides, files, warnings::add), warnings, leftOut);
  }

  public String name() {
    String name = file.get(JobKeys.NAME);
    String stem = file.origin.replaceAll("(?s).*/|\\.[^.]*$", "").strip();
    return name != null ? name : stem.isEmpty() ? "run" : stem;
  }

  public int size() {
    return trades() * scenarios;
  }

  public int trades() {
    return book == null ? 1 : book.size();
  }

  /** The points of the sweep alone. */
  public int scenarios() {
    return scenarios;
  }

  public @Nullable Book book() {
    return book;
  }

  /** Null unless this job compares two runs. */
  public @Nullable Comparison comparison() {
    return comparison;
  }

  public BookMarkets bookMarkets() {
    return bookMarkets;
  }

  public List<Axis> axes() {
    return file.axes;
  }

  public List<FigureSpec> figures() {
    return file.figures;
  }

  /** Null unless the top level gives one. */
  public @Nullable LocalDate valuationDate() {
    return file.get(ContractKeys.VALUATION_DATE);
  }

  /** The currency of the totals; null if the job names none. */
  public @Nullable String currency() {
    return markets.currencies().totals();
  }

  /** Whether any point may ask for its bucketed risk. */
  public boolean wantsRisk() {
    return Boolean.TRUE.equals(file.get(MethodKeys.RISK))
        || file.axes.stream().anyMatch(axis -> axis.sets(MethodKeys.RISK::equals))
        || (book != null && book.gives(MethodKeys.RISK));
  }

  /**
   * Remarks on the files as a whole. Planning adds those on the days that it reads of a history.
   */
  public List<Diagnostic> diagnostics() {
    return warnings.all();
  }

  void warn(Diagnostic warning) {
    warnings.add(warning);
  }

  public boolean hasHistoricalDays() {
    return file.get(HistoryKeys.DAYS) != null;
  }

  /** Whether to price the valid rows even if some are not. */
  public boolean keepsGoing() {
    return Boolean.TRUE.equals(file.get(JobKeys.KEEP_GOING));
  }

  /** The texts of {@link #diagnostics}. */
  public List<String> warnings() {
    List<String> texts = new ArrayList<>();
    for (Diagnostic warning : diagnostics()) {
      texts.add(warning.text());
    }
    return texts;
  }

  /** A line for each table, on how its columns were read. */
  public List<String> readings() {
    return Stream.of(
            Stream.ofNullable(file.get(JobKeys.BOOK) == null ? null : book).map(Book::reading),
            file.attachments.readings())
        .flatMap(Function.identity())
        .distinct()
        .toList();
  }

  /** How many paths of each point to export. */
  public int samples() {
    Long samples = file.get(JobKeys.SAMPLES);
    return samples == null
        ? 0
        : (int)
            (Boolean.TRUE.equals(file.get(JobKeys.QUICK))
                ? Math.min(samples, MonteCarloKeys.QUICK_PATHS)
                : samples);
  }

  /** The value of each axis at a point. A named scenario is one value. */
  public List<Setting> swept(int index) {
    return sweep.values(index % scenarios);
  }

  /** The keys that the sweep gives a point, with those of its named scenario. */
  public List<Setting> sweptKeys(int index) {
    return sweep.settings(index % scenarios);
  }

  /** The position of the base scenario among a trade's points. See {@link Sweep#base}. */
  public int baseScenario() {
    return sweep.base();
  }

  /** A point's swept values, in words. */
  public String describe(int index) {
    return swept(index).stream()
        .map(value -> value.key() + " = " + value.display())
        .collect(Collectors.joining(", "));
  }

  /** Throws {@link BadInput} if the point is invalid. */
  public Point point(int index) {
    RowCells row = lastRow;
    if (row.trade != index / scenarios) {
      BookRow trade = trade(index / scenarios);
      row = new RowCells(index / scenarios, trade == null ? List.of() : trade.settings());
      lastRow = row;
    }
    return resolve(index, row.cells, new Settings());
  }

  /** A point's warning or error for the terminal, where its advice can name the book's file. */
  String withFileName(String message) {
    return book == null ? message : book.withFileName(message);
  }

  /** Null if there is no book. */
  @Nullable BookRow trade(int index) {
    return book == null ? null : book.trade(index);
  }

  /** Like {@link #resolve}, with notes on what the trade's row may have meant too. */
  Point review(int index, @Nullable BookRow trade, List<Setting> cells, Settings settings) {
    Point point;
    try {
      point = resolve(index, cells, settings);
    } catch (BadInput e) {
      throw book == null ? e : book.advised(e);
    }
    if (trade != null) {
      trade.review(settings);
    }
    return point;
  }

  private Point resolve(int index, List<Setting> trade, Settings settings) {
    if (comparison != null) {
      return comparison.point(index, settings);
    }
    settings.putAll(topLevel);
    settings.putAll(trade);
    settings.putAll(sweptKeys(index));
    try {
      Function<Settings, Point> alone =
          own -> Solving.resolve(own, markets, keys -> resolved.resolve(index, trade, keys));
      Point point =
          FlatStrikes.wanted(settings)
              ? flatStrikes.point(settings, trade(index / scenarios), index % scenarios, alone)
              : alone.apply(settings);
      int base = sweep.sharingPaths(index % scenarios) + index / scenarios * scenarios;
      return base == index
          ? point
          : paths.share(point, base, () -> resolve(base, trade, new Settings()));
    } catch (BadInput e) {
      boolean month = book != null && book.trade(index / scenarios).isMonth();
      if (month && e.is(TradeFault.EXPIRED) && settings.trace == null && !paid.always(trade)) {
        return PaidMonths.worthless(settings);
      }
      throw e;
    }
  }

  MarketData markets() {
    return markets;
  }

  boolean misreadByVersion1() {
    return (book != null && book.misreadByVersion1())
        || (prices != null && prices.misreadByVersion1());
  }

  /** Whether it has rows that it lacked in release 1.1.0, so that the later ones have moved. */
  public boolean hasAddedRows() {
    return addedRows;
  }

  JobFile file() {
    return file;
  }

  /**
   * The files that define this job wherever they are put: itself in full, and those it names.
   * Without a plan its defaults are not spelt out, which only a later release needs.
   */
  public Map<String, byte[]> bundle(@Nullable JobPlan plan) {
    Map<Key<?>, String> filled = new HashMap<>(plan == null ? Map.of() : plan.defaults());
    filled.put(JobKeys.NAME, name());
    Map<String, byte[]> bundle = new TreeMap<>();
    file.attachments.files().forEach((name, input) -> bundle.put(name, input.bytes()));
    bundle.put(FILE, StoredJobs.marked(file.render(filled)).getBytes(UTF_8));
    return bundle;
  }
}
