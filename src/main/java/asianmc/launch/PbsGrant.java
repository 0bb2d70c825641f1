package asianmc.launch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Each host's cores and memory, from the answer of {@code qstat -f}.
 *
 * <p>OpenPBS has a term for each chunk in both {@code exec_host = a/0*4+a/1} and {@code exec_vnode
 * = (a:ncpus=4:mem=2gb)+(a:ncpus=1)}. Torque names cores, as in {@code exec_host = a/0-3,6+b/0},
 * and grants memory by the core or to the whole job.
 */
final class PbsGrant {
  /**
   * One term of {@code exec_host}: the host, then OpenPBS's count of cores or Torque's list of
   * cores.
   */
  private static final Pattern TERM = Pattern.compile("([^/+]+)/(?:\\d+\\*(\\d{1,6})|([\\d,-]+))");

  private static final Pattern CORES = Pattern.compile("(\\d{1,6})(?:-(\\d{1,6}))?");

  /** One parenthesised chunk of {@code exec_vnode}. */
  private static final Pattern CHUNK = Pattern.compile("\\([^()]*\\)");

  private static final Pattern MEMORY = Pattern.compile(":mem=(\\w+)");
  private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,18})([kmgt]?)b?");

  private final String qstatOutput;
  private final Map<String, HostShare> shares = new LinkedHashMap<>();

  /** What the job has been granted on one host. */
  private record HostShare(int cores, double megabytes) {
    HostShare plus(HostShare other) {
      return new HostShare(
          Math.min(Node.MAX_COUNT, cores + other.cores), megabytes + other.megabytes);
    }
  }

  /** Parses the output of {@code qstat -f JOB}, and throws if it names no hosts. */
  PbsGrant(String qstatOutput) throws IOException {
    // A long value continues on lines that start with a tab.
    this.qstatOutput = qstatOutput.replaceAll("\r?\n\t", "");
    List<MatchResult> terms = TERM.matcher(attribute("exec_host")).results().toList();
    if (terms.isEmpty()) {
      throw new IOException("qstat -f gave no exec_host");
    }
    List<MatchResult> chunks = CHUNK.matcher(attribute("exec_vnode")).results().toList();
    double jobCores = terms.stream().mapToDouble(PbsGrant::cores).sum();
    double perCore =
        attribute("Resource_List.mem").isEmpty()
            ? megabytes(attribute("Resource_List.pmem"))
            : megabytes(attribute("Resource_List.mem")) / Math.max(1, jobCores);
    for (int k = 0; k < terms.size(); k++) {
      int cores = cores(terms.get(k));
      double megabytes =
          chunks.size() == terms.size()
              ? MEMORY
                  .matcher(chunks.get(k).group())
                  .results()
                  .mapToDouble(found -> megabytes(found.group(1)))
                  .sum()
              : perCore * cores;
      shares.merge(
          terms.get(k).group(1).toLowerCase(Locale.ROOT),
          new HostShare(cores, megabytes),
          HostShare::plus);
    }
  }

  /** The first word of an attribute's value, or empty. */
  String attribute(String name) {
    Matcher line =
        Pattern.compile("(?m)^ +" + Pattern.quote(name) + " = (\\S+)").matcher(qstatOutput);
    return line.find() ? line.group(1) : "";
  }

  private static int cores(MatchResult term) {
    return term.group(2) != null
        ? Integer.parseInt(term.group(2))
        : CORES
            .matcher(term.group(3))
            .results()
            .mapToInt(
                range ->
                    Integer.parseInt(Objects.toString(range.group(2), range.group(1)))
                        - Integer.parseInt(range.group(1))
                        + 1)
            .sum();
  }

  /** Converts a size such as {@code 2gb}; 0 if it is not one. */
  private static double megabytes(String size) {
    Matcher match = SIZE.matcher(size);
    if (!match.matches()) {
      return 0;
    }
    String prefix = match.group(2).toLowerCase(Locale.ROOT);
    int power = prefix.isEmpty() ? 0 : 1 + "kmgt".indexOf(prefix);
    return Math.scalb(Double.parseDouble(match.group(1)), 10 * (power - 2));
  }

  /**
   * The node file's hosts, each with its granted cores and memory. Throws if qstat did not name one
   * of them.
   */
  List<Node> applyTo(List<Node> listed) throws IOException {
    List<Node> nodes = new ArrayList<>();
    List<String> names = qstatNames(listed);
    for (int k = 0; k < listed.size(); k++) {
      Node node = listed.get(k);
      HostShare share = shares.get(names.get(k));
      if (share == null) {
        throw new IOException("its exec_host does not name " + node.name());
      }
      nodes.add(
          new Node(
              node.name(),
              Math.max(1, share.cores),
              node.index(),
              (long) share.megabytes,
              Node.WHOLE));
    }
    return nodes;
  }

  /** The hosts that have cores, and are not in the node file. */
  List<String> hostsMissingFrom(List<Node> listed) {
    Map<String, HostShare> rest = new LinkedHashMap<>(shares);
    qstatNames(listed).forEach(rest::remove);
    rest.values().removeIf(share -> share.cores == 0);
    return List.copyOf(rest.keySet());
  }

  /**
   * The name by which qstat knows each listed host. One of the two may have a domain where the
   * other has none.
   */
  private List<String> qstatNames(List<Node> listed) {
    Map<String, String> byShortName = new LinkedHashMap<>();
    shares.keySet().forEach(name -> byShortName.putIfAbsent(shortName(name), name));
    return listed.stream()
        .map(node -> node.name().toLowerCase(Locale.ROOT))
        .map(
            name ->
                shares.containsKey(name) ? name : byShortName.getOrDefault(shortName(name), name))
        .toList();
  }

  private static String shortName(String host) {
    return host.replaceFirst("\\..*", "");
  }
}
