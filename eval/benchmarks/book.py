"""Books of dated monthly trades."""
import csv
import os
import random
import shutil
import subprocess
import time
from datetime import date, timedelta
from math import exp, log, sqrt
from statistics import NormalDist, fmean

from harness import LAUNCHER, fastest, timed
from quadrature import recursion, warm

SMALL_HEAP = dict(JAVA_OPTS="-Xmx512m")
TODAY = date(2026, 12, 21)

# Those from which the roll back gives twelve fixings.
MATURITIES = [day for day in (date(2027, 12, k) for k in range(1, 22)) if day.weekday() < 5]

# The New York Stock Exchange's, as far as a fixing can meet one.
HOLIDAYS = {date(2027, 1, 1), date(2027, 1, 18), date(2027, 2, 15), date(2027, 6, 18), date(2027, 7, 5), date(2027, 9, 6)}
TERMS = ("type", "spot", "strike", "rate", "volatility")


def job(bench, trades, method="monte-carlo"):
    path = bench.job(dict(book="trades.csv", valuation_date=str(TODAY), fixings="monthly", calendar="NYSE", method=method))
    sampled = method == "monte-carlo"
    draw = random.Random(1)
    with open(path.with_name("trades.csv"), "w") as book:
        print("id,quantity,type,spot,strike,rate,volatility,maturity," + ("tolerance" if sampled else "desk"), file=book)
        for trade in range(trades):
            spot = draw.uniform(20, 200)
            print(trade, draw.randint(-50, 50), draw.choice(["call", "put"]), spot, spot * draw.uniform(0.8, 1.2),
                  draw.uniform(0, 0.06), draw.uniform(0.1, 0.6), draw.choice(MATURITIES),
                  1e-6 * spot if sampled else "Crude oil", sep=",", file=book)
    return path


def fixing_times(trade):
    """Monthly, back from the maturity, each on the next business day."""
    days = [date.fromisoformat(trade["maturity"]).replace(month=month) for month in range(1, 13)]
    for k in range(12):
        while days[k].weekday() > 4 or days[k] in HOLIDAYS:
            days[k] += timedelta(1)
    return [(day - TODAY).days / 365 for day in days]


def turnbull_wakeman(trade):
    spot, strike, rate, volatility = (float(trade[key]) for key in TERMS[1:])
    times = fixing_times(trade)
    mean = sum(spot * exp(rate * t) for t in times) / 12
    square = sum(spot**2 * exp(rate * (s + t) + volatility**2 * min(s, t)) for s in times for t in times) / 144
    deviation = sqrt(log(square / mean**2))
    sign, cdf = 1 if trade["type"] == "call" else -1, NormalDist().cdf
    d = log(mean / strike) / deviation + deviation / 2
    return exp(-rate * times[-1]) * sign * (mean * cdf(sign * d) - strike * cdf(sign * (d - deviation)))


def sample(path, run):
    """Every thousandth trade with its row, once every trade is seen to have a price and no warning but a formula's."""
    with open(path.with_name("trades.csv")) as book, open(run.directory / "results.csv") as results:
        for k, (trade, row) in enumerate(zip(csv.DictReader(book), csv.DictReader(results), strict=True)):
            assert row["id"] == trade["id"] and row["price"] and (not row["warning"] or "approximation" in row["warning"]), row
            if k % 1000 == 0:
                yield trade, row


def in_years(trade):
    """A trade's keys, with no date left for asianmc to roll."""
    times = fixing_times(trade)
    return {key: trade[key] for key in TERMS} | dict(maturity=times[-1], fixing_times="|".join(map(str, times)))


def check_by_monte_carlo(bench, pairs):
    """Each row has eight digits of its spot by its own bound, and lies within six standard errors of Monte Carlo."""
    path = bench.job(dict(book="trades.csv", paths=16384, greeks="none"))
    with open(path.with_name("trades.csv"), "w") as book:
        table = csv.DictWriter(book, in_years(pairs[0][0]))
        table.writeheader()
        table.writerows(in_years(trade) for trade, _ in pairs)
    for (trade, row), other in zip(pairs, bench.run(path).rows(), strict=True):
        bound, noise = float(row["price_se"]), float(other["price_se"])
        assert bound < 1e-8 * float(trade["spot"]) and noise < 1e-5 * float(trade["spot"]), (row, other)
        assert abs(float(row["price"]) - float(other["price"])) < 6 * noise + bound, (row, other)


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
        for trade, row in sample(path, run):
            assert abs(float(row["price"]) - turnbull_wakeman(trade)) < 1e-9, row
        seconds.append(run.seconds)
    bench.report("1,000,000 trades over 100,000, by `turnbull-wakeman` in a 512 MB heap", seconds[1] / seconds[0], at_most=11)
    bench.report("seconds to refuse 1,000,100 trades in that heap", refusal_seconds(job(bench, 1_000_100, "turnbull-wakeman")), at_most=10)


def measure_quadrature(bench, trades=1_000_000):
    path, c = job(bench, trades, "quadrature"), recursion(bench)
    turns = [c(12)[0] for _ in range(10)]
    run = bench.run(path, "--threads", 1, **SMALL_HEAP)
    turns += [c(12)[0] for _ in range(10)]
    pairs, each = list(sample(path, run)), run.seconds / trades
    check_by_monte_carlo(bench, pairs)
    with warm() as price:
        pricing = fmean(price(in_years(trade) | dict(method="quadrature"), 0.02)[0] for trade, _ in pairs[:200])
    bench.report(f"microseconds for each of {trades:,} trades, by `quadrature` on one thread in a 512 MB heap", 1e6 * each)
    bench.report("that over `recursion.c`'s time at 12 fixings", each / min(turns), at_most=5)
    bench.report("the share of it that is pricing", pricing / each, at_least=0.5)


def rolled_book(bench, trades, own_volatility=False, market=None, **keys):
    """Calls and puts on two oils in the next 60 months, each at its own strike. Every month reads two futures."""
    keys = dict(book="trades.csv", valuation_date=str(TODAY), rate=0.04, payment_lag=5, method="quadrature") | keys
    for name, listing, roll_days in ("wti", "NYMEX CL", 0), ("brent", "ICE Brent", 1):
        keys |= {f"market.{name}.{key}": value for key, value in
                 dict(futures="futures.csv", listing=listing, roll_days=roll_days, **market or dict(correlation_decay=0.1)).items()}
    path, draw = bench.job(keys), random.Random(1)
    months = [f"{2027 + k // 12}-{k % 12 + 1:02}" for k in range(64)]
    path.with_name("futures.csv").write_text("contract,price,volatility\n" + "".join(
        f"{month},{77 - 0.1 * k:.2f},{34 - 0.1 * k:.1f}%\n" for k, month in enumerate(months) if k > 0))
    with open(path.with_name("trades.csv"), "w") as book:
        print("id,quantity,underlying,period,type,strike,desk" + (",volatility" if own_volatility else ""), file=book)
        for trade in range(trades):
            print(f"T{trade}", 1000 * draw.randint(-50, 50), draw.choice(["wti", "brent"]), draw.choice(months[:60]),
                  draw.choice(["call", "put"]), f"{draw.uniform(60, 90):.6f}", "Crude oil",
                  *[f"{draw.uniform(0.2, 0.4):.6f}"] * own_volatility, sep=",", file=book)
    return path


def measure_rolled(bench, few=250_000, many=750_000):
    """What a row adds to a whole run, page included: the difference of two books, which start alike."""
    for own_volatility, name, target in (False, "rolled months", 10), (True, "such rows that each have their own volatility", None):
        sampled = bench.run(rolled_book(bench, 50, own_volatility, method="monte-carlo", paths=4096), "--no-report").rows()

        def seconds(path):
            run = bench.run(path, "--threads", 1)
            with open(run.directory / "results.csv") as results:
                for other, row in zip(sampled, csv.DictReader(results)):
                    error = 6 * float(other["price_se"]) + float(row["price_se"])
                    assert row["estimator_used"] == "quadrature" and abs(float(row["price"]) - float(other["price"])) <= error, row
            shutil.rmtree(run.directory)
            return run.seconds

        small, large = (rolled_book(bench, trades, own_volatility) for trades in (few, many))
        least = fastest(2 if target else 1, small=lambda: seconds(small), large=lambda: seconds(large),
                        c=lambda: float(timed([bench.sums(), "roll", 200_000])[1].split()[1]))
        micros = 1e6 * (least["large"] - least["small"]) / (many - few)
        bench.report(f"each further row of a book of {name} ({micros:.1f} µs, from file to file) over `sums.c roll`",
                     micros / least["c"], at_most=target)


def measure(bench):
    small = bench.run(job(bench, 10_000), "--threads", 1)
    assert not any("tolerance" in row["warning"] for row in small.rows())
    bench.report("10,000 trades on one thread over 10^10 path-steps of `paths.c`", small.seconds / (10 * bench.c_nanos()), at_most=1)
    bench.report("100,000 trades over 10,000", bench.run(job(bench, 100_000), "--threads", 1).seconds / small.seconds, at_most=11)
    measure_size(bench)
    measure_quadrature(bench)
    measure_rolled(bench)
