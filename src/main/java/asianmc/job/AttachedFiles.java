package asianmc.job;

import asianmc.diagnostic.BadInput;
import asianmc.job.files.Attachments;
import asianmc.job.files.Book;
import asianmc.job.files.JobFile;
import asianmc.job.files.PriceHistory;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.JobKeys;
import asianmc.table.Attachment;
import asianmc.table.Leniency;
import asianmc.table.TableSource;
import asianmc.text.InputFile;
import asianmc.text.Names;
import asianmc.text.Table;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the files that a job names, and its price history among a workbook's sheets. */
final class AttachedFiles {
  private AttachedFiles() {}

  /** The files that a new job names, read from the disk. */
  static Attachments beside(Path job, Cores cores) {
    return new Attachments(
        name -> InputFile.read(locate(job, name), Table.MOST_MEGABYTES), Leniency.NONE, cores);
  }

  /** Beside the job file, or failing that from the working directory. */
  static Path locate(Path job, String name) {
    try {
      Path given = Path.of(name.replace('\\', '/'));
      Path beside = job.resolveSibling(given);
      return Files.exists(beside) || !Files.exists(given) ? beside : given;
    } catch (InvalidPathException e) {
      throw new BadInput(
          job.toString(),
          BadInput.quote(name)
              + " cannot be a file's name here; use a UTF-8 locale, or rename the file");
    }
  }

  /**
   * {@code sheet} is the book's if both are in one workbook, and may otherwise be the history's.
   */
  static @Nullable PriceHistory history(
      JobFile file, @Nullable Book book, @Nullable Attachment bookFile) {
    TableSource source = file.source(ContractKeys.PRICE_HISTORY);
    if (source == null) {
      return null;
    }
    String bookSheet = book == null ? null : book.sheet();
    Attachment history =
        file.attach(
            ContractKeys.PRICE_HISTORY,
            source,
            "",
            file.get(ContractKeys.HISTORY_SHEET),
            (bookSheet == null ? JobKeys.SHEET : ContractKeys.HISTORY_SHEET).name());
    boolean shared =
        bookFile != null && Arrays.equals(bookFile.file().bytes(), history.file().bytes());
    String named = Names.normal(Objects.toString(shared ? bookSheet : file.get(JobKeys.SHEET), ""));
    return new PriceHistory(
        history,
        sheet -> named.isEmpty() || !Names.normal(sheet).equals(named) ? 0 : shared ? -1 : 1);
  }
}
