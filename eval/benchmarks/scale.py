"""Whole runs on one core and on two: start-up, checking, pricing, writing and the page."""
import filecmp
import os
import shutil
import statistics

from book import rolled_book
from harness import PROJECT

POINTS, ROUNDS = 200_000, 5
# The ranks, and the threads of each.
WAYS = {"one core": (1, 1), "two threads": (1, 2), "two ranks": (2, 1)}


def run_as(way, bench, job):
    """Runs a job with its compilers and its collectors held to the same cores as its threads."""
    ranks, threads = WAYS[way]
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:ranks * threads])
    try:
        return bench.run(job, "--ranks", ranks, "--threads", threads)
    finally:
        os.sched_setaffinity(0, allowed)


def serial_seconds(run, brief):
    """By phase, beyond start-up's. A phase that is quicker than the brief run's, for being warmer, offsets no other."""
    return {name: max(0, phase.serial - brief.phases[name].serial) for name, phase in run.phases.items()}


def one_round(bench, job, brief):
    """The two speed-ups, one core's seconds, and the serial share of them: all of it, and the part outside the pricing."""
    one, threads, ranks = runs = [run_as(way, bench, job) for way in WAYS]
    tables = sorted(path.name for path in one.directory.glob("*.csv"))
    if any(filecmp.cmpfiles(one.directory, other.directory, tables, shallow=False)[0] != tables for other in (threads, ranks)):
        raise SystemExit("two cores gave other bytes than one")
    for run in runs:
        shutil.rmtree(run.directory)
    beyond_start_up = one.seconds - brief.seconds
    serial = serial_seconds(one, brief)
    share = 100 * sum(serial.values()) / beyond_start_up
    return one.seconds / threads.seconds, one.seconds / ranks.seconds, one.seconds, share, share - 100 * serial["pricing"] / beyond_start_up


def measure(bench):
    """Start-up is all that a book of 100 trades takes. Serial work is what run.log counts as such."""
    jobs = {f"{POINTS:,} rolled months with risk": rolled_book(bench, POINTS, risk=True), "The nightly example": PROJECT / "conf/nightly.toml"}
    brief, rounds = rolled_book(bench, 100, risk=True), {name: [] for name in jobs}
    for _ in range(ROUNDS):
        start_up = run_as("one core", bench, brief)
        for name, job in jobs.items():
            rounds[name].append(one_round(bench, job, start_up))
    for name in jobs:
        by_threads, by_ranks, seconds, share, idle_share = map(statistics.median, zip(*rounds[name]))
        bench.report(f"{name}: one core's time ({seconds:.1f} s) over two threads'", by_threads, at_least=1.8)
        bench.report("that over two ranks'", by_ranks, at_least=1.8)
        bench.report("the master's serial share of one core's time, start-up aside, in per cent", share, at_most=2)
        bench.report("the part of that share during which nothing is priced", idle_share)
