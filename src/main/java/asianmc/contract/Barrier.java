package asianmc.contract;

/** A level at which an option knocks in or out. Touching counts, and so do past fixings. */
public record Barrier(double level, BarrierType type, BarrierWatch watches) {
  public boolean isTouchedBy(double watched) {
    return type.sign() * (watched - level) >= 0;
  }
}
