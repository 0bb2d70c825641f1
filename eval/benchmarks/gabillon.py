"""A rolled month under Gabillon's model, beside the same month under constant volatilities."""
import csv
import itertools
import shutil
import subprocess
from functools import partial
from pathlib import Path

from baskets import table
from book import rolled_book
from harness import PROJECT, fastest, java
from sums import warm

CURVE = dict(model="gabillon", short_volatility=0.7, long_volatility=0.25, curve_reversion=1.5, curve_correlation=0.4)
MODELS = {"constant": dict(correlation_decay=0), "gabillon": CURVE}
# By the start of the month: the futures' expiries, and the reference prices, which are good to 1e-7.
MONTHS = {"a year ahead": (1, (1.055, 1.14), dict(constant=0.5766991, gabillon=0.5552778)),
          "next month": (0.08, (0.135, 0.22), dict(constant=0.2097206, gabillon=0.2027257))}
MOST_RATIO = 1.5


def measure_quadrature(bench):
    with warm() as price:
        def seconds(start, futures, model, truth, turn=0.05):
            keys = dict(rate=0.04, strike=3.5, first_fixing=start + 1 / 252, maturity=start + 21 / 252, fixings=21,
                        futures=futures, method="quadrature") | MODELS[model]
            taken, error, value = price(keys, turn)
            if not abs(value - truth) <= error + 1e-7:
                raise SystemExit(f"under {model} the month is worth {truth}, not {value} +/- {error}")
            return taken

        for name, (start, (first, second), truths) in MONTHS.items():
            futures = table(bench, [f"{first},3.5,0.42", f"{second},3.6,0.40"])
            for model in 2 * list(MODELS):
                seconds(start, futures, model, truths[model], 1)
            best = fastest(20, **{model: lambda model=model: seconds(start, futures, model, truths[model]) for model in MODELS})
            bench.report(f"A rolled month of gas, {name}, by quadrature under Gabillon's model ({1e6 * best['gabillon']:.1f} µs)"
                         " over constant volatilities", best["gabillon"] / best["constant"], at_most=MOST_RATIO)


def measure_book(bench):
    """The processor time of whole runs without their pages, in one warm JVM."""
    command = [*java(PROJECT), Path(__file__).with_name("WarmRun.java")]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        def run(path, rows=50):
            """The seconds, and the first rows of the results."""
            directory = bench.folder()
            print("run", path, "--out", directory, "--threads", 1, "--no-report", sep="\t", file=process.stdin, flush=True)
            status, seconds = process.stdout.readline().split()
            assert status == "0", f"{path} ended with status {status}"
            with open(directory / "results.csv") as results:
                first = list(itertools.islice(csv.DictReader(results), rows))
            shutil.rmtree(directory)
            return float(seconds), first

        def checked(path, sampled):
            seconds, rows = run(path)
            for row, other in zip(rows, sampled, strict=True):
                error = 6 * float(other["price_se"]) + float(row["price_se"])
                assert row["estimator_used"] == "quadrature" and abs(float(row["price"]) - float(other["price"])) <= error, row
            return seconds

        for own_volatility, name, trades in (False, "rolled months", 100_000), (True, "such rows that each have their own volatility", 20_000):
            timings = {}
            for model, keys in MODELS.items():
                sampled = run(rolled_book(bench, 50, own_volatility, keys, method="monte-carlo", paths=4096))[1]
                timings[model] = partial(checked, rolled_book(bench, trades, own_volatility, keys), sampled)
            least = fastest(6, **timings)
            bench.report(f"each row of a book of {name} under Gabillon's model ({1e6 * least['gabillon'] / trades:.1f} µs, from file to file)"
                         " over constant volatilities", least["gabillon"] / least["constant"], at_most=MOST_RATIO)


def measure(bench):
    measure_quadrature(bench)
    measure_book(bench)
