"""Quadrature, warm, against the same recursion in C."""
import subprocess
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from harness import BASELINES, OPTION, PROJECT, fastest, java, timed

# The price, delta and gamma by fixings, from recursion.c; its twelfth decimal is rounding.
TRUE = {12: (6.156040766430, 0.593853926501, 0.030577981582), 22: (5.977553232290, 0.591644844766, 0.031419504292),
        120: (5.802431487922, 0.589422769131, 0.032293217256), 250: (5.781974289168, 0.589159474667, 0.032398580445)}

# Fusai and Meucci's parameters, and the price by Kirkby's PROJ method, to 2e-7.
MERTON = dict(spot=100, strike=100, maturity=1, fixings=13, first_fixing=0, rate=0.0367, volatility=0.126349,
              jump_intensity=0.174814, jump_mean=-0.390078, jump_deviation=0.338796, method="auto", tolerance=1e-7)
MERTON_PRICE = 5.0112899

# Seconds for each timing.
TURN = 0.1


def measure(bench):
    c = recursion(bench)
    with warm() as price:
        def ours(fixings, **more):
            seconds, _, *values = price(OPTION | dict(method="quadrature", fixings=fixings) | more)
            return checked(seconds, values, fixings)

        def theirs(fixings):
            seconds, *values = c(fixings)
            return checked(seconds, values, fixings)

        for fixings in TRUE:
            best = fastest(15, ours=partial(ours, fixings), all=partial(ours, fixings, greeks="all"), c=partial(theirs, fixings))
            bench.report(f"{fixings} fixings: microseconds for a price with delta and gamma", 1e6 * best["ours"])
            bench.report(f"{fixings} fixings: that over `recursion.c`'s", best["ours"] / best["c"], at_most=0.6 if fixings in (12, 120) else 1)
            bench.report(f"{fixings} fixings: all five Greeks over that", best["all"] / best["ours"], at_most=2.5)

        def merton():
            seconds, error, value, *_ = price(MERTON)
            if not (error <= 1e-7 and abs(value - MERTON_PRICE) < 2e-7):
                raise SystemExit(f"Merton's call is {MERTON_PRICE}, not {value} +/- {error}")
            return seconds

        ours_best = fastest(15, ours=merton)["ours"]
        bench.report("Merton's call to 1e-7, over 10^6 path-steps of `paths.c`", ours_best / (1e-3 * bench.c_nanos()), at_most=1)


def checked(seconds, values, fixings):
    """The seconds, if the values have ten digits."""
    if not all(abs(value / true - 1) < 1e-10 for value, true in zip(values, TRUE[fixings], strict=True)):
        raise SystemExit(f"{fixings} fixings gave {values}, not {TRUE[fixings]}")
    return seconds


def recursion(bench):
    """A function from the fixings to recursion.c's seconds, price, delta and gamma."""
    program = bench.scratch / "recursion"
    timed(["gcc", "-O3", "-march=native", "-ffast-math", BASELINES / "recursion.c", "-o", program, "-lm"])

    def run(fixings):
        *values, micros = map(float, timed([program, fixings, OPTION["volatility"], round(2e6 * TURN / fixings**1.5)])[1].split())
        return 1e-6 * micros, *values

    return run


@contextmanager
def warm():
    """A function from keys to the seconds, error, price, delta and gamma, in one JVM that stays warm."""
    command = [*java(PROJECT), Path(__file__).with_name("WarmQuadrature.java")]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        def price(keys, seconds=TURN):
            print(seconds, *(f"{key}={value}" for key, value in keys.items()), file=process.stdin, flush=True)
            return tuple(map(float, process.stdout.readline().split()))

        for greeks in ("all", "delta,gamma"):
            price(OPTION | dict(method="quadrature", fixings=12, greeks=greeks), 2)
        yield price
