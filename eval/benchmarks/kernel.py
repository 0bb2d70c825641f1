"""Plain pseudo-random pricing against C and QuantLib."""
import os
import platform
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from harness import OPTION, PLAIN, fastest

# Paths for each thread. The warm cost is the difference between a run of each size.
SHORT, LONG = 1_000_000, 6_000_000


def measure(bench):
    def seconds(paths, threads, environment):
        return bench.price(OPTION | PLAIN | dict(threads=threads, paths=threads * paths), **environment)[0]

    def two_copies_of_c():
        with ThreadPoolExecutor() as pool:
            return 1 / sum(1 / each for each in pool.map(bench.c_nanos, [None, None]))

    ours = dict(one=(1, {}), two=(2, {}))
    theirs = dict(c=bench.c_nanos, two_c=two_copies_of_c, quantlib=lambda: bench.quantlib("quantlib.py", "plain", 10_000, 120)[2])
    if other := os.environ.get("OTHER_JAVA_HOME"):
        ours["other"] = (1, dict(JAVA_HOME=other))
    if platform.machine() == "x86_64":
        ours["avx2"] = (1, dict(JAVA_OPTS="-XX:UseAVX=2"))
        theirs["avx2_c"] = partial(bench.c_nanos, bench.compile("avx2", "-march=haswell"))
    best = fastest(7, **theirs, **{f"{name} {paths}": partial(seconds, paths, *how) for name, how in ours.items() for paths in (SHORT, LONG)})
    nanos = {name: 1e9 * (best[f"{name} {LONG}"] - best[f"{name} {SHORT}"]) / (threads * (LONG - SHORT) * 120) for name, (threads, _) in ours.items()}

    bench.report("`paths.c`, nanoseconds per path-step", best["c"])
    bench.report("Time per path-step over `paths.c`'s", nanos["one"] / best["c"], at_most=0.65)
    if "other" in ours:
        bench.report("The same on the other JDK", nanos["other"] / best["c"], at_most=1)
    if "avx2" in ours:
        bench.report("The same with both held to AVX2", nanos["avx2"] / best["avx2_c"])
    bench.report("QuantLib's time per path-step over ours", best["quantlib"] / nanos["one"], at_least=100)
    bench.report("Gain from two threads over that from two copies of `paths.c`", nanos["one"] / nanos["two"] / (best["c"] / best["two_c"]), at_least=0.95)
    result = bench.price(OPTION | PLAIN | dict(fixings=12, paths=10**9), JAVA_OPTS="-Xmx64m")[1]
    bench.report("Paths priced in a 64 MB heap", result["paths_used"], at_least=10**9)
