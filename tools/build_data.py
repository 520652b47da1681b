"""Rebuild the computed tables in data/. A run that was stopped resumes where it left off.

Usage: python tools/build_data.py [ring] [disk] [plate]
"""

import argparse
import hashlib
from collections.abc import Callable, Iterable
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
from tqdm import tqdm

from fklib.fem.disk import Disk
from fklib.fem.plate import solve_plate
from fklib.grandt import keyed_disk, reference

ROOT = Path(__file__).resolve().parent.parent

RING_RATIOS = np.union1d(np.arange(200, 901, 50), [225, 775, 825, 875]) / 1000
# 1e-6 stands for the shallow limit. The two depths past 0.9 steady the spline's slope there.
RING_DEPTHS = np.union1d(np.arange(50, 901, 50), [0.001, 10, 25, 75, 125, 775, 825, 875, 915, 930]) / 1000

KINDS = ("embedded", "surface", "corner")
PLATE_GRID = list(product(KINDS, (0.2, 0.4, 0.5, 1.0, 2.0), (0.2, 0.5, 0.8)))
IRWIN_CASES = [("embedded", a_over_c, 0.02) for a_over_c in (0.2, 0.5, 1.0)]
CASES_OF_1979 = [("surface", 0.4, 0.4), ("surface", 1.0, 0.4), ("surface", 1.0, 0.6), ("surface", 2.0, 0.4)]
FINE = 1.25  # about twice the unknowns


def solve_each(solver: Callable[..., pd.DataFrame], cases: Iterable[tuple], sources: str, cache: Path) -> pd.DataFrame:
    """Every case's rows. Each is kept in `cache` until one of the `sources` in fklib changes."""
    code = b"".join(path.read_bytes() for name in sources.split() for path in sorted(ROOT.glob(f"fklib/{name}.py")))
    folder = cache / f"{solver.__name__}-{hashlib.sha256(code).hexdigest()[:12]}"
    folder.mkdir(parents=True, exist_ok=True)
    parts = []
    for case in tqdm(list(cases), desc=solver.__name__):
        path = folder / ("_".join(map(str, case)) + ".csv")
        if not path.exists():
            solver(*case).to_csv(path.with_suffix(".part"), index=False)
            path.with_suffix(".part").replace(path)
        parts.append(pd.read_csv(path))
    return pd.concat(parts, ignore_index=True)


def ring_row(cracks: int, radius_ratio: float, depth: float) -> pd.DataFrame:
    row = dict(zip(reference.COLUMNS, reference.solved_row(radius_ratio, depth, cracks), strict=True))
    return pd.DataFrame([{"cracks": cracks, "radius_ratio": radius_ratio, "depth": depth, **row}])


def plate_rows(kind: str, a_over_c: float, a_over_t: float) -> pd.DataFrame:
    runs = {"factor": {"refinement": FINE}, "default_mesh": {}, "doubled_plate": {"extent": 80.0}}
    solved = {name: solve_plate(kind, a_over_c, a_over_t, **options).factors for name, options in runs.items()}
    rows = pd.DataFrame({name: f.set_index("phi").unstack() for name, f in solved.items()})
    rows = rows.rename_axis(["load", "phi"]).reset_index()
    rows.insert(1, "two_phi_over_pi", 2 * rows.pop("phi") / np.pi)
    rows.insert(3, "error", (rows.factor - rows.default_mesh).abs())
    return pd.DataFrame({"kind": kind, "a_over_c": a_over_c, "a_over_t": a_over_t, **rows})


def convergence_rows(refinement: float) -> pd.DataFrame:
    solution = solve_plate("embedded", 0.5, 0.02, refinement=refinement)
    factors = solution.factors
    return pd.DataFrame(
        {"unknowns": solution.unknowns, "two_phi_over_pi": 2 * factors.phi / np.pi, "factor": factors.tension}
    )


def ring_tables(cache: Path) -> dict[str, pd.DataFrame]:
    sources = "fem/ring fem/elements grandt/reference grandt/stresses"
    return {"grandt/ring.csv": solve_each(ring_row, product((1, 2), RING_RATIOS, RING_DEPTHS), sources, cache)}


def disk_tables(_: Path) -> dict[str, pd.DataFrame]:
    disk = Disk(keyed_disk.INNER, keyed_disk.OUTER, keyed_disk.KEYWAY, refinement=1.5)
    lengths = np.append([0.05, 0.1, 0.2, 0.35, 0.5, 0.75], np.arange(10, 55, 4) / 10)
    k = pd.DataFrame([{"a": a, **disk.k(a)} for a in tqdm(lengths, desc="keyed disk")])
    return {
        "grandt/keyed_disk_stress.csv": pd.DataFrame(disk.hoop_stress()),
        "grandt/keyed_disk_k.csv": k.drop(columns="compression"),
    }


def plate_tables(cache: Path) -> dict[str, pd.DataFrame]:
    sources = "fem/elements fem/plate fem/plate_mesh fem/plate_energy"
    refinements = [(refinement,) for refinement in (0.5, 0.65, 0.8, 1.0, FINE, 1.5)]
    return {
        "fem/convergence.csv": solve_each(convergence_rows, refinements, sources, cache),
        "fem/plate.csv": solve_each(plate_rows, PLATE_GRID + IRWIN_CASES + CASES_OF_1979, sources, cache).round(5),
    }


def main() -> None:
    builders = {"ring": ring_tables, "disk": disk_tables, "plate": plate_tables}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help="any of ring, disk, plate; all three if none is named")
    chosen = parser.parse_args().tables or builders
    if unknown := set(chosen) - set(builders):
        parser.error(f"no table is called {unknown.pop()}")
    for name in chosen:
        for path, table in builders[name](ROOT / "build" / "data").items():
            table.to_csv(ROOT / "data" / path, index=False, float_format="%.7g", lineterminator="\n")


if __name__ == "__main__":
    main()
