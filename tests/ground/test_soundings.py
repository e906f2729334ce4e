from math import pi

import pytest
from support import block, error, report_text, values, verdicts, warnings

GEF = """#GEFID= 1, 1, 0
#COLUMNINFO= 1, m, Sondeerlengte, 1
#COLUMNINFO= 2, MPa, Conusweerstand, 2
#COLUMNVOID= 2, -9999
#COLUMNSEPARATOR= ;
#RECORDSEPARATOR= !
#LASTSCAN= 22
#COMMENT= coëfficiënt
#EOH=
0.0;-9999;!
""" + "".join(f"{z}.0;{5 + z};!\n" for z in range(21))
CSV = "Tiefe [m];fs [bar/x];qc [kPa]\n" + "".join(f"{-z};0,1;{5000 + 1000 * z}\n" for z in range(21))
SPACED = GEF.replace("#COLUMNSEPARATOR= ;\n#RECORDSEPARATOR= !\n", "").replace(";!", "").replace(";", "  ")


def case(name="cpt.gef", length=12, own=""):
    rows = f"| Sand | 6 | nichtbindig | |\n| Kies | 14 | nichtbindig | {own} |\n| Kies | 25 | nichtbindig | |"
    soil = f'sondierung = "{name}"\n| Schicht | UK [m] | Art | q_c [MN/m²] |\n{rows}'
    return block("baugrund B", soil) + block("pfahl-axial P", f"baugrund = B\nart = bohrpfahl\nD = 1 m\nL = {length} m")


@pytest.mark.parametrize(("name", "data"), [("cpt.gef", GEF.encode("latin-1")), ("cpt.csv", CSV), ("cpt.txt", SPACED)])
def test_means_of_a_linear_sounding(name, data):
    found = values(case(name), {name: data})
    # q_c = 5 + z reaches 7,5 at 2,5 m and 15 at 10 m; the table is straight in between and beyond.
    assert found["P.R_s,k"] == pytest.approx(pi * (7.5 * (55 + 105) / 2 + 2 * (105 + 110) / 2))
    assert found["P.q_b,k"] == pytest.approx(3000 + 100 * (5 + 13 - 15))


def test_a_typed_value_wins_and_the_report_says_so():
    assert values(case(length=11, own="25"), {"cpt.gef": GEF})["P.q_b,k"] == 4000
    assert "well above the sounding" in warnings(case(own="25"), {"cpt.gef": GEF})
    assert "15,00Schichttabelle" in report_text(case(own="25"), {"cpt.gef": GEF})


def test_doubts_are_warned_of():
    assert "only 22 rows" in warnings(case(), {"cpt.gef": GEF.replace("= 22", "= 500")})
    assert "gap of 2" in warnings(case(), {"cpt.gef": GEF.replace("7.0;12;", "7.0;-9999;")})


def test_the_base_zone_must_be_sounded():
    assert "sounding ends at 20" in error(case(length=18), {"cpt.gef": GEF}).message


@pytest.mark.parametrize(
    ("old", "new", "message", "line"),
    [
        ("3.0;8;", "3.0;x;", "not a number", 14),
        ("3.0;8;", "3.0;", "has 1 values", 14),
        ("3.0;8;", "1.5;8;", "above the one before", 14),
        ("3.0;8;", "3.0;8000;", "plausible range", 14),
        ("MPa", "psi", "unknown unit", 3),
        ("#EOH=", "", "no GEF file", 2),
    ],
)
def test_a_faulty_file(old, new, message, line):
    found = error(case(), {"cpt.gef": GEF.replace(old, new, 1)})
    assert message in found.message
    assert found.span.line == line


def stepped(steps, length=10):
    """One layer of sand, whose q_c is each value down to its depth."""
    tops = [0, *steps][:-1]
    rows = "".join(f"{top};{q}\n{bottom};{q}\n" for top, (bottom, q) in zip(tops, steps.items(), strict=True))
    soil = block("baugrund B", 'sondierung = "c.csv"\n| Schicht | UK [m] | Art |\n| Sand | 20 | nichtbindig |')
    pile = block("pfahl-axial P", f"baugrund = B\nart = bohrpfahl\nD = 1 m\nL = {length} m")
    return soil + pile, {"c.csv": "Tiefe [m];q_c [MN/m²]\n" + rows.replace(".", ",")}


@pytest.mark.parametrize(
    ("steps", "per_metre"),
    [({10: 7.5, 20: 25}, 550), ({5: 2, 20: 40}, 650), ({5: 7.5, 20: 25}, 5 * 55 + 5 * 130)],
)
def test_friction_is_that_of_the_same_layers_typed(steps, per_metre):
    assert values(*stepped(steps))["P.R_s,k"] == pytest.approx(pi * per_metre)


@pytest.mark.parametrize(("end", "holds"), [(11.2, True), (11.5, False)])
def test_a_soft_band_under_the_toe_fails_the_condition_but_a_thin_dip_does_not(end, holds):
    case_ = stepped({11: 25, end: 4, 20: 25})
    assert verdicts(*case_)["Tragfähiger Boden unter dem Fuß"] is holds
    assert values(*case_)["P.q_b,k"] <= 4000 * (3 - (end - 11) * (0.94 if end > 11.25 else 0.7)) / 3


def sounded(resistance, own=""):
    data = "Tiefe [m];q_c [MN/m²]\n" + "".join(f"{i / 50};{resistance(i / 50)}\n" for i in range(1200))
    return case("cpt.csv", 10, own), {"cpt.csv": data}


@pytest.mark.parametrize(("mud", "pitch", "holds"), [(10, 20, False), (4, 20, False), (10, 900, False), (1, 50, True)])
def test_thin_bands_of_mud_add_up_but_a_change_of_rods_does_not(mud, pitch, holds):
    found = verdicts(*sounded(lambda z: 0.3 if z > 10 and (round(50 * z) - 510) % pitch < mud else 20))
    assert found["Tragfähiger Boden unter dem Fuß"] is holds


@pytest.mark.parametrize(("top", "bottom", "is_said"), [(6.5, 9, True), (10, 13, True), (13.2, 14, False)])
def test_a_typed_value_is_compared_where_the_pile_uses_it(top, bottom, is_said):
    assert ("at this pile" in warnings(*sounded(lambda z: 4 if top < z < bottom else 24, "20"))) == is_said


def test_firm_readings_do_not_make_up_for_a_weak_band_under_a_typed_value():
    assert "at this pile" in warnings(*sounded(lambda z: 3 if 7 < z < 7.5 else 30, "15"))


@pytest.mark.parametrize(("deep", "is_said"), [(0.4, True), (20, False)])
def test_soft_soil_that_only_the_sounding_shows_adds_settlement(deep, is_said):
    text, files = sounded(lambda z: deep if z > 15 else 20)
    text = text.replace("| 25 |", "| 14,5 |").replace("L = 10 m", "L = 10 m\nF_G,k = 2500 kN\ns_zul = 2 cm")
    assert ("adds a settlement" in warnings(text, files)) == is_said


@pytest.mark.parametrize(("boundary", "is_said"), [(10, True), (9.4, False)])
def test_a_toe_must_enter_a_sounded_layer_too(boundary, is_said):
    assert ("barely enters" in warnings(*sounded(lambda z: 8 if z < boundary else 26))) == is_said


@pytest.mark.parametrize(("below", "is_said"), [(3.1, True), (15, False)])
def test_a_base_pressure_from_the_soil_report_is_held_against_the_sounding(below, is_said):
    text, files = sounded(lambda z: 15 if z < 10 else below, "3000")
    assert ("at this pile" in warnings(text.replace("q_c [MN/m²]", "q_b,k [kPa]"), files)) == is_said
