from math import pi

import pytest
from support import block, error, good, messages, report_text, values, warnings

from calcdoc.blocks.registry import NAMES, all_blocks
from calcdoc.geotech.standards import TABLES, VALUES

SOIL = block("baugrund B", "| Schicht | UK [m] | Art | q_c [MN/m²] |\n| Sand | 30 | nichtbindig | 20 |")


def pile(more=""):
    return block("pfahl-axial P", f"baugrund = B\nart = bohrpfahl\nD = 1 m\nL = 10 m\nF_G,k = 1000 kN\n{more}")


def test_a_partial_factor_is_known_by_name_and_printed_with_its_source():
    assert values("F = gamma_G * 100 kN")["F"] == pytest.approx(135)
    assert "BS-P[DIN1054,Tab.A2.1]" in report_text("F = γ_G * 100 kN")
    assert values("γ_G = 2\nF = γ_G * 100 kN")["F"] == 200


def test_the_situation_holds_from_its_block_on():
    found = values(
        block("calc", "a = γ_G") + block("normwerte", "situation = BS-T") + block("calc", "b = γ_G") + SOIL + pile()
    )
    assert (found["a"], found["b"], found["P.F_c,d"]) == (1.35, 1.2, 1200)


@pytest.mark.parametrize("text", [SOIL + pile("γ_G = 1,5"), SOIL + block("normwerte", "γ_G = 1,5") + pile()])
def test_an_own_value_is_not_passed_off_as_the_standards(text):
    assert values(text)["P.F_c,d"] == 1500
    assert "eigenerWertstatt1,35" in report_text(text)


def test_a_factor_of_a_calc_block_does_not_reach_a_solver_unseen():
    assert "not the 1,2 defined above" in warnings(block("calc", "γ_G = 1,2") + SOIL + pile())


def test_an_own_table_value():
    own = block("normwerte", "| Tabelle | Stelle | Wert [kN/m²] |\n| bohrpfahl-nichtbindig-q_s,k | 25 MN/m² | 145 |")
    assert values(SOIL + own + pile())["P.R_s,k"] == pytest.approx(pi * 10 * 125)
    assert "eigenemTabellenwert" in report_text(SOIL + own + pile())
    assert "no point at" in error(own.replace("25 MN", "20 MN")).message


def test_one_warning_names_all_unconfirmed_values():
    (warning,) = messages(good(SOIL + pile() + pile("d_min = 2 m")), "warning")
    assert "n_d,Bohrpfahl" in warning.message


def test_the_data_are_consistent():
    for table in TABLES.values():
        assert list(table.lower) == sorted(table.lower) and len(table.lower) == len(table.points) == len(
            table.confirmed
        )
        assert all(lower < upper for lower, upper in zip(table.lower, table.upper, strict=False))
    for entry in VALUES.values():
        assert all(entry.plausible[0] <= float(digits) <= entry.plausible[1] for digits in entry.digits)


@pytest.mark.parametrize("solver", all_blocks(), ids=NAMES)
def test_no_input_is_taken_for_a_value_of_the_standards(solver):
    assert not {spec.name for spec in solver.overrides} & {spec.name for spec in (*solver.inputs, *solver.columns)}
