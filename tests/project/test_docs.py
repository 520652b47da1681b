import doctest
from pathlib import Path

import pytest

from fklib import scorecard
from fklib.fem import comparison

ROOT = Path(__file__).parents[2]


def words(name):
    return " ".join((ROOT / name).read_text("utf-8").split())


@pytest.mark.parametrize("name", ["README.md", "docs/library.md"])
def test_the_examples_run(name):
    results = doctest.testfile(str(ROOT / name), module_relative=False, encoding="utf-8")
    assert results.attempted > 0
    assert results.failed == 0


def test_the_readme_has_the_scorecards_totals():
    _, reproduced, differ, unchecked = scorecard.totals().iloc[-1]
    counts = f"{reproduced} are reproduced, {differ} differ and {unchecked} cannot be checked"
    assert f"checks {reproduced + differ + unchecked} claims: {counts}" in words("README.md")


def test_the_manual_has_the_stored_underestimates():
    lowest = comparison.misses().groupby(["kind", "load", "a_over_t"]).lowest.min().unstack()
    for (kind, load), row in lowest.iterrows():
        assert f"| {kind.capitalize()}, {load} | {' | '.join(f'{max(-x, 0):.1f}' for x in row)} |" in words(
            "docs/accuracy.md"
        )
