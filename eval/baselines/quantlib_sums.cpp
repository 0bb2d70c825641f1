// Times QuantLib on the two contracts of sums.c. It has no engine for a rolled or a spread average, so
// each fixing is one asset of a basket, with the volatility and correlations that give its covariances.
// Its basket engines after Choi (2018) and after Deng, Li and Zhou (2008) came with version 1.37.
//
//   g++ -O2 -std=c++17 quantlib_sums.cpp -I$PREFIX/include -L$PREFIX/lib -lQuantLib -o quantlib_sums
//   ./quantlib_sums roll|spread choi|choi-control|deng LAMBDA     prints the price, and seconds a price
//
// LAMBDA sets the number of Choi's nodes. The processor time is the least of several, and the engine's alone.
#include <ql/exercise.hpp>
#include <ql/pricingengines/basket/choibasketengine.hpp>
#include <ql/pricingengines/basket/denglizhoubasketengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

#include <cstdio>
#include <ctime>
#include <string>

using namespace QuantLib;

struct Future { double expiry, price, volatility; };
static const Future FUTURES[4] = {{0.555, 75, 0.34}, {0.64, 74.6, 0.33}, {0.58, 79, 0.32}, {0.665, 78.5, 0.31}};
static const int DAYS = 21;
static const double TIMING_SECONDS = 0.1;

int main(int count, char **words) {
  if (count != 4) return fputs("usage: quantlib_sums roll|spread choi|choi-control|deng LAMBDA\n", stderr), 2;
  const bool spread = std::string(words[1]) == "spread";
  const std::string engine = words[2];
  const int n = spread ? 2 * DAYS : DAYS;
  const Date today(1, January, 2025);
  Settings::instance().evaluationDate() = today;
  const Handle<YieldTermStructure> noRate(ext::make_shared<FlatForward>(today, 0.0, Actual365Fixed()));

  // The basket expires in one year, so an asset's volatility is its fixing's whole deviation.
  std::vector<ext::shared_ptr<GeneralizedBlackScholesProcess>> assets;
  std::vector<int> read(n);
  std::vector<double> time(n);
  Array weights(n);
  for (int i = 0; i < n; i++) {
    const int first = i / DAYS * 2;
    time[i] = 0.5 + (i % DAYS + 1) / 252.;
    read[i] = first + (time[i] > FUTURES[first].expiry);
    weights[i] = (spread && i < DAYS ? -1. : 1.) / DAYS;
    const Future &future = FUTURES[read[i]];
    const double deviation = future.volatility * std::sqrt(time[i]);
    assets.push_back(ext::make_shared<BlackProcess>(
        Handle<Quote>(ext::make_shared<SimpleQuote>(future.price)), noRate,
        Handle<BlackVolTermStructure>(ext::make_shared<BlackConstantVol>(today, NullCalendar(), deviation, Actual365Fixed()))));
  }
  Matrix correlations(n, n);
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      correlations[i][j] = (i / DAYS == j / DAYS ? 1 : 0.95) * std::min(time[i], time[j]) / std::sqrt(time[i] * time[j])
          * std::exp(-0.1 * std::fabs(FUTURES[read[i]].expiry - FUTURES[read[j]].expiry));

  BasketOption option(
      ext::make_shared<AverageBasketPayoff>(ext::make_shared<PlainVanillaPayoff>(Option::Call, spread ? 4 : 75), weights),
      ext::make_shared<EuropeanExercise>(today + 365));
  if (engine == "deng")
    option.setPricingEngine(ext::make_shared<DengLiZhouBasketEngine>(assets, correlations));
  else
    option.setPricingEngine(ext::make_shared<ChoiBasketEngine>(
        assets, correlations, std::stod(words[3]), std::numeric_limits<Size>::max(), false, engine == "choi-control"));

  double least = 1e9;
  for (double spent = 0; spent < TIMING_SECONDS;) {
    const std::clock_t start = std::clock();
    option.recalculate();
    const double taken = double(std::clock() - start) / CLOCKS_PER_SEC;
    least = std::min(least, taken);
    spent += taken;
  }
  printf("%.10f %.3g\n", option.NPV(), least);
}
