package asianmc.diagnostic;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A fault in what the user gave. Its message names the place, the cause and the fix. */
public final class BadInput extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 60;

  /** The kind of a fault that no code needs to tell from others. */
  private static final DiagnosticKind INVALID = DiagnosticKind.error("{}");

  private final transient Diagnostic diagnostic;

  public BadInput(String reason) {
    this("", reason);
  }

  public BadInput(String place, String reason) {
    this(new Diagnostic(INVALID, place, reason));
  }

  /** A fault that a caller can recognise with {@link #is}. */
  public BadInput(Diagnostic diagnostic) {
    super(diagnostic.text());
    this.diagnostic = diagnostic;
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }

  public boolean is(DiagnosticKind kind) {
    return diagnostic.is(kind);
  }

  /** The file and line, or empty. */
  public String place() {
    return diagnostic.place();
  }

  public String reason() {
    return diagnostic.message();
  }

  /** Adds a place, unless a more exact one is known. */
  public BadInput at(String where) {
    return place().isEmpty() ? new BadInput(diagnostic.at(where)) : this;
  }

  /** The same fault, of the same kind, with words such as a key's name before its reason. */
  public BadInput prefixed(String words) {
    return new BadInput(new Diagnostic(diagnostic.kind(), place(), words + reason()));
  }

  /** The same fault, of the same kind, with words after its reason. */
  public BadInput suffixed(String words) {
    return new BadInput(new Diagnostic(diagnostic.kind(), place(), reason() + words));
  }

  /** A user's text, made short and safe to print. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
  }

  /** What went wrong with a file, in words. */
  public static String describe(IOException problem) {
    if (says(problem, "no space left")) {
      return "the disk is full (no space left on device)";
    }
    if (says(problem, "quota exceeded")) {
      return "the disk is full (its quota is exceeded)";
    }
    if (problem instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (problem instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (problem instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    String reason =
        problem instanceof FileSystemException failure ? failure.getReason() : problem.getMessage();
    return reason == null ? problem.getClass().getSimpleName() : reason.toLowerCase(Locale.ROOT);
  }

  /** Libraries wrap the system's error in their own, or hide it behind a failure to close. */
  private static boolean says(@Nullable Throwable problem, String words) {
    return problem != null
        && (String.valueOf(problem.getMessage()).toLowerCase(Locale.ROOT).contains(words)
            || says(problem.getCause(), words)
            || Arrays.stream(problem.getSuppressed()).anyMatch(other -> says(other, words)));
  }
}
