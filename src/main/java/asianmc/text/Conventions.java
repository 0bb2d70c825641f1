package asianmc.text;

import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The decimal mark and the order of dates, without which 1,250 and 03/04/2027 are ambiguous. */
public record Conventions(Mark mark, Order order) {
  /** For text that is typed: a point is a decimal point. */
  public static final Conventions TYPED = new Conventions(Mark.LIKELY_POINT, Order.UNKNOWN);

  /** The decimal mark. With a likely one, a number such as 1.250 is read and not refused. */
  public enum Mark {
    POINT,
    COMMA,
    LIKELY_POINT,
    LIKELY_COMMA,
    UNKNOWN
  }

  /** Whether the day or the month comes first. */
  public enum Order {
    DMY,
    MDY,
    UNKNOWN
  }

  /** The marks and orders that some cells prove. */
  static final class Evidence {
    private static final int MOST_REMEMBERED = 10_000;

    private final Set<Mark> marks = EnumSet.noneOf(Mark.class);
    private final Set<Order> orders = EnumSet.noneOf(Order.class);

    /** A book repeats its words and dates, and each would take several patterns to judge. */
    private final Set<String> judged;

    Evidence() {
      this(ConcurrentHashMap.newKeySet());
    }

    private Evidence(Set<String> judged) {
      this.judged = judged;
    }

    /** For another thread to fill. It passes over what other parts have judged, so add them all. */
    Evidence part() {
      return new Evidence(judged);
    }

    void add(Evidence part) {
      marks.addAll(part.marks);
      orders.addAll(part.orders);
    }

    void add(String cell) {
      if (Numbers.simple(cell.endsWith("%") ? cell.substring(0, cell.length() - 1) : cell)) {
        marks.add(cell.indexOf('.') >= 0 ? Mark.POINT : Mark.UNKNOWN);
      } else if (!judged.contains(cell)) {
        marks.add(Numbers.evidence(cell));
        orders.add(Dates.evidence(cell));
        if (judged.size() < MOST_REMEMBERED) {
          judged.add(cell);
        }
      }
    }
  }

  /** Fills what is not stated from the unambiguous cells of a file, if they agree. */
  Conventions learn(Evidence evidence, boolean semicolons) {
    Set<Mark> marks = evidence.marks;
    Set<Order> orders = evidence.orders;
    marks.remove(Mark.UNKNOWN);
    orders.remove(Order.UNKNOWN);
    Mark seen =
        marks.size() == 1
            ? marks.iterator().next()
            : marks.isEmpty() && !semicolons ? Mark.LIKELY_POINT : Mark.UNKNOWN;
    return new Conventions(
        mark != Mark.LIKELY_POINT ? mark : seen == Mark.COMMA ? Mark.LIKELY_COMMA : seen,
        order == Order.UNKNOWN && orders.size() == 1 ? orders.iterator().next() : order);
  }
}
