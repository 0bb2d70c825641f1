package asianmc.job.resolve;

import static asianmc.job.keys.MethodKeys.METHOD;

import asianmc.contract.Contract;
import asianmc.contract.Leg;
import asianmc.contract.Schedule;
import asianmc.contract.VanillaAsian;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.VanillaProblem;
import asianmc.job.files.PriceHistory;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.Settings;
import asianmc.job.keys.Strike;
import asianmc.job.schedule.Clock;
import asianmc.job.schedule.Schedules;
import asianmc.market.Market;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns one point's keys into plain numbers. */
public final class Resolver {

  private Resolver() {}

  public static Point resolve(Settings settings, @Nullable PriceHistory prices) {
    Clock clock = new Clock(settings);
    Markets markets = new Markets(settings, clock);
    Strike strike = settings.get(ContractKeys.STRIKE);
    Market market = markets.market();
    Schedules schedules = new Schedules(settings, clock, prices, market.spot());
    double maturity = schedules.maturity();
    Schedule schedule = schedules.resolve();
    Contract contract =
        new Contract(
            settings.get(ContractKeys.TYPE),
            settings.get(ContractKeys.AVERAGE),
            strike.level(),
            maturity,
            strike.floating()
                ? Contract.floatingStrike("", schedule, maturity)
                : List.of(new Leg("", 1, schedule)));
    VanillaProblem problem =
        new VanillaProblem(
            Objects.requireNonNull(VanillaAsian.recognise(contract)),
            market,
            Models.resolve(settings, markets));
    markets.checkReach(problem.horizon());
    PricingEngine engine = MethodKeys.METHODS.get(settings.get(METHOD)).read(settings, problem);
    String objection = engine.objection(problem);
    if (objection != null) {
      throw settings.fault(METHOD, engine.label() + " " + objection);
    }

    return new Point(
        problem,
        engine,
        List.of(settings.get(MethodKeys.GREEKS)),
        settings.get(MethodKeys.CONFIDENCE));
  }
}
