package asianmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every link between the pages of the manual leads to a file, and to a heading in it. */
class ManualLinksTest {
  private static final Pattern CODE = Pattern.compile("(?s)```.*?```");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");

  private static List<Path> pagesIn(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    }
  }

  private static String prose(Path page) throws IOException {
    return CODE.matcher(Files.readString(page)).replaceAll("");
  }

  /** As GitHub makes them: in lower case, without punctuation, and with hyphens for spaces. */
  private static List<String> anchors(Path page) throws IOException {
    return prose(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-'))
        .toList();
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    pages.addAll(pagesIn("docs"));
    pages.addAll(pagesIn("eval/reports"));
    List<String> broken = new ArrayList<>();
    int checked = 0;
    for (Path page : pages) {
      for (String link :
          LINK.matcher(prose(page)).results().map(match -> match.group(1)).toList()) {
        if (!link.contains("://")) {
          String[] parts = link.split("#");
          Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
          checked++;
          if (!Files.exists(target) || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
            broken.add(page + ": " + link);
          }
        }
      }
    }
    assertThat(checked).isGreaterThan(pages.size());
    assertThat(broken).isEmpty();
  }
}
