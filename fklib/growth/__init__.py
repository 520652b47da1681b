"""Fatigue crack growth, from the stress-intensity factors of Newman–Raju and Grandt."""

from fklib.growth.elliptical import grow
from fklib.growth.laws import Paris, Walker
from fklib.growth.radial import grow_ring
from fklib.growth.sampling import lives, scatter
from fklib.growth.stopping import Life

__all__ = ["Life", "Paris", "Walker", "grow", "grow_ring", "lives", "scatter"]
