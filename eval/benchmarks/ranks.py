"""Many real ranks on this machine."""
from harness import OPTION, PLAIN

RANKS = 128


def measure(bench):
    job = bench.job(OPTION | PLAIN | dict(paths=8_000_000))
    many, one = (bench.run(job, "--no-report", "--ranks", ranks) for ranks in (RANKS, 1))
    if many.rows() != one.rows():
        raise SystemExit("many ranks gave other results than one")
    worked = sum(rank["tasks"] > 0 and rank["state"] == "joined" for rank in many.manifest["ranks"])
    bench.report(f"Ranks that start, work and finish here, in {many.seconds:.0f} s", worked, at_least=RANKS)
