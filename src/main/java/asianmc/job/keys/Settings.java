package asianmc.job.keys;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.diagnostic.DiagnosticKind;
import asianmc.job.values.Key;
import asianmc.job.values.Raw;
import asianmc.table.QuoteHistory;
import asianmc.text.Conventions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one point. They come in layers, of which the later holds: the job's top level, a
 * market's table, the book's row, and the sweep. It records which keys are read, so that the job
 * can refuse one that nothing reads, and which defaults are used, so that a stored job has them.
 */
public final class Settings {
  /** Its arguments are the key, and the kind of value to give it. */
  public static final DiagnosticKind MISSING_KEY =
      DiagnosticKind.error("{} is missing; give it {}");

  /** Marks a key whose absence meant something, so that no default may be written for it. */
  public static final String ABSENT = "";

  private static final Map<Key<?>, Object> FALLBACKS = new ConcurrentHashMap<>();

  private final @Nullable Setting[] given;

  /** The keys that name a market, as far as the point's row or sweep gives them. */
  private Map<Key<?>, Setting> named = Map.of();

  /** In a market's view, its name and its own keys by the plain ones. */
  private String market = "";

  private Map<Key<?>, Key<?>> own = Map.of();

  /**
   * By key index: the text of the default that was used, {@link #ABSENT}, or null if never asked.
   */
  public final @Nullable String[] defaults;

  /** The indices of the keys that have been read. */
  public final BitSet read;

  /** Things worth telling the user, which do not stop the pricing. */
  public final List<Diagnostic> notes;

  /** If this is not null, it is filled in as the point is resolved. */
  public @Nullable Trace trace;

  public Settings() {
    given = new Setting[Vocabulary.all().size()];
    defaults = new String[given.length];
    read = new BitSet();
    notes = new ArrayList<>();
  }

  private Settings(Settings point) {
    given = point.given.clone();
    named = point.named;
    market = point.market;
    own = point.own;
    defaults = point.defaults;
    read = point.read;
    notes = point.notes;
  }

  /** The same keys, to be changed. What is read or noted there counts here. */
  public Settings view() {
    return new Settings(this);
  }

  /** A view for one market, which has these keys of its own. */
  public Settings view(String name, Map<Key<?>, Key<?>> keys) {
    Settings view = view();
    view.market = name;
    view.own = keys;
    return view;
  }

  /** A view in which the market's own value stands for this plain key; null if it has none. */
  public @Nullable Settings own(Key<?> key) {
    Setting setting = own.containsKey(key) ? named.get(own.get(key)) : null;
    if (setting == null) {
      return null;
    }
    Settings view = view();
    view.replace(key, setting);
    return view;
  }

  /** Makes another key's setting stand for this one, or none. */
  public void replace(Key<?> key, @Nullable Setting setting) {
    given[key.index()] = setting;
  }

  /**
   * Lays a market's own setting over the plain key, unless that comes from a later layer. The one
   * that is overridden counts as read, so that it is not refused. A flag of the command line does
   * not: whoever typed it expects it to hold.
   */
  public void overlay(Key<?> key, Setting setting) {
    Setting plain = given[key.index()];
    if (plain != null && plain.level().compareTo(setting.level()) > 0) {
      read.set(setting.key().index());
    } else {
      given[key.index()] = setting;
      if (plain == null || !plain.place().isEmpty()) {
        read.set(key.index());
      }
    }
  }

  /** The key as the user wrote it, or in a market's view would write it. */
  public String name(Key<?> key) {
    Setting setting = given[key.index()];
    return setting != null
        ? setting.key().name()
        : market.isEmpty() || !Vocabulary.ofMarkets(key) ? key.name() : market + "." + key;
  }

  private void markRead(Key<?> key) {
    Setting setting = given[key.index()];
    read.set((setting == null ? key : setting.key()).index());
  }

  /**
   * Counts what was read, defaulted and noted in another copy of the keys as if it had been here.
   */
  public void addUseOf(Settings other) {
    read.or(other.read);
    for (int k = 0; k < defaults.length; k++) {
      if (other.defaults[k] != null) {
        defaults[k] = other.defaults[k];
      }
    }
    for (Diagnostic note : other.notes) {
      note(note);
    }
  }

  /** Lets these keys be given, although the point does not need them. */
  public void setAside(List<Key<?>> keys) {
    for (Key<?> key : keys) {
      if (has(key)) {
        markRead(key);
      }
    }
  }

  /** Adds a note, unless it is there already. */
  public void note(Diagnostic note) {
    if (!notes.contains(note)) {
      notes.add(note);
    }
  }

  /** How the key was given, if it was. This does not count as reading it. */
  public @Nullable Setting given(Key<?> key) {
    return key.index() < given.length ? given[key.index()] : named.get(key);
  }

  /** The key's value, if it was given. This does not count as reading it. */
  public <T> @Nullable T peek(Key<T> key) {
    Setting setting = given(key);
    return setting == null ? null : key.type().cast(setting.value());
  }

  public void put(Setting setting) {
    if (setting.key().index() < given.length) {
      given[setting.key().index()] = setting;
    } else {
      // Views share the map, so it is never changed.
      named = new HashMap<>(named);
      named.put(setting.key(), setting);
    }
  }

  public void putAll(List<Setting> layer) {
    for (int k = 0; k < layer.size(); k++) {
      put(layer.get(k));
    }
  }

  public void remove(Key<?> key) {
    given[key.index()] = null;
  }

  /** The same keys, none of them read yet. */
  public Settings copy() {
    Settings copy = new Settings();
    System.arraycopy(given, 0, copy.given, 0, given.length);
    copy.named = named;
    return copy;
  }

  /** Reads a key that may be left out. Its absence then has a meaning, so no default is stored. */
  public <T> @Nullable T find(Key<T> key) {
    markRead(key);
    Setting setting = given[key.index()];
    if (setting == null) {
      defaults[key.index()] = ABSENT;
    }
    if (setting != null && setting.value() instanceof QuoteHistory<?> table) {
      return key.type()
          .cast(
              table.asOf(
                  () -> find(ContractKeys.VALUATION_DATE), setting.key().name(), this::note));
    }
    return setting == null ? null : key.type().cast(setting.value());
  }

  /** Reads a key, or its default. Throws if it has neither. */
  public <T> T get(Key<T> key) {
    if (has(key)) {
      return Objects.requireNonNull(find(key));
    }
    String fallback = key.fallback();
    if (fallback == null) {
      find(key);
      throw new BadInput(MISSING_KEY.with(name(key), "a value"));
    }
    Object value = FALLBACKS.get(key);
    if (value == null) {
      value = key.parser().parse(Raw.of(fallback), Conventions.TYPED);
      FALLBACKS.put(key, value);
    }
    return or(key, key.type().cast(value), fallback);
  }

  /** The key's value, or a default that depends on other keys, with its text. */
  public <T> T or(Key<T> key, T fallback, String text) {
    // A stored default stands at the top level, so it must suit each market of the point.
    boolean unsuited = !market.isEmpty() && ABSENT.equals(defaults[key.index()]);
    T value = find(key);
    if (value != null) {
      return value;
    }
    defaults[key.index()] = unsuited ? ABSENT : text;
    return fallback;
  }

  public boolean has(Key<?> key) {
    return given[key.index()] != null;
  }

  /**
   * Whether the key is given, and comes from a later layer than each rival way of saying the same
   * thing, as {@code forward_curve} is a rival of {@code dividend}. Throws if both are in one
   * layer.
   */
  public boolean prevails(Key<?> key, Key<?>... rivals) {
    Setting first = given[key.index()];
    boolean prevails = first != null;
    for (Key<?> rival : rivals) {
      Setting other = given[rival.index()];
      if (first != null && other != null) {
        if (first.level() == other.level()) {
          throw fault(key, "cannot be given with " + name(rival) + "; remove one of them");
        }
        prevails &= first.level().compareTo(other.level()) > 0;
        markRead(rival);
        markRead(key);
      }
    }
    return prevails;
  }

  /** Whether the value was written as a percentage. */
  public boolean inPercent(Key<?> key) {
    Setting setting = given[key.index()];
    return setting != null && setting.raw().text().contains("%");
  }

  /**
   * A fault at the key's file and line. {@code rest} continues a sentence that starts with its
   * name.
   */
  public BadInput fault(Key<?> key, String rest) {
    Setting setting = given[key.index()];
    return new BadInput(setting == null ? "" : setting.place(), name(key) + " " + rest);
  }

  /** Like {@link #fault(Key, String)}, for a fault that keeps its kind. */
  public BadInput fault(Key<?> key, Diagnostic rest) {
    Setting setting = given[key.index()];
    return new BadInput(rest.at(setting == null ? "" : setting.place())).prefixed(name(key) + " ");
  }
}
