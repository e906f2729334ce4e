"""Expected values are hand calculations from the tables of EA-Pfähle, written out here."""

from math import cos, pi, radians, sin, tan

import pytest
from support import block, error, good, report_text, values, verdicts, warnings

from calcdoc.piles.axial.crust import Crust

HEADER = "| Schicht | UK [m] | Art | q_c [MN/m²] | c_u [kN/m²] |\n"
SAND = HEADER + "| Sand | 30 | nichtbindig | 15 | |"
LAYERED = HEADER + (
    "| Auffüllung | 2,2 | nicht tragend | | |\n| Ton | 5,2 | bindig | | 100 |\n| Sand | 7,7 | nichtbindig | 8 | |\n"
    "| Sand | 10,2 | nichtbindig | 11 | |\n| Kies | 20 | nichtbindig | 17,5 | |"
)
REPORT = "| Schicht | UK [m] | Art | q_s,k [kN/m²] | q_b,k [kN/m²] |\n"


def case(soil, inputs, art="bohrpfahl"):
    return block("baugrund B", soil) + block(
        "pfahl-axial P", f"baugrund = B\nart = {art}\n" + inputs.replace("; ", "\n")
    )


def results(*arguments):
    return {name.removeprefix("P."): value for name, value in values(case(*arguments)).items()}


def test_the_bored_pile_of_the_exercise():
    soil = HEADER + "| Mudde | 7 | nicht tragend | | |\n| Kies | 25 | nichtbindig | 25 | |"
    assert results(soil, "D = 1 m; L = 13 m")["R_c,k"] == pytest.approx(5592.035, abs=5e-4)


def test_layers_a_toe_on_a_boundary_and_the_settlement():
    found = results(LAYERED, "D = 0,9 m; L = 10,2 m; F_G,k = 1100 kN; F_Q,k = 500 kN; s_zul = 2 cm")
    shaft = pi * 0.9 * (3 * (30 + 20 * 40 / 90) + 2.5 * (55 + 50 * 0.5 / 7.5) + 2.5 * (55 + 50 * 3.5 / 7.5))
    area, bend = pi * 0.81 / 4, 0.5 * shaft / 1000 + 0.5
    assert found["R_c,d"] == pytest.approx((shaft + area * 3250) / 1.4)
    assert found["s_k"] == pytest.approx(1600 / (shaft / bend + area * 1225 / 1.8))


@pytest.mark.parametrize(("situation", "load"), [("BS-P", 1350 + 750), ("bs-t", 1200 + 650), ("BS-A", 1100 + 550)])
def test_design_situations(situation, load):
    found = results(SAND, f"D = 1 m; L = 10 m; F_G,k = 1 MN; F_Q,k = 500 kN; situation = {situation}")
    assert found["F_c,d"] == pytest.approx(load)


@pytest.mark.parametrize(
    ("art", "inputs", "expected"),
    [
        ("bohrpfahl", "D = 1 m; werte = oben", pi * 10 * 140 + pi / 4 * 4000),
        ("bohrpfahl", "D = 1 m; D_b = 2 m; h_b = 1 m", pi * 9 * 105 + pi * 0.75 * 3000),
        ("bohrpfahl", "D = 1 m; t_0 = -2 m", pi * 8 * 105 + pi / 4 * 3000),
        ("rammpfahl", "a = 0,35 m", 1.4 * 10 * 95 + 0.35**2 * 7600),
        ("stahlrohr", "D = 0,5 m", pi * 5 * 0.6 * 95 + pi / 16 * 0.8 * 7600),
        ("mikropfahl", "D = 0,2 m", pi * 2 * 215),
    ],
)
def test_kinds_of_pile(art, inputs, expected):
    assert results(SAND, f"L = 10 m; {inputs}", art)["R_c,k"] == pytest.approx(expected)
    assert "Mantelwiderstand" in report_text(case(SAND, f"L = 10 m; {inputs}", art))


def test_the_line_of_a_driven_pile():
    found = results(SAND, "D = 0,4 m; L = 10 m; F_G,k = 1000 kN", "rammpfahl")
    first, last, base = pi * 4 * 65, pi * 4 * 95, pi * 0.04 * 4000
    bend, s = first / 2000, found["s_k"]
    assert found["s_sg"] == pytest.approx(bend)
    assert first + (last - first) * (s - bend) / (4 - bend) + base * s / 1.4 == pytest.approx(1000)


def test_a_raked_pile_has_more_shaft_in_each_layer():
    soil = REPORT + "| Torf | 5 | nicht tragend | | |\n| Sand | 30 | nichtbindig | 100 | 2000 |"
    found = results(soil, "D = 1 m; L = 12 m; t_0 = 1 m; α = 20°")
    assert found["R_s,k"] == pytest.approx(pi * 100 * (12 - 4 / cos(radians(20))))


@pytest.mark.parametrize(("length", "holds"), [("6,5", True), ("6,49", False)])
def test_rock(length, holds):
    soil = "| Schicht | UK [m] | Art | q_u [MN/m²] |\n| Lehm | 5 | nicht tragend | |\n| Tonstein | 20 | fels | 2,75 |"
    text = case(soil, f"D = 1 m; L = {length} m")
    assert values(text)["P.q_b,k"] == pytest.approx(3250)
    assert values(text)["P.q_s,k,2"] == pytest.approx(285)
    assert verdicts(text)["Einbindung in den Fels"] is holds


def test_negative_skin_friction_acts_in_place_of_the_shaft():
    soil = (
        "GW = 1 m\n| Schicht | UK [m] | Art | γ [kN/m³] | γ' [kN/m³] | φ' [°] | c_u [kN/m²] | q_c [MN/m²] |\n"
        "| Sand | 3 | nichtbindig | 18 | 10 | 30 | | 15 |\n| Ton | 8 | bindig | 18 | 8 | | 60 | |\n"
        "| Sand | 30 | nichtbindig | | | | | 15 |"
    )
    found = results(soil, "D = 1 m; L = 15 m; F_G,k = 1 MN; z_n = 5 m; z_n,GZG = 8 m; p_k = 10 kN/m²")
    sand = (1 - sin(radians(30))) * tan(radians(30)) * (19 + 2 * 38)
    assert found["F_c,d"] == pytest.approx(1.35 * (1000 + pi * (sand + 2 * 60)))
    assert found["R_s,k"] == pytest.approx(pi * (3 * 30 + 7 * 105))
    assert found["F_k"] == pytest.approx(1000 + pi * (sand + 5 * 60))
    assert found["s_sg"] == pytest.approx(0.5 * pi * 7 * 0.105 + 0.5)


def test_the_required_length_is_the_closed_form():
    soil = REPORT + "| Torf | 5 | nicht tragend | | |\n| Sand | 30 | nichtbindig | 100 | 2500 |"
    found = results(soil, "D = 0,6 m; L = gesucht; F_G,k = 700 kN; F_Q,k = 300 kN")
    assert 0 <= found["L_erf"] - (5 + (1395 * 1.4 - pi * 0.09 * 2500) / (pi * 60)) < 0.001
    assert found["L"] == 12


WEAK = (
    REPORT
    + "| Sand | 8,2 | nichtbindig | 100 | 3000 |\n| Torf | 12 | nicht tragend | | |\n"
    + "| Kies | 30 | nichtbindig | 100 | 3000 |"
)


@pytest.mark.parametrize(
    ("by_load", "needed", "chosen"), [(1, 2.5, 2.5), (4.4999, 4.5, 4.5), (5.0999, 5.1, 14.5), (6, 14.5, 14.5)]
)
def test_the_search_knows_of_a_weak_layer(by_load, needed, chosen):
    force = (pi * 100 * by_load + pi * 750) / 1.4 / 1.35
    found = results(WEAK, f"D = 1 m; L = gesucht; F_G,k = {force:.6f} kN")
    assert (found["L_erf"], found["L"]) == (needed, chosen)


def test_no_length_will_do():
    found = good(text := case(SAND, "D = 0,5 m; L = gesucht; F_G,k = 50 MN"))
    assert found.exit_status == 1
    assert "P.L_erf" not in found.result["values"]
    assert "KeinePfahllänge" in report_text(text)


def test_an_overloaded_pile_has_no_settlement_and_fails():
    text = case(SAND, "D = 0,5 m; L = 5 m; F_G,k = 5 MN; s_zul = 20 cm")
    assert "P.s_k" not in values(text)
    assert verdicts(text)["Gebrauchslast bei zulässiger Setzung (GZG)"] is False


@pytest.mark.parametrize(
    ("soil", "inputs", "title", "verdict"),
    [
        (WEAK, "D = 1 m; L = 6 m", "Tragfähiger Boden unter dem Fuß", False),
        (WEAK, "D = 1 m; L = 14 m", "Einbindung in tragfähigen Boden", False),
        (SAND, "D = 1 m; L = 29 m", "Tragfähiger Boden unter dem Fuß", None),
        (SAND, "D = 0,25 m; L = 9 m", "Durchmesser im Bereich der Erfahrungswerte", False),
        (SAND, "D = 1 m; L = 9 m; s_zul = 1 cm", "Setzung (GZG)", None),
    ],
)
def test_conditions(soil, inputs, title, verdict):
    assert verdicts(case(soil, inputs))[title] is verdict


def test_soil_below_the_tables_carries_nothing_and_says_so():
    text = case(HEADER + "| Sand | 4 | nichtbindig | 5 | |\n| Kies | 30 | nichtbindig | 40 | |", "D = 1 m; L = 10 m")
    assert values(text)["P.R_s,k"] == pytest.approx(pi * 6 * 130)
    assert "unterdemBereichderErfahrungswerte" in report_text(text)


def test_a_weaker_layer_under_the_toe_is_flagged():
    text = case(HEADER + "| Kies | 10 | nichtbindig | 25 | |\n| Ton | 30 | bindig | | 100 |", "D = 1 m; L = 9 m")
    assert "weaker layer" in warnings(text)
    assert "schwächereSchicht" in report_text(text)


@pytest.mark.parametrize(
    ("soil", "inputs", "message", "line"),
    [
        (SAND, "D = 1 m; L = 31 m", "below the profile", 9),
        (SAND, "D = 1 m; L = 30 m", "profile ends at the toe", 9),
        (SAND, "D = 900 m; L = 10 m", "plausible range", 8),
        (SAND, "L = 10 m", "needs the input `D`", 5),
        (SAND, "D = 1 m; L = 10 m; p_k = 5 kPa", "no effect", 10),
        (SAND, "D = 1 m; L = gesucht", "needs a load", 9),
        (HEADER + "| Ton | 30 | bindig | 2 | |", "D = 1 m; L = 9 m", "layer `Ton` has no `c_u`", 3),
        (HEADER + "| Ton | 30 | | | 200 |", "D = 1 m; L = 9 m", "layer `Ton` has no `Art`", 3),
        (HEADER + "| Ton | 30 | bindig | | 80 |", "D = 1 m; L = 9 m", "below the tables", 9),
    ],
)
def test_bad_input(soil, inputs, message, line):
    found = error(case(soil, inputs))
    assert message in found.message
    assert found.span.line == line


@pytest.mark.parametrize(
    ("layers", "warning", "sentence"),
    [
        ("| Klei | 8 | bindig | 40 | | | 30 |\n| Sand | 30 | nichtbindig | | | 15 | |", "left out", "nichtangesetzt,"),
        (
            "| Kies | 10,1 | nichtbindig | 130 | 4000 | | |\n| Sand | 30 | nichtbindig | | | 7,5 | |",
            "weaker",
            "schwächere",
        ),
    ],
)
def test_what_the_profile_says_against_the_result_is_printed(layers, warning, sentence):
    header = "| Schicht | UK [m] | Art | q_s,k [kPa] | q_b,k [kPa] | q_c [MPa] | τ_n,k [kPa] |\n"
    pile = "baugrund = B\nart = bohrpfahl\nD = 1 m\nL = 10 m"
    text = block("baugrund B", header + layers) + block("pfahl-axial P", pile)
    assert warning in warnings(text)
    assert sentence in report_text(text)


def test_rock_under_a_driven_pile_is_no_weaker_layer():
    soil = "| Schicht | UK [m] | Art | q_c [MPa] | q_u [MPa] |\n"
    soil += "| Sand | 11 | nichtbindig | 15 | |\n| Fels | 30 | fels | | 5 |"
    pile = "baugrund = B\nart = rammpfahl\nD = 0,4 m\nL = 10 m"
    assert "weaker" not in warnings(block("baugrund B", soil) + block("pfahl-axial P", pile))


@pytest.mark.parametrize(
    ("below", "pressure"), [("nichtbindig | 7,5 |", 1600), ("bindig | | 100", 800), ("bindig | |", 0)]
)
def test_weaker_soil_under_the_toe_lowers_the_base_pressure(below, pressure):
    soil = HEADER + f"| Kies | 11 | nichtbindig | 25 | |\n| darunter | 30 | {below} |"
    assert results(soil, "D = 1 m; L = 10 m")["q_b,k"] == pytest.approx((4000 + 2 * pressure) / 3)


def test_a_sought_length_prefers_conditions_that_are_shown_to_hold():
    soil = (
        REPORT
        + "| Sand | 8 | nichtbindig | 100 | 4000 |\n| Ton | 12 | bindig | 20 | |\n"
        + "| Kies | 30 | nichtbindig | 100 | 4000 |"
    )
    assert results(soil, "D = 1 m; L = gesucht; F_G,k = 2600 kN")["L"] == 14.5


def test_a_lowered_ultimate_value_bounds_the_line():
    own = block("normwerte", "| Tabelle | Stelle | Wert [kPa] |\n| rammpfahl-nichtbindig-q_s,k | 15 MPa | 30 |")
    assert values(own + case(SAND, "D = 0,4 m; L = 10 m", "rammpfahl"))["P.q_s,sg,1"] == 30


def test_drag_alone_is_a_load():
    soil = HEADER + "| Klei | 10 | bindig | | 50 |\n| Sand | 30 | nichtbindig | 8 | |"
    assert results(soil, "D = 0,6 m; L = 13 m; z_n = 10 m")["F_c,d"] == pytest.approx(1.35 * pi * 0.6 * 500)


@pytest.mark.parametrize(
    ("art", "size", "holds"),
    [
        ("bohrpfahl", "D = 1,5 m; D_b = 3 m", True),
        ("bohrpfahl", "D = 1,5 m; D_b = 3,1 m", False),
        ("rammpfahl", "a = 0,4 m", True),
        ("rammpfahl", "a = 0,2 m", False),
        ("rammpfahl", "D = 0,6 m", False),
    ],
)
def test_sizes_outside_the_tables(art, size, holds):
    assert verdicts(case(SAND, f"L = 10 m; {size}", art))["Durchmesser im Bereich der Erfahrungswerte"] is holds


def test_friction_above_rock_needs_the_authors_word():
    soil = "| Schicht | UK [m] | Art | q_c [MPa] | q_u [MPa] |\n"
    soil += "| Sand | 8 | nichtbindig | 15 | |\n| Fels | 30 | fels | | 5 |"
    pile, title = "D = 1 m; L = 9 m", "Mantelreibung im Boden über dem Fels"
    assert verdicts(case(soil, pile))[title] is None
    assert title not in verdicts(case(soil, pile + "; mantel_deckschicht = ja"))
    assert results(soil, pile + "; mantel_deckschicht = nein")["R_s,k"] == pytest.approx(pi * 500)


def test_a_surcharge_that_nothing_uses_is_named():
    soil = HEADER + "| Klei | 5 | bindig | | 20 |\n| Sand | 30 | nichtbindig | 15 | |"
    assert "`p_k` is not used" in warnings(case(soil, "D = 1 m; L = 13 m; z_n = 5 m; p_k = 20 kPa"))


@pytest.mark.parametrize(("below", "holds"), [("0.5", False), ("5", True)])
def test_the_soil_report_does_not_hide_what_the_cone_finds_under_the_toe(below, holds):
    soil = 'sondierung = "c.csv"\n| Schicht | UK [m] | Art | q_b,k [kPa] |\n| S | 25 | nichtbindig | 3000 |'
    text = block("baugrund B", soil) + block("pfahl-axial P", "baugrund = B\nart = bohrpfahl\nD = 0,6 m\nL = 10 m")
    files = {"c.csv": f"z [m];q_c [MPa]\n0;20\n10.2;20\n10.2;{below}\n25;{below}\n"}
    assert verdicts(text, files)["Tragfähiger Boden unter dem Fuß"] is holds
    assert values(text, files)["P.q_b,k"] == pytest.approx(3000 if holds else 3000 * 0.2 / 2.4)


def _on_layers(rows, inputs):
    soil = "| Schicht | UK [m] | Art | q_c [MPa] | c_u [kPa] | q_b,k [kPa] |" + "".join(
        f"\n| S | {row} |" for row in rows
    )
    return block("baugrund B", soil) + block(
        "pfahl-axial P", "baugrund = B\nart = bohrpfahl\n" + inputs.replace("; ", "\n")
    )


def test_soft_soil_with_a_small_base_pressure_is_no_embedment_for_the_tables():
    text = _on_layers(["10 | bindig | | 40 | 300", "30 | nichtbindig | 25 | | "], "D = 1 m; L = gesucht; F_G,k = 1 MN")
    assert values(text)["P.L"] == pytest.approx(12.5)


def test_soil_under_the_toe_that_is_as_strong_but_softer_flattens_the_line():
    text = _on_layers(["10,1 | bindig | | 250 | ", "30 | nichtbindig | 7,5 | | "], "D = 1,5 m; L = 10 m")
    first = good(text).result["tables"]["P.linie.R_b"]["cells"]
    assert any(value == pytest.approx(pi / 4 * 1.5**2 * (0.1 * 950 + 4.4 * 550) / 4.5) for value in first)


def test_mud_just_beyond_the_required_thickness_may_be_punched():
    rows = ["12,75 | nichtbindig | 25 | | ", "30 | bindig | | 10 | "]
    assert "may punch" in warnings(_on_layers(rows, "D = 0,9 m; L = 10 m; F_G,k = 3200 kN"))
    assert "may punch" not in warnings(_on_layers(rows, "D = 0,9 m; L = 10 m; F_G,k = 2000 kN"))


def test_the_section_takes_the_drag_in_service():
    inputs = "D = 0,4 m; L = 26 m; z_n = 10 m; z_n,GZG = 20 m; F_G,k = 750 kN"
    found = values(_on_layers(["20 | bindig | | 40 | ", "40 | nichtbindig | 25 | | "], inputs))
    assert found["P.N_max,d"] == pytest.approx(1.35 * (750 + pi * 0.4 * 20 * 40))


def test_a_small_base_pressure_from_the_soil_report_may_be_punched_too():
    rows = ["12,8 | nichtbindig | 25 | | ", "30 | bindig | | 15 | 100"]
    assert "may punch" in warnings(_on_layers(rows, "D = 0,9 m; L = 10 m; F_G,k = 3200 kN"))


def test_a_typed_cone_resistance_does_not_hide_a_lens_under_the_toe():
    text = _on_layers(["25 | nichtbindig | 18 | | "], "D = 0,6 m; L = 10 m").replace(
        "| Schicht", 'sondierung = "c.csv"\n| Schicht'
    )
    files = {"c.csv": "z [m];q_c [MPa]\n0;20\n10;20\n10;0.5\n12;0.5\n12;20\n25;20\n"}
    assert "the sounding shows less resistance" in warnings(text, files)


def test_the_sounding_counts_for_punching_also_below_the_last_layer():
    text = _on_layers(["15 | nichtbindig | 25 | | "], "D = 0,9 m; L = 12 m; F_G,k = 3600 kN")
    files = {"c.csv": "z [m];q_c [MPa]\n0;25\n15;25\n15;0.15\n30;0.15\n"}
    assert "may punch" in warnings(text.replace("| Schicht", 'sondierung = "c.csv"\n| Schicht'), files)


def test_soft_soil_below_the_base_zone_leaves_the_settlement_open():
    text = _on_layers(
        ["13 | nichtbindig | 25 | | ", "30 | bindig | | 20 | "], "D = 0,9 m; L = 10 m; F_G,k = 1500 kN; s_zul = 1 cm"
    )
    assert "adds a settlement" in warnings(text)


def test_the_line_of_a_softer_layer_under_the_toe_counts_with_the_soil_reports_points():
    def settlement(boundary):
        soil = f"""| Schicht | UK [m] | q_s,k [kPa] | q_b,02 [kPa] | q_b,03 [kPa] | q_b,k [kPa] |
| Kies | {boundary} | 40 | 3000 | 3500 | 4000 |\n| Sand | 30 | 40 | 700 | 1000 | 4000 |"""
        pile = block("pfahl-axial P", "baugrund = B\nart = bohrpfahl\nD = 0,9 m\nL = 12 m\nF_G,k = 2050 kN")
        return values(block("baugrund B", soil) + pile)["P.s_k"]

    assert settlement("12,001") == pytest.approx(settlement(12), rel=0.01)


def test_a_sought_pile_enters_the_rock_whose_pressure_it_takes():
    soil = "| Schicht | UK [m] | Art | q_u [MN/m²] |\n"
    soil += "| a | 9 | nicht tragend | |\n| b | 12 | fels | 0,5 |\n| c | 30 | fels | 20 |"
    pile = block("pfahl-axial P", "baugrund = B\nart = bohrpfahl\nD = 0,9 m\nL = gesucht\nF_G,k = 3200 kN")
    assert values(block("baugrund B", soil) + pile)["P.L"] == 12.5


def test_soft_clay_is_no_embedment_for_a_firm_toe_whatever_base_pressure_it_is_given():
    soil = """| Schicht | UK [m] | Art | c_u [kPa] | q_s,k [kPa] | q_b,k [kPa] |
| Ton | 10 | bindig | 30 | 20 | 400 |\n| Sand | 30 | nichtbindig | | 60 | 1600 |"""
    pile = block("pfahl-axial P", "baugrund = B\nart = bohrpfahl\nD = 0,9 m\nL = 10,5 m\nF_G,k = 500 kN")
    text = block("baugrund B", soil) + pile
    assert verdicts(text)["Einbindung in tragfähigen Boden"] is False


@pytest.mark.parametrize(("thickness", "status"), [(2, "offen"), (8, "geführt")])
def test_a_crust_on_peat_sinks_with_the_pile(thickness, status):
    """An axisymmetric elastic model gives 2 m of this sand about 100 kN per cm; the tables' line has 585."""
    soil = f"""| Schicht | UK [m] | Art | q_c [MPa] | c_u [kPa] | E_s [MPa] |
| Sand | {thickness} | nichtbindig | 20 | | 60 |\n| Torf | 12 | nicht tragend | | 10 | 0,5 |
| Sand | 40 | nichtbindig | 10 | | 40 |"""
    found = good(case(soil, "D = 0,9 m; L = 15 m; F_G,k = 1360 kN; s_zul = 2 cm"))
    assert {one.limit_state: one.status for one in found.calculation.findings}["setzung"] == status


@pytest.mark.parametrize(("thickness", "of_model"), [(2, 100), (4, 245)])
def test_a_crust_takes_less_than_the_elastic_model_gives(thickness, of_model):
    crust = Crust(2000, 2000, thickness, 60_000 * thickness**3 / 12, 50, 90, "")
    assert 0.45 < crust.carries(0.01, (0.9, 0.9)) / of_model < 0.8


@pytest.mark.parametrize("length", ["3,9", "4,05"])
def test_a_micropile_may_sink_with_the_crust_that_it_ends_in(length):
    """At 2:1 the peat carries 9 c_u (0,3 m + 4 m)² = 832 kN of the 945 kN needed."""
    soil = HEADER + "| Sand | 4 | nichtbindig | 25 | |\n| Torf | 20 | nicht tragend | | 5 |"
    assert "sinks with the pile" in warnings(case(soil, f"D = 0,3 m; L = {length} m; F_G,k = 480 kN", "mikropfahl"))


def test_the_sounding_shows_the_soft_soil_under_a_crust_whatever_is_typed():
    soil = 'sondierung = "cpt.csv"\n' + HEADER + "| Sand | 2 | nichtbindig | | |\n| Klei | 15 | bindig | | 59 |\n"
    text = case(soil + "| Kies | 30 | nichtbindig | | |", "D = 0,9 m; L = 18 m; F_G,k = 2100 kN; s_zul = 1,5 cm")
    klei = "".join(f"{2 + i / 20:.2f};{10 if i % 10 == 5 else 0.15}\n" for i in range(1, 261))  # with seams
    readings = f"Tiefe [m];q_c [MPa]\n0;25\n2;25\n{klei}15.05;20\n30;20"
    assert "sinks with the pile" in warnings(text, {"cpt.csv": readings})


@pytest.mark.parametrize(("limit", "is_warned"), [("1,5", True), ("3", False)])
def test_a_crust_on_firmer_clay_still_adds_settlement(limit, is_warned):
    """The line gives 1,43 cm; an axisymmetric elastic model gives 1,55 to 1,83 cm."""
    soil = """| Schicht | UK [m] | Art | q_c [MPa] | c_u [kPa] | E_s [MPa] |
| Sand | 4 | nichtbindig | 20 | | 60 |\n| Ton | 14 | bindig | | 40 | 8 |\n| Sand | 40 | nichtbindig | 10 | | 40 |"""
    found = warnings(case(soil, f"D = 1,2 m; L = 17 m; F_G,k = 2550 kN; s_zul = {limit} cm"))
    assert ("sinks with the pile" in found) == is_warned


def test_a_crust_may_rest_on_soil_that_only_the_sounding_knows():
    soil = 'sondierung = "cpt.csv"\n' + HEADER + "| Sand | 3,1 | nichtbindig | | |"
    readings = {"cpt.csv": "Tiefe [m];q_c [MPa]\n0;25\n3,1;25\n3,11;0,1\n15;0,1"}
    assert "sinks with the pile" in warnings(case(soil, "D = 0,3 m; L = 3 m; F_G,k = 370 kN", "mikropfahl"), readings)
