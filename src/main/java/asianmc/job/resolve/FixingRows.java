package asianmc.job.resolve;

import asianmc.contract.Fixing;
import asianmc.contract.MarketAverage;
import asianmc.contract.ResolvedTrade;
import asianmc.contract.Rolls;
import asianmc.contract.Underlying;
import asianmc.contract.Underlying.Component;
import asianmc.curve.ForwardCurve;
import asianmc.curve.QuotedForwards;
import asianmc.job.keys.Trace;
import asianmc.job.keys.Trace.Observation;
import asianmc.job.quotes.QuotedFuture;
import asianmc.market.Asset;
import asianmc.market.Snapshot;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists each fixing of a trade with its price or forward, for {@code explain}. */
record FixingRows(ResolvedTrade resolved, List<TradeMarket> markets, Snapshot snapshot) {
  void addTo(Trace trace) {
    resolved.averages().forEach((role, averages) -> trace.observations.put(role, rows(averages)));
  }

  private List<Observation> rows(List<MarketAverage> averages) {
    Underlying underlying = resolved.trade().underlying();
    List<List<Fixing>> fixings = averages.stream().map(MarketAverage::fixings).toList();
    List<Observation> rows = new ArrayList<>();
    List<Fixing> first = fixings.get(0);
    if (fixings.stream().anyMatch(own -> !dates(own).equals(dates(first)))) {
      // Markets that fix on their own days are listed one after another.
      for (Component component : underlying.components()) {
        int count = fixings.get(underlying.position(component.market())).size();
        for (int k = 0; k < count; k++) {
          addRows(component, k, fixings, rows);
        }
      }
      return rows;
    }
    for (int k = 0; k < first.size(); k++) {
      Fixing common = first.get(k);
      if (common.fixed() && !common.fromHistory() && !underlying.plain()) {
        rows.add(
            new Observation(
                k + 1,
                common,
                common.weight(),
                "underlying",
                "-",
                common.price(),
                common.source()));
        continue;
      }
      for (Component component : underlying.components()) {
        addRows(component, k, fixings, rows);
      }
    }
    return rows;
  }

  private static List<@Nullable LocalDate> dates(List<Fixing> fixings) {
    return fixings.stream().<@Nullable LocalDate>map(Fixing::date).toList();
  }

  /**
   * A component's price at its fixing {@code k}, and then the rate that converts it. A reciprocal
   * has one row: its weight, and the rate that divides that.
   */
  private void addRows(
      Component component, int k, List<List<Fixing>> fixings, List<Observation> rows) {
    Underlying underlying = resolved.trade().underlying();
    int price = underlying.position(component.market());
    Fixing fixing = fixings.get(price).get(k);
    double weight = component.weight() * fixing.weight();
    rows.add(row(price, k + 1, fixing, weight, component.reciprocal() ? "/ " : ""));
    if (component.conversion() != null && !component.reciprocal()) {
      int rate = underlying.position(component.conversion());
      String sign = component.divides() ? "/ " : "* ";
      rows.add(row(rate, k + 1, fixings.get(rate).get(k), Double.NaN, sign));
    }
  }

  private Observation row(int market, int number, Fixing fixing, double weight, String sign) {
    Rolls rolls = markets.get(market).rolls();
    String name = sign + markets.get(market).name();
    if (fixing.fixed()) {
      return new Observation(
          number,
          fixing,
          weight,
          name,
          rolls == null ? "spot" : "-",
          fixing.price(),
          fixing.source());
    }
    List<Asset> assets = snapshot.markets().get(market).assets();
    if (rolls == null) {
      ForwardCurve forwards = assets.get(0).forwards();
      boolean pair = snapshot.currencies().isPair(markets.get(market).name());
      String carry = pair ? "spot, rates" : "spot, rate, dividend";
      String curve = forwards instanceof QuotedForwards ? "forward_curve" : carry;
      return new Observation(
          number,
          fixing,
          weight,
          name,
          "spot",
          forwards.forward(fixing.time()),
          fixing.time() == 0 ? "spot" : curve);
    }
    int position = rolls.read(fixing.date(), fixing.time());
    QuotedFuture future = markets.get(market).future(position);
    BitSet read = resolved.futuresRead().get(market);
    // A fixing of no weight may name a future that the trade does not read.
    double forward =
        read.get(position)
            ? assets.get(read.get(0, position).cardinality()).forwards().forward(fixing.time())
            : future.price();
    return new Observation(number, fixing, weight, name, future.label(), forward, future.place());
  }
}
