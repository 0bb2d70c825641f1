"""A Heston call with 12 fixings, to a stated error: against QuantLib's best engine, and against release 1.0.0."""
import json

from harness import PROJECT, flags, timed
from volatility import example

ERROR = 1e-3
TOLERANCE = 2e-5


def quantlib_seconds(bench, truth, steps):
    """Sobol points give it no error bar, so it is told the truth: the time of the first of two runs in a row within ERROR."""
    before = None
    for power in range(10, 18):
        price, _, seconds = bench.quantlib("quantlib_heston.py", "sobol", 2**power - 1, 12, steps)
        if before and abs(price - truth) <= ERROR:
            return before
        before = seconds if abs(price - truth) <= ERROR else None
    return float("inf")


def measure(bench):
    keys = example("heston", strike=100, maturity=1, fixings=12)
    seconds, ours = bench.price(keys | dict(tolerance=TOLERANCE))
    released_seconds, output = timed([bench.released() / "bin/asianmc", "price", "--format", "json", *flags(keys | dict(tolerance=TOLERANCE))])
    if ours["warning"] or ours["price_high"] - ours["price"] > TOLERANCE or abs(ours["price"] - json.loads(output)["price"]) > 5 * TOLERANCE:
        raise SystemExit(f"the two builds disagree, or the tolerance was not met:\n{ours}\n{output}")
    bench.report("To a tolerance of 2e-5, whole process: release 1.0.0's time over ours", released_seconds / seconds, at_least=3)
    theirs = min(quantlib_seconds(bench, ours["price"], steps) for steps in (24, 48, 120))
    bench.report("To an error of 1e-3: QuantLib's engine alone, over our whole process", theirs / bench.price(keys | dict(tolerance=ERROR))[0])
    bench.report("The same, once ours is warm", theirs / bench.warm_price(PROJECT, {key: value for key, value in keys.items() if key != "threads"} | dict(tolerance=ERROR), 100)[0])
