"""A book of distinct rolled months and swaps under 500 historical days, beside sums.c."""
import csv
import math
import random
from datetime import date, timedelta

from harness import LAUNCHER, timed

TODAY = date(2026, 12, 21)
DAYS, MONTHS = 500, 24

JOB = f"""valuation_date = {TODAY}
book = "book.csv"
futures = "settlements.csv"
correlation_decay = 0.1
rate = "4%"
method = "auto"
greeks = "none"
group_by = "desk"
historical_days = {DAYS}
"""


def month(first, later):
    """The 20th, so many months after that of a date."""
    count = 12 * first.year + first.month - 1 + later
    return date(count // 12, 1 + count % 12, 20)


def write_settlements(path):
    """Every price and every volatility moves on every day, the nearer ones the most."""
    draw = random.Random(1)
    weekdays = [day for day in (TODAY - timedelta(k) for k in range(2 * DAYS)) if day.weekday() < 5]
    level = slope = volatility = 0
    with open(path, "w") as file:
        print("date,expiry,price,volatility", file=file)
        for day in weekdays[: DAYS + 1]:
            for expiry in (month(day, k) for k in range(MONTHS + 3)):
                near = math.exp(-(expiry - day).days / 365)
                if expiry >= day:
                    price = 74 * math.exp(level + (0.03 + slope) * near)
                    print(f"{day},{expiry},{price:.2f},{0.27 + (0.08 + volatility) * near:.4f}", file=file)
            level = 0.995 * level + draw.gauss(0, 0.015)
            slope = 0.98 * slope + draw.gauss(0, 0.008)
            volatility = 0.95 * volatility + draw.gauss(0, 0.006)


def write_book(path, trades):
    """Three options to each swap. Every month rolls from one future to the next on its 20th."""
    draw = random.Random(2)
    with open(path, "w") as file:
        print("id,desk,quantity,period,type,strike", file=file)
        for k in range(trades):
            kind = "swap" if k % 4 == 3 else draw.choice(["call", "put"])
            period = f"{month(TODAY, draw.randint(1, MONTHS)):%Y-%m}"
            print(f"T{k},D{k % 7},{draw.randint(-50, 50) * 1000 + 500},{period},{kind},{60 + 30 * k / trades:.4f}", file=file)


def run(folder, trades):
    """The seconds and the peak megabytes of a whole process on one thread, with its page."""
    write_book(folder / "book.csv", trades)
    out = folder / f"run-{trades}"
    command = ["/usr/bin/time", "-f", "%M", "-o", folder / "peak", LAUNCHER, "run", folder / "job.toml", "--threads", 1, "--out", out]
    seconds = timed(command)[0]
    with open(out / "var.csv") as file:
        assert all(0 <= float(row["var_se"]) < 1e-3 * float(row["var"]) for row in csv.DictReader(file))
    return seconds, int((folder / "peak").read_text()) / 1024


def measure(bench):
    folder = bench.folder()
    (folder / "job.toml").write_text(JOB)
    write_settlements(folder / "settlements.csv")
    baseline = lambda: float(timed([bench.sums(), "roll", 300_000])[1].split()[-1])
    before = baseline()
    (tenth, _), (whole, megabytes) = run(folder, 1000), run(folder, 10_000)
    micros = 1e6 * whole / (10_000 * DAYS)
    bench.report("microseconds a revaluation, of 10,000 rolled months and swaps under 500 days", micros)
    bench.report("that over sums.c roll", micros / ((before + baseline()) / 2), at_most=3)
    bench.report("that book's time over that of 1,000 trades", whole / tenth, at_most=12)
    bench.report("megabytes that its process holds at most", megabytes, at_most=512)
