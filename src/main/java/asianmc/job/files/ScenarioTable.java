package asianmc.job.files;

import asianmc.diagnostic.BadInput;
import asianmc.job.keys.JobKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import asianmc.job.values.Raw;
import asianmc.table.Attachment;
import asianmc.table.Field;
import asianmc.table.Schema;
import asianmc.table.SchemaTable;
import asianmc.table.Titles;
import asianmc.text.Conventions;
import asianmc.text.Names;
import asianmc.text.Numbers;
import asianmc.text.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the table {@code scenarios}: a column of names, and a column for each key that they set. An
 * empty cell leaves its key as the job has it.
 */
final class ScenarioTable {
  private static final Field NAME =
      Field.named("scenario")
          .titled("scenarios|(scenario|stress) (name|id)", "stress( test)?|stresses", "name");

  /** What may follow a key in a title to say that its cells are in per cent. */
  private static final Pattern PER_CENT =
      Pattern.compile("(?i)[\\s_,]*[(\\[]?\\s*(in\\s+)?(%|pct|per ?cent)\\s*[)\\]]?\\s*$");

  private final NamedKeys keys;
  private final SchemaTable table;
  private final List<ScenarioColumn> columns = new ArrayList<>();

  private record ScenarioColumn(int index, Key<?> key, boolean inPercent) {}

  private ScenarioTable(Attachment file, NamedKeys keys) {
    this.keys = keys;
    // The job may say which column holds a key, as in wti.spot_shift = "WTI move".
    List<Field> stated =
        file.source().titles().keySet().stream()
            .filter(name -> !name.equals(NAME.name()))
            .map(Field::named)
            .toList();
    table =
        SchemaTable.read(
            file,
            Schema.of(Stream.concat(Stream.of(NAME), stated.stream()).toArray(Field[]::new))
                .pillarsAcross(title -> keyOf(title) != null)
                .withRows((header, row) -> row.cells().stream().anyMatch(cell -> !cell.isEmpty())));
    table.require(NAME);
    table.leave(Field.DATE, Field.MARKET);
    for (Field field : stated) {
      Key<?> key = keys.require(field.name(), headerPlace());
      if (table.has(field)) {
        addColumn(table.header().index(field), key);
      }
    }
    for (int index = 0; index < table.header().row().cells().size(); index++) {
      if (!table.isRead(index) && !isDisowned(index)) {
        readTitle(index);
      }
    }
    if (columns.isEmpty()) {
      throw new BadInput(
          headerPlace(),
          "scenarios has no column of a key; add one for each that they set, such as spot_shift");
    }
  }

  /** The axis of the table's scenarios, after {@link NamedScenario#BASE}, beside these others. */
  static Axis read(Attachment file, NamedKeys keys, List<Axis> swept) {
    ScenarioTable table = new ScenarioTable(file, keys);
    for (ScenarioColumn column : table.columns) {
      if (swept.stream().anyMatch(axis -> axis.sets(column.key::equals))) {
        throw new BadInput(
            table.headerPlace(), column.key + " is under [sweep] too; remove it there, or here");
      }
    }
    return Axis.of(table.scenarios());
  }

  /** Whether the job has put this column's key elsewhere, or said that it has no column. */
  private boolean isDisowned(int index) {
    Key<?> key = keyOf(title(index));
    return key != null && table.attachment().source().titles().containsKey(key.name());
  }

  /** A column that is no key is a remark, unless its title or its cells look like a key's. */
  private void readTitle(int index) {
    Key<?> key = keyOf(title(index));
    if (key != null) {
      addColumn(index, key);
      return;
    }
    List<String> cells =
        table.rows().stream().map(row -> row.cell(index)).filter(cell -> !cell.isEmpty()).toList();
    boolean numbers =
        !cells.isEmpty()
            && cells.stream()
                .allMatch(cell -> Numbers.looksLikeOne(cell) || cell.matches("\\S+ ?:.*[\\d%]"));
    String bare = bareTitle(title(index));
    if (numbers && bare.matches("|#|n[or]\\.?|number|id|row|line|index")) {
      return;
    }
    if (numbers || Vocabulary.lookalike(bare).isPresent()) {
      try {
        keys.require(bare, headerPlace());
      } catch (BadInput unknown) {
        throw unknown.suffixed(
            "\nremove the column, or if it holds a key such as spot_shift, "
                + table
                    .attachment()
                    .lineWithTitle("spot_shift", Titles.name(table.header().row(), index)));
      }
    }
  }

  private void addColumn(int index, Key<?> key) {
    if (!key.variesByPoint()) {
      throw new BadInput(
          headerPlace(), key + " holds for a whole job, so no scenario can set it; remove it");
    }
    if (columns.stream().anyMatch(column -> column.key == key)) {
      throw new BadInput(headerPlace(), "two columns give " + key + "; remove one");
    }
    Boolean percent = table.attachment().source().percent();
    boolean fraction = key.name().matches("(.*\\.)?(\\w+_shift|volatility|rate|dividend)");
    columns.add(
        new ScenarioColumn(
            index,
            key,
            percent != null ? percent && fraction : PER_CENT.matcher(title(index)).find()));
  }

  /** The key that a title names, as {@code wti.spot_shift} and {@code WTI Spot Shift (%)} do. */
  private @Nullable Key<?> keyOf(String title) {
    String name = bareTitle(title);
    Key<?> key = name.contains(".") ? keys.find(name) : Vocabulary.find(name);
    for (String market : keys.markets()) {
      if (key == null && name.startsWith(market + "_")) {
        key = keys.find(market + "." + name.substring(market.length() + 1));
      }
    }
    return key == JobKeys.NAME || key == JobKeys.SCENARIOS ? null : key;
  }

  private static String bareTitle(String title) {
    return Names.normal(PER_CENT.matcher(title).replaceFirst(""))
        .replaceAll("(^|(?<!_of)[._])vol(_shift)?$", "$1volatility$2");
  }

  private List<NamedScenario> scenarios() {
    table.keep(
        row -> !table.cell(row, NAME).matches("(?i)(grand )?totals?:?|sum|`+"),
        "without its total");
    List<Row> rows = table.rows();
    List<Integer> scalars =
        columns.stream()
            .filter(column -> !column.key.type().isArray())
            .map(ScenarioColumn::index)
            .toList();
    Conventions conventions =
        table.source().conventions(table.attachment().conventions(), rows, scalars);
    List<NamedScenario> scenarios = new ArrayList<>(List.of(NamedScenario.BASE));
    Map<String, Integer> lines = new HashMap<>();
    for (Row row : rows) {
      table.value(row, NAME, cell -> cell);
      String name = row.shown(table.header().index(NAME));
      Integer earlier = lines.put(name, row.line());
      if (earlier != null) {
        throw new BadInput(
            table.place(row),
            "the scenario " + BadInput.quote(name) + " is on line " + earlier + " too; rename one");
      }
      List<Setting> settings = settings(row, conventions);
      if (!Titles.same(name, NamedScenario.BASE.name())) {
        scenarios.add(new NamedScenario(name, settings));
      } else if (!settings.stream().allMatch(cell -> keys.shiftSize(cell) == 0)) {
        throw new BadInput(
            table.place(row),
            "base is the scenario that sets nothing; rename this one, or put its keys in the job");
      }
    }
    if (scenarios.size() == 1) {
      throw new BadInput(
          table.source().name(), "scenarios has a header but no scenario; add a row for each");
    }
    return scenarios;
  }

  private List<Setting> settings(Row row, Conventions conventions) {
    List<Setting> settings = new ArrayList<>();
    for (ScenarioColumn column : columns) {
      if (!row.cell(column.index).matches("-*")) {
        String text = table.source().cell(row, column.index, column.key.name(), cell -> cell);
        if (column.inPercent && !text.contains("%")) {
          text = text.contains(":") ? text.replaceAll("(\\d)\\s*(;|,\\s|$)", "$1%$2") : text + "%";
        }
        Setting setting =
            Setting.of(
                column.key, Raw.of(text), conventions, table.place(row), Setting.Level.SWEEP);
        if (keys.isShift(column.key) && keys.shiftSize(setting) > 1 && !text.contains("%")) {
          table.warn(JobFileWarnings.LARGE_SHIFT.with(column.key, text).at(table.place(row)));
        }
        settings.add(setting);
      }
    }
    return settings;
  }

  private String title(int index) {
    return table.header().row().cell(index);
  }

  private String headerPlace() {
    return table.place(table.header().row());
  }
}
