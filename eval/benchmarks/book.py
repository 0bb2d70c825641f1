"""Books of dated monthly trades."""
import random


def job(bench, trades):
    path = bench.job(dict(book="trades.csv", valuation_date="2026-12-21", fixings="monthly", maturity="2027-12-21", calendar="NYSE"))
    draw = random.Random(1)
    with open(path.with_name("trades.csv"), "w") as book:
        print("id,quantity,type,spot,strike,rate,volatility,tolerance", file=book)
        for trade in range(trades):
            spot = draw.uniform(20, 200)
            print(trade, draw.randint(-50, 50), draw.choice(["call", "put"]), spot, spot * draw.uniform(0.8, 1.2),
                  draw.uniform(0, 0.06), draw.uniform(0.1, 0.6), 1e-6 * spot, sep=",", file=book)
    return path


def measure(bench):
    small = bench.run(job(bench, 10_000), "--threads", 1)
    assert not any("tolerance" in row["warning"] for row in small.rows())
    bench.report("10,000 trades on one thread over 10^10 path-steps of `paths.c`", small.seconds / (10 * bench.c_nanos()), at_most=1)
    bench.report("100,000 trades over 10,000", bench.run(job(bench, 100_000), "--threads", 1).seconds / small.seconds, at_most=11)
