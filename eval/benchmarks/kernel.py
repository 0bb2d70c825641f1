"""Plain pseudo-random pricing against C and QuantLib."""
import os
import platform
from concurrent.futures import ThreadPoolExecutor

from harness import OPTION, PLAIN, median

PATHS = 16_000_000


def measure(bench):
    def nanos(threads=1, paths=PATHS, **environment):
        return 1e9 * bench.warm_seconds(OPTION | PLAIN | dict(threads=threads), paths, **environment)[0] / paths / 120

    def two_copies_of_c():
        with ThreadPoolExecutor() as pool:
            return 1 / sum(1 / each for each in pool.map(bench.c_nanos, [None, None]))

    bench.report("`paths.c`, nanoseconds per path-step", bench.c_nanos())
    bench.report("Time per path-step over `paths.c`'s", median(lambda: nanos() / bench.c_nanos()), at_most=1)
    if other := os.environ.get("OTHER_JAVA_HOME"):
        bench.report("The same on the other JDK", median(lambda: nanos(JAVA_HOME=other) / bench.c_nanos()), at_most=1)
    if platform.machine() == "x86_64":
        avx2 = bench.compile("avx2", "-march=haswell")
        bench.report("The same with both held to AVX2", median(lambda: nanos(JAVA_OPTS="-XX:UseAVX=2") / bench.c_nanos(avx2)))
    bench.report("QuantLib's time per path-step over ours", bench.quantlib("quantlib.py", "plain", 40_000, 120)[2] / nanos(), at_least=100)
    bench.report("Gain from two threads over that from two copies of `paths.c`",
                 median(lambda: nanos() / nanos(2, 2 * PATHS) / (bench.c_nanos() / two_copies_of_c())), at_least=0.95)
    result = bench.price(OPTION | PLAIN | dict(fixings=12, paths=10**9), JAVA_OPTS="-Xmx64m")[1]
    bench.report("Paths priced in a 64 MB heap", result["paths_used"], at_least=10**9)
