package asianmc.job.resolve;

import asianmc.curve.CarriedForwards;
import asianmc.curve.Curve;
import asianmc.curve.QuotedForwards;
import asianmc.curve.Smile;
import asianmc.curve.SmileQuote;
import asianmc.diagnostic.BadInput;
import asianmc.market.Asset;
import asianmc.market.Scenario;
import asianmc.model.Bachelier;
import asianmc.model.BlackScholes;
import asianmc.model.ConditionallyLognormal;
import asianmc.model.Jumping;
import asianmc.model.KnownVolatility;
import asianmc.model.Model;
import asianmc.model.Normal;
import asianmc.model.jump.JumpDiffusion;
import asianmc.model.localvol.ScaledSmile;
import asianmc.model.localvol.SmileModel;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * Moves each price or volatility of one market by an amount that depends on that quote's expiry.
 * Where one number stands for all expiries, as a spot with its carry or a flat volatility does, it
 * moves at each of the times at which the trade reads it.
 *
 * @param amount by the years to expiry
 * @param times at which the trade fixes; they are positive, and rise
 */
record CurveShift(String market, DoubleUnaryOperator amount, double[] times) {
  /** Multiplies each price by {@code 1 + amount}. */
  Scenario ofPrices() {
    return snapshot -> {
      if (snapshot.currencies().isPair(market)) {
        // Its one price is the spot: the two rates give its forwards.
        return snapshot.map(market, asset -> scaled(asset, 0));
      }
      boolean average = snapshot.market(market).quotesAnAverage();
      return snapshot.map(
          market, asset -> average ? scaled(asset, times[times.length - 1]) : movePrices(asset));
    };
  }

  /**
   * Adds the amount to each volatility. A model must be one that this {@link #canMove}.
   *
   * @param floored is told if the total variance would have fallen, and was kept level
   * @param notPositive is thrown if a volatility falls to 0
   */
  Scenario ofVolatilities(Runnable floored, Supplier<BadInput> notPositive) {
    VolatilityMove move = new VolatilityMove(this, floored, notPositive);
    return snapshot -> snapshot.map(market, asset -> asset.with(move.of(asset.model(), asset)));
  }

  /** A stochastic volatility has no quotes by expiry, unless it is that of a future. */
  static boolean canMove(Asset asset) {
    Model model = asset.model() instanceof Jumping jumping ? jumping.diffusion() : asset.model();
    return asset.isFuture() || model instanceof KnownVolatility || model instanceof SmileModel;
  }

  private Asset scaled(Asset asset, double expiry) {
    return asset.withPrice(asset.price() * (1 + amount.applyAsDouble(expiry)));
  }

  private Asset movePrices(Asset asset) {
    if (asset.isFuture()) {
      return scaled(asset, asset.expiry());
    }
    if (asset.forwards() instanceof QuotedForwards quoted) {
      Curve growths = quoted.growths();
      double spotExpiry = quoted.spotQuoted() ? 0 : growths.time(0);
      for (int k = 0; !growths.oneQuote() && k < growths.pillars(); k++) {
        growths = growths.shifted(k, addedGrowth(spotExpiry, growths.time(k)));
      }
      return asset.with(
          new QuotedForwards(
              quoted.spot() * (1 + amount.applyAsDouble(spotExpiry)),
              growths.oneQuote() ? growths.plus(addedGrowths(1)) : growths,
              quoted.spotQuoted()));
    }
    CarriedForwards carried = (CarriedForwards) asset.forwards();
    return asset.with(
        carried
            .withSpot(carried.spot() * (1 + amount.applyAsDouble(0)))
            .withDividend(carried.dividend().plus(addedGrowths(-1))));
  }

  /** {@code log((1 + amount(time)) / (1 + amount(spotExpiry))) / time}. */
  private double addedGrowth(double spotExpiry, double time) {
    return (StrictMath.log1p(amount.applyAsDouble(time))
            - StrictMath.log1p(amount.applyAsDouble(spotExpiry)))
        / time;
  }

  private Curve addedGrowths(double sign) {
    return Curve.rates(
        times, Arrays.stream(times).map(time -> sign * addedGrowth(0, time)).toArray());
  }

  private record VolatilityMove(
      CurveShift shift, Runnable floored, Supplier<BadInput> notPositive) {
    Model of(Model model, Asset asset) {
      if (model instanceof SmileModel fitted) {
        Smile smile = fitted.fit().smile();
        for (int k = 0; k < smile.quotes().size(); k++) {
          SmileQuote quote = smile.quotes().get(k);
          smile =
              quote.style().isSpread()
                  ? smile
                  : smile.moved(k, change(quote.volatility(), quote.time()));
        }
        return fitted instanceof ScaledSmile scaled && !scaled.givesLevel()
            ? scaled.with(smile).withOwnShift(change(scaled.own().implied(), asset.expiry()))
            : fitted.with(smile);
      }
      if (model instanceof Jumping jumping) {
        Model diffusion = of(jumping.diffusion(), asset);
        return new JumpDiffusion((ConditionallyLognormal) diffusion, jumping.jumps());
      }
      if (model instanceof KnownVolatility known
          && !(asset.isFuture() && known.volatility().oneQuote())) {
        Curve curve = moved(known.volatility());
        return model instanceof Normal ? new Bachelier(curve) : new BlackScholes(curve);
      }
      return model.withVolatilityShift(change(model.lowestVolatility(), asset.expiry()));
    }

    private Curve moved(Curve quoted) {
      if (quoted.oneQuote()) {
        double[] levels = new double[shift.times.length];
        Arrays.fill(levels, quoted.value(0));
        return movePillars(Curve.volatilities(shift.times, levels)).asOneQuote();
      }
      return movePillars(quoted);
    }

    private Curve movePillars(Curve quoted) {
      Curve moved = quoted;
      for (int k = 0; k < quoted.pillars(); k++) {
        double change = change(quoted.value(k), quoted.time(k));
        double least =
            k == 0 ? 0 : moved.value(k - 1) * Math.sqrt(quoted.time(k - 1) / quoted.time(k));
        double wanted = quoted.value(k) + change;
        if (wanted < least) {
          floored.run();
          change = least - quoted.value(k);
        }
        moved = moved.shifted(k, change);
      }
      return moved;
    }

    private double change(double volatility, double expiry) {
      double change = shift.amount.applyAsDouble(expiry);
      if (change != 0 && !(volatility + change > 0)) {
        throw notPositive.get();
      }
      return change;
    }
  }
}
