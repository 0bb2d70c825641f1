package asianmc.support;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.cluster.Member;
import asianmc.store.Manifest;
import asianmc.store.RunDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Runs commands as a user would, in a scratch folder. It ends only what it has started. */
public final class Shell implements AutoCloseable {
  public static final Path PROJECT = Path.of("").toAbsolutePath();
  public static final String LAUNCHER = PROJECT.resolve("bin/asianmc").toString();
  private static final int PATIENCE_SECONDS = Integer.getInteger("patience", 240);

  public final Path folder;
  public final Map<String, String> environment = new HashMap<>();
  private final List<Process> processes = new ArrayList<>();

  public Shell(Path folder) {
    this.folder = folder;
  }

  /** A command that has ended. */
  public record Ended(int status, String out, String err) {
    public Ended expect(int wanted) {
      assertThat(status).as("%s%s", out, err).isEqualTo(wanted);
      assertThat(out + err).as("a stack trace").doesNotContain("\tat ");
      return this;
    }

    public String lastLine() {
      return out.lines().reduce("", (first, second) -> second);
    }
  }

  /** A command that has been started. */
  public record Running(Process process, Path out, Path err) {
    public Ended end() {
      await("the command to end", () -> !process.isAlive());
      return new Ended(process.exitValue(), read(out), read(err));
    }
  }

  public Running start(String... command) throws IOException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(SLURM|PBS|SGE|LSB)_.*|JAVA_OPTS"));
    builder.environment().putAll(environment);
    processes.add(builder.start());
    return new Running(processes.get(processes.size() - 1), out, err);
  }

  /** Starts the launcher with these words, which hold no spaces of their own. */
  public Running launch(String words) throws IOException {
    return start(
        Stream.concat(Stream.of(LAUNCHER), Stream.of(words.strip().split(" +")))
            .toArray(String[]::new));
  }

  public Ended asianmc(String words) throws IOException {
    return launch(words).end();
  }

  /** Runs a bash script, under {@code wrapper} if given, with the project's path in PROJECT. */
  public Ended script(String script, String... wrapper) throws IOException {
    environment.put("PROJECT", PROJECT.toString());
    return start(
            Stream.concat(Stream.of(wrapper), Stream.of("bash", "-euc", script))
                .toArray(String[]::new))
        .end();
  }

  /** Submits the project's script to three nodes of a real Slurm, and waits for the job's end. */
  public Ended sbatch(String arguments) throws IOException, InterruptedException {
    Needs.mpj();
    Needs.program("slurmctld", "slurm-wlm");
    Needs.namespaces();
    return script(
        "sbatch --wait --nodes=3 \"$PROJECT/slurm/asianmc.sbatch\" " + arguments,
        PROJECT.resolve(".ci/slurm-sandbox").toString());
  }

  public Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  /** Puts a shell script first on the path. */
  public void command(String name, String body) throws IOException {
    Path bin = Files.createDirectories(folder.resolve("commands"));
    assertThat(
            Files.writeString(bin.resolve(name), "#!/usr/bin/env bash\n" + body)
                .toFile()
                .setExecutable(true))
        .isTrue();
    environment.put("PATH", bin + ":" + System.getenv("PATH"));
  }

  public String results(String run) {
    return read(folder.resolve(run).resolve(RunDirectory.RESULTS));
  }

  public Manifest manifest(String run) {
    return Manifest.find(new RunDirectory(folder.resolve(run))).orElseThrow();
  }

  /** Waits until the run has recorded some work, and is far from done. */
  public Manifest awaitProgress(String run) {
    await(
        "progress in " + run,
        () ->
            Manifest.find(new RunDirectory(folder.resolve(run)))
                .filter(manifest -> manifest.progress() > 0)
                .isPresent());
    assertThat(manifest(run).status()).isEqualTo(Manifest.RUNNING);
    return manifest(run);
  }

  public static void assertAllEnd(Collection<Long> pids) {
    assertThat(pids).isNotEmpty();
    await(
        "processes " + pids + " to end",
        () ->
            pids.stream()
                .noneMatch(
                    pid ->
                        ProcessHandle.of(pid)
                            .flatMap(handle -> handle.info().command())
                            .isPresent()));
  }

  public void assertRanksEnd(String run) {
    assertAllEnd(
        manifest(run).ranks().stream().map(Member.Load::pid).filter(pid -> pid > 0).toList());
  }

  public static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime()).as("waiting for " + what).isLessThan(deadline);
      LockSupport.parkNanos(20_000_000);
    }
  }

  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    for (Process process : processes) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
