package asianmc.contract;

import asianmc.math.Decimals;
import asianmc.math.Lanes;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of calls, puts, swaps and digitals, all on the same sum of fixings: a swap, a
 * collar, a three-way, or one digital times its payout. Its value is the same weighted sum of their
 * values, and may be negative. Users call its parts "legs"; in this package a {@link Leg} is a
 * series of fixings.
 *
 * @param parts as they are written, without the barrier
 * @param barrier on that same sum, the final average; null if there is none
 */
public record Structure(List<Part> parts, @Nullable Barrier barrier) implements Payoff {
  /** So many of one term. The quantity is negative if the term is sold. */
  public record Part(double quantity, PayoffTerm term) {}

  public Structure {
    parts = List.copyOf(parts);
    if (parts.isEmpty()) {
      throw new IllegalArgumentException("a structure needs a part");
    }
  }

  public Structure(List<Part> parts) {
    this(parts, null);
  }

  /** So many of one term. */
  public static Structure of(double quantity, PayoffTerm term) {
    return new Structure(List.of(new Part(quantity, term)));
  }

  /** One bought swap. */
  public static Structure swap(double strike) {
    return of(1, new SwapPayoff(strike));
  }

  /** Whether all its parts are swaps, and it has no barrier. */
  public boolean linear() {
    for (Part part : parts) {
      if (!(part.term instanceof SwapPayoff)) {
        return false;
      }
    }
    return barrier == null;
  }

  /** Whether it has a digital or a barrier, and so jumps at some level of the average. */
  public boolean jumps() {
    return barrier != null || parts.stream().anyMatch(part -> part.term instanceof DigitalPayoff);
  }

  /** Whether it is one bought digital, or one bought option with a barrier. */
  boolean isOneOption() {
    return parts.size() == 1
        && parts.get(0).quantity > 0
        && !(parts.get(0).term instanceof SwapPayoff)
        && jumps();
  }

  /** Terms without a barrier that add up to this payoff. */
  public List<Part> terms() {
    return barrier == null ? parts : new BarrierTerms(barrier).of(parts);
  }

  @Override
  public void pay(SimulatedFixings paths, double[] out) {
    double[] paid = new double[out.length];
    Lanes.fill(0, out);
    for (Part part : terms()) {
      part.term.pay(paths, paid);
      Lanes.addScaled(part.quantity, paid, out);
    }
  }

  @Override
  public void describe(DoubleConsumer sink) {
    for (Part part : terms()) {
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
