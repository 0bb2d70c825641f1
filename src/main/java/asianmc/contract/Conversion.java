package asianmc.contract;

/** Multiplies or divides each fixing by another market's price at the same time. */
public record Conversion(Reference rate, boolean divides) {
  /** The power to which the rate is raised. */
  public int power() {
    return divides ? -1 : 1;
  }

  public double apply(double price, double by) {
    return divides ? price / by : price * by;
  }
}
