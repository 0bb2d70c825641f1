"""Local volatility against QuantLib, on the call at 80 whose true price is known; and the cost of its risk."""
from harness import PROJECT

TRUE_PRICE, TOLERANCE = 5.6365033, 1e-3
CALL = dict(smile=PROJECT / "conf/smile.csv", model="local-volatility", spot=80, strike=80, rate=0.04, dividend=0.04,
            maturity=1, fixings=12, tolerance=TOLERANCE, greeks="none")

FIFTEEN_QUOTES = """expiry,64,72,80,88,96
0.25,38.0%,34.5%,32.0%,31.0%,31.5%
0.5,36.0%,33.2%,31.2%,30.3%,30.5%
1,34.0%,31.8%,30.2%,29.4%,29.4%
"""

# QuantLib is stopped here. If it is still outside the tolerance, its time is a lower bound.
MOST_PATHS = 2**13 - 1


def quantlib_seconds(bench):
    """The least that any of its routes can take; one whose price is a hundred tolerances off never arrives."""
    price, _, seconds = bench.quantlib("quantlib_smile.py", "andreasen-huge", "sobol", MOST_PATHS)
    bench.report("Local volatility: QuantLib's error with Andreasen and Huge's surface", abs(price - TRUE_PRICE))
    times = [seconds] if abs(price - TRUE_PRICE) < 100 * TOLERANCE else []
    _, error, seconds = bench.quantlib("quantlib_smile.py", "dupire", "control", 500)
    times.append(seconds * (1.96 * error / TOLERANCE) ** 2)
    for paths in (MOST_PATHS // 8, MOST_PATHS):
        price, _, seconds = bench.quantlib("quantlib_smile.py", "dupire", "sobol", paths)
        if abs(price - TRUE_PRICE) < TOLERANCE:
            break
    bench.report(f"Local volatility: QuantLib's error with Dupire's formula, after {paths:,} Sobol paths", abs(price - TRUE_PRICE))
    return min(*times, seconds)


def risk_cases(bench):
    smile, futures = bench.scratch / "fifteen-quotes.csv", bench.scratch / "three-futures.csv"
    smile.write_text(FIFTEEN_QUOTES)
    futures.write_text("expiry,price\n0.3,81\n0.55,80\n1.1,78\n")
    common = dict(model="local-volatility", rate=0.04, maturity=1, fixings=12, strike=80, greeks="none")
    average = common | dict(smile=smile, spot=80, dividend=0.04)
    return {
        "12 fixings, 15 quotes": average,
        "the same, with the fit and its derivative": average | dict(spot="80.000000000ROUND1"),
        "12 fixings, 52 quotes": average | dict(smile=CALL["smile"]),
        "a roll of three futures": common | dict(smile=smile, futures=futures, correlation_decay=0.3),
        "a spread, 30 quotes": common | {"underlying": "a-b", "strike": 4, "a.spot": 80, "b.spot": 76, "a.smile": smile,
                                         "b.smile": smile, "correlations.a.b": 0.9},
    }


def measure_risk(bench):
    for name, keys in risk_cases(bench).items():
        price, greeks, buckets = (bench.warm_price(PROJECT, keys | asked, rounds)[0]
                                  for asked, rounds in (({}, 30), (dict(greeks="all"), 15), (dict(risk="true"), 12)))
        bench.report(f"Local volatility, {name}: all Greeks, in prices", greeks / price, at_most=3)
        bench.report(f"Local volatility, {name}: every bucket, in prices", buckets / price, at_most=4)


def measure(bench):
    measure_risk(bench)

    def seconds(**changes):
        taken, price, error = bench.warm_price(PROJECT, CALL | changes, 200)
        if not (2 * error < TOLERANCE and abs(price - TRUE_PRICE) < TOLERANCE):
            raise SystemExit(f"local volatility gave {price} +/- {error}, but the price is {TRUE_PRICE}")
        return taken

    # A spot that differs in each round has no fit to reuse.
    fitting, fitted = seconds(spot="80.000000000ROUND1"), seconds()
    bench.report("Local volatility: milliseconds to a tolerance of 1e-3, with reading and fitting the smile", 1e3 * fitting)
    bench.report("Local volatility: the same with the fit at hand", 1e3 * fitted)
    bench.report("Local volatility: QuantLib's time without its fit, at least, over ours with it",
                 quantlib_seconds(bench) / fitting, at_least=100)
