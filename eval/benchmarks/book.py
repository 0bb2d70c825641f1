"""Books of dated monthly trades."""
import csv
import os
import random
import subprocess
import time
from datetime import date, timedelta
from math import exp, log, sqrt
from statistics import NormalDist

from harness import LAUNCHER

SMALL_HEAP = dict(JAVA_OPTS="-Xmx512m")


def job(bench, trades, method="monte-carlo"):
    path = bench.job(dict(book="trades.csv", valuation_date="2026-12-21", fixings="monthly", maturity="2027-12-21", calendar="NYSE",
                          method=method))
    sampled = method == "monte-carlo"
    draw = random.Random(1)
    with open(path.with_name("trades.csv"), "w") as book:
        print("id,quantity,type,spot,strike,rate,volatility," + ("tolerance" if sampled else "desk"), file=book)
        for trade in range(trades):
            spot = draw.uniform(20, 200)
            print(trade, draw.randint(-50, 50), draw.choice(["call", "put"]), spot, spot * draw.uniform(0.8, 1.2),
                  draw.uniform(0, 0.06), draw.uniform(0.1, 0.6), 1e-6 * spot if sampled else "Crude oil", sep=",", file=book)
    return path


def turnbull_wakeman(trade):
    """The price of a row of the book. No holiday moves its fixings, but weekends do."""
    spot, strike, rate, volatility = (float(trade[key]) for key in ("spot", "strike", "rate", "volatility"))
    days = [date(2027, month, 21) for month in range(1, 13)]
    times = [((day + timedelta({5: 2, 6: 1}.get(day.weekday(), 0))) - date(2026, 12, 21)).days / 365 for day in days]
    mean = sum(spot * exp(rate * t) for t in times) / 12
    square = sum(spot**2 * exp(rate * (s + t) + volatility**2 * min(s, t)) for s in times for t in times) / 144
    deviation = sqrt(log(square / mean**2))
    sign, cdf = 1 if trade["type"] == "call" else -1, NormalDist().cdf
    d = log(mean / strike) / deviation + deviation / 2
    return exp(-rate) * sign * (mean * cdf(sign * d) - strike * cdf(sign * (d - deviation)))


def check(path, run):
    """Every trade has its row, and every thousandth its price."""
    with open(path.with_name("trades.csv")) as book, open(run.directory / "results.csv") as results:
        for k, (trade, row) in enumerate(zip(csv.DictReader(book), csv.DictReader(results), strict=True)):
            assert row["id"] == trade["id"] and row["price"]
            assert k % 1000 or abs(float(row["price"]) - turnbull_wakeman(trade)) < 1e-9, row


def refusal_seconds(path):
    start = time.perf_counter()
    done = subprocess.run([LAUNCHER, "check", path], capture_output=True, text=True, env=os.environ | SMALL_HEAP)
    assert done.returncode == 2 and "at most 1000000 rows" in done.stderr, done.stderr
    return time.perf_counter() - start


def measure_size(bench):
    seconds = []
    for trades in 100_000, 1_000_000:
        path = job(bench, trades, "turnbull-wakeman")
        run = bench.run(path, "--threads", 1, **SMALL_HEAP)
        check(path, run)
        seconds.append(run.seconds)
    bench.report("1,000,000 trades over 100,000, by `turnbull-wakeman` in a 512 MB heap", seconds[1] / seconds[0], at_most=11)
    bench.report("seconds to refuse 1,000,100 trades in that heap", refusal_seconds(job(bench, 1_000_100, "turnbull-wakeman")), at_most=10)


def measure(bench):
    small = bench.run(job(bench, 10_000), "--threads", 1)
    assert not any("tolerance" in row["warning"] for row in small.rows())
    bench.report("10,000 trades on one thread over 10^10 path-steps of `paths.c`", small.seconds / (10 * bench.c_nanos()), at_most=1)
    bench.report("100,000 trades over 10,000", bench.run(job(bench, 100_000), "--threads", 1).seconds / small.seconds, at_most=11)
    measure_size(bench)
