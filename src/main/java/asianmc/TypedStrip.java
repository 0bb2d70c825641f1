package asianmc;

import asianmc.calendar.When;
import asianmc.diagnostic.BadInput;
import asianmc.job.quotes.Futures;
import asianmc.job.quotes.QuotedFuture;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Checks the futures that a program gives, as a table's reader checks those of a file. */
final class TypedStrip {
  private TypedStrip() {}

  static Futures of(Input.Future... strip) {
    List<QuotedFuture> contracts = new ArrayList<>();
    for (int k = 0; k < strip.length; k++) {
      LocalDate expiry = strip[k].expiry();
      if (k > 0 && !expiry.isAfter(strip[k - 1].expiry())) {
        throw new BadInput("futures must expire one after another, but " + expiry + " does not");
      }
      if (!(strip[k].volatility() >= 0)) {
        throw new BadInput("the future of " + expiry + " needs a volatility that is not negative");
      }
      contracts.add(
          new QuotedFuture(
              new When(0, Objects.requireNonNull(expiry)),
              Input.finite("futures", strip[k].price()),
              Input.finite("futures", strip[k].volatility())));
    }
    if (contracts.isEmpty()) {
      throw new BadInput("futures needs a contract");
    }
    return new Futures(List.copyOf(contracts));
  }
}
