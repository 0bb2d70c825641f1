package asianmc.job;

import asianmc.calendar.When;
import asianmc.diagnostic.BadInput;
import asianmc.job.quotes.SmileLevels;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the time in a bucket's name, to put the buckets of many trades in one order. */
public final class Expiries {
  private final Job job;
  private final LocalDate today;
  private final Map<String, Expiry> known = new ConcurrentHashMap<>();

  /**
   * When a bucket lies.
   *
   * @param written the bucket without a smile's strike
   * @param years roughly; 0 if the bucket is no time, as a spot is not
   * @param date null unless it was written as one
   */
  public record Expiry(String written, double years, @Nullable LocalDate date) {}

  public Expiries(Job job) {
    this.job = job;
    today = Objects.requireNonNullElse(job.valuationDate(), LocalDate.EPOCH);
  }

  public Expiry of(String bucket) {
    return known.computeIfAbsent(bucket, this::read);
  }

  /** Whether a bucket is a smile's risk reversal or butterfly, whose vega is no part of vega. */
  public boolean isSpread(String bucket) {
    return SmileLevels.isSpread(bucket.substring(of(bucket).written().length()).strip());
  }

  private Expiry read(String bucket) {
    for (int end = bucket.length(); end > 0; end = bucket.lastIndexOf(' ', end - 1)) {
      String written = bucket.substring(0, end);
      try {
        When when = When.parse(written, job.file().conventions);
        LocalDate date = when.date();
        return new Expiry(
            written,
            date == null ? when.years() : ChronoUnit.DAYS.between(today, date) / 365.0,
            date);
      } catch (BadInput notYetTheTimeAlone) {
        continue;
      }
    }
    return new Expiry(bucket, 0, null);
  }
}
