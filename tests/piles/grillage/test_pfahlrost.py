import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import REPOSITORY, block, error, good, report_text, values, verdicts

from calcdoc import evaluate_case

LOADS = "V = 1000 kN/m\nH = 100 kN/m\nM = 500 kNm/m\ny_V = 1 m\nz_H = -2 m\n"


def grillage(rows, inputs=LOADS):
    return block("pfahlrost R", inputs + "| y [m] | α [°] |\n" + "".join(f"| {y} | {angle} |\n" for y, angle in rows))


def test_the_published_solution_of_the_exercise():
    found = evaluate_case(REPOSITORY / "cases/uebung-pfahlgruendung.md").values
    published = {
        **{"R.P_1": 3067.712, "R.P_2": 1833.642, "R.P_3": 1163.122, "R_k1": 1294.964, "R_k2": 1311.324},
        **{"A.P_3": 809.394, "A.P_2": 2120.519, "R_k": 5592.035},
        **{"R.a_max,1": 0.391, "R.a_max,2": 0.654, "R.a_max,3": 1.032, "R.N_1": 4, "R.N_2": 3, "R.N_3": 2},
    }
    assert {name: found[name].value for name in published} == pytest.approx(published, abs=5e-4)


@given(st.lists(st.tuples(st.integers(-6, 6), st.sampled_from([60, 76, 90, 104, -76, 120])), min_size=3, max_size=3))
def test_any_layout_against_the_linear_system(rows):
    y, angle = np.array(rows).T
    angle = np.radians(angle % 180)
    matrix = np.array([np.cos(angle), np.sin(angle), np.sin(angle) * y])
    assume(abs(np.linalg.det(matrix)) > 1e-3)
    found = values(grillage(rows))
    expected = np.linalg.solve(matrix, [100, 1000, 1000 * 1 + 100 * 2 + 500])
    assert [found[f"R.P_{i}"] for i in (1, 2, 3)] == pytest.approx(expected, rel=1e-9, abs=1e-7)


@pytest.mark.parametrize(
    "rows", [[(0, 90), (2, 90), (4, 90)], [(0, 70), (0, 90), (0, 110)], [(-1, 45), (0, 90), (1, 135)]]
)
def test_a_mechanism_is_refused_at_the_fence(rows):
    found = error(grillage(rows))
    assert "mechanism" in found.message
    assert found.span.line == 1


def test_a_tension_row_is_marked_and_its_pull_out_is_not_verified():
    text = grillage([(-3, 90), (0, 76), (0, 104)], LOADS + "D = 0,5 m\nR_k = 900 kN\n")
    assert "Reihe1erhältausdiesenLastenZug" in report_text(text)
    assert verdicts(text) == {"Herausziehen der Pfähle in Reihe 1": None}


@pytest.mark.parametrize(
    ("old", "new", "message", "line"),
    [
        ("V = 1000 kN/m\n", "", "needs the input `V`", 1),
        ("1000 kN/m", "1000 kN", "needs a unit such as `kN/m`", 2),
        ("y_V", "yV", "no input `yV`", 5),
        ("z_H = -2 m\n", "", "needs its level", 3),
        ("z_H = -2 m\n", "z_H = -2 m\nD = 900 m\n", "plausible range", 7),
    ],
)
def test_bad_input(old, new, message, line):
    found = error(grillage([(3, 90), (0, 76), (0, 104)], LOADS.replace(old, new)))
    assert message in found.message
    assert found.span.line == line


@pytest.mark.parametrize(("spacing", "holds"), [("2", True), ("0,9", False)])
def test_the_piles_of_a_trestle_alternate_along_the_row(spacing, holds):
    rows = "".join(f"| {y} | {angle} | 1 | {spacing} |\n" for y, angle in ((3, 90), (-3, 76), (-3, 104)))
    inputs = "V = 300 kN/m\ny_V = 0 m\nD = 0,5 m\nR_k = 900 kN\n| y [m] | α [°] | n | a [m] |\n"
    found = good(block("pfahlrost R", inputs + rows)).calculation.checks
    assert [check.passed for check in found if "Pfahlbock" in check.title] == [holds]
    assert all(check.passed is not False for check in found) is holds
