"""Runs asianmc and the baselines, and reports ratios."""
import collections
import csv
import functools
import json
import os
import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
LAUNCHER = str(PROJECT / "bin/asianmc")
BASELINES = PROJECT / "eval/baselines"
RELEASE = "ccba205"  # 1.1.0
# The most that our time may be, over the release's.
RELEASE_RATIO = 1.05

# The option that paths.c and quantlib.py price.
OPTION = dict(spot=100, strike=100, maturity=1, fixings=120, rate=0.05, volatility=0.2)
PLAIN = dict(estimator="plain", sampler="pseudo", greeks="none")


def timed(command, **environment):
    """The seconds that a whole process takes, and its output."""
    start = time.perf_counter()
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, env=os.environ | environment)
    if done.returncode:
        raise SystemExit(f"{command} failed:\n{done.stderr}")
    return time.perf_counter() - start, done.stdout


def median(ratio, rounds=3):
    """Each round measures both sides, so that a drift in the machine's speed cancels."""
    return statistics.median(ratio() for _ in range(rounds))


def fastest(rounds, **timings):
    """The least that each timing returns, taken in turns. A shared machine only ever adds time."""
    taken = [{name: timing() for name, timing in timings.items()} for _ in range(rounds)]
    return {name: min(each[name] for each in taken) for name in timings}


def java(home):
    """The command that runs a source file against the build in this directory."""
    program = os.path.join(os.environ["JAVA_HOME"], "bin/java") if "JAVA_HOME" in os.environ else "java"
    return [program, "-XX:InlineSmallCode=500", "-XX:+UseSerialGC", "-cp", home / "target/asianmc.jar"]


def flags(keys):
    return [word for key, value in keys.items() for word in ("--" + key.replace("_", "-"), value)]


# Seconds by the clock, of the master's processors, and the serial ones among those.
Phase = collections.namedtuple("Phase", "clock processors serial")


class Run:
    """A finished run directory."""

    def __init__(self, directory, seconds):
        self.directory, self.seconds = directory, seconds
        self.manifest = json.loads((directory / "run.json").read_text())
        self.pricing = self.manifest["pricing_seconds"]
        logged = re.findall(r"phase (\w+): ([\d.]+) s, with ([\d.]+) s .*, ([\d.]+) s of it serial", (directory / "run.log").read_text())
        self.phases = {name: Phase(*map(float, seconds)) for name, *seconds in logged}

    def rows(self):
        with open(self.directory / "results.csv") as file:
            return list(csv.DictReader(file))


class Bench:
    def __init__(self, scratch):
        self.scratch, self.missed = scratch, False
        timed([LAUNCHER, "--version"])
        self.c = self.compile("native", "-march=native", "-mprefer-vector-width=512")

    @functools.cache
    def released(self):
        """The directory of release 1.1.0, built from this repository's history unless RELEASE_HOME has it."""
        home = Path(os.environ.get("RELEASE_HOME", self.scratch / "release"))
        if not home.exists():
            timed(["git", "clone", "--quiet", "--no-checkout", PROJECT, home])
            timed(["git", "-C", home, "checkout", "--quiet", RELEASE])
        timed([home / "bin/asianmc", "--version"])
        return home

    def warm_price(self, home, keys, rounds):
        """The least seconds of so many prices in one JVM, on one thread, by the build in this directory; the price; its error."""
        words = [f"{key}={value}" for key, value in keys.items()]
        return tuple(map(float, timed([*java(home), Path(__file__).with_name("WarmPrice.java"), rounds, *words])[1].split()))

    def compile(self, name, *options):
        timed(["gcc", "-O3", *options, "-ffast-math", BASELINES / "paths.c", "-o", self.scratch / name, "-lm"])
        return self.scratch / name

    @functools.cache
    def sums(self):
        """The program sums.c."""
        timed(["gcc", "-O3", "-march=native", "-ffast-math", BASELINES / "sums.c", "-o", self.scratch / "sums", "-lm"])
        return self.scratch / "sums"

    def c_nanos(self, program=None):
        """Nanoseconds for each path-step; so also seconds for each 10^9."""
        return float(timed([program or self.c, 4_000_000, 120])[1].split()[2])

    def quantlib(self, script, *arguments):
        return list(map(float, timed(["/usr/bin/python3", BASELINES / script, *arguments])[1].split()))

    def price(self, keys, home=PROJECT, **environment):
        seconds, output = timed([home / "bin/asianmc", "price", "--format", "json", *flags(keys)], **environment)
        return seconds, json.loads(output)

    def warm_seconds(self, keys, paths, **environment):
        """The time for so many more paths in a process that is already warm, and their error."""
        short = self.price(keys | dict(paths=paths // 4), **environment)[0]
        long, result = self.price(keys | dict(paths=paths // 4 + paths), **environment)
        return long - short, result["price_se"] * 1.25**0.5

    def folder(self):
        return Path(tempfile.mkdtemp(dir=self.scratch))

    def job(self, keys, sweep=""):
        path = self.folder() / "job.toml"
        path.write_text("".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items()) + f"[sweep]\n{sweep}\n")
        return path

    def run(self, job, *options, home=PROJECT, **environment):
        directory = self.folder()
        return Run(directory, timed([home / "bin/asianmc", "run", job, "--out", directory, *options], **environment)[0])

    def report(self, measure, value, at_most=None, at_least=None):
        met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
        target = f"at most {at_most}" if at_most else f"at least {at_least}" if at_least else ""
        self.missed |= not met
        shown = f"{float(f'{value:.3g}'):,.10g}"
        print(f"| {measure} | {shown} | {target}{'' if met else ': MISSED'} |", flush=True)
