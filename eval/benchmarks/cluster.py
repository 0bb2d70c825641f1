"""The queue and MPJ on this machine."""
from harness import OPTION, PLAIN, median
from turns import Sliced, in_turns

CHEAP = OPTION | PLAIN | dict(fixings=12, paths=100)


def seconds_per_task(bench, points):
    """Through a master that does nothing else, with one exact point in each task."""
    exact = bench.job(OPTION | dict(fixings=1, greeks="none"), f"spot = {{ from = 1, to = {points}, step = 1 }}")
    tiny = bench.run(exact, "--no-report", "--ranks", 3, "--threads", 1, "--dedicated-master", "--task-time", "0.001ms")
    return tiny.pricing / sum(rank["tasks"] for rank in tiny.manifest["ranks"][1:])


def measure(bench):
    # Over a minute and a half on two cores, whatever the machine.
    paths = int(2e8 / bench.c_nanos()) // 8 * 8
    # A rank at full speed and one at a quarter should do 5/8 of the work of two in the same time.
    long, shorter = (bench.job(OPTION | PLAIN | dict(paths=each), "spot = { from = 91, to = 100, step = 1 }") for each in (paths, paths // 8 * 5))
    # Three runs share the clock, so this leaves each with tasks of the usual second.
    shared = ["--no-report", "--task-time", "3s"]
    two_ranks = [*shared, "--ranks", 2, "--threads", 1]
    threads, ranks, slowed = in_turns(Sliced(bench, long, *shared, "--threads", 2), Sliced(bench, long, *two_ranks),
                                      Sliced(bench, shorter, *two_ranks, slow_worker=True))
    bench.report(f"Two one-thread ranks over two threads, which take {threads:.0f} s", ranks / threads, at_most=1.05)
    bench.report("With one of two ranks slowed four times, over the ideal time", slowed / threads, at_most=1.15)

    rate = 1 / median(lambda: seconds_per_task(bench, 200_000), 5)
    bench.report("Tasks a second through the master over MPJ", rate, at_least=5000)

    seconds = [bench.run(bench.job(CHEAP, f"spot = {{ from = 0.0001, to = {points / 10000}, step = 0.0001 }}"), JAVA_OPTS="-Xmx512m").seconds
               for points in (100_000, 1_000_000)]
    bench.report("A million cheap points over 100,000, with figures, in a 512 MB heap", seconds[1] / seconds[0], at_most=11)
