package asianmc.job.keys;

import asianmc.text.BadInput;
import asianmc.text.Conventions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one point, layer upon layer. It notes which are read, and which defaults stand in.
 */
public final class Settings {
  /** Marks a key whose absence meant something, so that no default may be written for it. */
  public static final String ABSENT = "";

  private static final Map<Key<?>, Object> FALLBACKS = new ConcurrentHashMap<>();

  private final @Nullable Setting[] given = new Setting[Vocabulary.all().size()];
  public final @Nullable String[] defaults = new String[given.length];
  public final BitSet read = new BitSet();

  /** Things worth telling the user, which do not stop the pricing. */
  public final List<String> notes = new ArrayList<>();

  /** If this is not null, each fixing of the point is added to it. */
  public @Nullable List<Fixing> fixings;

  /** Adds a note, unless it is there already. */
  public void note(String text) {
    if (!notes.contains(text)) {
      notes.add(text);
    }
  }

  /** How the key was given, if it was. This does not count as reading it. */
  public @Nullable Setting given(Key<?> key) {
    return given[key.index()];
  }

  public void put(Setting setting) {
    given[setting.key().index()] = setting;
  }

  public void remove(Key<?> key) {
    given[key.index()] = null;
  }

  /** The same keys, none of them read yet. */
  public Settings copy() {
    Settings copy = new Settings();
    System.arraycopy(given, 0, copy.given, 0, given.length);
    return copy;
  }

  public <T> @Nullable T find(Key<T> key) {
    read.set(key.index());
    Setting setting = given[key.index()];
    if (setting == null) {
      defaults[key.index()] = ABSENT;
    }
    return setting == null ? null : key.type().cast(setting.value());
  }

  public <T> T get(Key<T> key) {
    T value = find(key);
    if (value != null) {
      return value;
    }
    String fallback = key.fallback();
    if (fallback == null) {
      throw new BadInput(key.name() + " is missing; give it a value");
    }
    return or(
        key,
        key.type()
            .cast(
                FALLBACKS.computeIfAbsent(
                    key, same -> key.parser().parse(Raw.of(fallback), Conventions.TYPED))),
        fallback);
  }

  /** The key's value, or a default that depends on other keys, with its text. */
  public <T> T or(Key<T> key, T fallback, String text) {
    T value = find(key);
    if (value != null) {
      return value;
    }
    defaults[key.index()] = text;
    return fallback;
  }

  public boolean has(Key<?> key) {
    return given[key.index()] != null;
  }

  /** Whether the key is given, and no rival way of saying the same thing overrides it. */
  public boolean prevails(Key<?> key, Key<?>... rivals) {
    Setting own = given[key.index()];
    boolean prevails = own != null;
    for (Key<?> rival : rivals) {
      Setting other = given[rival.index()];
      if (own != null && other != null) {
        if (own.level() == other.level()) {
          throw fault(key, "cannot be given with " + rival + "; remove one of them");
        }
        prevails &= own.level().compareTo(other.level()) > 0;
        read.set(rival.index());
        read.set(key.index());
      }
    }
    return prevails;
  }

  /** Whether the value was written as a percentage. */
  public boolean inPercent(Key<?> key) {
    Setting setting = given[key.index()];
    return setting != null && setting.raw().text().contains("%");
  }

  public BadInput fault(Key<?> key, String rest) {
    Setting setting = given[key.index()];
    return new BadInput(setting == null ? "" : setting.place(), key.name() + " " + rest);
  }
}
