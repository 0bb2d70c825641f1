package asianmc.job.compare;

import asianmc.diagnostic.BadInput;
import asianmc.job.files.MarketData;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.Vocabulary;
import asianmc.job.quotes.Futures;
import asianmc.job.quotes.SmileQuotes;
import asianmc.job.values.Key;
import asianmc.job.values.Quotes;
import asianmc.table.QuoteHistory;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes the keys of an old trade with some of their kinds taken from the new run. They are all keys
 * of the old job, on its markets. A market that the new job lacks keeps its old quotes.
 */
final class MixedKeys {
  private final ComparedRun before;
  private final ComparedRun after;
  private final NamedKeys keys;

  /** For each key of the new job that names a market, a pair or a currency: the old job's. */
  private final Map<Key<?>, Key<?>> translations = new HashMap<>();

  private final Set<ExplainStep> changedInJob = EnumSet.noneOf(ExplainStep.class);
  private final Map<Mix, MixedJob> jobs = new ConcurrentHashMap<>();

  /**
   * What is taken from the new run.
   *
   * @param exchangeRates the markets whose prices change in {@link ExplainStep#EXCHANGE_RATES}
   * @param onlyExchangeRates whether the trade has no other market, so that a plain spot is one too
   * @param oldDate as of which the old run reads its tables
   * @param newDate as of which the new run does
   */
  record Mix(
      Set<ExplainStep> taken,
      Set<String> exchangeRates,
      boolean onlyExchangeRates,
      @Nullable LocalDate oldDate,
      @Nullable LocalDate newDate) {}

  /** All that the trades of one mix share. */
  record MixedJob(List<Setting> top, List<Setting> swept, MarketData markets) {}

  MixedKeys(ComparedRun before, ComparedRun after) {
    this.before = before;
    this.after = after;
    keys = before.markets().keys();
    ChangedKeys.add(before.file().settings.values(), after.file().settings.values(), changedInJob);
    ChangedKeys.add(before.markets().tables(), after.markets().tables(), changedInJob);
    ChangedKeys.add(before.swept(), after.swept(), changedInJob);
    NamedKeys later = after.markets().keys();
    List<Key<?>> named = new ArrayList<>(later.pairs());
    named.addAll(later.rates().values());
    later.markets().forEach(market -> named.addAll(later.of(market).values()));
    for (Key<?> key : named) {
      try {
        translations.put(key, keys.require(key.name(), ""));
      } catch (BadInput marketThatNoOldTradeReads) {
        continue;
      }
    }
  }

  /** The steps in which a key of the job, or of a row that had and has these cells, may change. */
  Set<ExplainStep> changed(List<Setting> oldCells, @Nullable List<Setting> newCells) {
    Set<ExplainStep> steps = EnumSet.copyOf(changedInJob);
    ChangedKeys.add(oldCells, newCells == null ? oldCells : newCells, steps);
    return steps;
  }

  MixedJob job(Mix mix) {
    return jobs.computeIfAbsent(mix, this::mixJob);
  }

  /** The keys of a trade whose row had and has these cells. */
  Settings trade(Mix mix, List<Setting> oldCells, @Nullable List<Setting> newCells) {
    MixedJob job = job(mix);
    Settings settings = new Settings();
    job.top.forEach(settings::put);
    mixed(mix, oldCells, newCells).forEach(settings::put);
    job.swept.forEach(settings::put);
    return settings;
  }

  private MixedJob mixJob(Mix mix) {
    List<Setting> top = mixed(mix, before.file().settings.values(), after.file().settings.values());
    Map<Key<?>, Setting> tables = new HashMap<>();
    mixed(mix, before.markets().tables(), after.markets().tables())
        .forEach(setting -> tables.put(setting.key(), setting));
    Setting rate =
        top.stream().filter(setting -> setting.key() == MarketKeys.RATE).findAny().orElse(null);
    MarketData past = mix.taken.contains(ExplainStep.FIXINGS) ? after.markets() : before.markets();
    return new MixedJob(
        top,
        mixed(mix, before.swept(), after.swept()),
        before.markets().withQuotes(tables, rate, past));
  }

  /** One layer of keys. If the new run has no such layer, all of them stay. */
  private List<Setting> mixed(
      Mix mix, Collection<Setting> oldLayer, @Nullable Collection<Setting> newLayer) {
    Map<Key<?>, Setting> old = new LinkedHashMap<>();
    oldLayer.forEach(setting -> old.put(setting.key(), held(setting, setting.key(), mix.oldDate)));
    if (newLayer == null) {
      return List.copyOf(old.values());
    }
    Map<Key<?>, Setting> mixed = new LinkedHashMap<>(old);
    mixed.values().removeIf(setting -> isTaken(mix, setting) && newJobCanGive(setting.key()));
    for (Setting given : newLayer) {
      Key<?> key = isPlain(given.key()) ? given.key() : translations.get(given.key());
      if (key != null) {
        Setting setting = held(given, key, mix.newDate);
        Setting earlier = old.get(key);
        if (earlier != null
            && earlier.value() instanceof Futures oldStrip
            && setting.value() instanceof Futures newStrip) {
          Futures prices = isTaken(mix, setting) ? newStrip : oldStrip;
          Futures volatilities = mix.taken.contains(ExplainStep.VOLATILITIES) ? newStrip : oldStrip;
          mixed.put(key, with(setting, key, prices.withVolatilitiesOf(volatilities)));
        } else if (isTaken(mix, setting)) {
          mixed.put(key, setting);
        }
      }
    }
    return List.copyOf(mixed.values());
  }

  private static boolean isPlain(Key<?> key) {
    return key.index() < Vocabulary.all().size();
  }

  /** Whether the key's absence from the new job means something, and is not just a gap. */
  private boolean newJobCanGive(Key<?> key) {
    return isPlain(key)
        || translations.containsValue(key)
        || after.markets().keys().markets().contains(keys.owner(key));
  }

  private boolean isTaken(Mix mix, Setting setting) {
    ExplainStep step = ExplainStep.of(setting);
    boolean exchangeRate =
        step == ExplainStep.PRICES
            && (isPlain(setting.key())
                ? mix.onlyExchangeRates
                : mix.exchangeRates.contains(keys.owner(setting.key())));
    return mix.taken.contains(exchangeRate ? ExplainStep.EXCHANGE_RATES : step);
  }

  /**
   * A setting whose quotes stay those of its own run, whatever the valuation date: a history is
   * read as of that run's date, a chain keeps its volatilities, and a curve drops the pillars that
   * have passed.
   */
  private static Setting held(Setting setting, Key<?> key, @Nullable LocalDate date) {
    Object value = setting.value();
    if (value instanceof QuoteHistory<?> table) {
      try {
        value = table.asOf(() -> date, key.name(), saidByItsRun -> {});
      } catch (BadInput reportedIfATradeReadsIt) {
        return with(setting, key, value);
      }
    }
    if (value instanceof SmileQuotes.OptionChain chain && date != null) {
      value = chain.heldFrom(date);
    }
    if (value instanceof Quotes curve
        && curve.form() == Quotes.QuoteForm.WRITTEN
        && curve.pillars().stream().anyMatch(pillar -> pillar.date() != null)) {
      value = new Quotes(curve.pillars(), curve.values(), curve.labels(), Quotes.QuoteForm.TABLE);
    }
    return with(setting, key, value);
  }

  private static Setting with(Setting setting, Key<?> key, Object value) {
    return new Setting(key, setting.raw(), value, setting.place(), setting.level());
  }
}
