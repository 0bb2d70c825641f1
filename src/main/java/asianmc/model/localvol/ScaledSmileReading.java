package asianmc.model.localvol;

import asianmc.model.CurveFactors;
import asianmc.model.Gabillon;
import asianmc.model.Model;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A future in Gabillon's model with the implied volatility that one trade has read from a smile,
 * for {@code smile_greeks = "fixed"}. As in {@link SmileReading}, that stays when a Greek bumps the
 * market.
 *
 * @param source the model that it was read from, which vega's buckets read again
 * @param logMoneyness the trade's {@code log(strike / forward)}
 */
record ScaledSmileReading(ScaledSmile source, double logMoneyness, Gabillon contract)
    implements CurveFactors {
  /** The move of all quotes from which the response to them is measured. */
  private static final double PARALLEL_STEP = 1e-5;

  @Override
  public List<String> quotes(double horizon) {
    return source.quotes(horizon);
  }

  /**
   * Shares a move of the volatility {@code v} out among the quotes, so that their vegas add up to
   * vega: it moves by {@code (dv / d quote) / (dv / d all quotes)} of the amount.
   */
  @Override
  public Model withQuoteShift(int quote, double amount) {
    double up = read(source.withVolatilityShift(PARALLEL_STEP));
    double down = read(source.withVolatilityShift(-PARALLEL_STEP));
    double move = read(source.withQuoteShift(quote, amount)) - contract.implied();
    return withVolatilityShift(move * 2 * PARALLEL_STEP / (up - down));
  }

  private double read(ScaledSmile moved) {
    return moved.read(logMoneyness).implied();
  }

  @Override
  public Model withVolatilityShift(double amount) {
    return new ScaledSmileReading(source, logMoneyness, contract.withVolatilityShift(amount));
  }

  @Override
  public Model after(double moment) {
    return new ScaledSmileReading(source, logMoneyness, contract.after(moment));
  }

  @Override
  public void describe(DoubleConsumer sink) {
    contract.describe(sink);
  }
}
