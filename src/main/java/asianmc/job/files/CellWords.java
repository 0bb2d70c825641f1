package asianmc.job.files;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What one cell of a book says, as far as its words are known. {@code Brent Swap Q1-27} has the
 * word {@link TradeWord#SWAP} and one commodity, and nothing else.
 *
 * @param words all that it has, but those after a negation: {@code no barrier} has no barrier
 * @param commodities for each one that it names, those that the name may mean
 * @param currencies ISO codes
 * @param unknownWords how many words are in none of these lists. Numbers do not count.
 */
record CellWords(
    Set<TradeWord> words,
    List<Set<Commodity>> commodities,
    List<String> currencies,
    int unknownWords) {
  private static final CellWords NOTHING = new CellWords(Set.of(), List.of(), List.of(), 0);

  /** Only the start of a longer text is read. */
  private static final int LONGEST = 500;

  private static final Map<String, TradeWord> WORDS = new HashMap<>();
  private static final Map<String, Set<Commodity>> COMMODITIES = new HashMap<>();
  private static final Map<String, String> CURRENCIES = new HashMap<>();

  /** For the first word of each phrase in those three, the most words in such a phrase. */
  private static final Map<String, Integer> LONGEST_PHRASES = new HashMap<>();

  static {
    for (TradeWord word : TradeWord.values()) {
      word.phrases.forEach(phrase -> WORDS.put(phrase, word));
    }
    for (Commodity commodity : Commodity.values()) {
      for (String name : commodity.names) {
        COMMODITIES.computeIfAbsent(name, same -> EnumSet.noneOf(Commodity.class)).add(commodity);
      }
    }
    String codes =
        "USD EUR GBP JPY CHF CAD AUD NZD CNY CNH INR BRL MXN NOK SEK DKK SGD HKD ZAR KRW PLN";
    for (String code : codes.split(" ")) {
      CURRENCIES.put(code.toLowerCase(Locale.ROOT), code);
    }
    // The dollar sign is left out, since it stands for many currencies.
    CURRENCIES.putAll(Map.of("\u20ac", "EUR", "euro", "EUR", "\u00a3", "GBP"));
    for (Map<String, ?> phrases : List.of(WORDS, COMMODITIES, CURRENCIES)) {
      for (String phrase : phrases.keySet()) {
        String[] words = phrase.split(" ");
        LONGEST_PHRASES.merge(words[0], words.length, Math::max);
      }
    }
  }

  static CellWords of(String cell) {
    List<String> tokens = tokens(cell);
    if (tokens.isEmpty()) {
      return NOTHING;
    }
    Set<TradeWord> words = EnumSet.noneOf(TradeWord.class);
    List<Set<Commodity>> commodities = new ArrayList<>();
    List<String> currencies = new ArrayList<>();
    int unknown = 0;
    boolean negated = false;
    int next = 0;
    while (next < tokens.size()) {
      int length = phraseLength(tokens, next);
      String phrase = phrase(tokens, next, length);
      next += Math.max(1, length);
      TradeWord word = WORDS.get(phrase);
      if (length == 0) {
        unknown += Character.isDigit(phrase.charAt(0)) ? 0 : 1;
      } else if (COMMODITIES.containsKey(phrase)) {
        commodities.add(COMMODITIES.get(phrase));
      } else if (CURRENCIES.containsKey(phrase)) {
        currencies.add(CURRENCIES.get(phrase));
      } else if (!negated) {
        words.add(word);
      }
      negated = word == TradeWord.NEGATION;
    }
    return new CellWords(words, commodities, currencies, unknown);
  }

  /** The number of words in the longest known phrase that starts here; 0 if none does. */
  private static int phraseLength(List<String> tokens, int start) {
    int longest = LONGEST_PHRASES.getOrDefault(tokens.get(start), 0);
    for (int length = Math.min(longest, tokens.size() - start); length > 0; length--) {
      String phrase = phrase(tokens, start, length);
      if (WORDS.containsKey(phrase)
          || COMMODITIES.containsKey(phrase)
          || CURRENCIES.containsKey(phrase)) {
        return length;
      }
    }
    return 0;
  }

  private static String phrase(List<String> tokens, int start, int length) {
    return length <= 1
        ? tokens.get(start)
        : String.join(" ", tokens.subList(start, start + length));
  }

  /**
   * Runs of letters, in lower case, lone digits as in 3-way, and currency signs: {@code
   * AsianSwap-Q1} gives asian, swap, q and 1. This runs on every row of a large book, and so uses
   * no pattern.
   */
  private static List<String> tokens(String cell) {
    List<String> tokens = new ArrayList<>();
    int end = Math.min(cell.length(), LONGEST);
    int next = 0;
    while (next < end) {
      int start = next++;
      char first = cell.charAt(start);
      while (next < end && inOneToken(cell.charAt(next - 1), cell.charAt(next))) {
        next++;
      }
      boolean loneDigit = Character.isDigit(first) && next == start + 1;
      if (Character.isLetter(first) || loneDigit || first == '\u20ac' || first == '\u00a3') {
        tokens.add(cell.substring(start, next).toLowerCase(Locale.ROOT));
      }
    }
    return tokens;
  }

  private static boolean inOneToken(char before, char after) {
    return Character.isDigit(before)
        ? Character.isDigit(after)
        : Character.isLetter(before)
            && Character.isLetter(after)
            && !(Character.isLowerCase(before) && Character.isUpperCase(after));
  }

  boolean has(TradeWord word) {
    return words.contains(word);
  }

  boolean hasAny(Set<TradeWord> some) {
    return !Collections.disjoint(words, some);
  }

  /** Whether every word is known, so that the cell is a name and no free text. */
  boolean isName() {
    return unknownWords == 0;
  }

  /** The currency of a cell such as EUR, EUR/MWh or 68 EUR; otherwise empty. */
  String currency() {
    boolean money =
        isName()
            && currencies.size() == 1
            && commodities.isEmpty()
            && words.stream().allMatch(word -> word == TradeWord.UNIT);
    return money ? currencies.get(0) : "";
  }
}
