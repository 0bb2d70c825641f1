package asianmc.job.history;

import asianmc.curve.CarriedForwards;
import asianmc.curve.Curve;
import asianmc.curve.ForwardCurve;
import asianmc.curve.Smile;
import asianmc.job.keys.HistoryKeys.MoveKind;
import asianmc.market.Asset;
import asianmc.model.Model;
import asianmc.model.localvol.SmileModel;
import org.jspecify.annotations.Nullable;

/**
 * How one spot or future moves on each historical day. A part that is null stays as it is.
 *
 * @param prices ratios or differences, as {@code kind} says
 * @param carry the rate that sets a spot's forwards
 * @param volatilityChanges by day and pillar
 */
record AssetMoves(
    MoveKind kind,
    double[] prices,
    Curve @Nullable [] carry,
    Curve @Nullable [] dividends,
    double @Nullable [][] volatilityChanges,
    Smile @Nullable [] smiles) {

  Asset apply(Asset asset, int day) {
    Model model = asset.model();
    if (smiles != null) {
      model = ((SmileModel) model).with(smiles[day]);
    }
    for (int k = 0; volatilityChanges != null && k < volatilityChanges[day].length; k++) {
      model = model.withQuoteShift(k, volatilityChanges[day][k]);
    }
    ForwardCurve forwards = asset.forwards().withSpot(price(asset.price(), day));
    if (forwards instanceof CarriedForwards carried) {
      CarriedForwards atRate = carry == null ? carried : carried.withRate(carry[day]);
      forwards = dividends == null ? atRate : atRate.withDividend(dividends[day]);
    }
    return asset.with(model).with(forwards);
  }

  double price(double today, int day) {
    return kind == MoveKind.RELATIVE ? today * prices[day] : today + prices[day];
  }
}
