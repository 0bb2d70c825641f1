package asianmc.contract;

import asianmc.contract.Structure.Part;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a payoff with a barrier on the final average as a sum of calls, puts and digitals. The
 * payoff is alive on one side of the level {@code B}. A call with the strike {@code K < B} pays
 *
 * <pre>
 * alive above B:  call(B) + (B - K) digital-call(B)
 * alive below B:  call(K) - call(B) - (B - K) digital-call(B)
 * </pre>
 *
 * <p>and a put is the mirror image. The digital pays at {@code B} itself on the side that counts as
 * touching, so that knock-in plus knock-out is the plain payoff at every average.
 */
final class BarrierTerms {
  private final double level;

  /** Pays 1 where the payoff is alive, and the other where it is not. */
  private final DigitalPayoff alive;

  private final DigitalPayoff dead;
  private final Map<PayoffTerm, Double> quantities = new LinkedHashMap<>();

  BarrierTerms(Barrier barrier) {
    level = barrier.level();
    boolean up = barrier.type().sign() > 0;
    DigitalPayoff touched = new DigitalPayoff(up ? OptionType.CALL : OptionType.PUT, level, true);
    DigitalPayoff clear = new DigitalPayoff(up ? OptionType.PUT : OptionType.CALL, level, false);
    alive = barrier.type().knocksIn() ? touched : clear;
    dead = barrier.type().knocksIn() ? clear : touched;
  }

  /** A payoff that can never pay becomes no swaps at all: a swap with the quantity 0. */
  List<Part> of(List<Part> parts) {
    for (Part part : parts) {
      PayoffTerm term = part.term();
      if (term instanceof OptionPayoff option) {
        addOneSided(part.quantity(), option, option.sign(), true);
      } else if (term instanceof DigitalPayoff digital) {
        addOneSided(part.quantity(), digital, digital.sign(), false);
      } else {
        // Where it is alive, A - K = (A - B) + (B - K).
        add(part.quantity() * alive.sign(), new OptionPayoff(alive.type(), level));
        add(part.quantity() * (level - term.strike()), alive);
      }
    }
    List<Part> terms = new ArrayList<>();
    quantities.forEach((term, quantity) -> terms.add(new Part(quantity, term)));
    terms.removeIf(part -> part.quantity() == 0);
    return terms.isEmpty() ? List.of(new Part(0, new SwapPayoff(0))) : terms;
  }

  /**
   * For an option or a digital, which pays on the side {@code sign} of its strike.
   *
   * @param sloped whether what it pays grows with the distance from the strike
   */
  private void addOneSided(double quantity, PayoffTerm term, int sign, boolean sloped) {
    boolean aliveBeyondLevel = sign == alive.sign();
    double distance = sign * (level - term.strike());
    if (distance <= 0) {
      // It pays only beyond the level, so it is alive wherever it pays, or nowhere.
      add(aliveBeyondLevel ? quantity : 0, term);
      return;
    }
    double beyond = aliveBeyondLevel ? quantity : -quantity;
    add(aliveBeyondLevel ? 0 : quantity, term);
    add(sloped ? beyond : 0, term.struckAt(level));
    add(sloped ? beyond * distance : beyond, aliveBeyondLevel ? alive : dead);
  }

  private void add(double quantity, PayoffTerm term) {
    quantities.merge(term, quantity, Double::sum);
  }
}
