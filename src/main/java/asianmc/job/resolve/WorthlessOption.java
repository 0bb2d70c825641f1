package asianmc.job.resolve;

import asianmc.contract.Averaging;
import asianmc.contract.Contract;
import asianmc.contract.Leg;
import asianmc.contract.OptionType;
import asianmc.contract.Reference;
import asianmc.contract.Schedule;
import asianmc.curve.Curve;
import asianmc.curve.QuotedForwards;
import asianmc.market.Market;
import asianmc.market.Snapshot;
import asianmc.model.BlackScholes;
import asianmc.problem.Problem;
import java.util.List;

/** Stands in for a trade where a job has a row, but nothing to price. */
public final class WorthlessOption {
  /** An option that is worth nothing, whatever happens. */
  public static final Problem PROBLEM =
      Problem.of(
          Contract.option(
              OptionType.PUT,
              Averaging.ARITHMETIC,
              0,
              1,
              List.of(new Leg(Leg.Role.AVERAGE, Reference.spot(""), 1, Schedule.once(1), null))),
          Snapshot.of(
              Curve.flatRate(0),
              Market.spot(
                  "", QuotedForwards.flat(1), new BlackScholes(Curve.flatVolatility(0.2)))));

  private WorthlessOption() {}
}
