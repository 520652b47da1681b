import pytest

from fklib import scorecard
from fklib.report.claim import AT_LEAST, AT_MOST, DIFFERS, EQUALS, REPRODUCED, Claim


@pytest.mark.parametrize("claim", [claim for _, claim in scorecard.records()], ids=lambda claim: claim.statement[:60])
def test_the_verdict_has_not_moved(claim):
    ours, verdict = claim.check()
    assert verdict == claim.recorded_verdict, f"printed {claim.printed}, ours {ours}"
    assert claim.reason if claim.compute else claim.explanation


@pytest.mark.parametrize(
    ("relation", "verdicts"),
    [
        (EQUALS, [DIFFERS, REPRODUCED, DIFFERS]),
        (AT_MOST, [REPRODUCED, REPRODUCED, DIFFERS]),
        (AT_LEAST, [DIFFERS, REPRODUCED, REPRODUCED]),
    ],
)
def test_verdicts_follow_from_the_tolerance(relation, verdicts):
    assert [Claim("", "", 5, lambda x=x: x, 0.5, "", relation).check()[1] for x in (4.4, 5.4, 5.6)] == verdicts
