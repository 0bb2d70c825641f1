package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.contract.Underlying;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.TradeKeys;
import asianmc.job.values.Raw;
import asianmc.text.Conventions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnderlyingTest {
  private static final Map<String, Double> PRICES =
      Map.of("brent", 80.0, "wti", 76.0, "eurusd", 1.25, "usdjpy", 150.0, "e2", 3.0);

  static Underlying parse(String text) {
    return TradeKeys.UNDERLYING.parser().parse(Raw.of(text), Conventions.TYPED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "wti | 76",
        "Brent-WTI | 4",
        "brent \u2013 wti | 4",
        "-wti + brent | 4",
        "0.5 brent + 0.5 wti | 78",
        "0,5*brent + 50% wti | 78",
        "1/2 brent + wti/2 | 78",
        "(brent + wti) / 2 | 78",
        "2(brent - wti) | 8",
        "1 / eurusd * wti - wti / eurusd + brent | 80",
        "brent - (wti - brent) | 84",
        "wti / eurusd | 60.8",
        "wti \u00d7 usdjpy | 11400",
        "(brent - wti) / eurusd | 3.2",
        "brent / (2 eurusd) - wti | -44",
        "1e-1 brent + 2eurusd + 2 e2 | 16.5",
        "wti + brent - brent | 76"
      })
  void hasTheValueOfItsArithmetic(String text, double expected) {
    double value = 0;
    for (Underlying.Component term : parse(text).components()) {
      double rate = term.conversion() == null ? 1 : PRICES.get(term.conversion());
      value += term.weight() * PRICES.get(term.market()) * (term.divides() ? 1 / rate : rate);
    }
    assertThat(value).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "brent - | needs a market or a number at its end; write it like",
        "brent wti | needs +, -, * or / before \"wti\"",
        "(brent - wti | needs a closing bracket",
        "brent ^ 2 | before \"^\"",
        "brent - 2 | move that to the strike",
        "wti - wti | depends on no market",
        "80 | depends on no market",
        "1 / (wti / eurusd) | divides a number by a converted price",
        "wti / 0 | divides by zero",
        "wti / (brent + eurusd) | divides by a sum",
        "wti * wti | converts wti by itself",
        "wti / eurusd * usdjpy | cross rate",
        "1e99 wti | weights between",
        "a+b+c+d+e+f+g+h+i+j+k+l+m+n+o+p+q+r+s+t+u | at most 20 markets"
      })
  void aMalformedOneIsRefusedWithTheFix(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void deepBracketsDoNotOverflowTheStack() {
    assertThatThrownBy(() -> parse("(".repeat(1999))).hasMessageContaining("nested deeper");
  }
}
