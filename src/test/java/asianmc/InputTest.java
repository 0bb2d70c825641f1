package asianmc;

import static asianmc.Input.calendar;
import static asianmc.Input.call;
import static asianmc.Input.correlation;
import static asianmc.Input.correlationDecay;
import static asianmc.Input.dividend;
import static asianmc.Input.fixingTimes;
import static asianmc.Input.fixings;
import static asianmc.Input.floatingCall;
import static asianmc.Input.floatingPut;
import static asianmc.Input.forwardCurve;
import static asianmc.Input.futures;
import static asianmc.Input.geometric;
import static asianmc.Input.greeks;
import static asianmc.Input.market;
import static asianmc.Input.maturity;
import static asianmc.Input.method;
import static asianmc.Input.pastAverage;
import static asianmc.Input.pastFixings;
import static asianmc.Input.paths;
import static asianmc.Input.paymentLag;
import static asianmc.Input.period;
import static asianmc.Input.put;
import static asianmc.Input.rate;
import static asianmc.Input.rollDays;
import static asianmc.Input.seed;
import static asianmc.Input.spot;
import static asianmc.Input.tolerance;
import static asianmc.Input.underlying;
import static asianmc.Input.valuationDate;
import static asianmc.Input.volatility;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.Input.Future;
import asianmc.Input.Method;
import asianmc.Input.Pillar;
import asianmc.support.Prices;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class InputTest {
  private static final AsianOption MONTHLY =
      AsianOption.of(call(100), maturity(1), fixings(12), spot(100), rate(0.05), volatility(0.2));
  private static final LocalDate TODAY = LocalDate.of(2025, 2, 10);

  private static void assertSame(AsianOption typed, String words) {
    Price expected = AsianOption.of(Prices.keys(words)).price(1);
    Price actual = typed.price(1);
    assertThat(List.of(actual.value(), actual.standardError(), actual.warning()))
        .isEqualTo(List.of(expected.value(), expected.standardError(), expected.warning()));
  }

  @Test
  void eachInputGivesTheBitsOfItsKey() {
    AsianOption quick = MONTHLY.with(paths(1024));
    String words = Prices.MONTHLY + "paths=1024 ";
    assertSame(
        quick.with(put(97.125), dividend(0.01), seed(-7), pastFixings(96, 104.5)),
        words + "type=put strike=97.1250 dividend=0.01 seed=-7 past_fixings=96|104.5");
    assertSame(
        quick.with(floatingPut(), pastAverage(98, 3), tolerance(1e-3)),
        words + "type=put strike=floating past_average=98 past_count=3 tolerance=0.001");
    assertSame(
        quick.with(floatingCall(), geometric()), words + "strike=floating average=geometric");
    assertSame(
        quick.with("fixings", "").with(fixingTimes(0.25, 0.9)),
        words + "fixings= fixing_times=0.25|0.9");
    Pillar june = new Pillar(LocalDate.of(2025, 6, 30), 0.3);
    Pillar december = new Pillar(LocalDate.of(2025, 12, 31), 0.25);
    assertSame(
        AsianOption.of(
            call(70),
            valuationDate(TODAY),
            fixingTimes(june.date(), december.date()),
            maturity(december.date()),
            spot(69),
            forwardCurve(new Pillar(december.date(), 71)),
            rate(june, december),
            volatility(june, december),
            method(Method.QUADRATURE)),
        "strike=70 valuation_date=2025-02-10 fixing_times=2025-06-30|2025-12-31 maturity=2025-12-31"
            + " spot=69 forward_curve=2025-12-31:71 rate=2025-06-30:0.3|2025-12-31:0.25"
            + " volatility=2025-06-30:0.3|2025-12-31:0.25 method=quadrature");
  }

  @Test
  void eachPayoffGivesTheBitsOfItsKeys() {
    AsianOption exact = MONTHLY.with(method(Method.AUTO));
    String words = Prices.MONTHLY + "method=auto ";
    AsianOption digital = exact.with(Payoffs.digitalPut(95, 10));
    assertSame(digital, words + "type=digital-put strike=95 payout=10");
    assertSame(digital.with(call(100)), words);
    assertSame(
        exact.with(
            Payoffs.digitalCall(95, 2),
            Payoffs.barrier(Payoffs.Knock.UP_OUT, 110, Payoffs.Watch.AVERAGE)),
        words
            + "type=digital-call strike=95 payout=2 barrier=110 barrier_type=up-out"
            + " barrier_on=average");
    assertSame(exact.with(Payoffs.bermudan(0.75)), words + "exercise=bermudan first_exercise=0.75");
    assertThatThrownBy(() -> exact.with(Payoffs.digitalCall(95, -1)).price())
        .hasMessageContaining("payout must be positive");
  }

  @Test
  void aRolledMonthHasItsKnownPrice() {
    YearMonth june = YearMonth.of(2025, 6);
    Input wti =
        market(
            "WTI",
            futures(
                new Future(june.atDay(20), 70.76, 0.30),
                new Future(LocalDate.of(2025, 7, 22), 70.49, 0.28)),
            calendar("NYSE"),
            rollDays(1),
            correlationDecay(2.05));
    Price price =
        AsianOption.of(
                call(70),
                period(june, june),
                paymentLag(5),
                valuationDate(TODAY),
                rate(0.04),
                wti,
                paths(8192))
            .price(1);
    assertThat(price.value()).isCloseTo(4.794081, within(3e-6 + 4 * price.standardError()));
  }

  @Test
  void aLaterCorrelationReplacesAnEarlierOneInEitherOrder() {
    Price price =
        AsianOption.of(
                call(4),
                underlying("a - b"),
                maturity(1),
                fixings(12),
                rate(0.04),
                dividend(0.04),
                paths(8192),
                market("a", spot(80), volatility(0.3)),
                market("b", spot(76), volatility(0.36)),
                correlation("a", "b", 0.5))
            .with(correlation("b", "a", 0.9))
            .price(1);
    assertThat(price.value()).isCloseTo(2.80818, within(3e-5 + 4 * price.standardError()));
  }

  @Test
  void greeksAreAskedForAndReadByConstant() {
    Price price = MONTHLY.with(fixings(1), greeks(Greek.VEGA, Greek.DELTA)).price(1);
    // Black and Scholes's call: N(0.35), and the spot times n(0.35).
    assertThat(price.greek(Greek.DELTA)).isCloseTo(0.636830651, within(1e-9));
    assertThat(price.greek(Greek.VEGA))
        .isCloseTo(37.5240347, within(1e-7 + price.greekError(Greek.VEGA)));
    assertThatThrownBy(() -> price.greek(Greek.GAMMA)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> MONTHLY.with(fixings(1), greeks()).price(1).greek(Greek.DELTA))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aNumberOutOfRangeIsRefusedByName() {
    Map<String, Supplier<Input>> wrong =
        Map.of(
            "volatility must not be negative",
            () -> volatility(-0.2),
            "spot must be a finite number",
            () -> spot(Double.NaN),
            "strike must be a finite number",
            () -> call(Double.POSITIVE_INFINITY),
            "paths must be from 1",
            () -> paths(0),
            "fixings must be from 0",
            () -> fixings(-1),
            "at most 200",
            () -> maturity(Double.NaN),
            "period must end after it starts",
            () -> period(YearMonth.of(2027, 6), YearMonth.of(2027, 1)),
            "must expire one after another",
            () -> futures(new Future(TODAY, 1, 0.2), new Future(TODAY, 1, 0.2)));
    wrong.forEach(
        (message, input) ->
            assertThatThrownBy(() -> MONTHLY.with(input.get()).price(1))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message));
  }
}
