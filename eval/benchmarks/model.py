"""The scaling model of a whole job, fed with costs measured here, and checked against real runs. WholeJobModel has its formula."""
import itertools
import math
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

from cluster import seconds_per_task
from harness import LAUNCHER, PROJECT, java, median, timed
from scale import WAYS
from turns import Sliced, in_turns

EXAMPLE = PROJECT / "conf/smile-scenarios.toml"
SOURCES = [PROJECT / f"src/test/java/asianmc/cluster/{name}.java" for name in ("WholeJobModel", "MasterCosts", "ClusterSimulation", "StandIns")]
CORES, SECONDS_EACH = 32, 600
TARGETS = {100: 0.95, 1000: 0.9}
# The real runs have a sixteenth of the example's paths, and so many scenarios.
PATHS, FEWEST, CALIBRATING, PREDICTED = 16384, 1, 3, 6
# The model takes a trade's scenarios in whole ranges of this many.
RANGE = 256


def smile(bench, spot_shifts, volatility_shifts=True, paths=None):
    """The example with so many shifts of the prices, and with or without its shifts of the volatilities."""
    path, step = bench.folder() / "job.toml", 10 ** -math.ceil(math.log10(4 * spot_shifts))
    text = re.sub(r"(?m)^spot_shift = .*", f"spot_shift = {{ from = 0, to = {step * (spot_shifts - 1):.9f}, step = {step:.9f} }}", EXAMPLE.read_text())
    text = text if volatility_shifts else re.sub(r"(?m)^volatility_shift = .*", "", text)
    path.write_text(re.sub(r"(?m)^paths = .*", f"paths = {paths}", text) if paths else text)
    for name in "smile-trades.csv", "oil-smiles.csv":
        shutil.copy(EXAMPLE.with_name(name), path.parent)
    return path


def seconds_per_spot_shift(bench):
    """The core-seconds of the example's full paths in all its shifts of the volatilities, as check times them."""
    hours = re.search(r"core-hours +about ([\d.]+)", timed([LAUNCHER, "check", smile(bench, 30), "--threads", 1])[1])[1]
    return 3600 * float(hours) / 30


def seconds_to_admit(bench, workers=6):
    """The master's processor time for each worker. The first one also loads the master's classes, which start-up counts."""
    job = bench.job(dict(spot=100, strike=100, maturity=1, fixings=1, rate=0.05, volatility=0.2))
    many, one = (bench.run(job, "--no-report", "--ranks", ranks, "--threads", 1).phases["joining"].processors for ranks in (workers + 1, 2))
    return max(0, many - one) / (workers - 1)


def crowding(bench):
    """How much longer work takes on each of two busy cores than on one, by two copies of paths.c."""
    with ThreadPoolExecutor(2) as pool:
        return median(lambda: sum(pool.map(lambda _: bench.c_nanos(), range(2))) / 2 / bench.c_nanos())


def predict(bench, cases):
    """The seconds of each stage, for each case of a job, nodes, cores on each, core-seconds of pricing and seconds of start-up."""
    classes, command = bench.folder(), java(PROJECT)
    timed([command[0] + "c", "-proc:none", "-nowarn", "-cp", command[-1], "-d", classes, *SOURCES])
    words = [*command[:-1], f"{classes}:{command[-1]}", "asianmc.cluster.WholeJobModel", smile(bench, RANGE, False), smile(bench, 2 * RANGE),
             bench.folder(), seconds_per_task(bench, 30_000), seconds_to_admit(bench)]
    done = subprocess.run(list(map(str, words)), input="".join("\t".join(map(str, case)) + "\n" for case in cases), capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"the model failed:\n{done.stderr}")
    return [{name: float(seconds) for name, seconds in (stage.split("=") for stage in line.split("\t")[1:])}
            for line in done.stdout.splitlines() if line.startswith("predicted")]


def real_seconds(bench, jobs, runs):
    """The whole time of each run, named by its scenarios and its way. Longer runs get longer turns, so that all end together."""
    lengths = [(1 + scenarios) / math.prod(WAYS[way]) for scenarios, way in runs]
    sliced = []
    for (scenarios, way), length in zip(runs, lengths):
        ranks, threads = WAYS[way]
        # A run's own clock goes on between its turns, so its tasks and its timeouts are stretched alike.
        stretch = round(sum(lengths) / length)
        times = ["--task-time", f"{stretch}s", "--start-timeout", f"{60 * stretch}s", "--silence-timeout", f"{20 * stretch}s"]
        sliced.append(Sliced(bench, jobs[scenarios], "--ranks", ranks, "--threads", threads, *times,
                             turn_seconds=0.05 * length, cores=ranks * threads))
    return dict(zip(runs, in_turns(*sliced)))


def measure(bench):
    jobs = {scenarios: smile(bench, scenarios, False, PATHS) for scenarios in (FEWEST, CALIBRATING, PREDICTED)}
    taken = real_seconds(bench, jobs, [(CALIBRATING, "one core"), *itertools.product((FEWEST, PREDICTED), WAYS)])
    per_scenario = (taken[CALIBRATING, "one core"] - taken[FEWEST, "one core"]) / (CALIBRATING - FEWEST)
    crowded, cases, start_up = crowding(bench), [], {}
    for way, (ranks, threads) in WAYS.items():
        work = per_scenario * (crowded if ranks * threads > 1 else 1)
        start_up[way] = taken[FEWEST, way] - FEWEST * work / (ranks * threads)
        cases.append([jobs[PREDICTED], ranks, threads, PREDICTED * work, start_up[way]])

    per_shift, ideal = seconds_per_spot_shift(bench), {}
    for nodes in TARGETS:
        shifts = RANGE * math.ceil(nodes * CORES * SECONDS_EACH / per_shift / RANGE)
        ideal[nodes] = shifts * per_shift / nodes / CORES
        cases.append([smile(bench, shifts), nodes, CORES, shifts * per_shift, start_up["two ranks"]])

    predictions = predict(bench, cases)
    for way, stages in zip(WAYS, predictions):
        seconds, real = sum(stages.values()), taken[PREDICTED, way]
        bench.report(f"The model's miss of a real run on {way}, in per cent: {seconds:.1f} s for {real:.1f}",
                     100 * abs(seconds / real - 1), at_most=10)
    for (nodes, target), stages in zip(TARGETS.items(), predictions[len(WAYS):], strict=True):
        parts = ", ".join(f"{name} {seconds:.1f}" for name, seconds in stages.items())
        bench.report(f"Modelled efficiency on {nodes:,} nodes of {CORES} cores, with {ideal[nodes]:.0f} s of work each ({parts})",
                     ideal[nodes] / sum(stages.values()), at_least=target)
