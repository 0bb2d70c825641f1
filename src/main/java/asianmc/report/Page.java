package asianmc.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import asianmc.job.Job;
import asianmc.math.Decimals;
import asianmc.store.Manifest;
import asianmc.store.RunDirectory;
import asianmc.text.InputFile;
import com.samskivert.mustache.Mustache;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes {@code report.html} by filling a template. The page is one file, with its style, script
 * and images inside.
 *
 * <p>Text from a user's files cannot become code: the template escapes it, and a content security
 * policy lets only the page's own style and script run, identified by their hashes.
 */
final class Page {
  private Page() {}

  /**
   * Writes the page.
   *
   * @param template {@code report} or {@code comparison}
   * @param body the template's own values; the warnings, the job and the load are added to them
   * @param remarks warnings about the run as a whole
   */
  static void write(
      RunDirectory directory,
      Job job,
      String template,
      Map<String, Object> body,
      Warnings warnings,
      List<String> remarks)
      throws IOException {
    Map<String, Object> model = new HashMap<>(body);
    model.put("name", job.name());
    List<Map<String, String>> listed = warnings.listed();
    model.put("warnings", listed);
    model.put("remarks", remarks);
    model.put("warned", !listed.isEmpty() || !remarks.isEmpty());
    model.put("common", warnings.common());
    model.put(
        "job",
        new InputFile(Job.FILE, Files.readAllBytes(directory.resolve(Job.FILE)))
            .text(null, warning -> {}));
    model.put("run", Manifest.find(directory).map(Page::run).stream().toList());
    for (String kind : List.of("css", "js")) {
      String source = resource("report." + kind);
      model.put(kind, source);
      model.put(kind + "Hash", hash(source));
    }
    directory.write(
        RunDirectory.PAGE,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          Mustache.compiler()
              .emptyStringIsFalse(true)
              .withLoader(name -> new StringReader(resource(name + ".mustache")))
              .compile(resource(template + ".mustache"))
              .execute(model, writer);
          writer.flush();
        });
  }

  /**
   * Reads a resource with Unix line ends, since a browser converts to those before it checks a
   * hash.
   */
  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream("/asianmc/" + name))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  private static String hash(String source) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The template's values for the section on each rank's load. */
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
}
