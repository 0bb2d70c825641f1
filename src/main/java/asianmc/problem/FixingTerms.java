package asianmc.problem;

import asianmc.contract.Contract;
import asianmc.contract.Conversion;
import asianmc.contract.Leg;
import asianmc.contract.Reference;
import asianmc.contract.Schedule;
import asianmc.market.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A contract's legs as one list of terms. It holds no quote and no strike, so it serves the same
 * legs under any payoff of its kind, in any snapshot of the same assets. It is never changed.
 */
final class FixingTerms {
  final double past;
  final List<Term> today = new ArrayList<>();
  final List<Term> later = new ArrayList<>();

  /** For each asset, the position of its market, and its position in that market. */
  final List<int[]> places = new ArrayList<>();

  /** See {@link Observations#side}. */
  final int side;

  /** Cuts a continuous average into fixings. */
  final UnaryOperator<Schedule> discretise;

  /**
   * If so, each fixing of a price or a rate is a term, and {@link ConvertedAverages} weighs them.
   */
  final boolean atAverageRate;

  private final boolean linearOption;

  FixingTerms(Contract contract, Snapshot snapshot, UnaryOperator<Schedule> discretise) {
    this.discretise = discretise;
    atAverageRate = Leg.anyAtAverageRate(contract.legs());
    linearOption = contract.isOption() && !atAverageRate;
    List<Term> all = new ArrayList<>();
    double sum = 0;
    for (Leg leg : contract.legs()) {
      sum += leg.weight() * leg.schedule().history().sum();
      Schedule schedule = discretise.apply(leg.schedule());
      Conversion conversion = leg.conversion();
      if (conversion == null || !atAverageRate) {
        addTerms(contract, snapshot, leg, schedule, all);
      } else {
        for (Reference read : List.of(leg.underlying(), conversion.rate())) {
          addTerms(contract, snapshot, new Leg(leg.role(), read, 1, schedule, null), schedule, all);
        }
      }
    }
    past = sum;
    if (contract.legs().size() > 1 || atAverageRate) {
      all.sort(Comparator.comparingDouble(Term::time));
    }
    for (Term term : all) {
      merge(term, term.time() == 0 ? today : later);
    }
    if (places.isEmpty() && !linearOption) {
      // Such a payoff is simulated even when all is fixed, and a path needs an asset.
      asset(0, 0);
    }
    side = atAverageRate ? 0 : commonSign(later);
  }

  private static int commonSign(List<Term> terms) {
    int sign = terms.isEmpty() ? 0 : (int) Math.signum(terms.get(0).weight());
    for (Term term : terms) {
      sign = sign * term.weight() > 0 ? sign : 0;
    }
    return sign;
  }

  private void addTerms(
      Contract contract, Snapshot snapshot, Leg leg, Schedule schedule, List<Term> all) {
    Conversion conversion = leg.conversion();
    int market = snapshot.position(leg.underlying().market());
    int rateMarket = conversion == null ? -1 : snapshot.position(conversion.rate().market());
    boolean averaged = leg.role() == Leg.Role.AVERAGE;
    // Under a floating strike the average is subtracted, but the underlying is what it was.
    double inUnderlying = !averaged ? 0 : contract.floating() ? -leg.weight() : leg.weight();
    for (int j = 0; j < schedule.times().length; j++) {
      double weight = leg.weight() * schedule.weights()[j];
      if (weight != 0) {
        all.add(
            new Term(
                schedule.times()[j],
                weight,
                asset(market, leg.underlying().contract(j)),
                conversion == null ? -1 : asset(rateMarket, conversion.rate().contract(j)),
                conversion == null ? 0 : conversion.power(),
                averaged ? weight : 0,
                inUnderlying));
      }
    }
  }

  /** The position among {@link #places} of one spot or future; -1 if it is not read. */
  int find(int market, int position) {
    for (int a = places.size() - 1; a >= 0; a--) {
      if (places.get(a)[0] == market && places.get(a)[1] == position) {
        return a;
      }
    }
    return -1;
  }

  /** As {@link #find}, but an asset that is not yet listed is added. */
  private int asset(int market, int position) {
    int known = find(market, position);
    if (known >= 0) {
      return known;
    }
    places.add(new int[] {market, position});
    return places.size() - 1;
  }

  /**
   * Adds a term to the list, or to a term in it that is {@link Term#alike}. An option drops a term
   * whose weights cancel.
   */
  private void merge(Term term, List<Term> into) {
    for (int k = into.size() - 1; k >= 0 && into.get(k).time() == term.time(); k--) {
      if (into.get(k).alike(term)) {
        Term both = into.remove(k).plus(term);
        if (both.weight() != 0 || !linearOption) {
          into.add(k, both);
        }
        return;
      }
    }
    into.add(term);
  }
}
