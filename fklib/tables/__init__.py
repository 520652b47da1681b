"""Reading the user's own tables."""

from fklib.tables.reader import read_table

__all__ = ["read_table"]
