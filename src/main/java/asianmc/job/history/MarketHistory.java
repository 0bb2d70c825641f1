package asianmc.job.history;

import java.time.LocalDate;
import java.util.NavigableSet;

/** The past prices by which one market moves: its dated futures, or its spot's price history. */
public interface MarketHistory {
  /** The name of the market; empty for the job's own. */
  String market();

  /** The table's key, as messages name it. */
  String key();

  /** The file and line of that key, or empty. */
  String place();

  NavigableSet<LocalDate> dates();

  /**
   * One price on two dates. Throws {@link BadInput} if either is missing.
   *
   * @param position of a future among those that had not expired on {@code day}, from 0
   */
  PriceChange change(LocalDate before, LocalDate day, int position);

  /** {@code subject} names the price in a message, as in "the future that expires 2020-04-21". */
  record PriceChange(String subject, double before, double after) {}
}
