"""Load cases on each solver, by hand."""

import pytest
from group_cases import GRID, SAND, case, results
from support import block, error, good, report_text, squeezed, values, verdicts, warnings

SOIL = block("baugrund B", "GW = 30 m\n" + SAND)
PINNED = GRID + "bettung = linear; gruppenwirkung = keine; kopf = gelenkig"
RAIL = """| Lastfall | Art | V [kN] | γ_sup | ψ_0 | ψ_1 | ψ_2 |
| Eigenlast | G | 1000 | | | | |
| Zug | Q | 500 | 1,45 | 0,8 | 0,8 | 0 |
| Wind | Q | 200 | | 0,6 | 0,5 | 0,2 |"""


def pile(kind, loads, more="", before=""):
    inputs = "E = 30000 MPa" if kind == "pfahl-quer" else "art = bohrpfahl"
    body = f"baugrund = B; D = 1 m; L = 15 m; lasten = La; {inputs}; {more}".replace("; ", "\n")
    return SOIL + block("tabelle La", loads) + before + block(f"{kind} P", body)


def test_own_factors_and_the_combinations_of_service():
    found = values(pile("pfahl-axial", RAIL))
    names = ("F_c,d", "N_min,d", "F_k", "F_frequ", "F_perm")
    assert [found[f"P.{name}"] for name in names] == pytest.approx([1350 + 725 + 180, 1000, 1620, 1440, 1040])
    group = results(PINNED, RAIL)
    assert [4 * group[f"N_max,{name}"] for name in ("d", "k", "frequ", "perm")] == pytest.approx(
        [2255, 1620, 1440, 1040]
    )


def test_an_accident_governs_in_its_own_situation_and_not_in_service():
    text = pile("pfahl-axial", RAIL + "\n| Anprall | A | 1500 | | | | |")
    found = values(text)
    assert (found["P.F_c,d"], found["P.F_k"]) == pytest.approx((1100 + 1500 + 1.1 * (400 + 40), 1620))
    assert "Tragfähigkeit auf Druck (GEO-2, BS-A)" in verdicts(text)


def test_a_load_test_takes_load_cases():
    tests = block("probebelastung T", "lasten = La\n| Pfahl | R_c,m [kN] |\n| A | 4000 |")
    assert values(block("tabelle La", RAIL) + tests)["T.F_c,d"] == pytest.approx(2255)


def test_compression_keeps_one_factor_and_the_section_takes_the_worse():
    loads = "| Lastfall | Art | V [kN] | Ursprung |\n| Last | G | 3000 | {0} |\n| Auftrieb | G | -1000 | {0} |"
    apart, together = (values(pile("pfahl-axial", loads.format(origin))) for origin in ("", "Trog"))
    assert [apart[f"P.{name}"] for name in ("F_c,d", "N_max,d", "N_min,d")] == pytest.approx([2700, 3050, 1650])
    assert (together["P.N_max,d"], together["P.N_min,d"]) == pytest.approx((2700, 2000))
    axial = block("pfahl-axial P", "baugrund = B\nart = bohrpfahl\nD = 1 m\nL = 15 m")
    checks = good(case(PINNED + "; axial = P", loads.format(""), before=axial)).result["checks"]
    pressed = next(check for check in checks if check["title"].startswith("Tragfähigkeit"))
    assert pressed["utilisation"] == pytest.approx(2700 / 4 / apart["P.R_c,d"])


def test_a_table_equals_the_short_form_of_a_tension_pile():
    loads = "| Lastfall | Art | V [kN] |\n| Auftrieb | G | -400 |\n| Sog | Q | -100 |\n| Sohle | G | 200 |"
    more = "n = 9; l_a = 2 m; l_b = 2 m; s_zul = 1 cm"
    short = pile("pfahl-zug", loads, more + "; F_t,G,k = 400 kN; F_t,Q,k = 100 kN; F_c,G,k = 200 kN")
    by_table, by_inputs = values(pile("pfahl-zug", loads, more)), values(short.replace("lasten = La\n", ""))
    for name in ("F_t,d", "V_dst,d", "G_stb,d", "s_k"):
        assert by_table[f"P.{name}"] == pytest.approx(by_inputs[f"P.{name}"])
    assert by_table["P.F_t,d"] == pytest.approx(540 + 150 - 200)


@pytest.mark.parametrize("columns", ["H [kN] | M [kNm]", "H_x [kN] | z [m]", "H_y [kN] | M_x [kNm]"])
def test_a_table_equals_the_short_form_of_a_lateral_pile(columns):
    second = (-2, -2) if "z" in columns else (120, 300)
    loads = f"| Lastfall | Art | {columns} |\n| A | G | 60 | {second[0]} |\n| B | Q | 150 | {second[1]} |"
    short = pile("pfahl-quer", loads, "H_G,k = 60 kN; H_Q,k = 150 kN; M_G,k = 120 kNm; M_Q,k = 300 kNm")
    by_table, by_inputs = values(pile("pfahl-quer", loads)), values(short.replace("lasten = La\n", ""))
    for name in ("M_max,d", "V_max,d", "y_Kopf", "B_h,d", "M_max,k"):
        assert by_table[f"P.{name}"] == pytest.approx(by_inputs[f"P.{name}"])


def test_a_lever_that_feeds_a_computed_column_counts_once():
    loads = "| Lastfall | Art | H_x [kN] | V [kN] | z [m] |\n| A | G | 100 | 4000 | -5 |"
    assert results(PINNED, loads)["N_max,k"] == pytest.approx(1000 + 500 / 6)
    assert results(PINNED, loads + "\nM_y = H_x * z -> kNm")["N_max,k"] == pytest.approx(1000 + 500 / 6)


@pytest.mark.parametrize(("entry", "total"), [("0", 300), ("0,0", 300), ("keine", 300), ("Nein", 300), ("1", 200)])
def test_no_group_excludes_nothing(entry, total):
    loads = f"| Lastfall | Art | V [kN] | Gruppe |\n| A | Q | 100 | {entry} |\n| B | Q | 200 | {entry} |"
    assert values(pile("pfahl-axial", loads))["P.F_k"] == pytest.approx(total)


def test_the_pressure_at_rest_takes_no_factor():
    loads = "| Lastfall | Art | H_x [kN] |\n| Schub | G | 200 |\n| Bremsen | Q | -400 |"
    found = results(PINNED + "; t_0 = 2 m; d_F = 2 m; l_x = 5 m; l_y = 12 m; erdruhedruck = ja", loads)
    assert 4 * found["V_Kopf,d"] == pytest.approx(600 - 200 - 0.5 * 18 * 2 * 12)


def test_the_weight_of_the_cap_and_its_buoyancy():
    soil = "GW = 1 m\n| Schicht | UK [m] | k_s [MN/m³] |\n| Sand | 30 | 30 |"
    inputs = PINNED + "; t_0 = 3 m; d_F = 1,5 m; l_x = 5 m; l_y = 6 m; eigengewicht = ja"
    found = results(inputs, "| Lastfall | Art | V [kN] |\n| Zug | Q | 400 |", soil)
    assert (4 * found["N_max,d"], 4 * found["N_min,d"]) == pytest.approx((1.35 * 1125 - 450 + 600, 1125 - 1.35 * 450))


def test_every_named_situation_is_examined_and_limits_the_displacement():
    loads = "| Lastfall | Art | H_x [kN] | Situation |\n| A | G | 10 | |\n| B | Q | 1500 | {} |"
    limited = [verdicts(case(PINNED + "; y_zul = 3 mm", loads.format(one))) for one in ("BS-T", "BS-A")]
    assert [one["Kopfverschiebung (GZG)"] for one in limited] == [False, True]


def test_given_combinations_equal_the_rule_that_they_spell_out():
    loads = "| Lastfall | Art | H [kN] | γ_sup | ψ_0 |\n| Erde | G | 80 | | |\n"
    loads += "| Zug | Q | 200 | 1,45 | 0,8 |\n| Wind quer | Q | 90 | | 0,6 |"
    given = block("tabelle K", 'datei = "k.csv"')
    files = {"k.csv": "Kombination;Erde;Zug;Wind quer\nK1;1,35;1,45;0,9\nK2;1,35;1,16;1,5\nK3;1;1,45;0,9\n"}
    text = pile("pfahl-quer", loads, "kombinationen = K", given)
    by_table, by_rule = values(text, files), values(pile("pfahl-quer", loads))
    for name in ("M_max,d", "M_max,k", "y_Kopf"):
        assert by_table[f"P.{name}"] == pytest.approx(by_rule[f"P.{name}"], rel=1e-4)
    printed = report_text(text, files)
    assert (
        squeezed("1,35 · Erde + 1,45 · Zug + 1,5 · 0,6 · Wind quer") in printed
        and "Abgedrucktsinddiemaßgebenden" in printed
    )


def test_a_lateral_pile_finds_its_length_and_hands_on_its_forces():
    loads = "| Lastfall | Art | V [kN] | H [kN] |\n| A | G | 300 | 50 |\n| B | Q | 2000 | 0 |\n| C | Q | 0 | 200 |"
    text = pile("pfahl-quer", loads, "y_zul = 10 mm").replace("L = 15 m", "L = gesucht")
    found = values(
        text + block("pfahl-stahlbeton S", "schnittgrößen = P\nD = 1 m\nf_ck = 30 MPa\nn = 16\nd_s = 20 mm\nd_1 = 9 cm")
    )
    for change, holds in ((0, True), (-0.02, False)):
        typed = verdicts(text.replace("gesucht", f"{found['P.L_erf'] + change:.3f} m".replace(".", ",")))
        assert all(typed.values()) is holds
    assert (found["P.N_max,d"], found["P.N_min,d"]) == pytest.approx((405 + 3000, 300))
    alone = block(
        "pfahl-stahlbeton S", "N_Ed = 405 kN\nM_Ed = 1 kNm\nD = 1 m\nf_ck = 30 MPa\nn = 16\nd_s = 20 mm\nd_1 = 9 cm"
    )
    assert found["S.M_Rd"] <= values(alone)["S.M_Rd"]  # the variable compression does not help


@pytest.mark.parametrize(
    ("kind", "loads", "more", "message"),
    [
        ("pfahl-axial", RAIL, "F_G,k = 1 kN", "no effect beside `lasten`"),
        ("pfahl-zug", RAIL, "", "no load case pulls"),
        ("pfahl-axial", "| Lastfall | Art | V [kN] |\n| A | G | -5 |", "", "no combination presses"),
        ("pfahl-axial", RAIL.replace("| 1000 | | | |", "| 1000 | | | 0,5 |"), "", "variable actions only"),
        ("pfahl-axial", RAIL.replace("0,5 | 0,2", "0,1 | 0,2"), "", "greater than `ψ_1`"),
        ("pfahl-axial", RAIL + "\n| Stoß | A | 5 | 1,2 | | | |", "", "enters as it is"),
        ("pfahl-quer", "| Lastfall | Art | H_x [kN] | H_y [kN] |\n| A | G | 5 | 5 |", "", "one plane"),
        ("pfahl-quer", "| Lastfall | Art | H [kN] | z [m] |\n| A | G | 5 | 2 |", "", "below its head"),
        ("pfahl-quer", "| Lastfall | Art | H [kN] | z [m] |\n| A | G | 5 | -2 |", "kopf = eingespannt", "fixed head"),
    ],
)
def test_bad_load_cases(kind, loads, more, message):
    assert message in error(pile(kind, loads, more)).message


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("| K | Eigenlast | Zug |\n| a | 1 | 1 |", "need one column `Wind`"),
        ("| K | Eigenlast | Zug | Wind | Schnee |\n| a | 1 | 1 | 1 | 1 |", "no load case `Schnee`"),
        ("| K | Eigenlast | Zug | Wind |\n| a | | 1 | 1 |", "has no factor"),
        ("| K | Eigenlast | Zug | Wind |\n| a | 135 | 1 | 1 |", "is no factor"),
        ("| K | Eigenlast | Zug | Wind |\n| a | 1 | 1 | 1 |\n| a | 1 | 0 | 1 |", "name of its own"),
        ("| Eigenlast | Zug | Wind |\n| 1 | 1 | 1 |", "first column"),
    ],
)
def test_bad_combinations(given, message):
    assert message in error(pile("pfahl-axial", RAIL, "kombinationen = K", block("tabelle K", given))).message


@pytest.mark.parametrize(("rows", "lifting"), [("1 | 1 | -1,5", 1.5 * 1200), ("1 | 0 | 0", 0)])
def test_uplift_follows_what_given_combinations_reverse_or_remove(rows, lifting):
    loads = "| Lastfall | Art | V [kN] |\n| Auftrieb | G | -100 |\n| Ballast | G | 300 |\n| Wind | Q | 1200 |"
    given = block("tabelle K", f"| K | Auftrieb | Ballast | Wind |\n| a | 1 | 1 | 1,5 |\n| b | {rows} |")
    found = values(pile("pfahl-zug", loads, "n = 1; kombinationen = K", given))
    assert found["P.V_dst,d"] == pytest.approx(105 + lifting)
    assert found["P.G_stb,d"] == pytest.approx(0.95 * (found["P.G_E,k"] + 300 * bool(lifting)))


def test_the_pressure_at_rest_does_not_drive_a_cap_that_moves_against_the_force():
    loads = "| Lastfall | Art | H_x [kN] | M_y [kNm] |\n| A | Q | 260 | 18000 |"
    cap = GRID + "t_0 = 3 m; d_F = 3 m; l_x = 8 m; l_y = 10 m; erdruhedruck = "
    assert results(cap + "ja", loads)["M_max,d"] >= results(cap + "nein", loads)["M_max,d"] * (1 - 1e-9)


def test_soft_clay_gives_no_more_pressure_at_rest_than_its_strength():
    soil = "| Schicht | UK [m] | γ [kN/m³] | φ' [°] | c_u [kPa] | k_s [MN/m³] |\n| Klei | 30 | 17 | 0 | 5 | 5 |"
    loads = "| Lastfall | Art | H_x [kN] |\n| A | Q | 400 |"
    found = results(PINNED + "; t_0 = 5 m; d_F = 2 m; l_x = 5 m; l_y = 10 m; erdruhedruck = ja", loads, soil)
    assert 4 * found["V_Kopf,d"] == pytest.approx(600 - 4 * 5 / 1.4 * 20)


def test_a_replaced_factor_that_lowers_another_situation_is_said():
    loads = "| Lastfall | Art | V [kN] | Situation |\n| A | G | 900 | |\n| B | Q | 400 | BS-P |"
    assert "also holds in BS-P" in warnings(pile("pfahl-axial", loads, "situation = BS-T; γ_G = 1,25"))


@pytest.mark.parametrize(("other", "status"), [("lasten = La", "geführt"), ("H_Q,k = 100 kN", "offen")])
def test_a_joined_block_must_know_the_horizontal_loads(other, status):
    lateral = block("pfahl-quer Q", f"baugrund = B\nD = 1 m\nL = 15 m\nE = 30000 MPa\n{other}")
    text = pile("pfahl-axial", "| Lastfall | Art | V [kN] | H [kN] |\n| A | G | 900 | 400 |") + lateral
    scope = good(text + block("nachweisumfang", "derselbe_pfahl = P; Q")).result["scope"]
    assert {one["status"] for one in scope if one["limit_state"] == "querwiderstand"} == {status}


@pytest.mark.parametrize(
    ("kind", "rows", "more", "name", "force"),
    [
        ("pfahl-zug", "| A | G | -1300 | | W |\n| B | G | 600 | 0 | W |", "", "F_t,d", 1.35 * 1300),
        ("pfahl-axial", "| A | G | 4000 | | |\n| B | G | -1200 | 0,9 | |", "γ_G,inf = 0,9", "F_c,d", 5400 - 1080),
    ],
)
def test_a_low_own_factor_leaves_the_other_actions_theirs(kind, rows, more, name, force):
    loads = block("tabelle La", "| Lastfall | Art | V [kN] | γ_inf | Ursprung |\n" + rows)
    pile = block(f"{kind} P", f"baugrund = B\nart = bohrpfahl\nD = 1 m\nL = 15 m\nlasten = La\n{more}")
    assert values(block("baugrund B", SAND) + loads + pile)[f"P.{name}"] == pytest.approx(force)


def reversed_load(lower, variable=250):
    loads = block(
        "tabelle La", f"| Lastfall | Art | H [kN] | γ_inf |\n| A | G | -150 | {lower} |\n| B | Q | {variable} | |"
    )
    return SOIL + loads + block("pfahl-quer P", "baugrund = B\nD = 0,9 m\nL = 10 m\nE = 30000 MPa\nlasten = La")


def test_a_favourable_load_fades_with_its_factor():
    assert values(reversed_load("0,001"))["P.M_max,d"] == pytest.approx(
        values(reversed_load(0))["P.M_max,d"], rel=0.005
    )


def test_a_reversed_load_on_yielding_soil_is_pointed_out():
    assert "reverse the permanent" in warnings(reversed_load("", 300))
    assert "reverse the permanent" not in warnings(reversed_load("", 160))


def test_uplift_is_verified_in_the_situations_of_given_combinations():
    loads = block("tabelle La", "| Lastfall | Art | V [kN] |\n| A | G | -100 |\n| B | Q | -215 |")
    given = block("tabelle K", "| Kombination | Situation | A | B |\n| K1 | BS-P | 1,35 | 1,5 |")
    pile = "baugrund = B\nart = bohrpfahl\nD = 1 m\nL = 15 m\nlasten = La\nkombinationen = K\nsituation = BS-T"
    found = values(SOIL + loads + given + block("pfahl-zug P", pile))
    assert found["P.V_dst,d"] == pytest.approx(1.05 * 100 + 1.5 * 215)


def test_uplift_takes_the_actions_that_a_given_row_puts_together():
    loads = block("tabelle La", "| Lastfall | Art | V [kN] |\n| G | G | 100 |\n| X | A | -900 |\n| Y | A | 900 |")
    given = block("tabelle K", "| Kombination | G | X | Y |\n| K1 | 1 | 1 | -0,3 |")
    pile = "baugrund = B\nart = bohrpfahl\nD = 1 m\nL = 15 m\nlasten = La\nkombinationen = K"
    assert values(SOIL + loads + given + block("pfahl-zug P", pile))["P.V_dst,d"] == pytest.approx(1.3 * 900)


def test_another_load_case_does_not_lower_the_rotation_of_the_head():
    def rotation(rows):
        loads = block("tabelle La", "| Lastfall | Art | H [kN] | M [kNm] | Gruppe |\n| B | Q | 0 | 280 | a |" + rows)
        pile = block("pfahl-quer P", "baugrund = B\nD = 0,9 m\nL = 10 m\nE = 30000 MPa\nlasten = La")
        return values(SOIL + loads + pile)["P.ψ_Kopf"]

    assert rotation("\n| A | Q | 100 | 0 | a |") == pytest.approx(rotation(""), rel=1e-3)


@pytest.mark.parametrize(
    ("lower", "row", "pulled"),
    [("", "0,5 | 1,35 | 0", 400), ("", "1 | 1,35 | 3", 400), ("0,5", "", 500), ("", "0,9 | 1 | 0", 200)],
)
def test_a_factor_that_is_an_amount_of_load_holds_in_service_too(lower, row, pulled):
    rows = f"| A | G | 400 | {lower} |\n| B | G | -600 | |\n| C | Q | -100 | |"
    tables = block("tabelle La", "| Lastfall | Art | V [kN] | γ_inf |\n" + rows)
    tables += block("tabelle K", f"| Kombination | A | B | C |\n| K1 | {row} |") if row else ""
    pile = "baugrund = B\nart = bohrpfahl\nD = 1 m\nL = 15 m\nlasten = La" + "\nkombinationen = K" * bool(row)
    assert values(SOIL + tables + block("pfahl-zug P", pile))["P.F_t,k"] == pytest.approx(pulled)


def test_the_usual_factor_on_a_load_with_a_lesser_one_of_its_own_is_no_amount():
    loads = block("tabelle La", "| Lastfall | Art | V [kN] | γ_sup |\n| A | G | 3600 | |\n| B | G | -1500 | 1 |")
    given = block("tabelle K", "| Kombination | A | B |\n| K1 | 1,35 | 1,35 |")
    pile = "baugrund = B\nart = bohrpfahl\nD = 1 m\nL = 15 m\nlasten = La\nkombinationen = K"
    assert values(SOIL + loads + given + block("pfahl-axial P", pile))["P.F_k"] == pytest.approx(2100)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_reversed_accident_lifts_with_its_accompanying_actions(sign):
    loads = block("tabelle La", f"| Lastfall | Art | V [kN] |\n| Q | Q | -300 |\n| X | A | {-700 * sign} |")
    given = block("tabelle K", f"| Kombination | Q | X |\n| K1 | 1,5 | 0 |\n| K2 | 0 | {sign} |")
    pile = "baugrund = B\nart = bohrpfahl\nD = 1 m\nL = 15 m\nlasten = La\nkombinationen = K"
    assert values(SOIL + loads + given + block("pfahl-zug P", pile))["P.V_dst,d"] == pytest.approx(1000)


@pytest.mark.parametrize(("factor", "is_warned"), [("1", True), ("1,35", False)])
def test_given_combinations_without_partial_factors_are_pointed_out(factor, is_warned):
    given = block("tabelle K", f"| Kombination | g |\n| K1 | {factor} |")
    text = pile("pfahl-axial", "| Lastfall | Art | V [kN] |\n| g | G | 500 |", "kombinationen = K", given)
    assert ("exceeds 1" in warnings(text)) == is_warned
