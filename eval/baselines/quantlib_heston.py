"""Times QuantLib on a one-year Asian call under Heston's model. Needs Debian's quantlib-python.

    /usr/bin/python3 quantlib_heston.py plain|control|sobol PATHS FIXINGS STEPS

FIXINGS must divide 360. "control" adds mirrored paths and the geometric control variate; "sobol"
takes that control on Sobol points. Prints the price, its standard error (NaN with Sobol points, for
which QuantLib gives none) and the seconds taken.
"""
import sys
import time

import QuantLib as ql

mode, paths, fixings, steps = sys.argv[1], *map(int, sys.argv[2:])
today = ql.Settings.instance().evaluationDate = ql.Date(1, 1, 2025)


def flat(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(today, rate, ql.Actual360()))


process = ql.HestonProcess(flat(0.03), flat(0), ql.QuoteHandle(ql.SimpleQuote(100)),
                           0.0175, 1.5768, 0.0398, 0.5751, -0.5711)
option = ql.DiscreteAveragingAsianOption(
    ql.Average.Arithmetic, 0.0, 0, [today + 360 // fixings * (i + 1) for i in range(fixings)],
    ql.PlainVanillaPayoff(ql.Option.Call, 100), ql.EuropeanExercise(today + 360))
option.setPricingEngine(ql.MCDiscreteArithmeticAPHestonEngine(
    process, "ld" if mode == "sobol" else "pr", antitheticVariate=mode == "control", controlVariate=mode != "plain",
    requiredSamples=paths, timeSteps=steps, seed=1))
start = time.perf_counter()
price = option.NPV()
seconds = time.perf_counter() - start
error = float("nan") if mode == "sobol" else option.errorEstimate()
print(f"{price:.8f} {error:.2e} {seconds:.4f}")
