package asianmc.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import asianmc.diagnostic.BadInput;
import asianmc.job.PaidMonths.PaidIn;
import asianmc.job.files.Attachments;
import asianmc.table.Leniency;
import asianmc.text.InputFile;
import java.util.Map;
import java.util.function.Function;

/** Reads the job of a run directory, which must open whichever release stored it. */
final class StoredJobs {
  /** Ends a stored job from release 1.2.0 on. */
  private static final String MARK = "# stored by asianmc, format 2";

  private StoredJobs() {}

  static String marked(String toml) {
    return toml + "\n" + MARK + "\n";
  }

  /**
   * What an earlier release let pass in its tables is not refused. They are read as a new job's
   * are, unless the run could then not be priced.
   */
  static Job read(Map<String, byte[]> bundle, PaidIn leftOut) {
    if (Comparison.isIn(bundle)) {
      return Comparison.job(bundle);
    }
    if (new String(bundle.getOrDefault(Job.FILE, new byte[0]), UTF_8).contains(MARK)) {
      return read(bundle, Leniency.NONE, leftOut);
    }
    try {
      Job job = read(bundle, Leniency.EARLIER_RUN, leftOut);
      if (job.file().attachments.anyReadDifferently()) {
        JobPlan.of(job);
      }
      return job;
    } catch (BadInput cannotBePricedNow) {
      return read(bundle, Leniency.EARLIER_READING, leftOut);
    }
  }

  static Job read(Map<String, byte[]> bundle, Leniency leniency, PaidIn leftOut) {
    Function<String, InputFile> files =
        name -> {
          byte[] bytes = bundle.get(name);
          if (bytes == null) {
            throw new BadInput(name, "the run directory lacks this file; restore it");
          }
          return new InputFile(name, bytes);
        };
    return Job.parse(files.apply(Job.FILE), Map.of(), new Attachments(files, leniency), leftOut);
  }
}
