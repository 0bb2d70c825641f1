package asianmc.job.history;

import asianmc.job.files.PriceSeries;
import java.time.LocalDate;
import java.util.NavigableSet;
import java.util.TreeSet;

/** A spot moves as its column of {@code price_history}. */
final class SpotHistory implements MarketHistory {
  private final String market;
  private final String place;
  private final PriceSeries series;
  private final NavigableSet<LocalDate> dates = new TreeSet<>();

  SpotHistory(String market, String place, PriceSeries series) {
    this.market = market;
    this.place = place;
    this.series = series.byDay();
    series.rows().keySet().stream().filter(this.series::hasEntry).forEach(dates::add);
  }

  @Override
  public String market() {
    return market;
  }

  @Override
  public String key() {
    return "price_history" + (market.isEmpty() ? "" : " of " + market);
  }

  @Override
  public String place() {
    return place;
  }

  @Override
  public NavigableSet<LocalDate> dates() {
    return dates;
  }

  @Override
  public PriceChange change(LocalDate before, LocalDate day, int position) {
    return new PriceChange("the spot", on(before), on(day));
  }

  double on(LocalDate date) {
    return series.on(date);
  }
}
