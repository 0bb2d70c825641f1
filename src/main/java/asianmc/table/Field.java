package asianmc.table;

import asianmc.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a column may hold, with the titles under which it is found. Immutable.
 *
 * <p>All patterns are matched against a title's words: lower case, single spaces, no punctuation,
 * and {@code pct} for a per cent sign. A title is a name and then perhaps a unit, as in {@code
 * Maturity (days)}. Each word must belong to the name, to a qualifier or to the allowed words; any
 * other is reported.
 */
public final class Field {
  /** The day on which a row was quoted. Every schema has it. */
  public static final Field DATE =
      named("date")
          .titled(
              "(trade|trading|business|biz|bus|settlement|settle|quote|price|pricing|valuation"
                  + "|observation|curve|report|market|cob|as ?of|snapshot|data) ?(date|day|dt)"
                  + "|as ?of|cob",
              "dates|datum|day|time period|date ?time|time ?stamp",
              "time")
          .allowing("utc|gmt|[ymd]+");

  /** The name of the market that a row is of. Every schema has it. */
  public static final Field MARKET = named("market").titled("underlying|product|commodity");

  /** The words for a number in per cent, for use in a qualifier. */
  public static final String PERCENT = "(in )?(pct|percent|per cent|percentage)";

  /** A unit starts with a bracket or a currency. */
  private static final Pattern UNIT =
      Pattern.compile("(?is)[(\\[].*|[$\u20ac\u00a3].*|\\b(in )?(usd|eur|gbp|pct)\\b.*");

  private static final int MOST_KNOWN_TITLES = 256;

  private final String name;
  private final List<Pattern> titles;
  private final Map<String, Pattern> qualifiers;
  private final List<Pattern> allowed;

  /** A title is asked about several times in each table, and tables repeat their titles. */
  private final Map<String, Optional<TitleMatch>> knownTitles = new ConcurrentHashMap<>();

  /**
   * How a title fits a field.
   *
   * @param rank the lower the surer
   * @param qualifiers the names of those that the title has
   * @param unexplained the title's other words, or empty
   * @param qualifierInName whether it fits only once a qualifier is taken out, as in Days to Expiry
   */
  public record TitleMatch(
      int rank, Set<String> qualifiers, String unexplained, boolean qualifierInName) {}

  private Field(
      String name, List<Pattern> titles, Map<String, Pattern> qualifiers, List<Pattern> allowed) {
    this.name = name;
    this.titles = titles;
    this.qualifiers = qualifiers;
    this.allowed = allowed;
  }

  /** The name is the field's surest title, and its key in {@code KEY = "Title"}. */
  public static Field named(String name) {
    Pattern own = Pattern.compile(Pattern.quote(Names.words(name)));
    return new Field(name, List.of(own), Map.of(), List.of());
  }

  /**
   * Adds titles, from the surest to the least sure. Words that a pattern takes into groups named
   * {@code before} and {@code after} are not part of the name, and must be explained.
   */
  public Field titled(String... patterns) {
    List<Pattern> more = new ArrayList<>(titles);
    for (String pattern : patterns) {
      more.add(Pattern.compile(pattern));
    }
    return new Field(name, List.copyOf(more), qualifiers, allowed);
  }

  /**
   * Adds words that change what the cells mean, anywhere in a title. Those that are added first are
   * looked for first. The reader asks for them with {@link SchemaTable#says}.
   */
  public Field qualified(String qualifier, String pattern) {
    Map<String, Pattern> more = new LinkedHashMap<>(qualifiers);
    more.put(qualifier, wholeWords(pattern));
    return new Field(name, titles, more, allowed);
  }

  /** Adds words that change nothing, after the name. */
  public Field allowing(String pattern) {
    List<Pattern> more = new ArrayList<>(allowed);
    more.add(wholeWords(pattern));
    return new Field(name, titles, qualifiers, List.copyOf(more));
  }

  public String name() {
    return name;
  }

  /** Null if the title is none of this field's. */
  public @Nullable TitleMatch match(String title) {
    Optional<TitleMatch> known = knownTitles.get(title);
    if (known == null) {
      known = Optional.ofNullable(matchAfresh(title));
      if (knownTitles.size() < MOST_KNOWN_TITLES) {
        knownTitles.put(title, known);
      }
    }
    return known.orElse(null);
  }

  private @Nullable TitleMatch matchAfresh(String title) {
    String spaced = title.replace('_', ' ');
    Matcher unit = UNIT.matcher(spaced);
    int split = unit.find() ? unit.start() : spaced.length();
    String front = Names.words(spaced.substring(0, split));
    String rest = words(spaced.substring(split));
    // A title as it stands is surer than one that fits once its qualifiers are taken out.
    TitleMatch whole = match(title, front, rest, 0);
    if (whole != null || qualifiers.isEmpty()) {
      return whole;
    }
    TitleMatch bare = match(title, withoutQualifiers(words(spaced)), "", titles.size());
    return bare != null
        ? bare
        : match(title, withoutQualifiers(words(spaced.substring(0, split))), rest, titles.size());
  }

  private @Nullable TitleMatch match(String title, String front, String rest, int firstRank) {
    for (int k = 0; k < titles.size(); k++) {
      Matcher match = titles.get(k).matcher(front);
      if (match.matches()) {
        String other = group(match, "before") + " " + group(match, "after") + " " + rest;
        return new TitleMatch(
            firstRank + k,
            Collections.unmodifiableSet(qualifiersIn(title)),
            unexplained(other),
            firstRank > 0);
      }
    }
    return null;
  }

  /** The names of the qualifiers that a title has, whether or not it is one of this field's. */
  public Set<String> qualifiersIn(String title) {
    Set<String> found = new LinkedHashSet<>();
    String left = words(title);
    for (Map.Entry<String, Pattern> qualifier : qualifiers.entrySet()) {
      Matcher match = qualifier.getValue().matcher(left);
      if (match.find()) {
        found.add(qualifier.getKey());
        left = match.replaceAll("");
      }
    }
    return found;
  }

  private String unexplained(String words) {
    String left = withoutQualifiers(words);
    for (Pattern pattern : allowed) {
      left = pattern.matcher(left).replaceAll("");
    }
    // A unit may say the name again, as in "Implied Volatility (IV)".
    String other = Names.words(left);
    return titles.stream().anyMatch(title -> isPlain(title) && title.matcher(other).matches())
        ? ""
        : other;
  }

  private String withoutQualifiers(String words) {
    String left = words;
    for (Pattern pattern : qualifiers.values()) {
      left = pattern.matcher(left).replaceAll("");
    }
    return Names.words(left);
  }

  private static boolean isPlain(Pattern title) {
    return !title.pattern().contains("(?<before>") && !title.pattern().contains("(?<after>");
  }

  private static String group(Matcher match, String group) {
    String text =
        match.pattern().pattern().contains("(?<" + group + ">") ? match.group(group) : null;
    return text == null ? "" : text;
  }

  private static String words(String title) {
    return Names.words(title.replace("%", " pct ").replace("\u00a2", " cents "));
  }

  private static Pattern wholeWords(String pattern) {
    return Pattern.compile("\\b(?:" + pattern + ")\\b");
  }

  @Override
  public String toString() {
    return name;
  }
}
