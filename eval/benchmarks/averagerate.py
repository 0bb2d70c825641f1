"""Conversion at the average rate: the default estimator against plain pseudo-random sampling, on one thread of a warm JVM.

Each makes one price of the default 131,072 paths. The gain is the ratio of their times for one error, by the square-root law.
"""
from harness import PROJECT

EURO = {
    "currency": "EUR", "rates.EUR": 0.02, "rates.USD": 0.04, "eurusd.pair": "EUR/USD", "eurusd.spot": 1.1, "eurusd.volatility": 0.09,
    "maturity": 1, "fixings": 12, "conversion": "average", "greeks": "none",
}
OIL = {"oil.currency": "USD", "oil.spot": 80, "oil.dividend": 0.04, "oil.volatility": 0.32, "correlations.oil.eurusd": 0.25}
TRADES = [
    ("a call at the average rate", EURO | OIL | dict(underlying="oil/eurusd", strike=72), 5.30721, 4e-5),
    ("a call on the reciprocal of an average", EURO | dict(underlying="1/eurusd", strike=0.9), 0.01851641, 3e-8),
]
ROUNDS = 20


def measure(bench):
    for name, keys, truth, true_to in TRADES:
        ours, plain = (bench.warm_price(PROJECT, keys | method, ROUNDS) for method in ({}, dict(estimator="plain", sampler="pseudo")))
        for _, price, error in (ours, plain):
            if not abs(price - truth) <= true_to + 4 * error:
                raise SystemExit(f"{name} is {price}, but should be {truth}")
        bench.report(f"Milliseconds for {name}", 1e3 * ours[0])
        bench.report("Its standard error, in billionths of its price", 1e9 * ours[2] / ours[1])
        bench.report("Plain sampling's time for that error over ours, extrapolated", plain[0] / ours[0] * (plain[2] / ours[2]) ** 2)
