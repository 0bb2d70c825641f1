package asianmc.job.files;

import asianmc.calendar.Listing;
import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.CurrencyKeys;
import asianmc.job.keys.JobKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.TradeKeys;
import asianmc.job.keys.Vocabulary;
import asianmc.job.quotes.TableParser;
import asianmc.job.values.Key;
import asianmc.job.values.Raw;
import asianmc.table.Attachment;
import asianmc.table.TableSource;
import asianmc.text.Conventions;
import asianmc.text.InputFile;
import asianmc.text.Names;
import asianmc.text.RawTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A job as written, with the command line's changes: its keys, sweep and figures. */
public final class JobFile {
  public final String origin;
  public final Conventions conventions;
  public final Map<Key<?>, Setting> settings = new LinkedHashMap<>();

  /** The keys of the markets' tables, and the correlations. */
  final Map<Key<?>, Setting> marketSettings = new LinkedHashMap<>();

  public final NamedKeys namedKeys = new NamedKeys();
  public final Attachments attachments;
  public final List<Axis> axes = new ArrayList<>();
  public final List<FigureSpec> figures = new ArrayList<>();
  private final List<Entry> figureEntries = new ArrayList<>();
  private final Map<Key<?>, TableSource> sources = new HashMap<>();
  private final Consumer<Diagnostic> warnings;

  /**
   * Reads the entries of a job file, and the tables that they name.
   *
   * @param origin the file's name, or empty for flags and the Java API
   * @param overrides by name, values that replace the file's key and any axis of that name. Each is
   *     text, or of the key's own type.
   */
  public JobFile(
      String origin,
      List<Entry> entries,
      Map<String, ?> overrides,
      Attachments attachments,
      Consumer<Diagnostic> warnings) {
    this.origin = origin;
    this.attachments = attachments;
    this.warnings = warnings;
    Map<Key<?>, Entry> written = new LinkedHashMap<>();
    List<Entry> sweep = new ArrayList<>();
    List<Entry> tables = new ArrayList<>();
    for (Entry entry : entries.stream().filter(other -> !MarketTables.holds(other)).toList()) {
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
          if (written.put(MarketTables.plain(entry), entry) != null) {
            throw new BadInput(
                entry.place(), Names.normal(entry.name()) + " is given twice; remove one");
          }
        }
      }
    }
    MarketTables markets = markets(entries, written, overrides, warnings);
    // The sweep is read before the markets' tables. A correlation is named in the order in which it
    // is first met, and a swept one must head its column as the sweep wrote it.
    Map<Key<?>, Entry> swept = sweep(MarketTables.byKey(sweep, namedKeys));
    markets.addTo(written);
    Set<String> overridden = override(written, overrides);
    written.remove(TradeKeys.MARKET_FILE);
    conventions =
        new Conventions(
            early(written, JobKeys.DECIMAL_MARK, Conventions.TYPED.mark()),
            early(written, JobKeys.DATE_ORDER, Conventions.TYPED.order()));
    addCalendarsOfListings(written);
    // Files come last, since other keys say how they are read.
    for (boolean attached : List.of(false, true)) {
      written.forEach(
          (key, entry) -> {
            if (Attachments.namesTable(key, entry) == attached) {
              read(key, entry);
            }
          });
    }
    swept.forEach(
        (key, entry) -> {
          if (!overridden.contains(key.name())) {
            axes.add(Axis.of(key, entry, conventions, warnings));
          }
        });
    readScenarios(overridden);
    readFigures(tables, overridden, warnings);
  }

  /** Puts the named scenarios first among the axes. */
  private void readScenarios(Set<String> overridden) {
    TableSource source = source(JobKeys.SCENARIOS);
    if (source != null) {
      String key = JobKeys.SCENARIOS.name();
      Attachment table = attach(JobKeys.SCENARIOS, source, key, null, "sheet in " + key);
      axes.add(0, ScenarioTable.read(table, namedKeys, axes));
    } else if (overridden.contains(JobKeys.SCENARIOS.name())) {
      overridden.add(NamedScenario.KEY.name());
    }
  }

  private MarketTables markets(
      List<Entry> entries,
      Map<Key<?>, Entry> written,
      Map<String, ?> overrides,
      Consumer<Diagnostic> warnings) {
    Map<Key<?>, Entry> early = new HashMap<>(written);
    Map<String, ?> plain = new HashMap<>(overrides);
    plain.keySet().removeIf(name -> name.contains("."));
    override(early, plain);
    MarketTables markets = new MarketTables(namedKeys, entries);
    String name = early(early, TradeKeys.MARKET_FILE, "");
    if (!name.isEmpty()) {
      markets.include(name, attachments.include(name), warnings);
    }
    markets.declare(overrides.keySet());
    markets.totalIn(early.get(CurrencyKeys.CURRENCY));
    return markets;
  }

  /** Applies the overrides, and returns their keys' names. An empty value removes its key. */
  private Set<String> override(Map<Key<?>, Entry> written, Map<String, ?> overrides) {
    Set<String> overridden = new HashSet<>();
    for (Map.Entry<String, ?> override : overrides.entrySet()) {
      Key<?> key = namedKeys.require(override.getKey(), "");
      overridden.add(key.name());
      if (!(override.getValue() instanceof String text)) {
        written.remove(key);
        put(Setting.typed(key, override.getValue(), level(key)));
      } else if (text.isBlank()) {
        written.remove(key);
      } else {
        written.put(key, Entry.of(key.name(), Raw.of(text)));
      }
    }
    return overridden;
  }

  /** A listing gives its market the exchange's calendar, unless that market names one. */
  private void addCalendarsOfListings(Map<Key<?>, Entry> written) {
    for (Key<?> key : List.copyOf(written.keySet())) {
      if (key.type() == Listing.class) {
        Entry entry = Objects.requireNonNull(written.get(key));
        Listing listing =
            (Listing) Setting.of(key, entry.raw(), conventions, entry.place(), level(key)).value();
        String market = namedKeys.owner(key);
        written.putIfAbsent(
            market.isEmpty()
                ? ContractKeys.CALENDAR
                : namedKeys.key(market, ContractKeys.CALENDAR, entry.place()),
            new Entry(entry.name(), entry.place(), listing.calendar(), List.of(), false));
      }
    }
  }

  private void read(Key<?> key, Entry entry) {
    if (!Attachments.namesTable(key, entry)) {
      put(Setting.of(key, entry.raw(), conventions, entry.place(), level(key)));
      return;
    }
    TableSource source = TableSources.parse(key.name(), entry);
    sources.put(key, source);
    Object value = source.file();
    if (key.parser() instanceof TableParser<?> parser) {
      String market = namedKeys.owner(key);
      String preferred = market.isEmpty() ? Objects.toString(get(JobKeys.SHEET), "") : market;
      String sheetKey = (market.isEmpty() ? "" : market + ".") + JobKeys.SHEET;
      try {
        Attachment table = attach(key, source, preferred, text(market, JobKeys.SHEET), sheetKey);
        value = parser.reader().apply(table, keysOf(market));
      } catch (BadInput fault) {
        throw fault.at(entry.place());
      }
    }
    put(new Setting(key, Raw.of(source.file()), value, entry.place(), level(key)));
  }

  private TableParser.OtherKeys keysOf(String market) {
    return new TableParser.OtherKeys() {
      @Override
      public <V> @Nullable V find(Key<V> key) {
        Setting own = marketSettings.get(namedKeys.of(market).get(key));
        return own == null ? get(key) : key.type().cast(own.value());
      }
    };
  }

  /** The table that a key names, or null if the job does not give the key. */
  public @Nullable TableSource source(@Nullable Key<?> key) {
    return sources.get(key);
  }

  /**
   * Reads the file of a key's table, and keeps it for the run directory.
   *
   * @param preferred the sheet to prefer in a workbook, or empty
   * @param sheet the sheet that another key of the job names. The table's own prevails.
   * @param sheetKey that other key, for messages
   */
  public Attachment attach(
      Key<?> key, TableSource source, String preferred, @Nullable String sheet, String sheetKey) {
    String market = namedKeys.owner(key);
    return new Attachment(
        key.name().substring(key.name().indexOf('.') + 1),
        market,
        source,
        attachments.attach(key, source),
        preferred,
        new RawTable.Options(
            get(JobKeys.ENCODING),
            source.sheet() == null ? sheet : source.sheet(),
            sheetKey,
            warnings),
        conventions,
        attachments.log(key, warnings));
  }

  /** The job's book, or null. */
  public @Nullable Attachment book() {
    TableSource source = source(JobKeys.BOOK);
    return source == null
        ? null
        : attach(JobKeys.BOOK, source, "", get(JobKeys.SHEET), JobKeys.SHEET.name());
  }

  /** A book that the job has made up itself, and so does not store. */
  public Attachment book(InputFile file) {
    return new Attachment(
        JobKeys.BOOK.name(),
        "",
        TableSource.of(file.name()),
        file,
        "",
        new RawTable.Options(null, null, JobKeys.SHEET.name(), warnings),
        conventions,
        attachments.log(JobKeys.BOOK, warnings));
  }

  private static Setting.Level level(Key<?> key) {
    return Vocabulary.all().contains(key) ? Setting.Level.JOB : Setting.Level.MARKET;
  }

  private void put(Setting setting) {
    (setting.level() == Setting.Level.JOB ? settings : marketSettings).put(setting.key(), setting);
  }

  private static Entry section(Entry entry, boolean wellFormed, String heading) {
    if (!wellFormed) {
      throw new BadInput(
          entry.place(), "write " + heading + " on a line of its own, with its keys below it");
    }
    return entry;
  }

  /** The value of a key that is needed to read the others, such as the decimal mark. */
  private static <T> T early(Map<Key<?>, Entry> written, Key<T> key, T fallback) {
    Entry entry = written.get(key);
    return entry == null
        ? fallback
        : key.type()
            .cast(
                Setting.of(key, entry.raw(), Conventions.TYPED, entry.place(), Setting.Level.JOB)
                    .value());
  }

  private Map<Key<?>, Entry> sweep(List<Entry> entries) {
    Map<Key<?>, Entry> swept = new LinkedHashMap<>();
    for (Entry entry : entries) {
      Key<?> key = namedKeys.require(entry.name(), entry.place());
      if (swept.put(key, entry) != null) {
        throw new BadInput(entry.place(), key + " is swept twice; remove one");
      }
    }
    return swept;
  }

  private void readFigures(
      List<Entry> tables, Set<String> overridden, Consumer<Diagnostic> warnings) {
    Long samples = get(JobKeys.SAMPLES);
    for (Entry table : tables) {
      FigureSpec figure = FigureSpec.parse(table, figures.size() + 1, conventions, namedKeys);
      if (!Collections.disjoint(figure.axes(), overridden)) {
        warnings.accept(JobFileWarnings.FIGURE_LEFT_OUT.with().at(table.place()));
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

  /** The text of one market's own key. */
  @Nullable String text(String market, Key<String> key) {
    Setting setting = marketSettings.get(namedKeys.of(market).get(key));
    return setting == null ? null : key.type().cast(setting.value());
  }

  /** Whether the top level or the sweep has this key. */
  public boolean gives(Key<?> key) {
    return settings.containsKey(key) || axes.stream().anyMatch(axis -> axis.sets(key::equals));
  }

  /**
   * One line of a stored job file: a table under its stored name, or else {@code filled}, or else
   * the setting. It is empty if there is none of them.
   */
  private String line(String name, Key<?> key, @Nullable String filled) {
    TableSource table = attachments.sources().get(key);
    if (table != null) {
      return name + " = " + table.toml() + "\n";
    }
    Setting setting = settings.getOrDefault(key, marketSettings.get(key));
    Raw raw = filled != null ? Raw.of(filled) : setting == null ? null : setting.raw();
    return raw == null ? "" : Documents.line(name, Entry.of(name, raw));
  }

  /** The job as a run stores it. {@code filled} has the defaults that were used, and the name. */
  public String render(Map<Key<?>, String> filled) {
    StringBuilder out = new StringBuilder();
    for (Key<?> key : Vocabulary.all()) {
      out.append(line(key.name(), key, filled.get(key)));
    }
    out.append(MarketTables.render(namedKeys, (name, key) -> line(name, key, filled.get(key))));
    out.append(axes.stream().allMatch(Axis::named) ? "" : "\n[sweep]\n");
    axes.forEach(axis -> out.append(axis.line()));
    for (Entry table : figureEntries) {
      out.append("\n[[figure]]\n");
      table
          .children()
          .forEach(child -> out.append(Documents.line(Names.normal(child.name()), child)));
    }
    return out.toString();
  }
}
