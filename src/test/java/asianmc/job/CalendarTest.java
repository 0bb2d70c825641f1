package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.support.Jobs;
import asianmc.support.Prices;
import java.util.Collection;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarTest {
  private static final String MARKET = "spot=100 strike=100 rate=0.05 volatility=0.2 ";

  private static Job daily(String calendar, String today, String maturity, String more) {
    Map<String, String> keys =
        Prices.keys(
            MARKET + "fixings=daily valuation_date=" + today + " maturity=" + maturity + more);
    keys.put("calendar", calendar);
    return Job.of(keys);
  }

  private static Collection<String> notes(Job job) {
    return JobPlan.of(job).notes();
  }

  /** Each period is one week, Monday to Friday. */
  @ParameterizedTest
  @CsvSource({
    "NYSE,2025-01-05,2025-01-10,4",
    "NZAU,2027-06-20,2027-06-26,4",
    "CATO,2026-09-27,2026-10-02,4",
    "TARGET+USNY,2026-11-22,2026-11-27,4",
    "target + New York,2026-04-26,2026-05-02,4",
    "TARGET,2026-11-22,2026-11-27,5"
  })
  void calendarsKnowTheirHolidays(String calendar, String today, String end, int open) {
    assertThat(daily(calendar, today, end, "").point(0).problem().nodes(0)).isEqualTo(open);
  }

  @Test
  void holidaysCloseFurtherDays() {
    Job job = daily("weekends", "2027-01-03", "2027-01-08", " holidays=2027-01-05,2027-01-06");
    assertThat(Jobs.schedule(job).times()).containsExactly(1 / 365.0, 4 / 365.0, 5 / 365.0);
    assertThatThrownBy(() -> daily("NYSE+", "2027-01-03", "2027-01-08", ""))
        .hasMessageContaining("calendar must be");
  }

  @Test
  void aYearThatTheCalendarLacksGetsAWarning() {
    assertThat(notes(daily("THBA+USNY", "2085-01-03", "2085-01-12", "")))
        .singleElement()
        .asString()
        .contains("2005 to 2079", "holidays");
    assertThat(notes(daily("THBA+USNY", "2027-01-03", "2027-01-12", ""))).isEmpty();
  }

  @Test
  void aLastDailyFixingOnAHolidayIsDroppedWithAWarning() {
    Job job = daily("NYSE", "2026-12-21", "2026-12-31", " last_fixing=2026-12-25");
    assertThat(job.point(0).problem().nodes(0)).isEqualTo(3);
    assertThat(notes(job)).singleElement().asString().contains("2026-12-25, is a holiday");
  }

  @ParameterizedTest
  @CsvSource({
    "Act/365 (ISDA),2027-12-21,2028-03-01,11/365+60/366",
    "ACT/365.ISDA,2027-12-21,2028-03-01,11/365+60/366",
    "30E/360 ISDA,2027-02-28,2027-06-30,120/360",
    "30E/360,2027-02-28,2027-06-30,122/360",
    "30E/360 ISDA,2026-12-21,2027-02-28,67/360",
    "act/365,2026-12-21,2w,14/365",
    "act/360,2026-12-21,90d,90/360",
    "bus/252,2026-12-21,2W,10/252",
    "act/365,,90 days,90/365",
    "act/360,,13w,91/360",
    "act/360,,6 months,1/2"
  })
  void dayCountsAndTenorsGiveTheirYears(String count, String today, String end, String sum) {
    Map<String, String> keys = Prices.keys(MARKET + "fixings=1");
    keys.putAll(
        Map.of("day_count", count, "maturity", end, "valuation_date", today == null ? "" : today));
    double years = 0;
    for (String part : sum.split("\\+")) {
      years += Double.parseDouble(part.split("/")[0]) / Double.parseDouble(part.split("/")[1]);
    }
    assertThat(Jobs.schedule(Job.of(keys)).times())
        .containsExactly(new double[] {years}, within(1e-15));
  }

  @Test
  void aTenorInWeeksCanEndADailyAverage() {
    assertThat(daily("weekends", "2027-01-04", "2w", "").point(0).problem().nodes(0)).isEqualTo(10);
  }
}
