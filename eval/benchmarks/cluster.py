"""The queue and MPJ on this machine."""
import contextlib
import json
import os
import signal
import subprocess
import time

from harness import LAUNCHER, OPTION, PLAIN, median

CHEAP = OPTION | PLAIN | dict(fixings=12, paths=100)


class Sliced:
    """A run that is stopped except during its turns. Runs that alternate meet the same noise."""

    def __init__(self, bench, job, *options, slow_worker=False):
        self.directory, self.slow_worker, self.worker, self.seconds = bench.folder(), slow_worker, None, 0
        # Three runs share the clock, so this leaves each with tasks of the usual second.
        command = [LAUNCHER, "run", job, "--out", self.directory, "--no-report", "--task-time", "3s", *options]
        self.master = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True)
        os.killpg(self.master.pid, signal.SIGSTOP)

    def turn(self):
        """Runs for a tenth of a second; a slow worker, for a quarter of that."""
        manifest = self.directory / "run.json"
        if self.slow_worker and self.worker is None and manifest.exists():
            ranks = json.loads(manifest.read_text())["ranks"]
            self.worker = os.pidfd_open(ranks[1]["pid"]) if ranks else None
        start = time.perf_counter()
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.master.pid, signal.SIGCONT)
            time.sleep(0.025)
            if self.worker is not None:
                with contextlib.suppress(ProcessLookupError):
                    signal.pidfd_send_signal(self.worker, signal.SIGSTOP)
            time.sleep(0.075)
            os.killpg(self.master.pid, signal.SIGSTOP)
        self.seconds += time.perf_counter() - start


def in_turns(*runs):
    """The seconds that each whole process was allowed to run for."""
    try:
        while going := [run for run in runs if run.master.poll() is None]:
            for run in going:
                run.turn()
    finally:
        for run in runs:
            if run.master.poll() is None:
                os.killpg(run.master.pid, signal.SIGKILL)
    if any(run.master.returncode for run in runs):
        raise SystemExit("a run failed")
    return [run.seconds for run in runs]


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
    two_ranks = ["--ranks", "2", "--threads", "1"]
    threads, ranks, slowed = in_turns(Sliced(bench, long, "--threads", "2"), Sliced(bench, long, *two_ranks),
                                      Sliced(bench, shorter, *two_ranks, slow_worker=True))
    bench.report(f"Two one-thread ranks over two threads, which take {threads:.0f} s", ranks / threads, at_most=1.05)
    bench.report("With one of two ranks slowed four times, over the ideal time", slowed / threads, at_most=1.15)

    rate = 1 / median(lambda: seconds_per_task(bench, 200_000), 5)
    bench.report("Tasks a second through the master over MPJ", rate, at_least=5000)

    seconds = [bench.run(bench.job(CHEAP, f"spot = {{ from = 0.0001, to = {points / 10000}, step = 0.0001 }}"), JAVA_OPTS="-Xmx512m").seconds
               for points in (100_000, 1_000_000)]
    bench.report("A million cheap points over 100,000, with figures, in a 512 MB heap", seconds[1] / seconds[0], at_most=11)
