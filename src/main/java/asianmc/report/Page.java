package asianmc.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import asianmc.job.Job;
import asianmc.math.Decimals;
import asianmc.store.Manifest;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import asianmc.text.InputFile;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One self-contained page with no script. The template escapes all text. */
final class Page {
  /** A browser stays quick with this many; {@code results.csv} has them all. */
  private static final int MOST_ROWS = 1000;

  private static final int MOST_REMARKS = 30;
  private static final int DIGITS = 9;

  private Page() {}

  /** Each picture has a title, and a PNG in base 64. */
  static void write(
      RunDirectory directory, Job job, List<Map<String, String>> pictures, List<String> troubles)
      throws IOException {
    Map<String, Object> model = new HashMap<>();
    StoredTable results = new StoredTable(directory.resolve(RunDirectory.RESULTS));
    List<Map<String, Object>> tables = new ArrayList<>();
    if (job.book() != null) {
      tables.add(
          table(
              "Totals", new StoredTable(directory.resolve(RunDirectory.TOTALS)), job.scenarios()));
    }
    tables.add(table("Results", results, job.size()));
    List<String> remarks =
        Stream.of(job.warnings(), remarks(results), troubles).flatMap(List::stream).toList();
    model.putAll(
        Map.of(
            "name",
            job.name(),
            "tables",
            tables,
            "remarks",
            remarks,
            "hasRemarks",
            !remarks.isEmpty()));
    model.put("pictures", pictures);
    model.put(
        "job",
        new InputFile(Job.FILE, Files.readAllBytes(directory.resolve(Job.FILE)))
            .text(null, warning -> {}));
    model.put("run", Manifest.find(directory).map(Page::run).stream().toList());
    try (Reader template =
        new InputStreamReader(Page.class.getResourceAsStream("/asianmc/report.mustache"), UTF_8)) {
      byte[] page = Mustache.compiler().compile(template).execute(model).getBytes(UTF_8);
      directory.write(RunDirectory.PAGE, out -> out.write(page));
    }
  }

  private static Map<String, Object> run(Manifest manifest) {
    List<Map<String, Object>> ranks =
        manifest.ranks().stream()
            .map(
                rank ->
                    Map.<String, Object>of(
                        "rank",
                        rank.rank(),
                        "host",
                        rank.host(),
                        "threads",
                        rank.threads(),
                        "state",
                        rank.state(),
                        "tasks",
                        rank.tasks(),
                        "busy",
                        Math.round(100 * manifest.utilisation(rank))))
            .toList();
    return Map.of(
        "points",
        manifest.points(),
        "seconds",
        Decimals.rounded(manifest.elapsedSeconds(), 3),
        "started",
        manifest.started(),
        "version",
        manifest.version(),
        "jvm",
        manifest.jvm(),
        "ranks",
        ranks);
  }

  private static Map<String, Object> table(String title, StoredTable table, int size)
      throws IOException {
    List<String> header = table.header();
    BitSet shown = new BitSet();
    Arrays.stream(Canvas.spread(size, MOST_ROWS)).forEach(shown::set);
    List<Map<String, Object>> rows = new ArrayList<>();
    int[] number = {0};
    table.forEach(
        row -> {
          if (shown.get(number[0]++)) {
            rows.add(
                Map.of(
                    "number",
                    number[0],
                    "cells",
                    IntStream.range(0, row.size())
                        .mapToObj(k -> cell(header, k, row.get(k)))
                        .toList()));
          }
        });
    String note =
        size > MOST_ROWS
            ? MOST_ROWS + " of " + size + " rows, evenly spread, and rounded"
            : "Rounded";
    return Map.of(
        "title",
        title,
        "header",
        header,
        "rows",
        rows,
        "note",
        note,
        "file",
        table.path().getFileName().toString());
  }

  /** Only computed columns are rounded: an id or a user's own cell is shown as it is. */
  private static Map<String, Object> cell(List<String> header, int column, String text) {
    String name = header.get(column);
    boolean own =
        name.equals("id") || (header.contains("quantity") && column > header.indexOf("value"));
    boolean number = !own && text.matches("-?[\\d.]+(e-?\\d+)?");
    String plain = text.matches("(?s)'[=+@\t\r-].*") ? text.substring(1) : text;
    return Map.of(
        "text",
        number && !text.matches("-?\\d+")
            ? Decimals.rounded(Double.parseDouble(text), name.endsWith("_se") ? 2 : DIGITS)
            : plain,
        "kind",
        number ? "number" : "text");
  }

  /** Warnings and errors, with those that differ only in their numbers counted together. */
  private static List<String> remarks(StoredTable results) throws IOException {
    int warning = results.header().indexOf("warning");
    Map<String, String> examples = new LinkedHashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    int[] number = {0};
    Pattern digits = Pattern.compile("-?\\d[\\d.e-]*");
    results.forEach(
        row -> {
          number[0]++;
          for (String text : row.subList(warning, warning + 2)) {
            String kind = text.isEmpty() ? "" : digits.matcher(text).replaceAll("#");
            if (!kind.isEmpty()) {
              kind = examples.size() < MOST_REMARKS || examples.containsKey(kind) ? kind : "others";
              examples.putIfAbsent(kind, "Row " + number[0] + "%s: " + text);
              counts.merge(kind, 1, Integer::sum);
            }
          }
        });
    return examples.entrySet().stream()
        .map(
            example -> {
              int more = requireNonNull(counts.get(example.getKey())) - 1;
              return example
                  .getValue()
                  .replaceFirst(
                      "%s",
                      more == 0
                          ? ""
                          : " and "
                              + more
                              + (example.getKey().equals("others")
                                  ? " of other kinds"
                                  : " like it"));
            })
        .toList();
  }
}
