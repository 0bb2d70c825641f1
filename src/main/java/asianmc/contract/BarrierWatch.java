package asianmc.contract;

/** What is compared with a barrier's level. */
public enum BarrierWatch {
  /** Each fixing of the underlying. */
  FIXINGS,
  /** The average so far, at each fixing. */
  RUNNING_AVERAGE,
  /** The final average alone. */
  AVERAGE
}
