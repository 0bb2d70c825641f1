"""An up-and-out call to an error of 1e-4: the default estimator against plain pseudo-random sampling.

Both run on one thread of one warm JVM. Ours is timed whole, from its keys to its result. Plain sampling
would take minutes, so its time is a measured run's, extrapolated by the square-root law. Its delta is a
central difference with the best of six steps, whose bias counts towards the 1e-4.
"""
import math
import statistics
import subprocess
from pathlib import Path

from harness import PROJECT, java

CALL = dict(spot=80, strike=80, maturity=1, fixings=12, rate=0.04, dividend=0.04, volatility=0.3, barrier=110, barrier_type="up-out")
TRUE_PRICE, TRUE_TO = 1.6815, 6e-4
ERROR = 1e-4
SEEDS = range(1, 17)
PLAIN_PATHS = 2**22
STEPS = [0.25, 0.5, 1, 1.5, 2, 3]


def check(what, value, truth, allowed):
    if not abs(value - truth) <= allowed:
        raise SystemExit(f"{what} is {value}, but should be within {allowed} of {truth}")


def root_mean_square(values):
    return math.sqrt(statistics.fmean(value**2 for value in values))


def our_seconds(ask, what, truth):
    """With the fewest paths, a power of two, at which the error over many seeds is small enough."""
    for paths in (2**power for power in range(9, 22)):
        seconds, values, errors = zip(*(ask(what, paths=paths, seed=seed) for seed in SEEDS))
        if root_mean_square(errors) <= ERROR:
            # Sixteen honest errors of 1e-4 exceed this once in two thousand runs.
            check(f"the actual error of our {what}", root_mean_square(value - truth for value in values), 0, 1.6 * ERROR)
            return min(seconds)
    raise SystemExit(f"our {what} never reached {ERROR}")


def plain_seconds(ask, request, truth, bias=0):
    seconds, value, error = min(ask(request, paths=PLAIN_PATHS, estimator="plain", sampler="pseudo") for _ in range(2))
    check(f"plain {request}", value, truth + bias, 4 * error)
    return seconds * error**2 / (ERROR**2 - bias**2)


def measure(bench):
    command = [*map(str, java(PROJECT)), str(Path(__file__).with_name("WarmBarrier.java"))]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

        def ask(request, **keys):
            print(request, *(f"{key}={value}" for key, value in (CALL | keys).items()), file=process.stdin, flush=True)
            return tuple(map(float, process.stdout.readline().split()))

        def bias(step):
            up, down = (ask("price", spot=CALL["spot"] + move, paths=2**18, streams="common")[1] for move in (step, -step))
            return (up - down) / (2 * step) - delta

        price, delta = (ask(what, paths=2**21, seed=0)[1] for what in ("price", "delta"))
        check("the price", price, TRUE_PRICE, TRUE_TO)
        ours = {"price": our_seconds(ask, "price", price), "delta": our_seconds(ask, "delta", delta)}
        biases = {step: bias(step) for step in STEPS}
        bumps = {step: plain_seconds(ask, f"bump {step}", delta, off) for step, off in biases.items() if abs(off) < ERROR}
        best = min(bumps, key=bumps.get)
        plain = {"price": plain_seconds(ask, "price", price), "delta": bumps[best]}
    for what, target in (("price", 100), ("delta", 1000)):
        bench.report(f"Milliseconds to an up-and-out call's {what} within 1e-4", 1e3 * ours[what])
        how = "extrapolated" if what == "price" else f"extrapolated, with its best step of {best}"
        bench.report(f"Seconds for plain pseudo-random sampling, {how}", plain[what])
        bench.report(f"Plain sampling's time for that {what} over ours", plain[what] / ours[what], at_least=target)
