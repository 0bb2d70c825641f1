package asianmc.contract;

/** From which side a barrier is touched, and whether that starts the option or ends it. */
public enum BarrierType {
  UP_OUT,
  UP_IN,
  DOWN_OUT,
  DOWN_IN;

  /** 1 if it is touched at or above its level, and -1 if at or below. */
  public int sign() {
    return this == UP_OUT || this == UP_IN ? 1 : -1;
  }

  /** Whether the option pays only if the barrier is touched. */
  public boolean knocksIn() {
    return this == UP_IN || this == DOWN_IN;
  }
}
