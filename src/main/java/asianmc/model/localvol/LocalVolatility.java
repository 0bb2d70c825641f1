package asianmc.model.localvol;

import asianmc.curve.ForwardCurve;
import asianmc.curve.Smile;
import asianmc.model.Model;
import asianmc.model.OneFactor;
import asianmc.model.OneFactorScheme;
import asianmc.model.TimeGrid;

/**
 * The local volatility model, which reprices every quote of a smile. When the market is bumped, it
 * is refitted to the quotes as the user wrote them. So delta, gamma and rho are sticky-strike for a
 * smile quoted by strike, and sticky-delta for one quoted by delta.
 */
public record LocalVolatility(SmileFit fit, ForwardCurve forwards)
    implements SmileModel, OneFactor {
  @Override
  public OneFactorScheme dynamics(ForwardCurve moved, TimeGrid grid) {
    return new BassScheme(fit.moved(fit.smile(), moved), moved, grid);
  }

  @Override
  public int extraSteps(double lastFixing) {
    return BassScheme.expiriesBefore(fit, lastFixing);
  }

  @Override
  public Model withForwards(ForwardCurve other) {
    return new LocalVolatility(fit.moved(fit.smile(), other), other);
  }

  @Override
  public Model after(double moment) {
    return with(fit.smile().after(moment));
  }

  /** The error of cubic interpolation between nodes, whose spacing {@link FitLayout} bounds. */
  @Override
  public double tableError() {
    return 1e-8;
  }

  /** The price moves exactly from fixing to fixing. */
  @Override
  public boolean stepped() {
    return false;
  }

  @Override
  public SmileModel with(Smile other) {
    return new LocalVolatility(fit.moved(other, forwards), forwards);
  }
}
