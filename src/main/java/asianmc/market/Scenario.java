package asianmc.market;

/** A change of the market. Shifts, Greeks and buckets of risk are all made of these. */
@FunctionalInterface
public interface Scenario {
  Scenario NONE = snapshot -> snapshot;

  Snapshot apply(Snapshot snapshot);

  /** This change, and then another. */
  default Scenario andThen(Scenario next) {
    return next == NONE ? this : snapshot -> next.apply(apply(snapshot));
  }
}
