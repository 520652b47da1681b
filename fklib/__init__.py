"""The mathematics behind the fracture and fatigue notebooks, one package a paper."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fklib._checks import RangeWarning

if TYPE_CHECKING:
    from fklib import fem, grandt, growth, manson, newman_raju, oore
    from fklib.tables import read_table

__all__ = ["RangeWarning", "fem", "grandt", "growth", "manson", "newman_raju", "oore", "read_table"]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that one paper does not pay for another's imports.
    if name == "read_table":
        return import_module("fklib.tables").read_table
    if name in __all__:
        return import_module(f"fklib.{name}")
    raise AttributeError(f"module 'fklib' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
