"""A whole run of cheap points on one core and on two: start-up, planning, pricing, writing and the page."""
import filecmp
import os
import shutil
import statistics

from book import rolled_book

POINTS, ROUNDS = 200_000, 5
FILES = ["results.csv", "totals.csv", "market-totals.csv", "risk.csv", "risk-totals.csv"]


def on_cores(count, bench, job, *options):
    """Runs a job with its compiler and its collector held to so many cores too."""
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:count])
    try:
        return bench.run(job, *options)
    finally:
        os.sched_setaffinity(0, allowed)


def measure(bench):
    job, brief = (rolled_book(bench, points, risk=True) for points in (POINTS, 100))
    by_threads, by_ranks, serial = [], [], []
    for _ in range(ROUNDS):
        one, threads = (on_cores(count, bench, job, "--threads", count) for count in (1, 2))
        ranks = on_cores(2, bench, job, "--ranks", 2, "--threads", 1)
        for other in threads, ranks:
            if filecmp.cmpfiles(one.directory, other.directory, FILES, shallow=False)[0] != FILES:
                raise SystemExit("two cores gave other bytes than one")
        by_threads.append(one.seconds / threads.seconds)
        by_ranks.append(one.seconds / ranks.seconds)
        start_one, start_two = (on_cores(count, bench, brief, "--threads", count).seconds for count in (1, 2))
        # By Amdahl's law, two cores take s + (1 - s) / 2 of the time of one, if the share s is serial.
        serial.append(2 * (threads.seconds - start_two) / (one.seconds - start_one) - 1)
        for run in one, threads, ranks:
            shutil.rmtree(run.directory)
    name = f"{POINTS:,} rolled months with risk"
    bench.report(f"{name}: one core's time ({one.seconds:.1f} s) over two threads'", statistics.median(by_threads), at_least=1.8)
    bench.report("that over two ranks'", statistics.median(by_ranks), at_least=1.8)
    bench.report("the serial share of one core's time, start-up aside, in per cent", 100 * statistics.median(serial), at_most=2)
