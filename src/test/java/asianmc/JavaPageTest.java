package asianmc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the program in {@code docs/java.md}. */
class JavaPageTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  private static String example() throws IOException {
    return Files.readString(Path.of("docs/java.md")).split("```java\n")[1].split("```")[0];
  }

  /** The compiler's complaints. */
  private String compile(String source) throws IOException {
    ByteArrayOutputStream complaints = new ByteArrayOutputStream();
    Path file = Files.writeString(folder.resolve("Example.java"), source);
    ToolProvider.getSystemJavaCompiler()
        .run(null, null, complaints, "-proc:none", "-cp", CLASS_PATH, file.toString());
    return complaints.toString(UTF_8);
  }

  @Test
  void theExamplePrintsTheKnownPriceAndAHedgeForEachFuture()
      throws IOException, InterruptedException {
    assertThat(compile(example())).isEmpty();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", folder + File.pathSeparator + CLASS_PATH, "Example")
            .redirectErrorStream(true)
            .start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();

    assertThat(process.waitFor()).as("%s", lines).isZero();
    assertThat(Double.parseDouble(lines.get(0).split(" ")[0])).isCloseTo(4.830645, within(3e-6));
    assertThat(lines.subList(1, lines.size()))
        .map(line -> line.split(":")[0])
        .containsExactly("wti 2025-06-20", "wti 2025-07-22");
  }

  @Test
  void aMisspeltKeyOrGreekDoesNotCompile() throws IOException {
    assertThat(
            compile(
                example()
                    .replace("paymentLag(", "paymentLeg(")
                    .replace("Greek.VEGA", "Greek.VAGA")))
        .contains("paymentLeg", "VAGA");
  }
}
