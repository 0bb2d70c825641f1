package asianmc.job.keys;

import asianmc.job.values.Key;
import asianmc.job.values.Key.Scope;
import asianmc.job.values.Parsers;
import asianmc.text.Conventions;
import java.nio.charset.Charset;
import java.util.List;

/** The keys that hold for a whole job: its files, and how they are read. */
public final class JobKeys {
  static final KeyGroup KEYS = new KeyGroup();

  public static final Key<String> NAME =
      KEYS.key("name", Scope.JOB, String.class, Parsers::text, null, "The run's name.");
  public static final Key<String> BOOK =
      KEYS.key(
          "book", Scope.JOB, String.class, Parsers::text, null, "A CSV or .xlsx file of trades.");

  public static final Key<String> SCENARIOS =
      KEYS.key(
          "scenarios",
          Scope.JOB,
          String.class,
          Parsers::text,
          null,
          "A table of named scenarios, with a column for each key that they set.");
  public static final Key<Long> SAMPLES =
      KEYS.key(
          "samples",
          Scope.JOB,
          Long.class,
          Parsers.whole(1, 1_000_000),
          null,
          "Export this many paths of each point.");
  public static final Key<Boolean> QUICK =
      KEYS.key(
          "quick",
          Scope.JOB,
          Boolean.class,
          Parsers::truth,
          null,
          "Cap the paths, for a trial run.");
  public static final Key<Boolean> KEEP_GOING =
      KEYS.key(
          "keep_going",
          Scope.JOB,
          Boolean.class,
          Parsers::truth,
          null,
          "Price the valid rows even if some are not.");
  public static final Key<Conventions.Mark> DECIMAL_MARK =
      KEYS.key(
          "decimal_mark",
          Scope.INPUT,
          Conventions.Mark.class,
          new Parsers.Choice<>(List.of(Conventions.Mark.POINT, Conventions.Mark.COMMA)),
          null,
          "point or comma: settles 1,250.");
  public static final Key<Conventions.Order> DATE_ORDER =
      KEYS.key(
          "date_order",
          Scope.INPUT,
          Conventions.Order.class,
          new Parsers.Choice<>(List.of(Conventions.Order.DMY, Conventions.Order.MDY)),
          null,
          "dmy or mdy: settles 03/04/2027.");
  public static final Key<Charset> ENCODING =
      KEYS.key(
          "encoding",
          Scope.INPUT,
          Charset.class,
          Parsers::encoding,
          null,
          "The code page of files that are not Unicode.");
  public static final Key<String> SHEET =
      KEYS.key(
          "sheet",
          Scope.INPUT,
          String.class,
          Parsers::text,
          null,
          "The sheet to read in a workbook.");
  public static final Key<String[]> PASS_THROUGH =
      KEYS.key(
          "pass_through",
          Scope.JOB,
          String[].class,
          (raw, conventions) -> raw.list(Conventions.TYPED).toArray(new String[0]),
          null,
          "Columns of the book that only look like keys.");

  public static final Key<String[]> GROUP_BY =
      KEYS.key(
          "group_by",
          Scope.JOB,
          String[].class,
          PASS_THROUGH.parser(),
          null,
          "Columns of the book: totals for each of their values.");

  private JobKeys() {}
}
