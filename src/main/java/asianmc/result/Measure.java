package asianmc.result;

import java.util.Locale;

/** The price and its Greeks. Each Greek is a derivative per unit of its argument. */
public enum Measure {
  PRICE,
  DELTA,
  GAMMA,
  VEGA,
  RHO,
  THETA;

  public static final int COUNT = 6;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
