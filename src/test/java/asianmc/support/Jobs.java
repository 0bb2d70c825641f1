package asianmc.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.cluster.Crew;
import asianmc.cluster.Ledger;
import asianmc.cluster.Message;
import asianmc.cluster.Packing;
import asianmc.cluster.Task;
import asianmc.cluster.Wire;
import asianmc.cluster.Worker;
import asianmc.contract.Schedule;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.random.Keys;
import asianmc.store.Outputs;
import asianmc.store.RowFiles;
import asianmc.store.RowFormatter;
import asianmc.store.RunDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Jobs made from text, and priced without a run directory. */
public final class Jobs {
  public static final String MONTHLY =
      "spot = 100\nstrike = 100\nmaturity = 1\nfixings = 12\nrate = 0.05\nvolatility = 0.2\n";

  private Jobs() {}

  public static Job of(String toml) {
    return Job.fromFiles(Map.of(Job.FILE, toml.getBytes(UTF_8)));
  }

  public static Job withBook(String toml, byte[] book) {
    return Job.fromFiles(
        Map.of(Job.FILE, ("book = \"book.csv\"\n" + toml).getBytes(UTF_8), "book.csv", book));
  }

  /** The fixings of a job's first point. */
  public static Schedule schedule(Job job) {
    return job.point(0).problem().contract().average().schedule();
  }

  /** A ledger with every point priced whole, on this thread. */
  public static Ledger priced(Job job) {
    Ledger ledger = new Ledger(job, JobPlan.of(job));
    for (int index = 0; index < job.size(); index++) {
      if (!ledger.finished(index)) {
        ledger.accept(Packing.finished(index, Crew.price(job.point(index), 1), job.book() != null));
      }
    }
    return ledger;
  }

  /** Does a task as a worker would, with its messages put through the wire format. */
  public static Message.Done perform(Job job, Task task) throws InterruptedException {
    BlockingQueue<Message> answers = new LinkedBlockingQueue<>();
    try (Worker worker = new Worker(bundle -> job, RowFormatter::new, answers::add)) {
      worker.accept(new Message.Start(Map.of(), 2));
      worker.accept(Wire.decode(Wire.encode(task)));
      return (Message.Done) Wire.decode(Wire.encode(answers.take()));
    }
  }

  /** Writes the results, the risk and the totals. */
  public static void write(RunDirectory directory, Job job, Ledger ledger) throws IOException {
    try (RowFiles rows = new RowFiles(directory, job, ledger.plan())) {
      Outputs.write(directory, job, ledger, rows);
    }
  }

  public static String results(Job job, Ledger ledger, Path folder) throws IOException {
    write(new RunDirectory(folder), job, ledger);
    return Files.readString(folder.resolve(RunDirectory.RESULTS));
  }

  /** A hash of every number on which a point's price depends. */
  public static long fingerprint(Job job, int point) {
    return Keys.fingerprint(job.point(point).problem().observations()::describe);
  }
}
