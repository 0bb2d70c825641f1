package asianmc.launch;

import asianmc.text.BadInput;
import asianmc.text.InputFile;
import asianmc.text.Names;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads node files, as PBS writes them and as people do. */
final class NodeFiles {
  private static final int MOST_MEGABYTES = 16;
  private static final Pattern LINE =
      Pattern.compile(
          "(?i)([^\\s:]+)(?:(?:\\s*:\\s*|\\s+)(?:(?:slots|cpus?|ncpus|ppn|np)\\s*=\\s*)?([1-9]\\d{0,5}))?(?:\\s+max[-_]slots\\s*=\\s*\\d+)?");

  private NodeFiles() {}

  static List<Node> read(Path path) {
    return parse(InputFile.read(path, MOST_MEGABYTES));
  }

  /** A host named once without a count gets 0 cores, meaning all; repeated lines add up. */
  static List<Node> parse(InputFile file) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    int number = 0;
    int index = 0;
    for (String line : file.text(null, warning -> {}).split("\n")) {
      number++;
      String content = Names.trim(line.split("#", -1)[0]).replaceAll("\\p{Z}", " ");
      Matcher match = LINE.matcher(content);
      try {
        if (match.matches()) {
          int cores = match.group(2) == null ? 0 : Integer.parseInt(match.group(2));
          for (String host : HostLists.expand(match.group(1))) {
            nodes.merge(
                host.toLowerCase(Locale.ROOT),
                new Node(host, cores, index++),
                (first, more) ->
                    new Node(
                        first.name(),
                        Math.min(Node.MOST, Math.max(1, first.cores()) + Math.max(1, more.cores())),
                        first.index()));
          }
          HostLists.checkCount(nodes.size());
        } else if (!content.isEmpty()) {
          throw new BadInput(
              "cannot read " + BadInput.quote(content) + "; write host, host:4 or host slots=4");
        }
      } catch (BadInput e) {
        throw e.at(file.name() + ":" + number);
      }
    }
    if (nodes.isEmpty()) {
      throw new BadInput(file.name(), "the node file lists no host; write one on each line");
    }
    return List.copyOf(nodes.values());
  }
}
