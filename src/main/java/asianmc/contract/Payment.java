package asianmc.contract;

import asianmc.calendar.When;
import java.time.LocalDate;

/** When a trade pays. */
public sealed interface Payment {
  /**
   * The time or date of payment.
   *
   * @throws TradeFault of the kind {@link TradeFault#EXPIRED} if a lag gives a date in the past
   */
  When resolve(FixingRule fixings, Clock clock);

  /** At the time or date that the trade gives, which may be later than its last fixing. */
  record AtMaturity(When maturity) implements Payment {
    @Override
    public When resolve(FixingRule fixings, Clock clock) {
      return maturity;
    }
  }

  /** So many business days after the last fixing of any of its markets. */
  record AfterLastFixing(int businessDays) implements Payment {
    @Override
    public When resolve(FixingRule fixings, Clock clock) {
      LocalDate last = LocalDate.MIN;
      for (Clock market : clock.ofMarkets()) {
        LocalDate own = FixingDates.last(fixings, market);
        last = own.isAfter(last) ? own : last;
      }
      // The field is named in the fault if the job has no valuation date.
      LocalDate today = clock.today(TradeField.PAYMENT_LAG);
      LocalDate payment = clock.calendars().shift(last, businessDays);
      if (payment.isBefore(today)) {
        throw new TradeFault(
            TradeField.PAYMENT_LAG,
            "",
            TradeFault.EXPIRED.with("gives payment on " + payment + ","));
      }
      return new When(/* years= */ 0, payment);
    }
  }
}
