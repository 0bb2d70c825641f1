package asianmc.job.keys;

import asianmc.diagnostic.BadInput;
import asianmc.job.values.Key;
import asianmc.text.Names;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Every key. One line in a subject's class makes it a job key, a flag, a sweep axis and a column of
 * a book.
 */
public final class Vocabulary {
  /**
   * The keys of one subject.
   *
   * @param heading its title in {@code price --help}
   * @param ofMarkets whether each market may have these keys for itself
   */
  public record Subject(String heading, boolean ofMarkets, List<Key<?>> keys) {}

  /** In the order of a stored job file and of the help. */
  public static final List<Subject> SUBJECTS =
      List.of(
          subject("The option and its fixings", ContractKeys.KEYS),
          subject("Underlyings, periods and strips", TradeKeys.KEYS),
          subject("Digitals and barriers", PayoffKeys.KEYS),
          subject("Early exercise", ExerciseKeys.KEYS),
          subject("Currencies", CurrencyKeys.KEYS),
          marketSubject("Prices, rates and volatilities", MarketKeys.KEYS),
          marketSubject("Futures", FuturesKeys.KEYS),
          marketSubject("Smiles", SmileKeys.KEYS),
          marketSubject("The model", ModelKeys.KEYS),
          marketSubject("Gabillon's forward curve", GabillonKeys.KEYS),
          marketSubject("Heston's model", HestonKeys.KEYS),
          marketSubject("Jumps", JumpKeys.KEYS),
          marketSubject("The two-factor model of volatility", TwoFactorKeys.KEYS),
          subject("The method and its results", MethodKeys.KEYS),
          subject("Monte Carlo", MonteCarloKeys.KEYS),
          subject("Solving for a strike or a volatility", SolveKeys.KEYS),
          subject("Historical days and value at risk", HistoryKeys.KEYS),
          subject("Reading files", JobKeys.KEYS));

  private static final Map<String, Key<?>> KEYS = gather();

  /** Other words for keys, which must not pass unnoticed. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "vol",
          "volatility",
          "sigma",
          "volatility",
          "expiry",
          "maturity",
          "expiry_date",
          "maturity",
          "maturity_date",
          "maturity",
          "strike_price",
          "strike",
          "spot_price",
          "spot",
          "dividend_yield",
          "dividend",
          "interest_rate",
          "rate",
          "option_type",
          "type");

  private Vocabulary() {}

  private static Subject subject(String heading, KeyGroup group) {
    return new Subject(heading, false, List.copyOf(group.all()));
  }

  private static Subject marketSubject(String heading, KeyGroup group) {
    return new Subject(heading, true, List.copyOf(group.all()));
  }

  /** In the order of a stored job file, which opens with its name and book. */
  private static Map<String, Key<?>> gather() {
    Map<String, Key<?>> keys = new LinkedHashMap<>();
    keys.put(JobKeys.NAME.name(), JobKeys.NAME);
    keys.put(JobKeys.BOOK.name(), JobKeys.BOOK);
    for (Subject subject : SUBJECTS) {
      for (Key<?> key : subject.keys()) {
        keys.put(key.name(), key);
      }
    }
    return keys;
  }

  public static Collection<Key<?>> all() {
    return Collections.unmodifiableCollection(KEYS.values());
  }

  /** Whether the key may stand in a market's table. */
  public static boolean ofMarkets(Key<?> key) {
    return SUBJECTS.stream()
            .anyMatch(subject -> subject.ofMarkets() && subject.keys().contains(key))
        || List.of(
                ContractKeys.CALENDAR,
                ContractKeys.HOLIDAYS,
                ContractKeys.PRICE_HISTORY,
                ContractKeys.HISTORY_COLUMN,
                ContractKeys.HISTORY_SHEET,
                CurrencyKeys.CURRENCY,
                CurrencyKeys.PAIR,
                HistoryKeys.MOVES,
                JobKeys.SHEET)
            .contains(key);
  }

  public static @Nullable Key<?> find(String name) {
    return KEYS.get(Names.normal(name));
  }

  public static Key<?> require(String name, String place) {
    Key<?> key = find(name);
    if (key == null) {
      throw new BadInput(
          place,
          "unknown key "
              + BadInput.quote(name)
              + lookalike(name)
                  .map(near -> "; did you mean \"" + near + "\"?")
                  .orElse("; docs/keys.md lists the keys"));
    }
    return key;
  }

  /** The key that an unknown name was probably meant to be. */
  public static Optional<String> lookalike(String name) {
    String bare = Names.normal(name.replaceAll("[(\\[].*|[%:*]", ""));
    return Optional.ofNullable(SYNONYMS.get(bare)).or(() -> Names.nearest(bare, KEYS.keySet()));
  }
}
