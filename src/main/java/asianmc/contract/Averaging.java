package asianmc.contract;

/** How the fixings are combined. */
public enum Averaging {
  ARITHMETIC,
  GEOMETRIC
}
