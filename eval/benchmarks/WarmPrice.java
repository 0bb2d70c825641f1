import asianmc.AsianOption;
import asianmc.Price;
import java.util.Map;

/**
 * Prices {@code ROUNDS key=value...} on one thread; prints the least seconds, the price and its
 * error.
 */
public final class WarmPrice {
  private WarmPrice() {}

  public static void main(String[] arguments) {
    AsianOption option = AsianOption.of(Map.of());
    for (int k = 1; k < arguments.length; k++) {
      String[] word = arguments[k].split("=", 2);
      option = option.with(word[0], word[1]);
    }
    long least = Long.MAX_VALUE;
    Price price = null;
    for (int round = Integer.parseInt(arguments[0]); round > 0; round--) {
      long start = System.nanoTime();
      price = option.price(1);
      least = Math.min(least, System.nanoTime() - start);
    }
    System.out.println(1e-9 * least + " " + price.value() + " " + price.standardError());
  }
}
