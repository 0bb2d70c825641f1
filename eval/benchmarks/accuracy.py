"""The default estimator, start-up, and the figure of error against time."""
import os

import matplotlib

from harness import OPTION, PROJECT, median, timed

matplotlib.use("Agg")
import matplotlib.pyplot as pyplot  # noqa: E402

TRUE_PRICE = 5.802431488


def measure(bench):
    bench.report("Eight digits with delta and gamma, whole process, over 10^9 path-steps of `paths.c`",
                 median(lambda: bench.price(OPTION | dict(tolerance=2e-8, threads=1))[0] / bench.c_nanos(), 5), at_most=0.5)
    tools = os.path.join(os.environ["JAVA_HOME"], "bin", "") if "JAVA_HOME" in os.environ else ""
    source = bench.scratch / "Empty.java"
    source.write_text("class Empty { public static void main(String[] a) {} }")
    timed([tools + "javac", source])
    empty = [tools + "java", "-cp", bench.scratch, "Empty"]
    bench.report("A cold `price` of 12 fixings over an empty Java program",
                 median(lambda: bench.price(OPTION | dict(fixings=12))[0] / timed(empty)[0], 9), at_most=12)
    draw(bench)


def draw(bench):
    figure, axes = pyplot.subplots(figsize=(9, 5.2), layout="constrained")
    for estimator, sampler in [("auto", "sobol"), ("control", "sobol"), ("plain", "sobol"), ("control", "pseudo"), ("plain", "pseudo")]:
        keys = OPTION | dict(estimator=estimator, sampler=sampler, greeks="none", threads=1)
        runs = [bench.price(keys | dict(paths=4**power)) for power in range(7, 13 if sampler == "pseudo" else 12)]
        axes.loglog([run[0] for run in runs], [run[1]["price_se"] for run in runs], "o-", label=f"asianmc: {estimator}, {sampler}")
    for mode, label in [("sobol", "Sobol with control (actual error)"), ("control", "antithetic with control"), ("plain", "plain")]:
        runs = [(paths, *bench.quantlib("quantlib.py", mode, paths, 120)) for paths in (4095, 16383, 65535)]
        axes.loglog([1e-9 * nanos * paths * 120 for paths, _, _, nanos in runs],
                    [abs(price - TRUE_PRICE) if mode == "sobol" else error for _, price, error, _ in runs], "s--", label=f"QuantLib: {label}")
    axes.set(title="Error against time: an at-the-money call with 120 fixings, on one thread", ylabel="Standard error of the price",
             xlabel="Seconds (asianmc: the whole process; QuantLib: the engine alone)")
    axes.xaxis.set_major_locator(matplotlib.ticker.LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter("")
    axes.grid(color="0.9")
    figure.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    figure.savefig(PROJECT / "docs/error-against-time.png", dpi=110, bbox_inches="tight")
