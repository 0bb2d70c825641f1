package asianmc.audit;

import java.util.Random;

/** Averages under Merton's model, against quadrature. */
final class MertonFamily implements Family {
  @Override
  public String name() {
    return "merton";
  }

  @Override
  public Trial draw(Random random) {
    double volatility = Terms.scale(random, 0.1, 0.6);
    double intensity = Terms.scale(random, 0.1, 10);
    double size = Terms.scale(random, 0.05, 0.3) / Math.sqrt(Math.max(1, intensity));
    int fixings = (int) Terms.scale(random, 2, 33);
    double maturity = Terms.scale(random, 0.1, 3);
    Terms terms = Terms.draw(random, maturity, volatility, fixings, random.nextInt(5) == 0);
    String words =
        terms.words()
            + "volatility=%s jump_intensity=%s jump_mean=%s jump_deviation=%s"
                .formatted(volatility, intensity, size * random.nextDouble(-1.2, 0.6), size);
    return new Trial(words, Truths.of(words + " method=quadrature", terms.spot()));
  }

  @Override
  public int slice() {
    return 4;
  }
}
