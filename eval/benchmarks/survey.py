"""The core-seconds that `check` predicts, against those that one thread then takes."""
import re

import book
from harness import LAUNCHER, OPTION, PROJECT, timed
from volatility import example

FACTOR = 1.5


def measure(bench):
    heston = example("heston", strike=100, maturity=1, fixings=12, tolerance=1e-5)
    jobs = {
        "The smile example, at one scenario in 341": [PROJECT / "conf/smile-scenarios.toml", "--set", "spot_shift=0", "--set", "volatility_shift=0", "--set", "paths=32768"],
        "Heston's model to a tolerance": [bench.job({key: value for key, value in heston.items() if key not in ("threads", "strike")}, "strike = { from = 70, to = 130, step = 2 }")],
        "Four long plain runs": [bench.job(OPTION | dict(estimator="plain", paths=2**23), "dividend = [0, 0.01, 0.02, 0.03]")],
        "A book of 20,000 sampled trades": [book.job(bench, 20_000, "monte-carlo")],
    }
    for name, arguments in jobs.items():
        predicted = 3600 * float(re.search(r"core-hours +about ([^,]+)", timed([LAUNCHER, "check", *arguments])[1])[1])
        actual = bench.run(*arguments, "--threads", 1, "--no-report").pricing
        bench.report(f"{name} ({actual:.0f} s): the larger of that and `check`'s {predicted:.0f} s over the smaller",
                     max(predicted / actual, actual / predicted), at_most=FACTOR)
