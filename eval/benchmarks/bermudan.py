"""A Bermudan with 12 fixings under Heston: how close its bounds come in the time of 10^9 path-steps of paths.c."""
from harness import fastest
from volatility import example


def measure(bench):
    for kind in ("put", "call"):
        keys = example("heston", type=kind, strike=100, maturity=1, fixings=12, exercise="bermudan")
        result = bench.price(keys)[1]
        if result["warning"]:
            raise SystemExit(f"the Bermudan {kind} has a warning: {result}")
        # The nanoseconds of one path-step are the seconds of 10^9.
        seconds = fastest(5, ours=lambda: bench.price(keys)[0], c=bench.c_nanos)
        width = (result["price_high"] - result["price_low"]) / result["price"]
        bench.report(f"A Bermudan {kind} under Heston: its interval, in percent of its price", 100 * width, at_most=0.5)
        bench.report("Its whole process on one thread, over 10^9 path-steps of `paths.c`", seconds["ours"] / seconds["c"], at_most=1)
