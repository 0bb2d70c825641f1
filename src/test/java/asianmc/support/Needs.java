package asianmc.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Skips a test on a machine that lacks what it needs, and says what to install. */
public final class Needs {
  private Needs() {}

  public static Path mpj() {
    Path home = Path.of(System.getenv().getOrDefault("MPJ_HOME", "/usr/share/mpj"));
    skipUnless(Files.exists(home.resolve("lib/mpj.jar")), "install libmpj-java, or set MPJ_HOME");
    return home;
  }

  public static void program(String name, String debianPackage) {
    skipUnless(
        Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        "install " + debianPackage);
  }

  public static void namespaces() throws IOException, InterruptedException {
    program("ip", "iproute2");
    program("unshare", "util-linux");
    skipUnless(
        new ProcessBuilder("unshare", "--net", "--mount", "--uts", "true").start().waitFor() == 0,
        "run as root, which may make namespaces");
  }

  /** A JDK of a different feature release from the one that runs the tests. */
  public static Path otherJdk() throws IOException {
    Path parent = Path.of("/usr/lib/jvm");
    try (Stream<Path> homes = Files.isDirectory(parent) ? Files.list(parent) : Stream.empty()) {
      Optional<Path> other =
          Stream.concat(
                  Stream.ofNullable(System.getenv("OTHER_JAVA_HOME")).map(Path::of), homes.sorted())
              .filter(home -> release(home) >= 17 && release(home) != Runtime.version().feature())
              .findFirst();
      skipUnless(other.isPresent(), "install a second JDK, 17 or later, or set OTHER_JAVA_HOME");
      return other.orElseThrow();
    }
  }

  private static int release(Path home) {
    Matcher version =
        Pattern.compile("JAVA_VERSION=\"(\\d+)")
            .matcher(
                Files.exists(home.resolve("release")) ? Shell.read(home.resolve("release")) : "");
    return version.find() ? Integer.parseInt(version.group(1)) : 0;
  }

  public static void skipUnless(boolean present, String remedy) {
    if (!present) {
      System.out.println("Skipping a test. To run it, " + remedy + ".");
    }
    assumeTrue(present, remedy);
  }
}
