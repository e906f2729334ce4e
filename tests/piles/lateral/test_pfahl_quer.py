from math import exp, radians, sqrt, tan

import pytest
from support import block, error, good, report_text, values, verdicts, warnings

SAND = "| Schicht | UK [m] | γ [kN/m³] | φ' [°] | c' [kN/m²] | E_s [MN/m²] |\n| Sand | 30 | 18 | 30 | 0 | 30 |"
BARE = "| Schicht | UK [m] | k_s [MN/m³] |\n| Sand | 40 | 20 |"
PILE = "D = 0,9 m; L = 20 m; E = 30000 MPa; "


def case(soil, inputs, before=""):
    return block("baugrund B", soil) + before + block("pfahl-quer P", "baugrund = B\n" + inputs.replace("; ", "\n"))


def results(*arguments):
    return {name.removeprefix("P."): value for name, value in values(case(*arguments)).items()}


@pytest.mark.parametrize(
    ("fill", "published"),
    [
        (0, (8, 20, 24, 60, 48, 121)),
        (2, (5, 16, 15, 47, 30, 94)),
        (4, (5, 17, 14, 51, 28, 102)),
        (39, (5, 17, 14, 52, 28, 104)),
    ],
)
def test_the_linear_rows_of_huders_table(fill, published):
    soil = "| Schicht | UK [m] | k_s [kp/cm³] |\n" + f"| A | {fill} | 130/88 |\n" * bool(fill) + "| S | 40 | 60/88 |"
    found = results(soil, "bettung = linear; D = 88 cm; L = 32,25 m; h = 0,55 m; E = 350000 kp/cm²; H_G,k = 60 Mp")
    assert [found["y_Kopf"] * share for share in (1 / 6, 0.5, 1)] == pytest.approx(published[::2], abs=1.1)
    assert [found["M_max,k"] / 9.80665 * share for share in (1 / 6, 0.5, 1)] == pytest.approx(published[1::2], abs=0.7)


def test_api_sand_as_openpile_gives_it():
    soil = "| Schicht | UK [m] | γ [kN/m³] | φ' [°] | py | k_py [MN/m³] |\n| Sand | 30 | 18 | 35 | api-sand | 40 |"
    found = results(soil, "bettung = py; D = 1 m; L = 20 m; EI = 210 GPa * π/64 * (1 - 0,96^4) * 1 m^4; H_G,k = 600 kN")
    assert (found["y_Kopf"], found["M_max,k"]) == pytest.approx((9.66, 1053), rel=0.01)
    assert [found[f"C_{i},1"] for i in (1, 2, 3)] == pytest.approx([2.970, 3.419, 53.79], rel=2e-4)


def test_the_coefficients_of_din_4085():
    found = results(SAND.replace("| 0 |", "| 5 |"), PILE + "H_G,k = 100 kN; δ_p = -20°")
    assert (found["K_pgh,1"], found["K_pch,1"]) == pytest.approx((5.004, 5.387), abs=5e-4)


def test_the_spatial_resistance_and_the_reaction_by_hand():
    found = results(SAND, "bettung = linear; D = 0,6 m; L = 2,7 m; EI = 1e9 kNm²; H_G,k = 10 kN; H_Q,k = 20 kN")
    # A rigid pile on even bedding turns at 2/3 of its length, and the reaction above is 4/3 of H.
    assert found["z_0"] == pytest.approx(1.8, rel=1e-4)
    assert found["B_h,d"] == pytest.approx(4 / 3 * (13.5 + 30), rel=1e-4)
    assert found["E_ph,d"] == pytest.approx(9 * 1.8**2 * 3 * (0.6 + 1.08 * tan(radians(30))) / 1.4, rel=1e-3)
    slender = results(SAND, PILE + "H_G,k = 100 kN")
    assert slender["l_pg,1"] == pytest.approx(0.55 * (1 + 2 * tan(radians(30))) * sqrt(0.9 * slender["z_0"]))
    assert results(SAND, PILE + "H_G,k = 100 kN; a = 1,5 m")["l_pg,1"] == 1.5


def test_the_variable_part_is_a_difference_of_two_solutions():
    alone, both = (
        results(SAND, PILE + "kopf = eingespannt; H_G,k = 300 kN" + more) for more in ("", "; H_Q,k = 200 kN")
    )
    assert both["M_max,d"] == pytest.approx(
        1.35 * alone["M_max,k"] + 1.5 * (both["M_max,k"] - alone["M_max,k"]), rel=1e-3
    )
    assert both["M_max,k"] > 1.05 * alone["M_max,k"] * 5 / 3


@pytest.mark.parametrize(("variable", "design"), [(-50, 135), (-300, 350)])
def test_opposing_loads(variable, design):
    assert results(BARE, PILE + f"H_G,k = 100 kN; H_Q,k = {variable} kN")["V_max,d"] == pytest.approx(design)


def test_without_shear_parameters_the_soil_checks_are_not_made():
    text = case(BARE, PILE + "H_G,k = 100 kN; y_zul = 1 mm")
    assert list(verdicts(text).values()) == [None, None, False]
    assert "Bettungistnichtbegrenzt" in report_text(text)


def test_linear_bedding_exceeds_the_earth_resistance_at_the_surface():
    title = "Bettungsspannung unter dem Erdwiderstand"
    assert verdicts(case(SAND, PILE + "H_G,k = 100 kN; bettung = linear"))[title] is False
    assert verdicts(case(SAND, PILE + "H_G,k = 100 kN"))[title] is True


def test_a_load_that_the_soil_cannot_carry():
    text = case(SAND, "D = 0,6 m; L = 3 m; E = 30000 MPa; H_G,k = 900 kN")
    found = values(text)
    assert found["P.H_u"] == pytest.approx(18 * 3 * 0.6 * 9 / 2 * (2 ** (1 / 3) - 1), rel=2e-3)
    assert "P.y_Kopf" not in found
    assert good(text).exit_status == 1
    assert "keinGleichgewicht" in report_text(text)
    assert "carries only 4,2" in error(text + block("calc", "y = P.y_Kopf")).hint


def test_a_large_displacement_leaves_the_range_of_the_modulus():
    assert "leaves the range" in warnings(case(SAND, PILE + "H_G,k = 600 kN"))


def test_own_curves_titze_and_n_h_agree():
    curves = block("tabelle K", "| z [m] | y [m] | p [kN/m] |\n| 0 | 1 | 0 |\n| 20 | 1 | 120000 |")
    load = PILE + "H_G,k = 100 kN; "
    found = [
        results("| Schicht | UK [m] | n_h [MN/m³] |\n| Sand | 30 | 6 |", load + "bettung = linear"),
        results(BARE, load + "bettung = linear; k = 120 MN/m³ / 0,9; n = 1"),
        results(BARE, load + "bettung = py; kurven = K", curves),
    ]
    assert [one["y_Kopf"] for one in found[1:]] == pytest.approx([found[0]["y_Kopf"]] * 2, rel=1e-5)


def test_a_sequence_leaves_a_permanent_set_unless_unloading_is_elastic():
    loads, inputs = block("tabelle F", "| H [kN] |\n| 300 |\n| 0 |"), PILE + "H_G,k = 300 kN; lastfolge = F"
    assert results(SAND, inputs, loads)["y_Ende"] > 1
    assert results(SAND, inputs + "; entlastung = elastisch", loads)["y_Ende"] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("soil", "inputs", "message"),
    [
        (BARE, PILE, "needs a load"),
        (BARE, PILE + "H_G,k = 1 kN; EI = 1e6 kNm²", "`E` has no effect"),
        (BARE, PILE + "M_G,k = 1 kNm; kopf = eingespannt", "on a fixed head"),
        (BARE, PILE + "H_G,k = 1 kN; bettung = py", "has no `py`"),
        (BARE.replace("| 20 |", "| 0 |"), PILE + "H_G,k = 1 kN", "no bedding"),
        (SAND.replace("| 18 |", "| |"), PILE + "H_G,k = 1 kN", "layer `Sand` has no `γ`"),
        (SAND.replace("| 0 | 30 |", "| 0 | |"), PILE + "H_G,k = 1 kN", "layer `Sand` has no `k_s`"),
    ],
)
def test_bad_input(soil, inputs, message):
    assert message in error(case(soil, inputs)).message


def test_a_misspelt_column_of_a_named_table_is_an_error():
    loads = block("tabelle F", "| H [kN] | Mx [kNm] |\n| 300 | 5 |")
    assert "`Mx` is unknown" in error(case(SAND, PILE + "H_G,k = 1 kN; lastfolge = F", loads)).message


def test_curves_for_level_ground_on_a_slope_are_flagged():
    soil = "| Schicht | UK [m] | γ [kN/m³] | φ' [°] | py | k_py [MN/m³] |\n| Sand | 30 | 19 | 35 | api-sand | 30 |"
    pile = "baugrund = B\nbettung = py\nD = 1 m\nL = 12 m\nE = 30 GPa\nH_G,k = 100 kN\nβ = 20°"
    assert "Geländeneigungnichtabgemindert" in report_text(block("baugrund B", soil) + block("pfahl-quer P", pile))


@pytest.mark.parametrize("share", [0.25, 0.5, 0.9])
def test_a_rigid_pile_that_cannot_turn_follows_matlocks_curve(share):
    """All springs then have one deflection: H = ∫ p_u dz · ½ (y/y_50)^⅓, with y_50 = 2,5 ε_50 D = 25 mm."""
    soil = "| Schicht | UK [m] | γ [kN/m³] | c_u [kPa] | ε_50 [%] | py |\n| Ton | 30 | 14 | 20 | 1 | matlock |"
    most = (60 + 180) / 2 * 5 + 180 * 3  # p_u = 60 + 24 z reaches 9 c_u D at 5 m
    pile = (
        f"baugrund = B; bettung = py; kopf = eingespannt; D = 1 m; L = 8 m; EI = 1e10 kNm²; H_G,k = {share * most} kN"
    )
    found = values(block("baugrund B", soil) + block("pfahl-quer P", pile.replace("; ", "\n")))
    assert found["P.y_Kopf"] == pytest.approx(25 * (2 * share) ** 3, abs=0.002)


def test_of_equal_shears_along_a_free_length_the_head_is_named():
    soil = block("baugrund B", "| Schicht | UK [m] | k_s [MN/m³] |\n| Sand | 30 | 30 |")
    pile = "baugrund = B\nbettung = linear\nD = 1 m\nL = 15 m\nh = 1 m\nE = 30 GPa\nH_G,k = 100 kN"
    assert "Querkraftin−1,00mTiefe" in report_text(soil + block("pfahl-quer P", pile))


CLAY = "| Schicht | UK [m] | γ [kN/m³] | c_u [kPa] | k_s [MN/m³] |\n| Ton | 30 | 18 | 100 | 20 |"


def test_the_soil_below_the_pivot_by_hand():
    found = results(SAND, "bettung = linear; D = 0,6 m; L = 2,7 m; EI = 1e9 kNm²; H_Q,k = 30 kN")
    assert found["B_h,u,d"] == pytest.approx(1.5 * 30 / 3, rel=1e-3)
    assert found["E_ph,u,d"] == pytest.approx(3 * 18 * 2.25 * 0.9 * (0.6 + 0.54 * tan(radians(30))) / 1.4, rel=1e-3)


def test_falling_ground_has_its_own_factor_on_cohesion():
    found = results(SAND.replace("| 0 |", "| 5 |"), PILE + "H_G,k = 100 kN; β = 20°")
    power = (205.4 + 2232 * radians(30)) * -0.001 * radians(20) * tan(radians(30))
    assert found["K_pch,1"] == pytest.approx(2 * sqrt(3) * exp(power), rel=1e-4)


def test_in_a_row_wall_friction_acts_on_the_piles_width_only():
    found = results(SAND, PILE + "H_G,k = 100 kN; δ_p = -20°; a = 1,8 m")
    assert found["E_ph,k"] == pytest.approx(9 * found["z_0"] ** 2 * (5.004 * 0.9 + 3 * 0.9), rel=1e-4)


@pytest.mark.parametrize(("spacing", "factor"), [("2,7", 1), ("1,8", 0.75), ("1,2", 0.5)])
def test_a_row_softens_the_bedding(spacing, factor):
    """The deflection of a long beam goes with k^−¾."""
    pile = PILE.replace("20 m", "35 m") + "bettung = linear; H_G,k = 100 kN"
    ratio = results(BARE, f"{pile}; a = {spacing} m")["y_Kopf"] / results(BARE, pile)["y_Kopf"]
    assert ratio == pytest.approx(factor ** (-1.33 * 0.75), rel=1e-4)


def test_mud_on_top_does_not_widen_the_wedge():
    soil = CLAY.replace("| Ton", "| Schlamm | 4 | 11 | 1 | 0 |\n| Ton")
    found = results(soil, PILE + "H_G,k = 50 kN")
    assert found["l_pc,2"] == pytest.approx(1.1 * sqrt(0.9 * (found["z_0"] - 3.96)))


def test_wall_friction_needs_vertical_equilibrium():
    pile, title = (
        "D = 0,6 m; L = 3 m; EI = 2e5 kNm²; H_G,k = 40 kN; δ_p = -30°",
        "Lotrechtes Gleichgewicht bei Wandreibung",
    )
    assert [verdicts(case(SAND, pile + more))[title] for more in ("", "; V_k = 60 kN")] == [False, True]


def test_a_shear_layer_that_never_slips_is_pasternaks():
    pile = PILE + "H_G,k = 20 kN; G_s = 20000 kN; bettung = "
    bonded, slipping = (results(CLAY.replace("100", "2000"), pile + law) for law in ("linear", "begrenzt"))
    assert slipping["y_Kopf"] == pytest.approx(bonded["y_Kopf"], rel=0.01)
    assert [one["V_max,k"] for one in (bonded, slipping)] == pytest.approx([20, 20], rel=1e-3)
    assert slipping["B_h,d"] == pytest.approx(bonded["B_h,d"], rel=0.02)


def test_a_shear_layer_adds_nothing_to_the_limit_load():
    pile = "D = 0,6 m; L = 3 m; E = 30000 MPa; H_G,k = 900 kN; G_s = 30000 kN"
    assert results(SAND, pile)["H_u"] == pytest.approx(18 * 3 * 0.6 * 9 / 2 * (2 ** (1 / 3) - 1), rel=5e-3)


def test_tension_does_not_stiffen():
    pile = PILE + "H_G,k = 100 kN"
    assert results(SAND, pile + "; N = -5000 kN")["y_Kopf"] == results(SAND, pile)["y_Kopf"]


def test_the_stages_of_a_sequence_are_verified():
    loads = block("tabelle F", "| H [kN] |\n| 400 |\n| 0 |")
    pile = PILE + "H_Q,k = 100 kN; lastfolge = F; y_zul = 10 mm"
    assert verdicts(case(SAND, pile, loads))["Kopfverschiebung in der Lastfolge (GZG)"] is False
    found, alone = results(SAND, pile, loads), results(SAND, PILE + "H_Q,k = 400 kN")
    assert [found[name] for name in ("M_max,d", "B_h,d")] == pytest.approx([alone["M_max,d"], alone["B_h,d"]], rel=2e-3)
    turning = block("tabelle F", "| H [kN] | M [kNm] |\n| 100 | 50 |")
    assert "fixed head" in error(case(SAND, pile + "; kopf = eingespannt", turning)).message


@pytest.mark.parametrize("strength", [15, 60, 300])
def test_each_result_and_verdict_is_that_of_the_worse_state(strength):
    soil = SAND.replace("E_s [MN/m²] |", "E_s [MN/m²] | c_u [kPa] |") + f" {strength} |"
    pile = "D = 0,9 m; L = 7 m; E = 30000 MPa; H_Q,k = 150 kN; y_zul = 9 mm"
    both, *alone = (good(case(soil, pile + more)) for more in ("", "; zustand = dräniert", "; zustand = undräniert"))
    assert both.exit_status == max(one.exit_status for one in alone)
    for measure in (
        lambda one: one.calculation.sheets[1].utilisation,
        lambda one: one.result["values"]["P.M_max,d"]["value"],
    ):
        assert measure(both) == max(map(measure, alone))


def _in_clay(strength, inputs):
    soil = f"GW = 30 m\n| Schicht | UK [m] | γ [kN/m³] | c_u [kN/m²] | E_s [MPa] |\n| Ton | 30 | 18 | {strength} | 5 |"
    return block("baugrund B", soil) + block(
        "pfahl-quer P", "baugrund = B\nE = 30000 MPa\n" + inputs.replace("; ", "\n")
    )


def test_a_stiff_shear_layer_does_not_hide_the_counter_force():
    """The greatest moment needs a force below it, of at least that moment over the rest of the pile."""
    found = values(_in_clay(20, "D = 0,9 m; L = 6 m; H_Q,k = 163 kN; G_s = 100000 kN"))
    assert found["P.B_h,u,d"] >= 1.5 * found["P.M_max,k"] / (6 - found["P.z_M"])
    assert found["P.B_h,d"] == pytest.approx(1.5 * 163 + found["P.B_h,u,d"], rel=0.01)


def test_deep_in_soft_clay_the_soil_flows_around_the_pile():
    checks = good(_in_clay(10, "D = 1 m; L = 4 m; t_0 = 8 m; kopf = eingespannt; H_G,k = 300 kN")).result["checks"]
    flowing = next(check for check in checks if check["title"].startswith("Begrenzter"))
    assert flowing["utilisation"] == pytest.approx(1.35 * 300 / (9 * 10 * 4 / 1.4), rel=1e-3)


def test_a_layer_without_bedding_resists_nothing():
    soil = (
        "| Schicht | UK [m] | γ [kN/m³] | c_u [kPa] | k_s [MN/m³] |\n| A | 5 | 18 | 60 | 0 |\n| B | 30 | 18 | 15 | 5 |"
    )
    checks = good(case(soil, "D = 1,2 m; L = 9 m; E = 30000 MPa; kopf = eingespannt; H_Q,k = 450 kN")).result["checks"]
    assert checks[-1]["utilisation"] == pytest.approx(1.5 * 450 / (9 * 15 * 1.2 * 4 / 1.4), rel=1e-3)


def test_wall_friction_lifts_the_pile_below_the_pivot_too():
    soil = "GW = 9 m\n| Schicht | UK [m] | γ [kN/m³] | φ' [°] | E_s [MPa] |\n| Sand | 9 | 19 | 35 | 80 |"
    found = verdicts(case(soil, "D = 1,2 m; L = 3,5 m; E = 30000 MPa; H_Q,k = 26 kN; M_Q,k = 450 kNm; δ_p = -20°"))
    assert found["Lotrechtes Gleichgewicht bei Wandreibung"] is False


def test_p_y_curves_follow_the_state_of_the_soil():
    def run(law, k_py, state):
        header = "| Schicht | UK [m] | γ [kN/m³] | φ' [°] | c_u [kPa] | ε_50 | k_py [MN/m³] | py |"
        soil = block("baugrund B", f"{header}\n| Ton | 30 | 19 | 25 | 80 | 0,005 | {k_py} | {law} |")
        pile = f"baugrund = B\nbettung = py\nD = 0,9 m\nL = 12 m\nE = 30000 MPa\nH_G,k = 250 kN\nzustand = {state}"
        return good(soil + block("pfahl-quer P", pile))

    moments = [run(law, 10, "dräniert").result["values"]["P.M_max,d"] for law in ("matlock", "api-sand")]
    assert moments[0] == moments[1]
    assert "other_state" in {entry.topic for entry in run("matlock", "", "beide").diagnostics}


def test_a_short_pile_that_turns_about_a_firm_band_is_not_shown_to_hold():
    soil = block(
        "baugrund B",
        """GW = 30 m\n| Schicht | UK [m] | γ [kN/m³] | c_u [kPa] | k_s [MN/m³] |
| a | 0,5 | 18 | 10 | 3 |\n| b | 3,5 | 18 | 40 | 12 |\n| c | 30 | 18 | 10 | 3 |""",
    )
    pile = "baugrund = B\nD = 1,8 m\nL = gesucht\nE = 30 GPa\nh = 8 m\nH_G,k = 63 kN"
    length = values(soil + block("pfahl-quer P", pile))["P.L"]
    rigid = block("pfahl-starr R", f"baugrund = B\nD = 1,8 m\nL = {length} m\nh = 8 m")
    assert values(soil + rigid)["R.H_u"] / 1.4 >= 1.35 * 63 / 1.02


@pytest.mark.parametrize(("modulus", "words"), [(0, "has no bedding"), (1, "much stiffer")])
def test_titzes_bedding_does_not_pass_over_a_soft_layer(modulus, words):
    soil = f"| Schicht | UK [m] | k_s [MN/m³] |\n| Kolk | 2 | {modulus} |\n| Sand | 40 | 20 |"
    assert words in warnings(case(soil, PILE + "bettung = linear; k = 40 MN/m³; n = 0; H_Q,k = 50 kN"))


@pytest.mark.parametrize(("depths", "is_warned"), [((0,), True), ((0, 2.99), False)])
def test_own_curves_that_lend_a_layer_the_strength_of_the_next_are_pointed_out(depths, is_warned):
    rows = "".join(f"| {z} | 10 | 20 |\n" for z in depths) + "| 3 | 10 | 900 |\n| 20 | 10 | 900 |"
    curves = block("tabelle K", "| z [m] | y [mm] | p [kN/m] |\n" + rows)
    soil = "| Schicht | UK [m] |\n| Ton | 3 |\n| Sand | 30 |"
    found = warnings(case(soil, PILE + "bettung = py; kurven = K; H_Q,k = 50 kN", curves))
    assert ("much stronger curve" in found) == is_warned


def test_soil_above_the_head_must_stand_at_the_slope_too():
    soil = SAND.replace("| Sand", "| Auffüllung | 2 | 18 | 22,5 | 0 | 30 |\n| Sand")
    found = verdicts(case(soil, "D = 0,9 m; L = 9 m; E = 30000 MPa; t_0 = 2 m; β = 25°; H_Q,k = 50 kN"))
    assert found["Gelände nicht steiler als der Reibungswinkel"] is False
