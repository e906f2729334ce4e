import pytest
from group_cases import GRID, SAND, SIMPLE
from group_cases import case as group
from support import block, calcdoc, error, good, report_text, verdicts

from calcdoc.sheet.coverage import LIMIT_STATES

SOIL = block("baugrund B", SAND)
SECTION = "D = 1 m; f_ck = 30 MPa; n = 16; d_s = 20 mm; d_1 = 9 cm; d_w = 10 mm; s_w = 20 cm; "


def lines(kind, inputs):
    return block(kind, inputs.replace("; ", "\n"))


def axial(name="P", more="F_G,k = 1000 kN"):
    return lines(f"pfahl-axial {name}", f"baugrund = B; art = bohrpfahl; D = 1 m; L = 15 m; {more}")


LATERAL = lines("pfahl-quer Q", "baugrund = B; D = 1 m; L = 15 m; E = 30000 MPa; H_Q,k = 100 kN")


def said(*rows, inputs=""):
    header = "| Grenzzustand | Stand | Begründung | Pfahl | Nachweis |\n" * bool(rows)
    return block("nachweisumfang", f"{inputs}\n{header}" + "\n".join(rows))


def scope(text):
    return {(entry["block"], entry["limit_state"]): entry["status"] for entry in good(text).result["scope"]}


def test_everything_is_open_unless_shown_otherwise():
    settled = {"druck": "geführt", "knicken": "entfällt"}
    assert scope(SOIL + axial()) == {("P", state): settled.get(state, "offen") for state in LIMIT_STATES}
    assert "12Grenzzuständesindoffen" in report_text(SOIL + axial())
    assert scope("nachweis 1 <= 2") == {}


def test_one_pile_does_not_cover_another():
    found = scope(SOIL + axial("P", "F_G,k = 1 MN; s_zul = 2 cm") + axial("R") + LATERAL)
    assert [found[name, "setzung"] for name in "PRQ"] == ["geführt", "offen", "offen"]


def test_blocks_can_be_joined_into_one_pile_of_the_same_size():
    joined = said(inputs="derselbe_pfahl = P; Q")
    found = scope(joined + SOIL + axial() + LATERAL)
    assert (found["Q", "druck"], found["P", "querwiderstand"]) == ("geführt", "geführt")
    assert "different toe depths" in error(joined + SOIL + axial() + LATERAL.replace("15 m", "9 m")).message
    assert scope(joined + SOIL + axial() + LATERAL.replace("E =", "h = 4 m\nE ="))["P", "knicken"] == "offen"


@pytest.mark.parametrize("more", ["t_0 = -3 m", "D = 0,3 m"])
def test_buckling_of_a_free_or_slender_pile_is_open(more):
    pile = axial(more=more).replace("D = 1 m\n", "" if "D" in more else "D = 1 m\n")
    assert scope(SOIL + pile)["P", "knicken"] == "offen"


def test_a_condition_that_is_not_made_leaves_its_limit_state_open():
    assert scope(SOIL + axial().replace("15 m", "29 m"))["P", "druck"] == "offen"


@pytest.mark.parametrize(
    ("inputs", "status"),
    [
        (SECTION + "M_Ed = Q.M_max,d; V_Ed = Q.V_max,d", "geführt"),
        (SECTION + "M_Ed = Q.M_max,k; V_Ed = Q.V_max,d", "offen"),
        (SECTION + "M_Ed = Q.M_max,d", "offen"),
        (SECTION + "M_Ed = 900 kNm; V_Ed = 200 kN", "offen"),
        (SECTION.replace("D = 1 m", "D = 1,2 m") + "M_Ed = Q.M_max,d; V_Ed = Q.V_max,d", "offen"),
    ],
)
def test_a_section_belongs_to_the_pile_whose_forces_it_covers(inputs, status):
    assert scope(SOIL + LATERAL + lines("pfahl-stahlbeton S", inputs))["Q", "querschnitt"] == status


def test_a_group_waives_what_no_combination_brings_and_stands_for_its_axial_block():
    text = group(GRID + "axial = P", before=axial(more="")) + lines("pfahl-stahlbeton S", SECTION + "schnittgrößen = G")
    found = scope(text)
    assert {name for name, _ in found} == {"G"}
    assert [found["G", state] for state in ("druck", "querschnitt", "zug")] == ["geführt", "geführt", "entfällt"]
    pulled = group(GRID, SIMPLE.replace("4000", "-4000"))
    assert [scope(pulled)["G", state] for state in ("zug", "aufschwimmen")] == ["offen", "offen"]
    assert "does occur" in error(pulled + said("| zug | entfällt | kein Zug | | |")).message


def test_weak_soil_deep_under_a_group_leaves_compression_open():
    soil = SAND.replace("| 30 | nicht", "| 19 | nicht") + "\n| Torf | 30 | nicht tragend | 1 | 12 | 15 | |"
    assert scope(group(GRID + "axial = P", soil=soil, before=axial(more="")))["G", "druck"] == "offen"


def test_the_author_settles_limit_states_for_all_piles_or_for_one():
    rows = ("| kopfplatte; Ermüdung | gesondert | Teil 2 | | |", "| kopfplatte | entfällt | keine Platte | R | |")
    text = SOIL + axial() + axial("R") + said(*rows, "| rissbreite | geführt | | P | Riss |")
    text += block("calc", "nachweis 0,2 mm <= 0,3 mm  # Riss")
    found = scope(text)
    assert [found[name, state] for state in ("kopfplatte", "ermüdung", "rissbreite") for name in "PR"] == [
        *("gesondert", "entfällt", "gesondert", "gesondert", "geführt", "offen")
    ]
    assert "AngabedesVerfassers:keinePlatte" in report_text(text)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (["| knickung | entfällt | fest | | |"], "cannot be `knickung`"),
        (["| zug | entfällt | | | |"], "needs a `Begründung`"),
        (["| zug | geführt | so | | |"], "needs the verification"),
        (["| zug | geführt | | | P |"], "no verification of `zug`"),
        (["| zug | entfällt | so | X | |"], "no pile"),
        (["| zug | entfällt | so | | |"] * 2, "twice"),
    ],
)
def test_bad_statements(rows, message):
    found = error(SOIL + axial() + said(*rows))
    assert message in found.message and found.span.line > 12


def test_strict_fails_until_nothing_is_open(tmp_path):
    (tmp_path / "a.md").write_text(SOIL + axial(), "utf-8")
    (tmp_path / "b.md").write_text(
        SOIL + axial() + said(f"| {'; '.join(LIMIT_STATES)} | gesondert | Teil 2 | | |"), "utf-8"
    )
    runs = (("a.md",), ("a.md", "--strict"), ("b.md", "--strict"))
    assert [calcdoc("check", *arguments, cwd=tmp_path).returncode for arguments in runs] == [0, 1, 0]


def test_a_block_verifies_its_own_pile_only():
    piles = SOIL + axial("P", "F_G,k = 1 MN; s_zul = 2 cm") + axial("R")
    found = scope(piles + said("| setzung | geführt | | | P |"))
    assert (found["P", "setzung"], found["R", "setzung"]) == ("geführt", "offen")
    assert "verifies another pile" in error(piles + said("| setzung | geführt | | R | P |")).message
    assert scope(piles + said(inputs="derselbe_pfahl = P; R"))["P", "setzung"] == "offen"


@pytest.mark.parametrize(
    ("rows", "status"),
    [
        (["P.F_c,d | Q.M_max,d"], "offen"),
        (["P.F_c,d | 0 kNm", "P.F_G,k | Q.M_max,d"], "offen"),
        (["P.F_c,d | Q.M_max,d", "P.F_G,k | Q.M_max,d"], "geführt"),
    ],
)
def test_a_moment_is_verified_with_the_greatest_and_the_least_axial_force(rows, status):
    table = "| N_Ed [kN] | M_Ed [kNm] | V_Ed [kN] |" + "".join(f"\n| {row} | Q.V_max,d |" for row in rows)
    case = SOIL + axial("P", "F_G,k = 300 kN; F_Q,k = 2 MN") + LATERAL + lines("pfahl-stahlbeton S", SECTION + table)
    assert scope(case + said(inputs="derselbe_pfahl = P; Q"))["P", "querschnitt"] == status


def test_wall_friction_on_a_pile_that_another_block_pulls():
    pulled = lines("pfahl-zug Z", "baugrund = B; art = bohrpfahl; D = 1 m; L = 15 m; F_t,G,k = 500 kN")
    case = SOIL + pulled + said(inputs="derselbe_pfahl = Z; Q") + LATERAL.replace("E =", "δ_p = -10°\nE =")
    assert scope(case)["Q", "querwiderstand"] == "offen"
    assert scope(case.replace("E =", "V_k = -500 kN\nE ="))["Q", "querwiderstand"] == "geführt"


def test_joined_blocks_must_agree_about_forces_drag_and_kind():
    joined = SOIL + said(inputs="derselbe_pfahl = P; Q") + axial()
    assert scope(joined + LATERAL.replace("E =", "N = 9000 kN\nE ="))["P", "druck"] == "offen"
    assert scope(joined + axial("Q", "F_G,k = 100 kN; z_n = 5 m"))["P", "druck"] == "offen"
    pulled = joined + LATERAL.replace("E =", "N = -900 kN\nE =")
    assert "does occur" in error(pulled + said("| zug | entfällt | kein Zug | | |")).message
    assert "different kinds" in error(joined + axial("Q").replace("bohrpfahl", "rammpfahl")).message


@pytest.mark.parametrize(("force", "status"), [("1 kN", "offen"), ("1350 kN", "geführt")])
def test_an_assigned_section_must_still_cover_the_forces(force, status):
    section = lines("pfahl-stahlbeton S", SECTION + f"N_Ed = {force}")
    assert scope(SOIL + axial() + section + said("| querschnitt | geführt | | | S |"))["P", "querschnitt"] == status


def test_a_group_is_not_covered_by_a_section_with_other_forces():
    section = lines("pfahl-stahlbeton S", SECTION + "M_Ed = 10 kNm")
    assert scope(group(GRID) + section + said("| querschnitt | geführt | | | S |"))["G", "querschnitt"] == "offen"


def test_the_least_vertical_load_and_a_rigid_pile_count_among_the_forces():
    section = lines("pfahl-stahlbeton S", SECTION + "M_Ed = Q.M_max,d; V_Ed = Q.V_max,d")
    assert (
        scope(SOIL + LATERAL.replace("E =", "δ_p = -5°\nV_k = -700 kN\nE =") + section)["Q", "querschnitt"] == "offen"
    )
    rigid = lines("pfahl-starr R", "baugrund = B; D = 1 m; L = 15 m; h = 3 m; H_k = 300 kN")
    assert scope(SOIL + LATERAL + rigid + section + said(inputs="derselbe_pfahl = Q; R"))["Q", "querschnitt"] == "offen"


def test_the_permanent_compression_of_a_tension_pile_counts():
    pulled = lines(
        "pfahl-zug Z", "baugrund = B; art = bohrpfahl; D = 1 m; L = 15 m; F_c,G,k = 3500 kN; F_t,Q,k = 3300 kN"
    )
    assert scope(SOIL + axial() + pulled + said(inputs="derselbe_pfahl = P; Z"))["P", "druck"] == "offen"


def test_joined_blocks_must_agree_about_the_soil_the_head_and_the_working_load():
    joined = SOIL + said(inputs="derselbe_pfahl = P; Q")
    soft = block("baugrund W", "| Schicht | UK [m] | γ [kN/m³] | c_u [kPa] | k_s [MN/m³] |\n| Klei | 30 | 16 | 8 | 5 |")
    assert scope(joined + soft + axial() + LATERAL.replace("= B", "= W"))["P", "knicken"] == "offen"
    tall = axial("P", "F_G,k = 1 MN; t_0 = -5 m").replace("15 m", "20 m")
    assert scope(joined + tall + LATERAL)["Q", "querwiderstand"] == "offen"
    loads = block("tabelle La", "| Lastfall | Art | V [kN] | H [kN] |\n| A | G | 2200 | 50 |")
    other = loads + LATERAL.replace("H_Q,k = 100 kN", "lasten = La")
    assert scope(joined + axial("P", "F_Q,k = 2 MN; s_zul = 2 cm") + other)["P", "setzung"] == "offen"


def test_the_least_axial_force_counts_also_without_a_join():
    section = lines("pfahl-stahlbeton S", SECTION + "N_Ed = P.N_max,d; M_Ed = Q.M_max,d; V_Ed = Q.V_max,d")
    pressed = SOIL + axial("P", "F_G,k = 100 kN; F_Q,k = 1500 kN")
    assert scope(pressed + LATERAL + section)["Q", "querschnitt"] == "offen"
    handed = LATERAL.replace("E =", "N = P.N_max,d\nE =") + lines("pfahl-stahlbeton S", SECTION + "schnittgrößen = Q")
    assert scope(pressed + handed)["Q", "querschnitt"] == "offen"


def test_a_verification_does_not_carry_over_to_other_ground():
    other = block("baugrund W", SAND) + axial().replace("= B", "= W")
    assert scope(SOIL + other + LATERAL + said(inputs="derselbe_pfahl = P; Q"))["P", "querwiderstand"] == "offen"


def test_a_raked_pile_is_not_covered_by_a_vertical_one():
    raked = axial(more="F_G,k = 1 MN; α = 10°").replace("15 m", "15 m / cos(10°)")
    assert scope(SOIL + raked + LATERAL + said(inputs="derselbe_pfahl = P; Q"))["P", "querwiderstand"] == "offen"


def test_a_section_without_forces_leaves_a_failing_report():
    text = SOIL + LATERAL.replace("100 kN", "50 MN") + lines("pfahl-stahlbeton S", SECTION + "schnittgrößen = Q")
    assert False in verdicts(text).values() and scope(text)["Q", "querschnitt"] == "offen"
    assert "OhneGleichgewichtgibteskeineSchnittgrößen" in report_text(text)


def test_horizontal_loads_on_a_raked_pile_leave_it_open():
    loads = block("tabelle La", "| Lastfall | Art | V [kN] | H [kN] |\n| A | G | 1000 | 450 |")
    assert [scope(SOIL + loads + axial(more=f"lasten = La; α = {α}°"))["P", "druck"] for α in (0, 25)] == [
        "geführt",
        "offen",
    ]


def test_a_typed_tension_reaches_the_section_beside_load_cases():
    def utilisation(vertical):
        loads = block("tabelle La", f"| Lastfall | Art | V [kN] | H [kN] |\n| A | G | {vertical} | 100 |")
        pile = LATERAL.replace("H_Q,k = 100 kN", "lasten = La\nN = -1000 kN")
        checks = good(SOIL + loads + pile + lines("pfahl-stahlbeton S", SECTION + "schnittgrößen = Q")).result["checks"]
        return next(check["utilisation"] for check in checks if "Biegung" in check["title"])

    assert utilisation(50) == utilisation(0)


def test_the_tension_on_a_tested_pile_counts():
    loads = block("tabelle La", "| Lastfall | Art | V [kN] |\n| A | G | 1000 |\n| B | Q | -3000 |")
    tested = block("probebelastung T", "lasten = La\n| Pfahl | R_c,m [kN] |\n| A | 5000 |")
    assert "does occur" in error(loads + tested + said("| zug | entfällt | kein Zug | | |")).message


def test_a_least_vertical_load_is_shed_and_factored_like_a_load_case():
    def utilisation(loads, before=""):
        pile = LATERAL.replace("H_Q,k = 100 kN", loads + "\nδ_p = -15°")
        checks = good(SOIL + before + pile + lines("pfahl-stahlbeton S", SECTION + "schnittgrößen = Q")).result[
            "checks"
        ]
        return next(check["utilisation"] for check in checks if "Längskraft" in check["title"])

    for force in (3000, 12000):
        table = block(
            "tabelle La", f"| Lastfall | Art | V [kN] | H [kN] |\n| A | G | {force} | 0 |\n| B | Q | 0 | 400 |"
        )
        assert utilisation(f"H_Q,k = 400 kN\nV_k = {force} kN") == pytest.approx(utilisation("lasten = La", table))


@pytest.mark.parametrize(("modulus", "status"), [(5, "offen"), (40, "geführt")])
def test_compressible_clay_under_the_toe_leaves_the_settlement_open(modulus, status):
    soil = f"""| Schicht | UK [m] | Art | q_c [MN/m²] | c_u [kPa] | E_s [MN/m²] |
| Sand | 18 | nichtbindig | 15 | | |\n| Ton | 40 | bindig | | 100 | {modulus} |"""
    assert scope(block("baugrund B", soil) + axial(more="F_G,k = 3 MN; s_zul = 2 cm"))["P", "setzung"] == status


@pytest.mark.parametrize(
    ("top", "q_c", "state"), [("fels | | 5", 3, "druck"), ("nicht tragend | 20 |", 0.15, "knicken")]
)
def test_a_sounding_that_contradicts_rock_or_clay_leaves_a_state_open(top, q_c, state):
    soil = f"""sondierung = "a.csv"\n| Schicht | UK [m] | Art | c_u [kPa] | q_u [MN/m²] |
| Oben | 9 | {top} |\n| Sand | 25 | nichtbindig | | |"""
    data = "Tiefe [m];q_c [MN/m²]\n" + "".join(f"{z / 4};{q_c if z < 36 else 20}\n" for z in range(100))
    found = good(block("baugrund B", soil) + axial(), {"a.csv": data}).result["scope"]
    assert next(one["status"] for one in found if one["limit_state"] == state) == "offen"


@pytest.mark.parametrize(
    "rows",
    ["| Klei | 45 | nicht tragend | | 1 |", "| a | 30,2 | nicht tragend | | 1 |\n| b | 45 | nicht tragend | | 1 |"],
)
def test_deep_soft_soil_counts_however_it_is_divided(rows):
    soil = f"| Schicht | UK [m] | Art | q_c [MN/m²] | E_s [MN/m²] |\n| Sand | 30 | nichtbindig | 15 | |\n{rows}"
    assert scope(block("baugrund B", soil) + axial(more="F_G,k = 3 MN; s_zul = 2 cm"))["P", "setzung"] == "offen"


def test_a_resistance_that_deep_soil_would_not_carry_is_pointed_out():
    soil = "| Schicht | UK [m] | Art | q_c [MN/m²] | c_u [kPa] |\n| Sand | 18,1 | nichtbindig | 25 | |"
    found = good(block("baugrund B", soil + "\n| Klei | 40 | bindig | | 15 |") + axial())
    assert "punches_later" in {entry.topic for entry in found.diagnostics}


@pytest.mark.parametrize(("modulus", "status"), [("1", "offen"), ("", "offen"), ("400", "geführt")])
def test_leaving_out_the_strength_of_a_deep_layer_does_not_help(modulus, status):
    soil = f"""| Schicht | UK [m] | Art | q_c [MN/m²] | E_s [MN/m²] |
| Sand | 18,1 | nichtbindig | 25 | |\n| Klei | 40 | bindig | | {modulus} |"""
    found = scope(block("baugrund B", soil) + axial(more="F_G,k = 4,8 MN; s_zul = 3 cm"))
    assert found["P", "druck"] == found["P", "setzung"] == status


def test_a_load_test_must_carry_the_load_of_the_block_that_it_is_joined_to():
    tested = block("probebelastung T", "F_G,k = 500 kN\n| Pfahl | R_c,m [kN] |\n| A | 1200 |")
    assert scope(SOIL + axial() + tested + said(inputs="derselbe_pfahl = P; T"))["P", "druck"] == "offen"


def test_uplift_cannot_be_waived_where_the_load_cases_lift_the_pile():
    loads = block("tabelle L", "| Lastfall | Art | V [kN] |\n| g | G | 1000 |\n| q | Q | -660 |")
    waived = said("| aufschwimmen | entfällt | nur Druck | | |")
    assert "does occur" in error(SOIL + loads + axial(more="lasten = L") + waived).message


def test_a_column_of_zeros_is_an_axial_force():
    loads = block("tabelle L", "| Lastfall | Art | V [kN] | H [kN] |\n| q | Q | 0 | 100 |")
    pile = lines("pfahl-quer Q", "baugrund = B; D = 1 m; L = 15 m; E = 30000 MPa; lasten = L")
    section = SECTION + "M_Ed = Q.M_max,d; V_Ed = Q.V_max,d; N_Ed = {} kN"
    found = [scope(SOIL + loads + pile + lines("pfahl-stahlbeton S", section.format(n))) for n in (0, 3000)]
    assert [one["Q", "querschnitt"] for one in found] == ["geführt", "offen"]


def test_the_piles_of_a_group_share_their_crust():
    soil = """| Schicht | UK [m] | Art | k_s [MN/m³] | q_c [MN/m²] | E_s [MN/m²] |
| Sand | 2 | nichtbindig | 30 | 20 | 60 |\n| Torf | 11 | nicht tragend | 1 | | 0,5 |
| Kies | 40 | nichtbindig | 30 | 15 | 60 |"""
    loads = "| Lastfall | Art | V [kN] |\n| g | G | {} |"
    found = [scope(group(GRID + "axial = P", loads.format(v), soil, axial(more=""))) for v in (8000, 9000)]
    assert [one["G", "druck"] for one in found] == ["geführt", "offen"]
