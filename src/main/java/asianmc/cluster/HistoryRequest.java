package asianmc.cluster;

import java.time.LocalDate;
import java.util.List;

/**
 * One piece of a history's work. It says all that a worker needs, so that no worker plans the book.
 *
 * @param dates the history's dates; day d is the move from date d to date d + 1
 * @param days those on which to revalue; consecutive ones, unless {@code losers}
 * @param trades their positions in the book
 * @param groups the number of each trade's group
 * @param errors why each trade has no price today; empty if it has one
 * @param losers whether the trades that lose most are wanted, in place of the sums
 */
record HistoryRequest(
    List<LocalDate> dates,
    int[] days,
    int[] trades,
    int[] groups,
    List<String> errors,
    boolean losers) {}
