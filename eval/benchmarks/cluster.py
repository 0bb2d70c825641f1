"""The queue and MPJ on this machine, and a simulation of a large cluster."""
import json
import os
import signal
import subprocess
import time

from harness import LAUNCHER, OPTION, PLAIN, PROJECT, Run, fastest, timed

CHEAP = OPTION | PLAIN | dict(fixings=12, paths=100)


def with_slow_rank(bench, job):
    """Lets the worker run for a quarter of the time."""
    directory = bench.folder()
    master = subprocess.Popen([LAUNCHER, "run", job, "--out", directory, "--no-report", "--ranks", "2", "--threads", "1"],
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    ranks = []
    while len(ranks) < 2 and master.poll() is None:
        time.sleep(0.02)
        ranks = json.loads((directory / "run.json").read_text())["ranks"] if (directory / "run.json").exists() else []
    worker = os.pidfd_open(ranks[1]["pid"])
    try:
        while master.poll() is None:
            for sent, seconds in ((signal.SIGSTOP, 0.075), (signal.SIGCONT, 0.025)):
                signal.pidfd_send_signal(worker, sent)
                time.sleep(seconds)
    except ProcessLookupError:
        master.wait()
    return Run(directory, None)


def simulate(bench, seconds_per_task):
    timed(["mvn", "--quiet", "--file", PROJECT / "pom.xml", "test-compile"])
    class_path = f"{PROJECT}/target/test-classes:{PROJECT}/target/asianmc.jar"
    for name, job in [("one point", bench.job(OPTION | PLAIN | dict(paths=2 * 10**13))),
                      ("10,000 points", bench.job(OPTION | PLAIN | dict(paths=2 * 10**9), "spot = { from = 1, to = 10000, step = 1 }"))]:
        efficiency, ideal = timed(["java", "-cp", class_path, "asianmc.cluster.ClusterSimulation", job, 1000, 32, seconds_per_task])[1].split()
        bench.report(f"Simulated efficiency on 1,000 nodes of 32 cores: {name}, {float(ideal):.0f} s at best", float(efficiency))


def measure(bench):
    # About a minute on two cores, whatever the machine.
    paths = int(1e8 / bench.c_nanos()) // 2 * 2
    long, half = (bench.job(OPTION | PLAIN | dict(paths=each), "spot = { from = 91, to = 100, step = 1 }") for each in (paths, paths // 2))
    best = fastest(3, threads=lambda: bench.run(long, "--no-report", "--threads", 2).seconds,
                   ranks=lambda: bench.run(long, "--no-report", "--ranks", 2, "--threads", 1).seconds,
                   slowed=lambda: with_slow_rank(bench, half).pricing)
    bench.report("Two one-thread ranks over two threads, whole process", best["ranks"] / best["threads"], at_most=1.05)
    bench.report("With one of two ranks slowed four times, over the ideal time", best["slowed"] / (best["threads"] / 1.25), at_most=1.15)

    exact = bench.job(OPTION | dict(fixings=1, greeks="none"), "spot = { from = 1, to = 200000, step = 1 }")
    tiny = bench.run(exact, "--no-report", "--ranks", 3, "--threads", 1, "--dedicated-master", "--task-time", "0.001ms")
    rate = sum(rank["tasks"] for rank in tiny.manifest["ranks"][1:]) / tiny.pricing
    bench.report("Tasks a second through the master over MPJ", rate, at_least=5000)

    many = bench.run(bench.job(OPTION | PLAIN | dict(paths=20_000_000)), "--no-report", "--ranks", 32)
    bench.report(f"Ranks that start, work and finish here, in {many.seconds:.0f} s", sum(rank["tasks"] > 0 for rank in many.manifest["ranks"]), at_least=32)

    seconds = [bench.run(bench.job(CHEAP, f"spot = {{ from = 0.0001, to = {points / 10000}, step = 0.0001 }}"), JAVA_OPTS="-Xmx512m").seconds
               for points in (100_000, 1_000_000)]
    bench.report("A million cheap points over 100,000, with figures, in a 512 MB heap", seconds[1] / seconds[0], at_most=11)
    simulate(bench, 1 / rate)
