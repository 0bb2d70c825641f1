"""A rolled month and a spread by quadrature, warm, beside sums.c and QuantLib; and their figure."""
import os
import subprocess
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import matplotlib

from baskets import table
from harness import BASELINES, PROJECT, fastest, java, timed

matplotlib.use("Agg")
import matplotlib.pyplot as pyplot  # noqa: E402

# The prices, and how good they are. They are from quadrature at its least tolerance, and four million paths of the conditional
# estimator agree with them.
TRUE = {"roll": 7.2038802542, "spread": 2.412186942}
GOOD_TO = {"roll": 2e-10, "spread": 4e-9}
TITLES = {"roll": "A rolled month", "spread": "A spread of two rolled months"}
# 1e-8 of the forward.
TOLERANCE = 7.5e-7
# Seconds for each timing.
TURN = 0.05

# QuantLib's best engines for them, and Choi's lambda. Without its control that engine is far less exact, and a greater lambda takes too long.
PEER = {"roll": {"choi-control": (1, 5, 15, 20, 30, 40)}, "spread": {"choi-control": (1, 2, 3, 4), "deng": (0,)}}
PEER_LABELS = {"choi-control": "Choi's engine, with its control", "deng": "Deng, Li and Zhou's approximation"}


def contracts(bench):
    """Those of sums.c."""
    month = {"rate": 0, "first_fixing": 0.5 + 1 / 252, "maturity": 0.5 + 21 / 252, "fixings": 21, "correlation_decay": 0.1,
             "a.futures": table(bench, ["0.555,75,0.34", "0.64,74.6,0.33"])}
    other = {"b.futures": table(bench, ["0.58,79,0.32", "0.665,78.5,0.31"]), "correlations.a.b": 0.95}
    return {"roll": month | dict(underlying="a", strike=75), "spread": month | other | dict(underlying="b-a", strike=4)}


def measure(bench):
    program = bench.sums()
    keys = contracts(bench)
    with warm() as price:
        def ours(name, seconds=TURN, **more):
            taken, error, value = price(keys[name] | dict(method="quadrature", tolerance=TOLERANCE) | more, seconds)
            if not (error <= more.get("tolerance", TOLERANCE) and abs(value - TRUE[name]) <= error + GOOD_TO[name]):
                raise SystemExit(f"the {name} is worth {TRUE[name]}, not {value} +/- {error}")
            return taken, error, value

        def c(name):
            value, micros = map(float, timed([program, name, 40_000 if name == "roll" else 4_000])[1].split())
            return 1e-6 * micros, value

        for name in 2 * list(keys):
            ours(name, 1.5)
            ours(name, 1.5, risk="true")
        best = {name: fastest(20, price=lambda: ours(name)[0], risk=lambda: ours(name, risk="true")[0], c=lambda: c(name)[0]) for name in keys}
        for name, what, target in ("roll", "with its error, delta and gamma", 2), ("spread", "with its error", 1.5):
            bench.report(f"{TITLES[name]} to 1e-8 of its forward, {what}: microseconds", 1e6 * best[name]["price"])
            bench.report(f"{TITLES[name]}: that over `sums.c {name}`", best[name]["price"] / best[name]["c"], at_most=target)
            bench.report(f"{TITLES[name]}: with every bucket, over that price", best[name]["risk"] / best[name]["price"], at_most=3)

        if "QUANTLIB_HOME" not in os.environ:
            print("| QuantLib's basket engines, and the figure | skipped: set QUANTLIB_HOME | |")
            return
        peers = quantlib(bench)
        figure, panels = pyplot.subplots(1, 2, figsize=(11, 5), sharex=True, sharey=True, layout="constrained")
        for name, axes in zip(keys, panels):
            runs = [min(ours(name, tolerance=tolerance) for _ in range(4)) for tolerance in (1e-4, TOLERANCE, 1e-7, 3e-8, 1e-8)]
            sampled = [min(price(keys[name] | dict(paths=4**power), 0.2) for _ in range(2)) for power in (6, 6, 7, 8, 9)][1:]
            draw(axes, name, runs, sampled, (best[name]["c"], c(name)[1]), peers[name])
            seconds, value = min((run for runs in peers[name].values() for run in runs), key=lambda run: abs(run[1] - TRUE[name]))
            quickest = min(run for runs in peers[name].values() for run in runs)
            for which, (taken, found) in ("quickest", quickest), ("most exact", (seconds, value)):
                bench.report(f"{TITLES[name]}: QuantLib's {which} setting, off by {abs(found - TRUE[name]):.0e}, over our price",
                             taken / best[name]["price"])
        panels[0].set_ylabel("Error of the price; actual errors down to that of the truth")
        figure.suptitle("Error against time: at-the-money calls on 21 daily fixings, on one thread")
        figure.legend(*panels[1].get_legend_handles_labels(), loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False)
        figure.savefig(PROJECT / "docs/rolls-and-spreads.png", dpi=100, bbox_inches="tight")


def quantlib(bench):
    """By contract and engine, the seconds and the price at each setting."""
    home, program = Path(os.environ["QUANTLIB_HOME"]), bench.scratch / "quantlib_sums"
    timed(["g++", "-O2", "-std=c++17", BASELINES / "quantlib_sums.cpp", f"-I{home}/include", f"-L{home}/lib",
           f"-Wl,-rpath,{home}/lib", "-lQuantLib", "-o", program])

    def run(name, engine, setting):
        value, seconds = map(float, timed([program, name, engine, setting])[1].split())
        return seconds, value

    return {name: {engine: list(map(partial(run, name, engine), settings)) for engine, settings in engines.items()}
            for name, engines in PEER.items()}


def draw(axes, name, runs, sampled, c, peers):
    def actual(value):
        return max(abs(value - TRUE[name]), GOOD_TO[name])

    times = [run[0] for run in runs]
    axes.loglog(times, [run[1] for run in runs], "D-", color="C0", label="asianmc: quadrature (its stated error)")
    axes.loglog(times, [actual(run[2]) for run in runs], "D:", color="C0", fillstyle="none", label="asianmc: quadrature (actual error)")
    axes.loglog([run[0] for run in sampled], [run[1] for run in sampled], "o-", color="C1", label="asianmc: Monte Carlo (standard error)")
    axes.loglog(c[0], actual(c[1]), "k*", markersize=12, label="sums.c (actual error)")
    for (engine, results), style in zip(peers.items(), ("s--", "^")):
        axes.loglog([seconds for seconds, _ in results], [actual(value) for _, value in results], style, color="C3",
                    label=f"QuantLib: {PEER_LABELS[engine]} (actual error)")
    axes.set(title=TITLES[name], xlabel="Time for one price, without start-up")
    axes.set_xticks([1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1], ["1 µs", "10 µs", "0.1 ms", "1 ms", "10 ms", "0.1 s", "1 s"])
    axes.minorticks_off()
    axes.grid(color="0.9")


@contextmanager
def warm():
    """A function from keys and seconds to the mean seconds, the error and the price, in one JVM that stays warm."""
    command = [*java(PROJECT), Path(__file__).with_name("WarmSums.java")]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        def price(keys, seconds):
            print(seconds, *(f"{key}={value}" for key, value in keys.items()), file=process.stdin, flush=True)
            return tuple(map(float, process.stdout.readline().split()))

        yield price
