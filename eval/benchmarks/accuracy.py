"""The default estimator, start-up, and the figure of error against time."""
import os

import matplotlib

from harness import OPTION, PROJECT, median, timed
from quadrature import TRUE, recursion, warm

matplotlib.use("Agg")
import matplotlib.pyplot as pyplot  # noqa: E402

TRUE_PRICE = TRUE[120][0]

# How far that is from the truth, at most.
FLOOR = 2e-11


def measure(bench):
    def seconds(keys):
        taken, result = bench.price(keys)
        check(result["price"], result["price_se"], TRUE[keys["fixings"]][0])
        return taken

    bench.report("Eight digits with delta and gamma, whole process, over 10^9 path-steps of `paths.c`",
                 median(lambda: seconds(OPTION | dict(tolerance=2e-8, threads=1)) / bench.c_nanos(), 5), at_most=0.5)
    tools = os.path.join(os.environ["JAVA_HOME"], "bin", "") if "JAVA_HOME" in os.environ else ""
    source = bench.scratch / "Empty.java"
    source.write_text("class Empty { public static void main(String[] a) {} }")
    timed([tools + "javac", source])
    empty = [tools + "java", "-cp", bench.scratch, "Empty"]
    bench.report("A cold `price` of 12 fixings over an empty Java program",
                 median(lambda: seconds(OPTION | dict(fixings=12)) / timed(empty)[0], 9), at_most=12)
    draw(bench)


def check(price, error, truth=TRUE_PRICE):
    if not abs(price - truth) < 5 * error + FLOOR:
        raise SystemExit(f"the price is {truth}, not {price} +/- {error}")


def draw(bench):
    figure, axes = pyplot.subplots(figsize=(9, 5.2), layout="constrained")
    with warm() as price:
        def curve(style, label, points):
            # The first time warms this method up.
            runs = [min(price(OPTION | keys) for _ in range(2)) for keys in points[:1] * 3 + points][3:]
            for _, error, value, *_ in runs:
                check(value, error)
            axes.loglog([run[0] for run in runs], [run[1] for run in runs], style, label="asianmc: " + label)
            return runs

        runs = curve("D-", "quadrature (its bound)", [dict(method="quadrature", tolerance=10.0**-digits) for digits in (2, 4, 6, 8)])
        axes.loglog([run[0] for run in runs], [max(abs(run[2] - TRUE_PRICE), FLOOR) for run in runs], "D:", color="C0", fillstyle="none",
                    label="asianmc: quadrature (actual error)")
        for estimator, sampler in [("auto", "sobol"), ("control", "sobol"), ("plain", "sobol"), ("control", "pseudo"), ("plain", "pseudo")]:
            keys = dict(estimator=estimator, sampler=sampler, greeks="none")
            curve("o-", f"{estimator}, {sampler}", [keys | dict(paths=4**power) for power in range(6, 10)])
    c = recursion(bench)
    seconds, value, *_ = min(c(120) for _ in range(3))
    check(value, 0)
    axes.loglog(seconds, FLOOR, "k*", markersize=12, label="recursion.c (actual error)")
    for mode, label in [("sobol", "Sobol with control (actual error)"), ("control", "antithetic with control"), ("plain", "plain")]:
        runs = [(paths, *bench.quantlib("quantlib.py", mode, paths, 120)) for paths in (1023, 4095, 16383)]
        axes.loglog([1e-9 * nanos * paths * 120 for paths, _, _, nanos in runs],
                    [abs(value - TRUE_PRICE) if mode == "sobol" else error for _, value, error, _ in runs], "s--", label=f"QuantLib: {label}")
    axes.set(title="Error against time: an at-the-money call with 120 fixings, on one thread", ylabel=f"Standard error of the price; actual errors down to {FLOOR:g}",
             xlabel="Seconds for one price, without start-up")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter("")
    axes.grid(color="0.9")
    figure.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    figure.savefig(PROJECT / "docs/error-against-time.png", dpi=110, bbox_inches="tight")
