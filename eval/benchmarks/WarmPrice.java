import asianmc.AsianOption;
import asianmc.Price;
import java.util.Map;

/**
 * Prices {@code ROUNDS key=value...} on one thread; prints the least seconds, the price and its
 * error. {@code ROUND} in a value stands for the number of the round.
 */
public final class WarmPrice {
  private WarmPrice() {}

  public static void main(String[] arguments) {
    long least = Long.MAX_VALUE;
    Price price = null;
    for (int round = Integer.parseInt(arguments[0]); round > 0; round--) {
      AsianOption option = AsianOption.of(Map.of());
      for (int k = 1; k < arguments.length; k++) {
        String[] word = arguments[k].split("=", 2);
        option = option.with(word[0], word[1].replace("ROUND", Integer.toString(round)));
      }
      long start = System.nanoTime();
      price = option.price(1);
      least = Math.min(least, System.nanoTime() - start);
    }
    System.out.println(1e-9 * least + " " + price.value() + " " + price.standardError());
  }
}
