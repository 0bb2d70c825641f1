package asianmc.job.files;

import static asianmc.job.keys.NamedKeys.CORRELATIONS;
import static asianmc.job.keys.NamedKeys.MARKET;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.CurrencyKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.TradeKeys;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import asianmc.table.TableSource;
import asianmc.text.InputFile;
import asianmc.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code [market.NAME]}, {@code [correlations]} and {@code [rates]} tables of a job and of its
 * {@code market_file}, as entries by key. Where both give a key, the job's holds.
 */
final class MarketTables {
  private final NamedKeys keys;
  private final List<Entry> own;
  private final List<Entry> included = new ArrayList<>();
  private String folder = "";
  private @Nullable String totals;

  MarketTables(NamedKeys keys, List<Entry> entries) {
    this.keys = keys;
    own = entries.stream().filter(MarketTables::holds).toList();
  }

  /**
   * Whether a top-level entry is [market...], [rates] or [correlations]. The singular counts only
   * as a table, since Heston's model has a key {@code correlation}.
   */
  static boolean holds(Entry entry) {
    return isMarkets(entry)
        || isRates(entry)
        || Names.normal(entry.name()).equals(CORRELATIONS)
        || (entry.table() && Names.normal(entry.name()).equals("correlation"));
  }

  private static boolean isRates(Entry entry) {
    return entry.table() && Names.normal(entry.name()).equals(NamedKeys.RATES);
  }

  private static boolean isMarkets(Entry entry) {
    return List.of(MARKET, "markets").contains(Names.normal(entry.name()));
  }

  /** Adds a market file. Its top level may give the date, the rate and what markets share. */
  void include(String name, InputFile file, Consumer<Diagnostic> warnings) {
    if (file.isWorkbook() || file.bytes().length > Documents.MOST_MEGABYTES << 20) {
      throw new BadInput(
          file.name(),
          "a market_file is TOML of at most "
              + Documents.MOST_MEGABYTES
              + " MB; name a table with the key futures");
    }
    folder = name.replaceAll("[^/\\\\]*$", "");
    List<String> skipped = new ArrayList<>();
    for (Entry entry : Documents.parse(file.name(), file.text(null, warnings))) {
      Key<?> key = Vocabulary.find(entry.name());
      if (holds(entry) || (key != null && shared(key))) {
        included.add(entry);
      } else if (key != null || List.of("sweep", "figure").contains(Names.normal(entry.name()))) {
        skipped.add(Names.normal(entry.name()));
      } else {
        plain(entry);
      }
    }
    if (included.stream().noneMatch(MarketTables::isMarkets)) {
      throw new BadInput(file.name(), "the market_file has no [market.NAME] table; add one");
    }
    if (!skipped.isEmpty()) {
      warnings.accept(
          JobFileWarnings.ONLY_MARKETS_READ.with(String.join(", ", skipped)).at(file.name()));
    }
  }

  /** Whether a market file may give this key at its top level. */
  private static boolean shared(Key<?> key) {
    return Vocabulary.ofMarkets(key)
        || key.equals(ContractKeys.VALUATION_DATE)
        || key.equals(ContractKeys.DAY_COUNT)
        || (key.scope() == Key.Scope.INPUT && !key.equals(TradeKeys.MARKET_FILE));
  }

  /** The key of a top-level entry that is none of the tables. */
  static Key<?> plain(Entry entry) {
    if (entry.table()
        && Vocabulary.lookalike(entry.name()).isEmpty()
        && entry.children().stream().anyMatch(child -> Vocabulary.find(child.name()) != null)) {
      throw new BadInput(
          entry.place(),
          "unknown table "
              + BadInput.quote(entry.name())
              + "; a market's keys stand below [market.NAME]");
    }
    return Vocabulary.require(entry.name(), entry.place());
  }

  /**
   * Declares the markets of the tables, and those that overrides bring in: by giving a price, as in
   * wti.spot, or by any key if there are no tables.
   */
  void declare(Collection<String> overridden) {
    Stream.concat(included.stream(), own.stream())
        .filter(MarketTables::isMarkets)
        .flatMap(entry -> markets(entry).stream())
        .forEach(market -> keys.declare(market.name(), market.place()));
    boolean none = keys.markets().isEmpty();
    for (String name : overridden) {
      List<String> parts = NamedKeys.parts(name);
      Key<?> key = parts.size() == 2 ? Vocabulary.find(parts.get(1)) : null;
      if (key != null && (none || MarketData.PRICES.contains(key))) {
        keys.declare(parts.get(0), "");
      }
    }
  }

  private static List<Entry> markets(Entry entry) {
    for (Entry market : entry.table() ? entry.children() : List.of(entry)) {
      if (!market.table()) {
        throw new BadInput(
            market.place(),
            "a market needs a name; write [market.NAME] on a line of its own, with its keys below"
                + " it");
      }
    }
    return entry.children();
  }

  /** Takes the job's own currency, as its file or a flag gives it. */
  void totalIn(@Nullable Entry currency) {
    totals = currency == null ? null : currency.text();
  }

  /** Adds the tables' keys to those of the job's top level. */
  void addTo(Map<Key<?>, Entry> written) {
    written.putAll(read(own));
    Map<Key<?>, Entry> ofFile = read(included);
    ofFile.replaceAll(
        (key, entry) -> Attachments.namesTable(key, entry) ? beside(key, entry) : entry);
    keepCurrency(ofFile, written);
    ofFile.forEach(written::putIfAbsent);
  }

  /**
   * A market file in dollars stays in dollars under a job in euros: its currency goes to each of
   * its markets, and its rate below [rates].
   */
  private void keepCurrency(Map<Key<?>, Entry> ofFile, Map<Key<?>, Entry> ofJob) {
    Entry currency = ofFile.get(CurrencyKeys.CURRENCY);
    String code = currency == null ? null : currency.text();
    if (currency == null || code == null || totals == null || code.equalsIgnoreCase(totals)) {
      return;
    }
    for (String market : ofFile.keySet().stream().map(keys::owner).distinct().toList()) {
      Key<?> pair = keys.of(market).get(CurrencyKeys.PAIR);
      if (!market.isEmpty() && !ofFile.containsKey(pair) && !ofJob.containsKey(pair)) {
        ofFile.putIfAbsent(keys.key(market, CurrencyKeys.CURRENCY, currency.place()), currency);
      }
    }
    Entry rate = ofFile.remove(MarketKeys.RATE);
    if (rate != null) {
      ofFile.putIfAbsent(keys.rate(code, currency.place()), rate);
    }
  }

  /** Prefixes a table's relative path with the market file's folder. */
  private Entry beside(Key<?> key, Entry entry) {
    TableSource source = TableSources.parse(key.name(), entry);
    if (source.file().matches("(?s)([/\\\\]|[A-Za-z]:).*")) {
      return entry;
    }
    String moved = "table = " + source.withFile(folder + source.file()).toml();
    Entry value = Documents.parse(entry.place(), moved).get(0);
    return new Entry(entry.name(), entry.place(), value.text(), value.children(), value.table());
  }

  private Map<Key<?>, Entry> read(List<Entry> entries) {
    Map<Key<?>, Entry> found = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (isMarkets(entry)) {
        for (Entry market : markets(entry)) {
          String name = keys.declare(market.name(), market.place());
          for (Entry child : market.children()) {
            put(found, keys.key(name, plain(child), child.place()), child);
          }
        }
      } else if (isRates(entry)) {
        entry.children().forEach(rate -> put(found, keys.rate(rate.name(), rate.place()), rate));
      } else if (holds(entry)) {
        pairs(entry).forEach(pair -> put(found, keys.require(pair.name(), pair.place()), pair));
      } else {
        put(found, plain(entry), entry);
      }
    }
    return found;
  }

  private static List<Entry> pairs(Entry table) {
    List<Entry> pairs = new ArrayList<>();
    for (Entry pair : table.table() ? flattened(table, CORRELATIONS) : List.of(table)) {
      String[] parts = pair.name().split("\\.", -1);
      if (parts.length != 3) {
        throw new BadInput(
            pair.place(), "write [correlations] with a line for each pair, as in wti.brent = 0.9");
      }
      // A matrix that is written out in full has ones on its diagonal.
      if (!parts[1].equalsIgnoreCase(parts[2])
          || !String.valueOf(pair.text()).matches("1(\\.0*)?|100%")) {
        pairs.add(pair);
      }
    }
    return pairs;
  }

  private void put(Map<Key<?>, Entry> found, Key<?> key, Entry entry) {
    Entry earlier = found.put(key, entry);
    if (earlier != null && !(keys.pairs().contains(key) && earlier.raw().equals(entry.raw()))) {
      throw new BadInput(entry.place(), key + " is given twice; remove one");
    }
  }

  /** Entries under their keys' whole names: to TOML, {@code wti.spot} is a table of one. */
  static List<Entry> byKey(List<Entry> entries, NamedKeys keys) {
    List<Entry> named = new ArrayList<>();
    for (Entry entry : entries) {
      boolean plain =
          Vocabulary.lookalike(entry.name()).isPresent()
              && !holds(entry)
              && !keys.markets().contains(Names.normal(entry.name()));
      named.addAll(plain ? List.of(entry) : flattened(entry, entry.name()));
    }
    return named;
  }

  /** The values and ranges in a table and its subtables, with dots in their names. */
  private static List<Entry> flattened(Entry entry, String name) {
    if (!entry.table()
        || entry.children().stream()
            .anyMatch(
                child -> List.of("from", "to", "step").contains(Names.normal(child.name())))) {
      return List.of(new Entry(name, entry.place(), entry.text(), entry.children(), entry.table()));
    }
    return entry.children().stream()
        .flatMap(child -> flattened(child, name + "." + child.name()).stream())
        .toList();
  }

  /** The tables as TOML. {@code lineOf} writes a key's line, under the given name. */
  static String render(NamedKeys keys, BiFunction<String, Key<?>, String> lineOf) {
    StringBuilder out = new StringBuilder();
    BiConsumer<String, Key<?>> line = (name, key) -> out.append(lineOf.apply(name, key));
    out.append(keys.rates().isEmpty() ? "" : "\n[" + NamedKeys.RATES + "]\n");
    keys.rates().forEach(line);
    for (String market : keys.markets()) {
      out.append("\n[" + MARKET + "." + market + "]\n");
      keys.of(market).forEach((plain, key) -> line.accept(plain.name(), key));
    }
    out.append(keys.pairs().isEmpty() ? "" : "\n[" + CORRELATIONS + "]\n");
    keys.pairs().forEach(key -> line.accept(key.name().substring(CORRELATIONS.length() + 1), key));
    return out.toString();
  }
}
