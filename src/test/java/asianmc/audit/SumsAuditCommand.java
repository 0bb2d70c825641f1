package asianmc.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What {@code eval/audit-sums} runs. */
@Command(
    name = "eval/audit-sums",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Audits quadrature's error on random rolls, spreads, baskets and conversions; exits 1 on a"
            + " missed target.")
public final class SumsAuditCommand implements Callable<Integer> {
  private static final int SAVE_EVERY = 50;

  @Option(names = "--count", description = "Contracts.")
  private int count = 3000;

  @Option(names = "--first", description = "The first contract's number, which seeds it.")
  private long first;

  @Option(names = "--work", description = "The most paths times terms for one truth.")
  private long work = 1 << 24;

  @Option(names = "--truths", description = "The file that keeps the truths for the next audit.")
  private Path file = Path.of(System.getProperty("java.io.tmpdir"), "asianmc-sums-truths.txt");

  @Option(
      names = "--verbose",
      description = "List each miss, and each contract that is handed over.")
  private boolean verbose;

  @Option(
      names = "--greeks",
      description = "Compare Greeks and buckets with the finer quadrature too.")
  private boolean greeks;

  @Option(names = "--gabillon", description = "Futures follow Gabillon's model.")
  private boolean gabillon;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new SumsAuditCommand()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    Map<String, String> truths = new TreeMap<>();
    for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
      String[] keyAndTruth = line.split(" ", 2);
      truths.put(keyAndTruth[0], keyAndTruth[1]);
    }
    SumsAudit audit =
        new SumsAudit(work, greeks, truths, verbose ? System.err::println : line -> {});
    for (int done = 1; done <= count; done++) {
      audit.run(first + done - 1, gabillon);
      if (done % SAVE_EVERY == 0 || done == count) {
        Files.write(
            file,
            truths.entrySet().stream()
                .map(truth -> truth.getKey() + " " + truth.getValue())
                .toList());
      }
    }
    audit.table().forEach(System.out::println);
    audit.faults().forEach(fault -> System.out.println("MISSED " + fault));
    return audit.faults().isEmpty() ? 0 : 1;
  }
}
