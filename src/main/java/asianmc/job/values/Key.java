package asianmc.job.values;

import asianmc.text.Conventions;
import org.jspecify.annotations.Nullable;

/**
 * One word of the vocabulary.
 *
 * @param fallback the default, as text, or null if there is none or it depends on other keys
 */
public record Key<T>(
    int index,
    String name,
    Scope scope,
    Class<T> type,
    Parser<T> parser,
    @Nullable String fallback,
    String help) {
  /** Where a key may be given. */
  public enum Scope {
    /** Anywhere, and it is an error if nothing reads it. */
    POINT,
    /** Anywhere, and it may be left unread. */
    OPTIONAL,
    /** Once for a job, or as a flag of {@code price}. */
    INPUT,
    /** Once for a job. */
    JOB
  }

  /** Reads a value. What it throws continues a sentence that starts with the key's name. */
  public interface Parser<T> {
    T parse(Raw raw, Conventions conventions);

    /** Holds a value that was never text to the same rules. */
    default T checked(T value) {
      return value;
    }
  }

  public String flag() {
    return "--" + name.replace('_', '-');
  }

  public boolean variesByPoint() {
    return scope == Scope.POINT || scope == Scope.OPTIONAL;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return index;
  }

  @Override
  public String toString() {
    return name;
  }
}
