"""Runs that take short turns, so that a drift in the machine's speed falls on all alike."""
import contextlib
import json
import os
import signal
import subprocess
import time

from harness import LAUNCHER


class Sliced:
    """A run that is stopped except during its turns. Runs that alternate meet the same noise."""

    def __init__(self, bench, job, *options, slow_worker=False, turn_seconds=0.1, cores=None):
        """With cores, its compilers and its collectors are held to so many too."""
        self.directory, self.slow_worker, self.turn_seconds = bench.folder(), slow_worker, turn_seconds
        self.worker, self.seconds = None, 0
        allowed = sorted(os.sched_getaffinity(0))[:cores]
        self.master = subprocess.Popen(list(map(str, [LAUNCHER, "run", job, "--out", self.directory, *options])),
                                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True,
                                       preexec_fn=lambda: os.sched_setaffinity(0, allowed))
        os.killpg(self.master.pid, signal.SIGSTOP)

    def turn(self):
        """A slow worker runs for a quarter of the turn."""
        manifest = self.directory / "run.json"
        if self.slow_worker and self.worker is None and manifest.exists():
            ranks = json.loads(manifest.read_text())["ranks"]
            self.worker = os.pidfd_open(ranks[1]["pid"]) if ranks else None
        start = time.perf_counter()
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.master.pid, signal.SIGCONT)
            time.sleep(0.25 * self.turn_seconds)
            if self.worker is not None:
                with contextlib.suppress(ProcessLookupError):
                    signal.pidfd_send_signal(self.worker, signal.SIGSTOP)
            time.sleep(0.75 * self.turn_seconds)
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
