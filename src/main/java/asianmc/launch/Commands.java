package asianmc.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Runs a scheduler's commands, such as {@code qstat}, which may fail or hang. */
final class Commands {
  private static final int PATIENCE_SECONDS = 20;

  private Commands() {}

  /** What a command prints, given this input. Throws with its own words if it fails. */
  static String output(List<String> command, String input) throws IOException {
    String name = String.valueOf(Path.of(command.get(0)).getFileName());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    FutureTask<String> answer = new FutureTask<>(() -> converse(process, input));
    Daemons.start(name, answer);
    try {
      String text = answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      if (process.exitValue() != 0) {
        throw new IOException(name + " failed: " + text.strip().replaceAll("\\s+", " "));
      }
      return text;
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      throw new IOException(name + " did not answer");
    } finally {
      process.destroyForcibly();
    }
  }

  private static String converse(Process process, String input)
      throws IOException, InterruptedException {
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    return text;
  }

  /** The program in the folder that a variable names, if it is there, and otherwise on the path. */
  static String find(String program, @Nullable String folder) {
    return folder != null && Files.isExecutable(Path.of(folder, program))
        ? Path.of(folder, program).toString()
        : program;
  }

  /** A word as a shell must be given it, to pass it on unchanged. */
  static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
