package asianmc.audit;

import java.util.List;
import java.util.Random;

/** Geometric averages under Black-Scholes, against their closed form. */
final class BlackScholesFamily implements Family {
  @Override
  public String name() {
    return "black-scholes";
  }

  @Override
  public Trial draw(Random random) {
    double volatility = Terms.scale(random, 0.05, 0.8);
    int fixings = (int) Terms.scale(random, 2, 65);
    Terms terms = Terms.draw(random, Terms.scale(random, 0.02, 5), volatility, fixings, true);
    String words = terms.words() + "volatility=" + volatility;
    return new Trial(words, Truths.of(words + " method=analytic", terms.spot()));
  }

  @Override
  public List<String> variants() {
    return List.of("estimator=plain sampler=pseudo", "estimator=importance sampler=pseudo");
  }
}
