package asianmc.report;

import asianmc.job.files.FigureSpec;
import asianmc.job.resolve.FittedCurve;
import asianmc.math.Decimals;
import asianmc.model.GabillonParameters;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Draws one market's quoted volatilities by contract, and those of Gabillon's curve. */
final class CurveFigure {
  private static final int CURVE_POINTS = 120;

  private final FittedCurve curve;

  CurveFigure(FittedCurve curve) {
    this.curve = curve;
  }

  String name() {
    return curve.market().isEmpty() ? "curve-fit" : "curve-fit-" + curve.market();
  }

  Optional<Picture> draw(String job) {
    Canvas canvas =
        new Canvas(
            FigureSpec.line("expiry", "volatility", false),
            "Years to the contract's expiry",
            "Implied volatility (%)");
    List<FittedCurve.FittedContract> contracts = curve.contracts();
    GabillonParameters parameters = curve.parameters();
    double last = contracts.get(contracts.size() - 1).expiry();
    double[] expiries =
        IntStream.rangeClosed(0, CURVE_POINTS).mapToDouble(k -> last * k / CURVE_POINTS).toArray();
    canvas.curve(
        (curve.fitted() ? "Fit" : "As given")
            + ": short "
            + Decimals.rounded(100 * parameters.shortVolatility(), 3)
            + "%, long "
            + Decimals.rounded(100 * parameters.longVolatility(), 3)
            + "%",
        expiries,
        Arrays.stream(expiries).map(expiry -> 100 * parameters.impliedVolatility(expiry)).toArray(),
        Style.colour(0));
    canvas.crosses(
        "Quotes, which each contract is scaled to meet",
        contracts.stream().mapToDouble(FittedCurve.FittedContract::expiry).toArray(),
        contracts.stream().mapToDouble(contract -> 100 * contract.quoted()).toArray());
    return canvas.finish(
        name(),
        job
            + ": the futures' volatilities"
            + (curve.market().isEmpty() ? "" : " of " + curve.market())
            + " and Gabillon's curve");
  }
}
