"""A rolled month under Gabillon's model, beside the same month under constant volatilities."""
import csv
import itertools
import shutil

from baskets import table
from book import rolled_book
from harness import fastest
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


def measure_book(bench, few=100_000, many=400_000):
    """What a row adds to a whole run: the difference of two books, which start alike."""
    def seconds(path, sampled):
        run = bench.run(path, "--threads", 1)
        with open(run.directory / "results.csv") as results:
            for other, row in zip(sampled, csv.DictReader(results)):
                error = 6 * float(other["price_se"]) + float(row["price_se"])
                assert row["estimator_used"] == "quadrature" and abs(float(row["price"]) - float(other["price"])) <= error, row
        shutil.rmtree(run.directory)
        return run.seconds

    sampled = {model: bench.run(rolled_book(bench, 50, market=keys, method="monte-carlo", paths=4096), "--no-report").rows()
               for model, keys in MODELS.items()}
    books = {f"{model} {trades}": (rolled_book(bench, trades, market=MODELS[model]), sampled[model])
             for trades, model in itertools.product((few, many), MODELS)}
    least = fastest(2, **{name: lambda book=book: seconds(*book) for name, book in books.items()})
    micros = {model: 1e6 * (least[f"{model} {many}"] - least[f"{model} {few}"]) / (many - few) for model in MODELS}
    bench.report(f"each further row of a book of rolled months under Gabillon's model ({micros['gabillon']:.1f} µs, from file to file)"
                 " over constant volatilities", micros["gabillon"] / micros["constant"], at_most=MOST_RATIO)


def measure(bench):
    measure_quadrature(bench)
    measure_book(bench)
