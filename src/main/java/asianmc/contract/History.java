package asianmc.contract;

/**
 * The part of an average that is already fixed.
 *
 * @param weight its share of the whole average
 * @param sum the weighted sum of the past prices
 * @param logSum the weighted sum of their logarithms
 */
public record History(double weight, double sum, double logSum) {
  public static final History NONE = new History(0, 0, 0);

  public History plus(double share, double price) {
    return share == 0
        ? this
        : new History(weight + share, sum + share * price, logSum + share * StrictMath.log(price));
  }
}
