package asianmc.job.files;

import static java.util.Objects.requireNonNull;

import asianmc.diagnostic.BadInput;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Setting;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.result.Measure;
import asianmc.text.Conventions;
import asianmc.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What one figure shows.
 *
 * @param y result columns; for a histogram, the sampled quantity
 * @param where the value at which to hold a swept key
 * @param from the least x to show, or minus infinity
 * @param count how many of the exported paths to use
 */
public record FigureSpec(
    String name,
    String title,
    FigureKind kind,
    String x,
    List<String> y,
    String z,
    Map<String, String> where,
    boolean logX,
    boolean logY,
    double from,
    double to,
    int count) {
  private static final List<String> FIELDS =
      List.of(
          "name", "title", "kind", "x", "y", "z", "where", "log_x", "log_y", "from", "to", "count");
  private static final List<String> SAMPLED = List.of("average", "payoff", "final");

  /** The last four are drawn from exported paths. */
  public enum FigureKind {
    LINE,
    SURFACE,
    PATHS,
    MEAN_PATH,
    HISTOGRAM,
    TRACE;

    public boolean sampled() {
      return compareTo(PATHS) >= 0;
    }
  }

  /** A plain figure of one column against one axis. */
  public static FigureSpec line(String x, String y, boolean log) {
    return new FigureSpec(
        y + "-vs-" + x,
        "",
        FigureKind.LINE,
        x,
        List.of(y),
        "",
        Map.of(),
        log,
        log && y.endsWith("_se"),
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        Integer.MAX_VALUE);
  }

  public static FigureSpec of(String name, FigureKind kind, String x, String y, String z) {
    return new FigureSpec(
        name,
        "",
        kind,
        x,
        List.of(y),
        z,
        Map.of(),
        false,
        false,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        Integer.MAX_VALUE);
  }

  public static FigureSpec parse(Entry entry, int number, Conventions conventions, NamedKeys keys) {
    Map<String, Entry> fields = entry.fields(FIELDS);
    Fields given = new Fields(fields, conventions);
    FigureKind kind =
        given.get("kind", new Parsers.Choice<>(List.of(FigureKind.values())), FigureKind.LINE);
    Map<String, String> where = new LinkedHashMap<>();
    Entry held = fields.get("where");
    if (held != null && !held.table()) {
      throw new BadInput(held.place(), "where takes a table, as in { type = \"call\" }");
    }
    for (Entry child :
        held == null ? List.<Entry>of() : MarketTables.byKey(held.children(), keys)) {
      Key<?> key =
          Names.normal(child.name()).equals(NamedScenario.KEY.name())
              ? NamedScenario.KEY
              : keys.require(child.name(), child.place());
      where.put(
          key.name(),
          Setting.of(key, child.raw(), conventions, child.place(), Setting.Level.JOB).display());
    }
    List<String> y =
        given.get(
            "y",
            (raw, same) -> raw.list(Conventions.TYPED).stream().map(Names::normal).toList(),
            List.of(kind == FigureKind.HISTOGRAM ? "average" : "price"));
    if (y.isEmpty()) {
      throw new BadInput(entry.place(), "y must name a column");
    }
    return new FigureSpec(
        Names.fileName(given.get("name", Parsers::text, "figure-" + number)),
        given.get("title", Parsers::text, ""),
        kind,
        Names.normal(given.get("x", Parsers::text, "")),
        y,
        Names.normal(given.get("z", Parsers::text, "price")),
        where,
        given.get("log_x", Parsers::truth, false),
        given.get("log_y", Parsers::truth, false),
        given.get("from", Parsers.Range.ANY, Double.NEGATIVE_INFINITY),
        given.get("to", Parsers.Range.ANY, Double.POSITIVE_INFINITY),
        given
            .get("count", Parsers.whole(1, Integer.MAX_VALUE), (long) Integer.MAX_VALUE)
            .intValue());
  }

  /** The swept keys that the figure relies on. */
  public List<String> axes() {
    List<String> axes = new ArrayList<>(where.keySet());
    axes.addAll(
        kind == FigureKind.LINE
            ? List.of(x)
            : kind == FigureKind.SURFACE ? List.of(x, y.get(0)) : List.of());
    return axes;
  }

  void check(List<Axis> swept, int samples, String place) {
    List<String> names = swept.stream().map(Axis::name).toList();
    for (String axis : axes()) {
      if (!names.contains(axis)) {
        throw new BadInput(
            place,
            "the figure needs a swept key "
                + names
                + " for its axes and where, not "
                + BadInput.quote(axis));
      }
    }
    where.forEach(
        (key, value) -> {
          Axis axis = swept.get(names.indexOf(key));
          if (IntStream.range(0, axis.size())
              .noneMatch(k -> axis.value(k).display().equals(value))) {
            throw new BadInput(place, key + " is never " + BadInput.quote(value) + " in the sweep");
          }
        });
    if (kind.sampled() && samples == 0) {
      throw new BadInput(
          place, "this kind of figure shows exported paths; set samples, for instance to 1000");
    }
    List<String> columns =
        new ArrayList<>(List.of("paths_used", "correction", "solved", "solved_se"));
    for (Measure quantity : MethodKeys.measures()) {
      columns.addAll(List.of(quantity.name(), quantity.name() + "_se"));
    }
    List<String> allowed = kind == FigureKind.HISTOGRAM ? SAMPLED : columns;
    for (String column : kind == FigureKind.SURFACE ? List.of(z) : y) {
      if (!allowed.contains(column)) {
        throw new BadInput(
            place,
            "the figure cannot show "
                + BadInput.quote(column)
                + "; choose from "
                + String.join(", ", allowed));
      }
    }
  }

  private record Fields(Map<String, Entry> entries, Conventions conventions) {
    <T> T get(String name, Key.Parser<T> parser, T fallback) {
      Entry entry = entries.get(name);
      try {
        return entry == null ? fallback : parser.parse(entry.raw(), conventions);
      } catch (BadInput e) {
        throw new BadInput(requireNonNull(entry).place(), name + " " + e.reason());
      }
    }
  }
}
