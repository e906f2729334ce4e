"""Past each stated limit comes a clear refusal, within a cap on memory and on processor time."""

import json
import subprocess
import sys

import pytest
from solver_cases import CASES, GROUP, text_of
from support import REPOSITORY, block, error, messages, run

from calcdoc.language import limits

CAPPED = """
import json, resource, sys
resource.setrlimit(resource.RLIMIT_AS, (1_500_000_000,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (120,) * 2)
from support import messages, run
for files in json.load(sys.stdin):
    print(json.dumps([found.message for found in messages(run("", files), "error")][:3]))
"""
DOUBLING = "f_0(x) = x + x\n" + "".join(f"f_{i + 1}(x) = f_{i}(f_{i}(x))\n" for i in range(30)) + "y = f_30(1)"
TABLE = block("tabelle T", 'datei = "d.csv"')
AXIAL = text_of(*CASES[1])


def include(name):
    return block("einfügen", f'datei = "{name}"')


PAST = {
    "file size": ({"case.md": TABLE, "d.csv": "x" * (limits.FILE_BYTES + 1)}, "too large"),
    "case length": ({"case.md": "Wort\n" * 500_000}, "case is too long"),
    "brackets": ({"case.md": block("calc", f"x = {'(' * 3000}1{')' * 3000}")}, "too deeply nested"),
    "long sum": ({"case.md": block("calc", "x = 1" + " + 1" * 2_000)}, "too long"),
    "line": ({"case.md": "a" + " " * 100_000 + "b"}, "line is too long"),
    "open comments": ({"case.md": "x <!--\n" * 100_000}, "never closed"),
    "functions": ({"case.md": block("calc", DOUBLING)}, "too large"),
    "exponent": ({"case.md": block("calc", "x = 9^9^9^9")}, "too large"),
    "unit exponent": ({"case.md": block("calc", "x = (2 m)^1000")}, "cannot be raised"),
    "include depth": ({"case.md": include(0)} | {str(i): include(i + 1) for i in range(50)}, "too many included"),
    "include fan": (
        {"case.md": include(0), "9": "a"} | {str(i): include(i + 1) * 9 for i in range(9)},
        "too many included",
    ),
    "rows": ({"case.md": TABLE, "d.csv": "x\n" + "1\n" * 20_000}, "too large"),
    "printed cells": (
        {"case.md": TABLE, "d.csv": ";".join("abcdefghij") + "\nx;x;x;x;x;x;x;x;x;x" * 7000},
        "table cells",
    ),
    "figures": ({"case.md": block("baugrund", "| Schicht | UK [m] |\n| a | 1 |") * 400}, "at most 300 figures"),
    "variants": (
        {"case.md": AXIAL + block("variation", "block = P\nergebnis = R_c,d\nL = 5 m bis 30 m schritt 1 mm")},
        "500 runs",
    ),
    "piles": ({"case.md": text_of("pfahlgruppe", GROUP.replace("= 2;", "= 100;"))}, "at most 400 piles"),
    "shells": ({"case.md": text_of(*CASES[-4], [(False, "n", "1e6")])}, "plausible range"),
    "work": (
        {
            "case.md": text_of(*CASES[-4], [(False, "n", "600")])
            + block("variation", "block = P\nergebnis = Q_g\nl = 5 m bis 9 m schritt 1 cm")
        },
        "too much work",
    ),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
def test_each_limit_is_a_refusal():
    done = subprocess.run(
        [sys.executable, "-c", CAPPED],
        input=json.dumps([files for files, _ in PAST.values()]),
        cwd=REPOSITORY / "tests",
        env={"OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr[-2000:]
    for (name, (_, expected)), line in zip(PAST.items(), done.stdout.splitlines(), strict=True):
        assert expected in json.loads(line)[0], (name, line)


def test_a_case_stops_where_its_work_runs_out(monkeypatch):
    monkeypatch.setattr(limits, "WORK", 100)
    found = error(block("calc", "a = 1") + block("calc", "x = a + a\n" * 50) + block("calc", "y = unbekannt"))
    assert (found.message, found.span.line) == ("the case is too much work from here on", 4)


def test_a_flood_of_errors_ends_the_run():
    found = messages(run(block("calc", "".join(f"x = unbekannt_{i}\n" for i in range(1000)))), "error")
    assert len(found) == limits.ERRORS + 1
    assert found[-1].message.startswith("too many errors") or found[-2].message.startswith("too many errors")
