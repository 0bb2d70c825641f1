"""Times QuantLib on a twelve-fixing call at 80 on conf/smile.csv. Needs Debian's quantlib-python.

    /usr/bin/python3 quantlib_smile.py dupire|andreasen-huge sobol|control PATHS

Its only Asian engine that follows a local volatility is Monte Carlo, with one Euler step for each
fixing. "dupire" differentiates a bicubic surface of few strikes, which is its fastest smooth one.
"control" is pseudo-random, with mirrored paths and the geometric control variate. Prints the price,
its standard error or nan, and the seconds of the sampling alone.
"""
import csv
import math
import sys
import time
from pathlib import Path

import QuantLib as ql

surface, mode, paths = sys.argv[1], sys.argv[2], int(sys.argv[3])
today = ql.Settings.instance().evaluationDate = ql.Date(1, 1, 2025)
days = ql.Actual360()
rate = ql.YieldTermStructureHandle(ql.FlatForward(today, 0.04, days))
spot = ql.QuoteHandle(ql.SimpleQuote(80))
with open(Path(__file__).resolve().parents[2] / "conf/smile.csv") as file:
    quotes = [tuple(map(float, row)) for row in list(csv.reader(file))[1:]]


def date(years):
    return today + round(360 * years)


def dupire():
    expiries = sorted({expiry for expiry, _, _ in quotes})
    strikes = [10, 30, 45, 60, 80, 105, 140, 200, 400]
    volatilities = ql.Matrix(len(strikes), len(expiries))
    for column, expiry in enumerate(expiries):
        x, y = zip(*[(math.log(strike), volatility) for own, strike, volatility in quotes if own == expiry])
        spline = ql.CubicNaturalSpline(x, y)
        for row, at in enumerate(map(math.log, strikes)):
            inside = min(max(at, x[0]), x[-1])
            volatilities[row][column] = spline(inside) + spline.derivative(inside) * (at - inside)
    implied = ql.BlackVarianceSurface(today, ql.NullCalendar(), list(map(date, expiries)), strikes, volatilities, days)
    implied.setInterpolation("bicubic")
    implied.enableExtrapolation()
    implied = ql.BlackVolTermStructureHandle(implied)
    return implied, ql.NoExceptLocalVolSurface(implied, rate, rate, spot, 0.3)


def andreasen_huge():
    options = ql.CalibrationSet()
    for expiry, strike, volatility in quotes:
        payoff = ql.PlainVanillaPayoff(ql.Option.Call if strike >= 80 else ql.Option.Put, strike)
        options.push_back((ql.VanillaOption(payoff, ql.EuropeanExercise(date(expiry))), ql.SimpleQuote(volatility)))
    fit = ql.AndreasenHugeVolatilityInterpl(options, spot, rate, rate)
    fit.calibrationError()
    return ql.BlackVolTermStructureHandle(ql.AndreasenHugeVolatilityAdapter(fit)), ql.AndreasenHugeLocalVolAdapter(fit)


implied, local = dupire() if surface == "dupire" else andreasen_huge()
local.enableExtrapolation()
process = ql.GeneralizedBlackScholesProcess(spot, rate, rate, implied, ql.LocalVolTermStructureHandle(local))
option = ql.DiscreteAveragingAsianOption(
    ql.Average.Arithmetic, 0.0, 0, [date(month / 12) for month in range(1, 13)],
    ql.PlainVanillaPayoff(ql.Option.Call, 80), ql.EuropeanExercise(date(1)))
option.setPricingEngine(ql.MCDiscreteArithmeticAPEngine(
    process, "ld" if mode == "sobol" else "pr", brownianBridge=mode == "sobol",
    antitheticVariate=mode == "control", controlVariate=mode == "control", requiredSamples=paths, seed=1))
start = time.process_time()
price = option.NPV()
seconds = time.process_time() - start
print(f"{price:.8f} {math.nan if mode == 'sobol' else option.errorEstimate():.2e} {seconds:.4f}")
