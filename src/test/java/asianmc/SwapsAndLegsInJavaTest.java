package asianmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.Input.Method;
import java.time.LocalDate;
import java.time.YearMonth;
import org.junit.jupiter.api.Test;

/** The true values come from a separate quadrature. */
class SwapsAndLegsInJavaTest {
  private static final AsianOption MARKET =
      AsianOption.of(
          Input.spot(80),
          Input.rate(0.04),
          Input.dividend(0.04),
          Input.volatility(0.3),
          Input.method(Method.AUTO));
  private static final AsianOption YEAR = MARKET.with(Input.maturity(1), Input.fixings(12));
  private static final Input TODAY = Input.valuationDate(LocalDate.of(2026, 12, 21));

  @Test
  void aLaterPayoffReplacesAnEarlierOne() {
    AsianOption collar = YEAR.with(Input.call(80), Input.legs("put 70 - call 85"));
    assertThat(collar.price(1).value()).isCloseTo(-1.981670409, within(2e-9));
    assertThat(collar.with(Input.swap(74)).price(1).value()).isCloseTo(5.764736635, within(1e-9));
    assertThatThrownBy(collar.price(1)::solved).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void solvesForAStrikeOrAVolatility() {
    Price free = YEAR.with(Input.legs("put 70 - call ?"), Input.solveStrike(0)).price(1);
    assertThat(free.solved()).isCloseTo(93.3376791, within(1e-7));
    assertThat(free.solvedError()).isStrictlyBetween(0.0, 1e-6);
    assertThat(YEAR.with(Input.put(80), Input.solveVolatility(5.629632)).price(1).solved())
        .isCloseTo(0.3, within(1e-6));
    Input quarter = Input.period(YearMonth.of(2027, 1), YearMonth.of(2027, 3));
    assertThat(
            MARKET.with(TODAY, quarter, Input.call(0), Input.solveFlatStrike(2)).price(1).solved())
        .isCloseTo(83.603322, within(1e-6));
  }

  /** In May 2027 London is closed on the 3rd and the 31st, and the other market on no weekday. */
  @Test
  void marketsMayFixOnTheirOwnDays() {
    YearMonth may = YearMonth.of(2027, 5);
    AsianOption swap =
        AsianOption.of(
            TODAY,
            Input.market("a", Input.spot(80), Input.dividend(0.04), Input.calendar("GBLO")),
            Input.market("b", Input.spot(76), Input.dividend(0.04)),
            Input.underlying("a - b"),
            Input.period(may, may),
            Input.rate(0.04),
            Input.swap(0));
    assertThat(swap.price(1).value()).isCloseTo(4 * Math.exp(-0.04 * 158 / 365), within(1e-12));
    assertThat(swap.with(Input.ownFixingDays()).price(1).value())
        .isCloseTo(4 * Math.exp(-0.04 * 161 / 365), within(1e-12));
  }
}
