"""Where the shipped data and notebooks are: inside an installed wheel, or beside a checkout."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

_PACKAGE = Path(__file__).resolve().parent


def _shipped(folder: str) -> Path:
    installed = _PACKAGE / f"_{folder}"
    return installed if installed.is_dir() else _PACKAGE.parent / folder


DATA = _shipped("data")
NOTEBOOKS = _shipped("notebooks")


def shipped_table(name: str) -> pd.DataFrame:
    """One of the CSV files in data/, such as "oore/cracks.csv"."""
    import pandas as pd

    return pd.read_csv(DATA / name)
