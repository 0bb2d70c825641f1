package asianmc.contract;

/** Which side of the strike pays. */
public enum OptionType {
  CALL,
  PUT;

  public int sign() {
    return this == CALL ? 1 : -1;
  }
}
