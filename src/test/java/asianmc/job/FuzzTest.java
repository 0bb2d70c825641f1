package asianmc.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import asianmc.cluster.Crew;
import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.support.Fuzzer;
import asianmc.support.Jobs;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import asianmc.support.Smiles;
import asianmc.text.Conventions;
import asianmc.text.Dates;
import asianmc.text.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FuzzTest {
  @Test
  void numbersAreFiniteOrRefused() {
    Fuzzer.run(
        50_000,
        List.of("0.2", "20%", "100/252", "1,234.5", "1.234,5", "(1 500)", "1e-9"),
        text -> {
          assertThat(Numbers.real(text, Conventions.TYPED)).isFinite();
          Numbers.exact(text, Conventions.TYPED);
        });
  }

  @Test
  void datesAreInRangeOrRefused() {
    Fuzzer.run(
        50_000,
        List.of("2027-03-31", "31/03/2027 10:00", "4-Mar-27", "March 4, 2027", "20270304", "46450"),
        text ->
            assertThat(Dates.required(text, Conventions.TYPED).getYear()).isBetween(1950, 2099));
  }

  @Test
  void underlyingsHaveFiniteWeightsOrAreRefused() {
    Fuzzer.run(
        20_000,
        List.of(
            "wti", "brent - wti", "0.5 brent + 50% wti", "(42 rbob - 2*wti) / eurusd", "a * b/3"),
        text ->
            assertThat(UnderlyingTest.parse(text).components())
                .isNotEmpty()
                .allMatch(term -> Double.isFinite(term.weight()) && term.weight() != 0)
                .allMatch(term -> term.market().matches("[a-z]\\w*")));
  }

  @Test
  void periodsAreInRangeOrRefused() {
    Fuzzer.run(
        10_000,
        List.of("2027-06", "Jun27", "Q1-27", "2H 2027", "Cal27", "Nov26-Mar27"),
        text -> assertThat(PeriodTest.parse(text).first().getYear()).isBetween(1950, 2099));
  }

  @Test
  void marketTablesAndFuturesAreStoredWholeOrRefused() {
    String job =
        "valuation_date=2025-02-10;rate=0.04;strike=2;period='Jun25';underlying='a - b';"
            + "[market.a];futures='f';roll_days=1;[market.b];spot=70;volatility=0.3;"
            + "[correlations];a.b=0.9;[sweep];b.spot_shift=[0.1]";
    String futures = "expiry,price,volatility;2025-06-20,70.76,30%;2025-07-22,70.49,28%";
    Fuzzer.run(1500, List.of(job), text -> assertStoredWhole(MarketJobs.of(text, "f", futures)));
    Fuzzer.run(500, List.of(futures), text -> assertStoredWhole(MarketJobs.of(job, "f", text)));
  }

  @Test
  void currenciesAreStoredWholeOrRefused() {
    String job =
        "currency='EUR';rate=0.02;strike=70;maturity=1;fixings=2;underlying='a * p';quanto=true;"
            + "[rates];USD=0.04;JPY=0;[market.a];currency='USD';spot=70;volatility=0.3;"
            + "[market.p];pair='USD/JPY';spot=150;volatility=0.1;[market.q];pair='EURJPY';spot=165;"
            + "volatility=0.1;[correlations];a.p=0.2;a.q=0.1;p.q=0.5;[sweep];rates.USD=[0.1]";
    assertStoredWhole(MarketJobs.of(job));
    Fuzzer.run(1000, List.of(job), text -> assertStoredWhole(MarketJobs.of(text)));
  }

  @Test
  void smilesAndChainsArePricedOrRefused() {
    Fuzzer.run(
        1500,
        List.of(
            "Expiry,Strike (% of forward),Vol\n1y,90,33%\n1y,100,30%\n1y,110,29%",
            "Strike,6m,1y\n72,33%,32%\n80,31%,30%\n88,30%,29%",
            "Tenor,ATM,25D RR,25D BF\n3M,32.0,-3.5,0.75\n1Y,30.2,-2.4,0.40",
            "expiry,type,strike,bid,ask\n1,P,72,5.85,5.91\n1,P,80,9.2,9.26\n1,C,80,9.2,9.26\n"
                + "1,C,84,7.5,7.56\n1,C,88,6.05,6.11\n1,C,96,3.99,4.05"),
        text -> {
          Job job =
              Smiles.job(
                  text, Smiles.MONTHLY + "paths= butterfly=market delta_convention=spot-premium");
          assertThat(Smiles.estimate(job).get(Measure.PRICE).value()).isBetween(0.0, 80.0);
        });
  }

  @Test
  void tablesAndTheirExplicitFormsAreStoredWholeOrRefused() {
    String job =
        "valuation_date=2025-02-10;strike=70;period='Jun25';rate='r.csv';listing='NYMEX CL';"
            + "volatility=0.3;futures=";
    String form = "{ file = 'f', price = 'Px', percent = true, where = { Hub = ['A', 'B*'] } }";
    String futures =
        "Date,Hub,Contract,Strike,Px;2025-02-07,A,CLN25,,71;2025-02-10,A,CLN25,,70.76s;"
            + "2025-02-10,A,CLQ5,0,70.4/70.5;2025-02-10,A,CLQ25,70,2;2025-02-10,C,Aug25,,75";
    String curve = "Tenor (days),Rate (%);30,4.2;365,3.9";
    Fuzzer.run(
        500,
        List.of(form),
        text -> assertStoredWhole(MarketJobs.of(job + text, "f", futures, "r.csv", curve)));
    Fuzzer.run(
        700,
        List.of(futures),
        text -> assertStoredWhole(MarketJobs.of(job + form, "f", text, "r.csv", curve)));
    Fuzzer.run(
        700,
        List.of(
            curve,
            "date,df;2025-06-02,0.99;2026-02-10,0.96",
            "Date,1 Mo,1 Yr;2/7/2025,4,4;2/13/2025,4.2,3.9"),
        text -> assertStoredWhole(MarketJobs.of(job + form, "f", futures, "r.csv", text)));
  }

  private static void assertStoredWhole(Job job) {
    assertThat(Job.unbundle(job.bundle(JobPlan.of(job))).point(0).effort().stream())
        .isEqualTo(job.point(0).effort().stream());
  }

  @Test
  void everyKeysValueIsPricedOrRefused() {
    Map<String, String> trade =
        Prices.keys(
            "spot=100 strike=100 valuation_date=2026-12-21 maturity=2027-06-30 fixings=monthly"
                + " first_fixing=2026-11-30 past_fixings=99 weights=1,1,1,1,1,1,2,2"
                + " rate=6m:4%|1y:5% volatility=0.2 calendar=GBLO day_count=act/360 paths=64"
                + " greeks=delta,theta");
    trade.forEach(
        (key, value) ->
            Fuzzer.run(
                300,
                List.of(value),
                text -> {
                  Map<String, String> keys = new HashMap<>(trade);
                  keys.put(key, text);
                  Job job = Job.of(keys);
                  Estimate estimate =
                      JobPlan.of(job).blocks(0) > 1
                          ? Estimate.failed("too long to try")
                          : Crew.price(job.point(0), 1);
                  assertThat(Double.isFinite(estimate.get(Measure.PRICE).value()))
                      .isEqualTo(estimate.error().isEmpty());
                }));
  }

  @Test
  void jobFilesAndBooksAreReadOrRefused() {
    String job =
        Jobs.MONTHLY
            + "dividend = { 6m = 0.01, 1 = 0.02 }\n"
            + "[sweep]\n"
            + "seed = { from = 1, to = 3, step = 1 }\n"
            + "type = [\"call\"]\n"
            + "[[figure]]\n"
            + "x = \"seed\"\n"
            + "where = { type = \"call\" }\n";
    Fuzzer.run(
        5000,
        List.of(job),
        text -> {
          Job read = Jobs.of(text);
          if (read.size() < 100) {
            assertStoredWhole(read);
          }
        });
    Fuzzer.run(
        5000,
        List.of("id,quantity,strike,past_fixings\na,1,100,\"99,101\"\nb,-2,floating,\n"),
        text -> JobPlan.of(Jobs.withBook(Jobs.MONTHLY, text.getBytes(UTF_8))));
  }
}
