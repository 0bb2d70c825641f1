"""Prints src/test/resources/dated-trades.csv: dated and seasoned trades priced by QuantLib.

    /usr/bin/python3 quantlib_dated.py > ../../src/test/resources/dated-trades.csv

It uses the Sobol engine without its control variate, which is biased under late payment and
volatility curves, and QuantLib's own calendars, schedules and day counts.
"""
import csv
import sys

import QuantLib as ql

PATHS = 2**20 - 1
TODAY = ql.Settings.instance().evaluationDate = ql.DateParser.parseISO("2026-12-21")
PILLARS = ["2027-03-22", "2027-09-21", "2028-06-21"]
CALENDARS = {"weekends": ql.WeekendsOnly(), "NYSE": ql.UnitedStates(ql.UnitedStates.NYSE),
             "EUTA": ql.TARGET(), "GBLO": ql.UnitedKingdom()}
DAY_COUNTS = {"act/365": ql.Actual365Fixed(), "act/360": ql.Actual360()}
PERIODS = {"daily": "1D", "weekly": "1W", "monthly": "1M"}
FLAT = ([0.04], [0.01], [0.25])
SLOPED = ([0.03, 0.04, 0.05], [0.02, 0.015, 0.01], [0.35, 0.28, 0.24])

# id, type, strike, fixings, first, last, maturity, calendar, day count, past average, curves
TRADES = [
    ("monthly-flat", "call", 100, "monthly", "2027-01-15", "2027-12-15", "2027-12-15", "NYSE", "act/365", None, FLAT),
    ("monthly-sloped", "call", 105, "monthly", "2027-01-15", "2027-12-15", "2027-12-15", "GBLO", "act/365", None, SLOPED),
    ("month-ends-paid-late", "put", 98, "monthly", "2027-01-31", "2027-10-31", "2028-01-14", "EUTA", "act/360", None, SLOPED),
    ("seasoned-flat", "put", 100, "monthly", "2026-07-15", "2027-06-15", "2027-06-17", "NYSE", "act/365", 97.5, FLAT),
    ("seasoned-sloped", "call", 100, "weekly", "2026-11-06", "2027-04-30", "2027-05-28", "GBLO", "act/365", 103.2, SLOPED),
    ("daily-over-holidays", "call", 99, "daily", "2026-12-01", "2027-01-29", "2027-02-05", "NYSE", "act/360", 101, SLOPED),
]


def date(text):
    return ql.DateParser.parseISO(text)


def yields(values, days):
    if len(values) == 1:
        return ql.FlatForward(TODAY, values[0], days)
    discounts = [ql.InterestRate(value, days, ql.Continuous, ql.Annual).discountFactor(TODAY, date(pillar))
                 for pillar, value in zip(PILLARS, values)]
    return ql.DiscountCurve([TODAY, *map(date, PILLARS)], [1, *discounts], days)


def volatilities(values, days):
    if len(values) == 1:
        return ql.BlackConstantVol(TODAY, ql.NullCalendar(), values[0], days)
    return ql.BlackVarianceCurve(TODAY, list(map(date, PILLARS)), values, days)


def schedule(fixings, first, last, calendar):
    if fixings == "daily":
        return list(calendar.businessDayList(date(first), date(last)))
    return list(ql.Schedule(date(first), date(last), ql.Period(PERIODS[fixings]), calendar, ql.ModifiedFollowing,
                            ql.ModifiedFollowing, ql.DateGeneration.Forward, False))


def text(values):
    return values[0] if len(values) == 1 else "|".join(f"{pillar}:{value}" for pillar, value in zip(PILLARS, values))


out = csv.writer(sys.stdout, lineterminator="\n")
out.writerow("id type strike fixings first_fixing last_fixing maturity calendar day_count past_average past_count "
             "valuation_date spot rate dividend volatility true_price".split())
for name, kind, strike, fixings, first, last, maturity, calendar, day_count, average, curves in TRADES:
    days = DAY_COUNTS[day_count]
    dates = schedule(fixings, first, last, CALENDARS[calendar])
    past = sum(fixing < TODAY for fixing in dates)
    process = ql.BlackScholesMertonProcess(
        ql.QuoteHandle(ql.SimpleQuote(100)), ql.YieldTermStructureHandle(yields(curves[1], days)),
        ql.YieldTermStructureHandle(yields(curves[0], days)),
        ql.BlackVolTermStructureHandle(volatilities(curves[2], days)))
    option = ql.DiscreteAveragingAsianOption(
        ql.Average.Arithmetic, past * (average or 0), past, dates[past:],
        ql.PlainVanillaPayoff(ql.Option.Call if kind == "call" else ql.Option.Put, strike),
        ql.EuropeanExercise(date(maturity)))
    option.setPricingEngine(ql.MCDiscreteArithmeticAPEngine(
        process, "ld", brownianBridge=True, controlVariate=False, requiredSamples=PATHS, seed=1))
    out.writerow([name, kind, strike, fixings, first, last, maturity, calendar, day_count, average, past or None,
                  TODAY.ISO(), 100, *map(text, curves), f"{option.NPV():.6f}"])
