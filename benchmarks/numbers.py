"""The mathematics against peers, and how its cost grows with the number of points."""

import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec

import numpy as np
from numpy.testing import assert_allclose

from benchmarks.timing import bounded, compare, medians
from fklib import grandt, manson
from fklib import newman_raju as nr
from fklib.fem import CrackedRing

STEEL, KF = manson.material("4340"), 2.5


def mixed_points(count: int) -> np.ndarray:
    """a/c, a/t, φ and c/b, over both branches."""
    return np.random.default_rng(0).uniform([[0.2], [0.01], [0], [0.01]], [[2], [1], [np.pi], [0.5]], (4, count))


def surface_crack() -> None:
    from damocles.newman_raju import surface_crack_f

    a_c, a_t, phi, c_b = mixed_points(10**6)
    ours = partial(nr.surface, a_c, a_t, phi, c_over_b=c_b)
    peer = partial(surface_crack_f, a_t, a_t / a_c, 1.0, a_t / a_c / c_b, phi)
    assert_allclose(ours(), peer(), rtol=1e-12)
    ours_time, peer_time = medians(ours, peer)
    compare("Surface-crack F, a million points", ours_time, "damocles", peer_time, 1 / 1.5)


def neuber() -> None:
    from pylife.materiallaws.notch_approximation_law import ExtendedNeuber

    ranges = np.random.default_rng(0).uniform(100, 900, 10**5)
    law = ExtendedNeuber(STEEL.modulus, STEEL.cyclic_strength, STEEL.hardening_exponent, K_p=KF)
    # pyLife takes the elastic amplitude at the root, and is timed at its own looser default tolerance.
    ours, peer = partial(manson.notch_stress, STEEL, ranges, KF), partial(law.stress, KF * ranges / 2)
    assert_allclose(ours(), 2 * peer(rtol=1e-12, tol=1e-9), rtol=1e-10)
    ours_time, peer_time = medians(ours, peer)
    compare("Neuber's rule, 100,000 points", ours_time, "pyLife", peer_time, 1)


def ring() -> None:
    def stress(r: np.ndarray) -> np.ndarray:
        return 1 + 3 * np.exp(-10 * (r - 0.53))

    part, depths = grandt.Ring(0.53, 1), np.linspace(0.009, 0.9, 100)
    start = time.perf_counter()
    direct = [CrackedRing(0.53, depth, 1).k(stress) for depth in depths]
    direct_time = time.perf_counter() - start
    ours = partial(part.k, depths * part.wall, stress)
    assert_allclose(ours(), direct, rtol=1e-3)
    compare("Ring K, 100 depths", medians(ours)[0], "100 direct solutions", direct_time, 1e-3)


def imports() -> None:
    def seconds(module: str) -> float:
        code = f"import time; start = time.perf_counter(); import {module}; print(time.perf_counter() - start)"
        return float(subprocess.check_output([sys.executable, "-c", code]))

    ours, peer = np.median([[seconds("fklib.newman_raju"), seconds("numpy")] for _ in range(15)], axis=0)
    compare("import fklib.newman_raju", ours, "import numpy", peer, 2)


def _peak_bytes(call: Callable[[], object]) -> int:
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def scaling() -> None:
    part = grandt.Ring(0.5, 1)
    works = {
        "surface-crack F": [partial(nr.surface, *mixed_points(n)[:3]) for n in (10**5, 10**6)],
        "Neuber's rule": [partial(manson.notch_stress, STEEL, np.linspace(100, 900, n), KF) for n in (10**5, 10**6)],
        "ring K": [partial(part.k, np.linspace(0.01, 0.45, n), np.square) for n in (1000, 10_000)],
    }
    for name, (few, many) in works.items():
        short, long = medians(few, many, repeats=9)
        bounded(f"Ten times the points, {name}", long / short, 12, "times the time")
        bounded(f"Ten times the points, {name}", _peak_bytes(many) / _peak_bytes(few), 12, "times the memory")


def main() -> None:
    for peer, benchmark in (("damocles", surface_crack), ("pylife", neuber)):
        if find_spec(peer):
            benchmark()
        else:
            print(f"Skipped {benchmark.__name__}: {peer} is not installed")
    ring()
    imports()
    scaling()
