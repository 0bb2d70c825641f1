package asianmc.job.keys;

import asianmc.contract.Underlying;
import asianmc.diagnostic.BadInput;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.job.values.Quotes;
import asianmc.text.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys that one job's markets add to the vocabulary: {@code wti.spot} for one market's key,
 * {@code correlations.wti.brent} for a pair, and {@code rates.EUR} for a currency's interest rate.
 * Each is made when the job first names it, and is then a key like any other. None is made once the
 * job has been read.
 */
public final class NamedKeys {
  public static final String MARKET = "market";
  public static final String CORRELATIONS = "correlations";
  public static final String RATES = "rates";

  /** A name must be one word of {@code underlying}, and part of a file's name. */
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]{0,59}");

  private final Map<String, Map<Key<?>, Key<?>>> byMarket = new LinkedHashMap<>();
  private final Map<Set<String>, Key<?>> byPair = new LinkedHashMap<>();
  private final Map<String, Key<?>> rates = new LinkedHashMap<>();
  private final Map<Key<?>, String> owners = new HashMap<>();
  private int count = Vocabulary.all().size();

  /** Adds a market, and returns its name as keys spell it. */
  public String declare(String written, String place) {
    String name = Names.trim(written).toLowerCase(Locale.ROOT);
    if (!NAME.matcher(name).matches() || name.equals(MARKET) || name.equals(CORRELATIONS)) {
      throw new BadInput(
          place,
          BadInput.quote(written)
              + " cannot name a market; start with a letter, and use only letters, digits and _,"
              + " as in wti_houston");
    }
    byMarket.putIfAbsent(name, new LinkedHashMap<>());
    return name;
  }

  public Set<String> markets() {
    return byMarket.keySet();
  }

  /** A market's own keys, by the plain keys that they stand for. */
  public Map<Key<?>, Key<?>> of(String market) {
    return byMarket.getOrDefault(market, Map.of());
  }

  /** The market whose key this is; empty for any other key. */
  public String owner(Key<?> key) {
    return owners.getOrDefault(key, "");
  }

  /** Whether this is one of {@link MarketKeys#SHIFTS}, plain or of one market. */
  public boolean isShift(Key<?> key) {
    Map<Key<?>, Key<?>> own = of(owner(key));
    return MarketKeys.SHIFTS.stream()
        .anyMatch(shift -> key.equals(shift) || key.equals(own.get(shift)));
  }

  public @Nullable Key<?> pair(String first, String second) {
    return byPair.get(Set.of(first, second));
  }

  public Collection<Key<?>> pairs() {
    return byPair.values();
  }

  /** The keys of the currencies' interest rates, by their codes. */
  public Map<String, Key<?>> rates() {
    return rates;
  }

  /** The key of one currency's interest rate. */
  public Key<?> rate(String currency, String place) {
    try {
      return rates.computeIfAbsent(
          CurrencyKeys.code(currency), code -> renamed(MarketKeys.RATE, RATES + "." + code));
    } catch (BadInput e) {
      throw new BadInput(place, "a currency below [" + RATES + "] " + e.reason());
    }
  }

  private boolean isRate(List<String> parts) {
    return parts.size() == 2 && parts.get(0).equals(RATES) && !markets().contains(RATES);
  }

  /**
   * A plain key, {@code NAME.key}, {@code market.NAME.key}, {@code correlations.NAME.NAME} or
   * {@code rates.CURRENCY}.
   */
  public Key<?> require(String written, String place) {
    List<String> parts = parts(written);
    if (parts.size() == 3 && parts.get(0).equals(CORRELATIONS)) {
      return correlation(parts.get(1), parts.get(2), place);
    }
    if (isRate(parts)) {
      return rate(parts.get(1), place);
    }
    if (parts.size() != 2) {
      return Vocabulary.require(written, place);
    }
    return Vocabulary.find(parts.get(1)) == null && markets().contains(parts.get(1))
        ? correlation(parts.get(0), parts.get(1), place)
        : key(known(parts.get(0), place), Vocabulary.require(parts.get(1), place), place);
  }

  /** Like {@link #require}, but null for all that is not of a known market, pair or currency. */
  public @Nullable Key<?> find(String written) {
    if (isRate(parts(written))) {
      return rates.get(parts(written).get(1).toUpperCase(Locale.ROOT));
    }
    try {
      return parts(written).size() > 1 && !byMarket.isEmpty() ? require(written, "") : null;
    } catch (BadInput noKey) {
      return null;
    }
  }

  /** The words between the dots, without a leading {@code market}. */
  public static List<String> parts(String written) {
    List<String> parts = Stream.of(written.split("\\.", -1)).map(Names::normal).toList();
    return parts.size() == 3 && parts.get(0).equals(MARKET) ? parts.subList(1, 3) : parts;
  }

  public Key<?> key(String market, Key<?> plain, String place) {
    if (!Vocabulary.ofMarkets(plain)) {
      throw new BadInput(
          place,
          plain
              + " is not a market's key, but a trade's or the job's; move it above the first"
              + " [table], and name no market");
    }
    Key<?> key =
        Objects.requireNonNull(byMarket.get(market))
            .computeIfAbsent(plain, same -> renamed(plain, market + "." + plain));
    owners.put(key, market);
    return key;
  }

  private <T> Key<T> renamed(Key<T> plain, String name) {
    return new Key<>(
        count++, name, plain.scope(), plain.type(), plain.parser(), plain.fallback(), plain.help());
  }

  private Key<?> correlation(String first, String second, String place) {
    if (known(first, place).equals(known(second, place))) {
      throw new BadInput(
          place,
          first
              + " is correlated with itself by 1, and its futures by correlation_decay; remove this"
              + " pair");
    }
    return byPair.computeIfAbsent(
        Set.of(first, second),
        same ->
            new Key<>(
                count++,
                CORRELATIONS + "." + first + "." + second,
                Key.Scope.POINT,
                Double.class,
                Parsers.Range.ANY_CORRELATION,
                null,
                ""));
  }

  private String known(String name, String place) {
    if (!byMarket.containsKey(name)) {
      throw new BadInput(place, unknown(name));
    }
    return name;
  }

  /** What to say of a name that is no market's. */
  public String unknown(String name) {
    return "unknown market "
        + BadInput.quote(name)
        + Names.nearest(name, markets())
            .map(near -> "; did you mean \"" + near + "\"?")
            .orElse(
                "; define it in a [market.NAME] table, here or in market_file"
                    + (byMarket.isEmpty() ? "" : ", or use " + listed()));
  }

  /** The first few markets, in words. */
  public String listed() {
    return "one of "
        + markets().stream().limit(Underlying.MOST_MARKETS).collect(Collectors.joining(", "))
        + (markets().size() > Underlying.MOST_MARKETS ? ", ..." : "");
  }

  /** The largest move that a shift's setting makes; infinite for any other key. */
  public double shiftSize(Setting setting) {
    if (!isShift(setting.key())) {
      return Double.POSITIVE_INFINITY;
    }
    return setting.value() instanceof Quotes curve
        ? curve.largest()
        : Math.abs((Double) setting.value());
  }
}
