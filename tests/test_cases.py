"""Every bundled case builds, down to the check that nothing runs off a page."""

import pytest
from support import REPOSITORY, pages

from calcdoc import build_report

# The tracked report is built again by the tests of `verify`.
CASES = [path for path in sorted(REPOSITORY.glob("cases/*.md")) if path.stem != "uebung-pfahlgruendung"]


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_a_case_builds_and_no_verification_fails(path, tmp_path):
    result = build_report(path, tmp_path)
    assert [check.title for check in result.checks if check.passed is False] == []
    text = pages((tmp_path / f"{path.stem}.pdf").read_bytes())
    assert f"Seite{len(text)}von{len(text)}" in text[-1]
