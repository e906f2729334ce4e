from math import cos, exp, sin

import pytest
from group_cases import GRID, case, results
from support import block, error, good, report_text, values, warnings

WHOLE = "".join(f"\n| 1 | {z} | 900 | {v} | {m} |" for z, v, m in ((2, 0, 100), (4, -50, 50), (6, 0, 0)))


def exported(moduli):
    rows = "".join(
        f"| {pile} | {row} | {z} | {10 - z} | {-modulus(z) * (10 - z)} |\n"
        for pile, (row, modulus) in enumerate(moduli, 1)
        for z in range(16)
    )
    return block("fe-bettung F", "baugrund = B\ngruppe = G\n| Pfahl | Reihe | z [m] | u [mm] | σ [kN/m²] |\n" + rows)


def test_bedding_from_a_continuum_model_is_averaged_fitted_and_capped():
    text = case(GRID) + exported(
        [("hinten", lambda z: 10 + z), ("hinten", lambda z: 20 + 3 * z), *[("vorn", lambda z: 500)] * 2]
    )
    tables = good(text).result["tables"]
    assert [*tables["F.bettung.k_s,o"]["cells"], *tables["F.bettung.k_s,u"]["cells"]] == pytest.approx(
        [15, 100, 45, 100]
    )
    assert tables["F.vergleich.α_FE"]["cells"] == pytest.approx([0.3, 1])
    assert tables["F.vergleich.α_EA"]["cells"] == pytest.approx([0.625, 1])


def test_that_bedding_feeds_a_group():
    again = block("pfahlgruppe H", "baugrund = B\nlasten = La\nbettungsverlauf = F\n" + GRID.replace("; ", "\n"))
    found = values(case(GRID) + exported([("1", lambda z: 30)] * 4) + again)
    assert found["H.u_x"] == pytest.approx(results(GRID + "gruppenwirkung = keine")["u_x"])


def test_design_forces_from_two_runs():
    header = "| Pfahl | z [m] | N [kN] | V [kN] | M [kNm] | M_2 [kNm] |\n"
    runs = block("tabelle T1", header + "| 1 | 0 | -1000 | 100 | 200 | 0 |\n| 1 | 3 | -900 | 10 | -400 | 0 |")
    runs += block("tabelle T2", header + "| 1 | 3 | -1400 | 0 | -300 | 0 |\n| 1 | 0 | -1500 | 150 | 220 | 100 |")
    text = runs + block("fe-schnittgrößen S", "ständig = T1\ngesamt = T2\ndruck = negativ")
    expected = {"N_max,d": 2100, "N_min,d": 720, "V_max,d": 210, "M_max,d": 540, "M_Kopf,d": (300**2 + 150**2) ** 0.5}
    assert {name: values(text)[f"S.{name}"] / 1.25 for name in expected} == pytest.approx(expected)
    section = "schnittgrößen = S\nD = 1 m\nf_ck = 30 MPa\nn = 12\nd_s = 20 mm\nd_1 = 9 cm"
    assert values(text + block("pfahl-stahlbeton C", section))["C.M_Rd"] == pytest.approx(
        values(block("pfahl-stahlbeton C", section.replace("schnittgrößen = S", "N_Ed = 1,35 * 900 kN")))["C.M_Rd"]
    )
    assert "no row like this" in error(text.replace("| 1 | 3 | -1400", "| 1 | 4 | -1400")).message
    assert "AllePfähleerhaltenZug" in report_text(text.replace("druck = negativ", ""))


@pytest.mark.parametrize(
    ("layers", "points", "expected"),
    [
        ([30], {0: 2, 4: 5, 8: 20, 12: 100}, {0: 2, 4: 5, 8: 20, 12: 100}),
        ([30], {0: 0, 5: 100, 15: 300}, {0: 0, 2.5: 50, 5: 100, 15: 100}),
        ([5, 30], {0: 3, 4: 3, 5: 90, 15: 90}, {0: 3, 4.99: 3, 5.01: 90}),
        ([5, 30], {0: 90, 5: 90, 6: 3, 15: 3}, {0: 90, 4.99: 90, 5.01: 3}),
    ],
)
def test_the_fit_keeps_a_soft_top_the_cap_and_the_boundaries(layers, points, expected):
    soil = block("baugrund B", "| Schicht | UK [m] |\n" + "".join(f"| S | {bottom} |\n" for bottom in layers))
    rows = "".join(f"| 1 | A | {z} | 1 | {k} |\n" for z, k in points.items())
    text = soil + block("fe-bettung F", "baugrund = B\n| Pfahl | Reihe | z [m] | u [mm] | σ [kPa] |\n" + rows)
    stretches = good(text).calculation.scope.blocks["F"].handover.stretches["A"]
    for z, k in expected.items():
        top, bottom, upper, lower = next(one for one in stretches if z <= one[1])
        assert (upper + (lower - upper) * (z - top) / (bottom - top)) / 1000 == pytest.approx(k, abs=1e-6)


def test_a_forgotten_sign_is_noticed_although_one_pile_is_in_tension():
    header = "| Pfahl | N [kN] | V [kN] | M [kNm] |\n"
    runs = block("tabelle T1", header + "| 1 | -1000 | 1 | 1 |\n| 2 | 100 | 1 | 1 |")
    text = runs + block("fe-schnittgrößen S", "ständig = T1\ngesamt = T1")
    assert "Lastenziehen" in report_text(text)
    assert "Lastenziehen" not in report_text(text.replace("gesamt = T1", "gesamt = T1\ndruck = positiv"))


def test_a_constant_hides_a_soft_top_also_where_the_modulus_peaks_early():
    rows = "".join(f"\n| 1 | a | {z} | 1 | {k} |" for z, k in ((0, 0), (2, 50), (3, 60), (7, 30), (12, 10)))
    fit = block("fe-bettung F", "baugrund = B\nverlauf = konstant\n| Pfahl | Reihe | z [m] | u [mm] | σ [kPa] |" + rows)
    case = good(block("baugrund B", "| Schicht | UK [m] |\n| Ton | 30 |") + fit)
    assert any("much stiffer" in entry.message for entry in case.diagnostics)


def test_two_outliers_at_the_pivot_are_named():
    points = ((0, "10", 50), (2, "5", 25), (4, "0,01", 5), (5, "-0,02", 4), (8, "-2", -10), (12, "-3", -15))
    rows = "".join(f"\n| 1 | a | {z} | {u} | {stress} |" for z, u, stress in points)
    fit = block("fe-bettung F", "baugrund = B\n| Pfahl | Reihe | z [m] | u [mm] | σ [kPa] |" + rows)
    case = good(block("baugrund B", "| Schicht | UK [m] |\n| Ton | 30 |") + fit)
    assert any("jumps" in entry.message for entry in case.diagnostics)


@pytest.mark.parametrize(
    ("depths", "u", "profile", "status"),
    [
        ((0, 2, 15), 9, "B", "geführt"),
        ((0, 15), 9, "B", "offen"),
        ((0, 2, 15), 0.5, "B", "offen"),
        ((0, 2, 15), 9, "C", "offen"),
    ],
)
def test_a_bedding_holds_for_its_layers_its_displacement_and_its_profile(depths, u, profile, status):
    soil = "| Schicht | UK [m] | γ [kN/m³] | φ' [°] |\n| a | 1 | 18 | 30 |\n| b | 3 | 18 | 30 |\n| c | 30 | 18 | 30 |"
    rows = "".join(f"\n| {pile} | a | {z} | {u} | {30 * u} |" for pile in range(1, 5) for z in depths)
    model = block("fe-bettung F", f"baugrund = {profile}\n| Pfahl | Reihe | z [m] | u [mm] | σ [kPa] |" + rows)
    other = block("baugrund C", soil.replace("18", "19"))
    scope = good(case(GRID + "bettungsverlauf = F; y_zul = 2 cm", soil=soil, before=other + model)).result["scope"]
    assert next(one["status"] for one in scope if one["limit_state"] == "verschiebung") == status


@pytest.mark.parametrize(("spacing", "is_said"), [(3, False), (2, True)])
def test_a_bedding_holds_for_the_layout_of_its_group(spacing, is_said):
    inputs = GRID.replace("a_x = 3", f"a_x = {spacing}").replace("; ", "\n")
    again = block("pfahlgruppe H", "baugrund = B\nlasten = La\nbettungsverlauf = F\n" + inputs)
    assert ("other piles" in warnings(case(GRID) + exported([("1", lambda z: 30)] * 4) + again)) == is_said


@pytest.mark.parametrize(
    ("below", "is_open"),
    [
        ("", True),
        ("\n| 1 | 8 | 900 | -5 | 20 |", True),
        ("\n| 1 | 8 | 900 | 1 | -1 |", True),
        ("\n| 1 | 2 | 900 | 0 | 100 |", True),
        (WHOLE, False),
    ],
)
def test_forces_at_the_head_alone_do_not_verify_the_shaft(below, is_open):
    rows = "| Pfahl | z [m] | N [kN] | V [kN] | M [kNm] |\n| 1 | 0 | 1000 | 100 | 0 |" + below
    text = block("tabelle T", rows) + block("fe-schnittgrößen S", "ständig = T\ngesamt = T")
    text += block("pfahl-stahlbeton C", "schnittgrößen = S\nD = 1 m\nf_ck = 30 MPa\nn = 12\nd_s = 20 mm\nd_1 = 9 cm")
    assert any("Pfahlschaft" in check.title for check in good(text).calculation.checks) == is_open


@pytest.mark.parametrize(("head", "is_said"), [("", True), ("t_0 = 2 m", False)])
def test_rows_must_begin_at_the_head(head, is_said):
    text = block("tabelle T", "| Pfahl | z [m] | N [kN] | V [kN] | M [kNm] |" + WHOLE)
    text += block("fe-schnittgrößen S", f"ständig = T\ngesamt = T\n{head}")
    assert ("below its head" in warnings(text)) == is_said


@pytest.mark.parametrize(("step", "is_said"), [(3.5, True), (0.25, False)])
def test_a_peak_of_shear_between_the_rows_is_noticed(step, is_said):
    """Hetényi's long beam under a moment at its head, with an elastic length of 3 m."""
    places = [i * step / 3 for i in range(int(21 / step) + 1)]
    rows = "".join(
        f"\n| 1 | {3 * x:.2f} | 900 | {-200 * exp(-x) * sin(x):.2f} | {300 * exp(-x) * (cos(x) + sin(x)):.2f} |"
        for x in places
    )
    text = block("tabelle T", "| Pfahl | z [m] | N [kN] | V [kN] | M [kNm] |" + rows)
    assert ("may lie between" in warnings(text + block("fe-schnittgrößen S", "ständig = T\ngesamt = T"))) == is_said
