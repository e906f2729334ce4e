from math import degrees, pi, radians, sqrt, tan

import pytest
from scipy.integrate import quad
from support import block, error, good, report_text, values, verdicts

HEADER = "| Schicht | UK [m] | γ [kN/m³] | γ' [kN/m³] | φ' [°] | c' [kN/m²] | c_u [kN/m²] |\n"
SAND = HEADER + "| Sand | 10 | 18 | 10 | 32,5 | 2 | |"
CLAY = HEADER + "| Ton | 10 | 20 | 10 | | | 25 |"
PILE = "D = 0,6 m; L = 3,2 m; h = 1,5 m; "
WALL = "h_W = 3 m; a = 5 m; w = 1,45 kN/m²; D = 0,6 m; diagramme = nein; "


def case(soil, inputs, kind="pfahl-starr"):
    return block("baugrund B", soil) + block(f"{kind} P", "baugrund = B\n" + inputs.replace("; ", "\n"))


def results(*arguments):
    return {name.removeprefix("P."): value for name, value in values(case(*arguments)).items()}


@pytest.mark.parametrize(
    ("soil", "inputs", "name", "published", "digit"),
    [
        (SAND, "verfahren = kempfert; H_stern = 9,5", "H_u", 112, 0.5),
        (SAND, "verfahren = kempfert; H_stern = 9,5", "H_zul", 37.3, 0.05),
        (CLAY, "verfahren = kempfert; H_stern = 5", "H_zul", 26.1, 0.1),
        (CLAY, "verfahren = coyle; κ = 2", "z_r", 4.29, 0.005),
        (CLAY, "verfahren = coyle; κ = 2", "H_g", 44.2, 0.96),  # 0,46 ± 0,01 read off a chart
    ],
)
def test_kempferts_examples(soil, inputs, name, published, digit):
    assert results(soil, PILE + inputs)[name] == pytest.approx(published, abs=digit)


def test_the_coefficients_of_brinch_hansen():
    sand, clay = results(SAND.replace("32,5", "30"), PILE), results(CLAY, PILE)
    assert [sand[f"K_{name},1"] for name in ("q0", "qT", "c0", "cT")] == pytest.approx(
        [4.753, 17.70, 6.974, 61.32], rel=3e-4
    )
    assert [clay[f"K_{name},1"] for name in ("c0", "cT")] == pytest.approx([2.571, 8.124], rel=1e-4)


def test_brinch_hansen_in_layers_with_groundwater_against_quadrature():
    found = results("GW = 1 m\n" + HEADER + "| Sand | 2 | 18 | 10 | 30 | | |\n| Ton | 9 | 20 | 10 | | | 40 |", PILE)

    def reaction(z):
        letter, i, load = ("q", 1, 18 * z - 8 * max(z - 1, 0)) if z < 2 else ("c", 2, 40)
        rate = found[f"a_{letter},{i}"] * (z - found.get(f"Δz_{i}", 0)) / 0.6
        return 0.6 * load * (found[f"K_{letter}0,{i}"] + found[f"K_{letter}T,{i}"] * rate) / (1 + rate)

    # The clay's 2 c_u gives the sand's Rankine resistance of 3 · (9 + 23) kN/m within 1,2 m.
    assert found["Δz_2"] == pytest.approx(2 - 96 / 80)

    def total(weight):
        return quad(
            lambda z: reaction(z) * weight(z) * (1 if z < found["z_0"] else -1), 0, 3.2, points=(1, 2, found["z_0"])
        )[0]

    assert total(lambda z: 1) == pytest.approx(found["H_u"], rel=1e-5)
    assert total(lambda z: z + 1.5) == pytest.approx(0, abs=1e-3)


def test_broms_by_his_own_equations():
    sand = results(SAND, PILE + "verfahren = broms")["H_u"]
    assert sand == pytest.approx(0.5 * 18 * 0.6 * 3.2**3 * tan(radians(61.25)) ** 2 / 4.7)
    clay = results(CLAY, PILE + "verfahren = broms")["H_u"]
    f = clay / (9 * 25 * 0.6)
    assert clay * (1.5 + 0.9 + f / 2) == pytest.approx(2.25 * 25 * 0.6 * (3.2 - 0.9 - f) ** 2)


@pytest.mark.parametrize("pivot", ["0,62", "0,75", "0,9"])
def test_the_service_state_is_in_equilibrium(pivot):
    sheet = good(case(SAND, PILE + f"ξ = {pivot}; H_k = 20 kN")).calculation.items[1]
    assert (sheet.value("V_Fuß", "kN"), sheet.value("M_Fuß", "kNm")) == pytest.approx((0, 0), abs=2e-3)


def test_even_bedding_gives_the_closed_form():
    found = results(CLAY, "D = 0,6 m; L = 3 m; h = 0 m; H_k = 27 kN; ξ = 2/3 + 1e-9")
    assert (found["n"], found["M_max,k"], found["z_M"]) == pytest.approx((0, 4 * 3, 1), abs=2e-3)


def test_a_slope_is_given_or_named_as_an_approximation():
    level = results(SAND, PILE)["H_zul"]
    assert results(SAND, PILE + "B = 0,8; β = 20°")["H_zul"] == pytest.approx(0.8 * level)
    assert results(SAND, PILE + "β = 20°")["H_zul"] == pytest.approx((1 - 0.73 * radians(20)) ** 2.89 * level)
    text = report_text(case(SAND, PILE + "β = 20°"))
    assert "eigeneNäherung" in text and "globalesSicherheitskonzept" in text


def test_a_pile_that_bends_is_hetenyis_beam():
    """So stiff a clay that its limit pressure is not reached."""
    soil = "| Schicht | UK [m] | c_u [kPa] | k_s [MN/m³] |\n| Ton | 30 | 1500 | 20 |"
    text = case(soil, "D = 0,3 m; L = 9 m; h = 1 m; H_k = 10 kN")
    stiffness = 3e7 * pi * 0.3**4 / 64
    wave = (6000 / 4 / stiffness) ** 0.25
    per_kn = degrees(2 * wave**2 / 6000 * (1 + 2 * wave))
    (check,) = (check for check in good(text).result["checks"] if check["title"].startswith("Verdrehung"))
    assert (check["effect"], check["passed"]) == (pytest.approx(15 * per_kn, rel=1e-3), True)
    assert values(text)["P.H_zul"] == pytest.approx(2 / per_kn / 1.5, rel=2e-3)


def test_soft_cover_gives_no_depth_and_the_moment_is_what_statics_demand():
    mud = HEADER + "| Schlamm | 2 | 11 | 1 | | | 1 |\n| Ton | 30 | 20 | 10 | | | 100 |"
    covered = results(mud, "D = 0,75 m; L = 4 m; h = 1,5 m; H_k = 20 kN")
    bare = results(CLAY.replace("25", "100"), "D = 0,75 m; L = 2 m; h = 3,5 m")
    assert 1 < covered["H_u"] / bare["H_u"] < 1.08
    assert covered["M_max,k"] > 20 * 3.5 - 8.124 * 0.75 * 2**2 / 2  # the mud gives at most 8,124 c_u


@pytest.mark.parametrize("strength", [20, 200])
def test_the_worse_of_the_two_states_governs(strength):
    both = HEADER + f"| Ton | 10 | 19 | 9 | 27,5 | 10 | {strength} |"
    alone = [results(both, PILE + f"zustand = {state}") for state in ("dräniert", "undräniert")]
    assert alone[1]["H_zul"] == results(HEADER + f"| Ton | 10 | 19 | 9 | | | {strength} |", PILE)["H_zul"]
    found = results(both, PILE)
    assert found["H_zul"] == min(one["H_zul"] for one in alone)
    assert found["M_max,k"] == max(one["M_max,k"] for one in alone)
    assert verdicts(case(both, PILE + "verfahren = coyle; κ = 2"))["Horizontallast im dränierten Zustand"] is None


def test_a_slope_steeper_than_the_friction_angle_fails():
    title = "Gelände nicht steiler als der Reibungswinkel"
    assert [verdicts(case(SAND, PILE + f"β = {slope}°"))[title] for slope in (32, 33)] == [True, False]


def test_the_two_ranges_of_the_model_tests_meet():
    """For his prototype of 50 cm, at u_0 = 0,2 d."""
    pile = "D = 0,5 m; L = 3,5 m; h = 1,82 m; sand = dicht; H_k = "
    below, above = (results(SAND.replace("18", "17,1"), pile + load) for load in ("75 kN", "82 kN"))
    assert below["u_V"] < 100 < above["u_V"] < 140
    assert below["u_V"] / 1000 / tan(radians(below["ψ_V"])) == pytest.approx(0.75 * 3.5, rel=0.01)
    assert "weichenvondenVersuchenab" in report_text(case(SAND, PILE + "sand = dicht"))


@pytest.mark.parametrize(
    ("soil", "inputs", "message"),
    [
        (SAND, PILE + "verfahren = kempfert", "needs the input `H_stern`"),
        (SAND, PILE + "verfahren = coyle; κ = 2", "has no `c_u`"),
        (SAND, PILE + "ξ = 0,5", "falls with depth"),
        (
            SAND.replace("| 10 | 18", "| 2 | 18") + "\n| Ton | 9 | 20 | | | | 9 |",
            PILE + "verfahren = broms",
            "uniform soil",
        ),
    ],
)
def test_bad_input(soil, inputs, message):
    assert message in error(case(soil, inputs)).message


def test_a_wall_finds_the_length_at_which_the_pile_just_carries():
    found = results(SAND, WALL + "L = gesucht", "lärmschutzwand")
    assert (found["H_k"], found["L"]) == (21.75, 3)
    again = results(SAND, f"D = 0,6 m; h = 1,5 m; L = {round(1000 * found['L_erf'])} mm")
    assert again["H_zul"] == pytest.approx(21.75, rel=1e-3)


def test_the_walls_verification_to_ec7_by_hand():
    found = results(SAND.replace("| 2 |", "| 0 |"), WALL + "L = 3 m", "lärmschutzwand")
    n, stress = found["n"], found["k_s"] * found["u_0"] * 21.75 / found["H_zul"]
    assert found["B_h,d"] == pytest.approx(1.5 * 0.6 * stress * 3 * 0.75 ** (n + 1) / (n + 1) / (n + 2), rel=1e-4)
    assert found["B_h,u,d"] == pytest.approx(found["B_h,d"] - 1.5 * 21.75, rel=5e-4)
    width = 0.55 * (1 + 2 * tan(radians(32.5))) * sqrt(0.6 * 2.25)
    assert found["E_ph,d"] == pytest.approx(9 * 2.25**2 * tan(radians(61.25)) ** 2 * width / 1.4, rel=1e-4)


def test_a_failing_section_governs():
    text = case(SAND, WALL + "| Abschnitt | h_W [m] | L [m] |; | hoch | 5 | 4,5 |; | kurz | | 2 |", "lärmschutzwand")
    assert good(text).exit_status == 1
    assert values(text)["P.H_k"] == 21.75


def test_the_charts_agree_with_the_block():
    sheet = good(case(SAND, WALL.replace("nein", "ja") + "L = gesucht; ΔL = 1 cm", "lärmschutzwand")).calculation.items[
        1
    ]
    lengths, moments = (row[0].curves[1] for row in sheet.shown.figures["diagramme"].rows)
    assert lengths.y[lengths.x.index(3)] == pytest.approx(sheet.value("L_erf", "m"), abs=1.1e-3)
    typed = results(SAND, WALL + f"L = {sheet.value('L_erf', 'mm'):.0f} mm", "lärmschutzwand")
    assert moments.y[2] == pytest.approx(typed["M_max,k"], rel=2e-3)


def test_an_overloaded_section_outranks_one_that_misses_a_condition():
    soil = "| Schicht | UK [m] | γ [kN/m³] | φ' [°] | E_s [MPa] |\n| Sand | 12 | 19 | 32,5 | 60 |"
    wall = "baugrund = B\nw = 1,45 kPa\na = 5 m\nD = 0,6 m\nL = gesucht\ndiagramme = nein\n"
    sections = "| Abschnitt | h_W [m] | L [m] |\n| Neubau | 5 | |\n| Bestand | 4 | 2 |"
    assert values(block("baugrund B", soil) + block("lärmschutzwand W", wall + sections))["W.L"] == 2


def test_a_thin_layer_without_a_modulus_does_not_discard_the_others():
    soil = """GW = 0 m
| Schicht | UK [m] | γ' [kN/m³] | φ' [°] | c_u [kN/m²] | E_s [MN/m²] |
| Auffüllung | 0,2 | 10 | 32,5 | | {} |
| Klei | 3 | 8 | | 10 | 0,4 |
| Sand | 30 | 10 | 32,5 | | 40 |"""
    wall = "baugrund = B\ndiagramme = nein\nD = 0,6 m\nL = 5,25 m\nh_W = 4 m\na = 5 m\nw = 1,45 kN/m²"
    lacking, whole = (
        values(block("baugrund B", soil.format(cell)) + block("lärmschutzwand W", wall)) for cell in ("", "10")
    )
    assert lacking["W.M_max,d"] == pytest.approx(whole["W.M_max,d"], rel=0.03)


def test_softer_soil_does_not_lift_the_limit_on_the_rotation():
    soil = "GW = 9 m\n| Schicht | UK [m] | γ [kN/m³] | c_u [kN/m²] | E_s [MN/m²] |\n| Ton | 9 | 18 | 150 | {} |"
    pile = block("pfahl-starr P", "baugrund = B\nD = 0,3 m\nL = 2,6 m\nh = 2 m")
    allowed = [values(block("baugrund B", soil.format(modulus)) + pile)["P.H_zul"] for modulus in ("2", "4", "4,2")]
    assert allowed == sorted(allowed)


def test_soft_layers_give_a_greater_displacement_than_the_assumed_rotation():
    soil = block("baugrund B", "| Schicht | UK [m] | γ [kN/m³] | c_u [kPa] | E_s [MPa] |\n| Ton | 9 | 18 | 60 | 2 |")
    found = values(soil + block("pfahl-starr P", "baugrund = B\nD = 0,8 m\nL = 4 m\nh = 0 m"))
    assert found["P.u_0"] >= 1000 * 4 * found["P.H_zul"] / (2000 * 4)  # a rigid pile on that bedding


def test_close_posts_carry_no_more_than_a_wall():
    """A rigid wall in sand, by force and moment equilibrium of Rankine's pressure."""
    soil = block("baugrund B", "GW = 9 m\n| Schicht | UK [m] | γ [kN/m³] | φ' [°] |\n| Sand | 9 | 18 | 30 |")
    wall = "baugrund = B\ndiagramme = nein\nD = 0,9 m\nL = 3 m\nh_W = 6 m\na = 1 m\nw = 1 kN/m²"
    found = values(soil + block("lärmschutzwand W", wall))
    pivot = found["W.z_0"]
    assert found["W.H_u"] == pytest.approx(54 * (pivot**2 - 4.5), rel=1e-3)
    assert found["W.H_u"] * 3 == pytest.approx(54 * (9 - 2 * pivot**3 / 3), rel=1e-3)


def test_a_wall_that_the_plane_earth_resistance_does_not_carry_stays_open():
    soil = block("baugrund B", "GW = 9 m\n| Schicht | UK [m] | γ [kN/m³] | φ' [°] |\n| Kies | 9 | 20 | 40 |")
    wall = block(
        "lärmschutzwand W", "baugrund = B\ndiagramme = nein\nD = 0,5 m\nL = gesucht\nh_W = 6 m\na = 5 m\nw = 1,45 kN/m²"
    )
    assert [one["status"] for one in good(soil + wall).result["scope"] if one["limit_state"] == "querwiderstand"] == [
        "offen"
    ]


def test_a_slight_slope_does_not_lift_a_small_slope_factor():
    def utilisation(more):
        checks = good(case(SAND, WALL + "L = 4 m; B = 0,5" + more, "lärmschutzwand")).calculation.checks
        return max(check.utilisation.result.value for check in checks if "Erdwiderstand" in check.title)

    assert utilisation("; β = 1°") == pytest.approx(utilisation(""))


@pytest.mark.parametrize(
    ("soil", "inputs", "topic", "is_said"),
    [
        (SAND, "B = 1; β = 25°", "mild_slope", True),
        (SAND, "B = 0,7; β = 25°", "mild_slope", False),
        (SAND, "verfahren = kempfert; H_stern = 19", "beyond_hansen", True),
        (SAND, "verfahren = kempfert; H_stern = 9,5", "beyond_hansen", False),
        (CLAY, "verfahren = coyle; κ = 9", "beyond_hansen", True),
        (CLAY, "verfahren = coyle; κ = 2", "beyond_hansen", False),
        (CLAY, "verfahren = kempfert; H_stern = 5", "beyond_hansen", False),
    ],
)
def test_an_unlikely_reading_of_a_chart_is_pointed_out(soil, inputs, topic, is_said):
    assert (topic in {entry.topic for entry in good(case(soil, PILE + inputs)).diagnostics}) == is_said


SOFT = "| Schicht | UK [m] | γ [kN/m³] | c_u [kN/m²] | E_s [MN/m²] |\n| Ton | 30 | 19 | 40 | 1 |"
TALL = "h_W = 4 m; D = 0,6 m; diagramme = nein; "


def test_close_posts_turn_further_by_the_factor_of_the_row():
    def rotation(spacing):
        text = case(SOFT, TALL + f"L = 3 m; a = {spacing} m; w = 3 kN/m / {spacing} m", "lärmschutzwand")
        return next(check["effect"] for check in good(text).result["checks"] if "Verdrehung" in check["title"])

    assert rotation(1.2) == pytest.approx(rotation(5) / 0.75, rel=0.01)


def test_the_length_that_a_wall_needs_includes_its_rotation():
    wall = results(SOFT, TALL + "L = gesucht; a = 5 m; w = 0,6 kN/m²", "lärmschutzwand")
    assert wall["L_erf"] == results(SOFT, "D = 0,6 m; L = gesucht; h = 2 m; H_k = 12 kN")["L_erf"]


def test_a_skin_of_soft_clay_does_not_lower_the_forces():
    skin = HEADER + "| Haut | 0,05 | 18 | 10 | | | 10 |\n" + SAND.removeprefix(HEADER)
    plain, covered = (results(soil, PILE + "H_k = 25 kN") for soil in (SAND, skin))
    assert all(covered[name] >= 0.99 * plain[name] for name in ("M_max,k", "V_max,k"))


def test_a_layer_without_bedding_adds_nothing_to_the_failure_load():
    def failure_load(strength):
        soil = f"""| Schicht | UK [m] | γ [kN/m³] | c_u [kPa] | k_s [MN/m³] |
| a | 1 | 18 | {strength} | 0 |\n| b | 9 | 18 | 60 | 20 |"""
        return results(soil, PILE)["H_u"]

    assert failure_load(60) == pytest.approx(failure_load(120))


@pytest.mark.parametrize("method", ["", "verfahren = kempfert; H_stern = 5"])
def test_a_pile_without_any_bedding_is_refused(method):
    soil = SOFT.replace("40 | 1", "40 | 0").replace("E_s [MN/m²]", "k_s [MN/m³]")
    assert "no bedding" in error(case(soil, PILE + method)).message


def test_a_wall_after_coyle_is_safe_against_turning_too():
    soft = CLAY.replace("25", "10")
    wall = results(
        soft, WALL.replace("0,6 m", "1 m") + "verfahren = coyle; κ = 2; L = gesucht; ΔL = 0,1 m", "lärmschutzwand"
    )
    assert results(soft, f"D = 1 m; L = {wall['L']} m; h = 1,5 m")["H_u"] / 1.4 >= 1.5 * wall["H_k"] / 1.02
