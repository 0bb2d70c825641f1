package asianmc.contract;

import asianmc.math.Decimals;
import asianmc.math.Lanes;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A weighted sum of calls, puts and swaps, all on the same sum of fixings: a swap, a collar, a
 * three-way or a call spread. Its value is the same weighted sum of their values, and may be
 * negative. Users call its parts "legs"; in this package a {@link Leg} is a series of fixings.
 */
public record Structure(List<Part> parts) implements Payoff {
  /** So many of one term. The quantity is negative if the term is sold. */
  public record Part(double quantity, PayoffTerm term) {}

  public Structure {
    parts = List.copyOf(parts);
    if (parts.isEmpty()) {
      throw new IllegalArgumentException("a structure needs a part");
    }
  }

  /** One bought swap. */
  public static Structure swap(double strike) {
    return new Structure(List.of(new Part(1, new SwapPayoff(strike))));
  }

  /** Whether all its parts are swaps. */
  public boolean linear() {
    for (Part part : parts) {
      if (!(part.term instanceof SwapPayoff)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void pay(SimulatedFixings paths, double[] out) {
    double[] paid = new double[out.length];
    Lanes.fill(0, out);
    for (Part part : parts) {
      part.term.pay(paths, paid);
      Lanes.addScaled(part.quantity, paid, out);
    }
  }

  @Override
  public void describe(DoubleConsumer sink) {
    for (Part part : parts) {
      sink.accept(part.quantity);
      part.term.describe(sink);
    }
  }

  /** As users write it, such as {@code call 80 - 2 call 95}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Part part : parts) {
      boolean first = text.length() == 0;
      text.append(part.quantity < 0 ? (first ? "-" : " - ") : (first ? "" : " + "));
      if (Math.abs(part.quantity) != 1) {
        text.append(Decimals.exact(Math.abs(part.quantity))).append(' ');
      }
      text.append(part.term.label()).append(' ').append(Decimals.exact(part.term.strike()));
    }
    return text.toString();
  }
}
