"""Heston against QuantLib, and the two-factor estimators against plain sampling."""
import tomllib

from harness import PLAIN, PROJECT

TIME_SCALES = [(100, 0.05), (75, 0.1), (50, 0.5), (25, 1)]


def example(name, **changes):
    keys = tomllib.loads((PROJECT / f"conf/{name}.toml").read_text())
    return {key: value for key, value in keys.items() if key not in ("name", "sweep")} | dict(greeks="none", threads=1) | changes


def effort(seconds, error):
    """Proportional to the time that a given error takes. It understates Sobol points' gain."""
    return seconds * error**2


def measure(bench):
    heston = example("heston", strike=100, maturity=1, steps=120)
    ours = bench.warm_seconds(heston | PLAIN, 2_000_000)[0] / 2_000_000
    bench.report("Heston: QuantLib's time per path-step over ours",
                 bench.quantlib("quantlib_heston.py", "plain", 20_000, 120, 120)[2] / 20_000 / ours, at_least=30)
    for fast, slow in TIME_SCALES:
        keys = example("two-factor", strike=110, fast_reversion=fast, slow_reversion=slow)
        efforts = [effort(seconds, result["price_se"]) for seconds, result in
                   (bench.price(keys | PLAIN | dict(paths=2**18)), bench.price(keys | dict(paths=2**16)))]
        bench.report(f"Two-factor ({fast}, {slow}): plain sampling's time to a given error over `auto`'s", efforts[0] / efforts[1], at_least=30)
