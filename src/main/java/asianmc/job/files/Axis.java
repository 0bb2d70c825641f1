package asianmc.job.files;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.job.keys.Setting;
import asianmc.job.values.Key;
import asianmc.job.values.Raw;
import asianmc.text.Conventions;
import asianmc.text.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * One swept key, or the named scenarios. A range makes its values on demand, so that a huge one
 * costs no memory.
 */
public final class Axis {
  static final int MOST_POINTS = 10_000_000;

  /** Of all axes and trades together: at half a second each, under half an hour of 32,000 cores. */
  private static final int MOST_POINTS_OF_JOB = 100_000_000;

  private static final int MOST_KEPT = 10_000;

  private final Key<?> key;

  /** Null for the named scenarios, which are not written under [sweep]. */
  private final @Nullable Entry entry;

  private final int size;
  private final IntFunction<Setting> values;

  private Axis(Key<?> key, @Nullable Entry entry, int size, IntFunction<Setting> values) {
    this.key = key;
    this.entry = entry;
    this.size = size;
    this.values =
        size > MOST_KEPT ? values : IntStream.range(0, size).mapToObj(values).toList()::get;
  }

  static Axis of(Key<?> key, Entry entry, Conventions conventions, Consumer<Diagnostic> warnings) {
    if (!key.variesByPoint()) {
      throw new BadInput(entry.place(), key + " holds for a whole job, and cannot be swept");
    }
    if (entry.table()) {
      return range(key, entry, conventions, warnings);
    }
    List<Entry> items = entry.text() == null ? entry.children() : List.of(entry);
    if (items.isEmpty()) {
      throw new BadInput(entry.place(), key + " is swept over no values; list some");
    }
    return new Axis(
        key,
        entry,
        items.size(),
        k -> Setting.of(key, items.get(k).raw(), conventions, entry.place(), Setting.Level.SWEEP));
  }

  /** The axis {@code scenario}, of which each value sets several keys. */
  public static Axis of(List<NamedScenario> scenarios) {
    return new Axis(NamedScenario.KEY, null, scenarios.size(), k -> scenarios.get(k).asValue());
  }

  private static Axis range(
      Key<?> key, Entry entry, Conventions conventions, Consumer<Diagnostic> warnings) {
    Map<String, Entry> parts = entry.fields(List.of("from", "to", "step"));
    BigFraction from = bound(entry, parts, "from", conventions);
    BigFraction to = bound(entry, parts, "to", conventions);
    BigFraction step = bound(entry, parts, "step", conventions);
    if (step.getNumerator().signum() == 0) {
      throw new BadInput(entry.place(), "the step of " + key + " must not be zero");
    }
    BigFraction steps = to.subtract(from).divide(step);
    if (steps.getNumerator().signum() < 0) {
      throw new BadInput(
          entry.place(),
          "the step of " + key + " leads away from its end; change its sign, or swap from and to");
    }
    BigInteger count = steps.getNumerator().divide(steps.getDenominator()).add(BigInteger.ONE);
    checkSize(count, MOST_POINTS, entry.place());
    if (!steps.getDenominator().equals(BigInteger.ONE)) {
      warnings.accept(JobFileWarnings.SHORT_RANGE.with(key).at(entry.place()));
    }
    BigDecimal scale = new BigDecimal(from.getDenominator().multiply(step.getDenominator()));
    BigDecimal start = new BigDecimal(from.getNumerator().multiply(step.getDenominator()));
    BigDecimal stride = new BigDecimal(step.getNumerator().multiply(from.getDenominator()));
    return new Axis(
        key,
        entry,
        count.intValue(),
        k -> {
          BigDecimal value =
              start
                  .add(stride.multiply(BigDecimal.valueOf(k)))
                  .divide(scale, MathContext.DECIMAL128);
          String text =
              scale.equals(BigDecimal.ONE)
                  ? value.toPlainString()
                  : Numbers.unmistakable(value.doubleValue());
          return Setting.of(key, Raw.of(text), conventions, entry.place(), Setting.Level.SWEEP);
        });
  }

  private static BigFraction bound(
      Entry entry, Map<String, Entry> parts, String name, Conventions conventions) {
    Entry part = parts.get(name);
    if (part == null) {
      throw new BadInput(
          entry.place(), "the range of " + entry.name() + " needs from, to and step");
    }
    try {
      return Numbers.exact(part.raw().single(), conventions);
    } catch (BadInput e) {
      throw new BadInput(entry.place(), entry.name() + "." + name + " " + e.reason());
    }
  }

  public static void checkSize(BigInteger points, String place) {
    checkSize(points, MOST_POINTS_OF_JOB, place);
  }

  private static void checkSize(BigInteger points, int most, String place) {
    if (points.compareTo(BigInteger.valueOf(most)) > 0) {
      throw new BadInput(
          place,
          "the sweep has "
              + points
              + " points, but the limit is "
              + most
              + "; use larger steps, or split the job");
    }
  }

  public String name() {
    return key.name();
  }

  public int size() {
    return size;
  }

  public Setting value(int index) {
    return values.apply(index);
  }

  /** Whether its values are {@link NamedScenario}s. */
  public boolean named() {
    return entry == null;
  }

  /** What a point with this value is given: the swept key, or all that a named scenario sets. */
  public List<Setting> settings(int index) {
    Setting value = value(index);
    return value.value() instanceof NamedScenario named ? named.settings() : List.of(value);
  }

  /** The first setting of each key that it sets. */
  public Collection<Setting> firstSettings() {
    Map<Key<?>, Setting> first = new LinkedHashMap<>();
    for (int k = 0; k < (named() ? size : 1); k++) {
      settings(k).forEach(setting -> first.putIfAbsent(setting.key(), setting));
    }
    return first.values();
  }

  /** Whether it sets a key that passes this test. */
  public boolean sets(Predicate<Key<?>> test) {
    return firstSettings().stream().map(Setting::key).anyMatch(test);
  }

  /** Its line under [sweep], if it has one. */
  String line() {
    return entry == null ? "" : Documents.line(name(), entry);
  }
}
