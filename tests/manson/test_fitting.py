import numpy as np
import pytest
from pytest import approx

from fklib import RangeWarning, manson
from fklib.manson.materials import from_strain_life

# Exact points on a known curve, so that a fit has one right answer.
KNOWN = from_strain_life(2e5, 1100, -0.09, 0.5, -0.6)
CYCLES = np.geomspace(100, 1e6, 9)
STRAIN = KNOWN.strain_for_life(CYCLES)
STRESS = KNOWN.stress_range(STRAIN)


def constants(metal):
    return {name: value for name, value in vars(metal).items() if name not in ("name", "valid_cycles")}


@pytest.mark.parametrize("stress", [STRESS, None])
def test_the_fit_recovers_a_known_material(stress):
    assert constants(manson.fit_material(STRAIN, CYCLES, modulus=2e5, stress_range=stress)) == approx(
        constants(KNOWN), rel=1e-5
    )


def test_scatter_in_life_does_not_bias_the_fit():
    cycles = np.concatenate([CYCLES * 2, CYCLES / 2])
    fitted = manson.fit_material(np.tile(STRAIN, 2), cycles, modulus=2e5, stress_range=np.tile(STRESS, 2))
    assert constants(fitted) == approx(constants(KNOWN), rel=1e-8)


def test_runouts_are_left_out_and_do_not_widen_the_tested_range():
    fitted = manson.fit_material([*STRAIN, 0.001], [*CYCLES, 5e6], modulus=2e5, runout=[False] * 9 + [True])
    assert constants(fitted) == approx(constants(KNOWN), rel=1e-5)
    with pytest.warns(RangeWarning, match="limit of 1e\\+06"):
        fitted.life(KNOWN.strain_for_life(2e6))


@pytest.mark.parametrize(
    ("strain", "cycles", "stress", "message"),
    [
        (STRAIN[:4], CYCLES[:4], None, "5 or more"),
        (STRAIN, CYCLES[::-1], None, "does not fall"),
        (STRAIN / 100, CYCLES, STRESS, "exceeds its whole strain"),
        (STRAIN, CYCLES[:5], None, "one value for each"),
    ],
)
def test_tests_that_cannot_be_fitted_say_why(strain, cycles, stress, message):
    with pytest.raises(ValueError, match=message):
        manson.fit_material(strain, cycles, modulus=2e5, stress_range=stress)
