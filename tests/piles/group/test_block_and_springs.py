"""What the piles of a group do together, and beyond their linear springs."""

import cmath
from math import pi, radians, sqrt, tan

import pytest
from group_cases import SAND, case
from support import block, good, values, verdicts, warnings

CLAY = """GW = 80 m
| Schicht | UK [m] | Art | γ [kN/m³] | c_u [kN/m²] | k_s [MN/m³] |
| Ton | 80 | bindig | 18 | {} | 20 |"""


def loads(*rows):
    return "| Lastfall | Art | H_x [kN] | H_y [kN] | V [kN] |" + "".join(f"\n| L | {row} |" for row in rows)


def grid(count, spacing, length):
    return f"n_x = {count}; n_y = {count}; a_x = {spacing} m; a_y = {spacing} m; D = 1 m; L = {length} m; E = 30000 MPa"


def axial(more):
    return block("pfahl-axial P", "baugrund = B\nart = bohrpfahl\nD = 1 m\n" + more)


def states(text):
    return {entry["limit_state"]: entry["status"] for entry in good(text).result["scope"] if entry["block"] == "G"}


def test_a_dense_group_slides_as_a_block():
    text = case(grid(6, 2, 6) + "; c_ax = 400 MN/m", loads("G | 17500 | 0 | 36000"), CLAY.format(30))
    found = verdicts(text)
    assert found["Erdwiderstand bis zum Drehpunkt (GEO-2, BS-P)"]
    assert found["Erdwiderstand der Gruppe als Block (GEO-2, BS-P)"] is False
    # An upper bound: the wedge in front and its flanks, then both sides and the base of 11 m by 11 m.
    bound = (18 * 36 / 2 + 2 * 30 * 6) * 11 + sqrt(2) * 30 * 36 + 2 * 11 * 6 * 30 + 121 * 30
    assert 0.8 * bound < 1.4 * values(text)["G.R_B,d"] < bound


def test_soft_clay_flows_around_deep_piles():
    text = case(grid(2, 6, 8) + "; t_0 = 4 m; c_ax = 400 MN/m", loads("G | 4000 | 0 | 0"), CLAY.format(10))
    assert values(text)["G.λ"] == pytest.approx(4 * 9 * 10 * 8 / 4000, rel=0.01)


@pytest.mark.parametrize(("spacing", "status"), [("1,1", "offen"), ("3", "geführt")])
def test_piles_that_nearly_touch_may_sink_as_a_block(spacing, status):
    inputs = grid(4, spacing, 20) + "; axial = P; gruppenwirkung = keine"
    assert states(case(inputs, loads("G | 0 | 0 | 24000"), CLAY.format(100), axial("L = 20 m")))["druck"] == status


def test_the_cap_moves_as_far_as_its_piles_lines_say():
    def movement(force):
        return values(case(grid(2, 6, 15) + "; axial = P", loads(f"G | 0 | 0 | {4 * force}"), before=axial("L = 15 m")))

    single = values(block("baugrund B", SAND) + axial("L = 15 m\nF_G,k = 6500 kN"))
    assert movement(6500)["G.u_z"] == pytest.approx(10 * single["P.s_k"])
    shaft = pi * 15 * 105
    assert movement(-1000)["G.u_z"] == pytest.approx(-1000 / shaft * 1.3 * 10 * min(shaft / 2000 + 0.5, 3))


def test_settling_soil_leaves_a_raked_pile_open():
    piles = block("tabelle T", "| x [m] | y [m] | α [°] | ω [°] |\n| -2 | 0 | 14 | 180 |\n| 2 | 0 | 14 | 0 |")
    inputs = "pfähle = T; D = 1 m; L = 18 m; E = 30000 MPa; axial = P"
    text = case(inputs, loads("G | 0 | 0 | 2000"), before=piles + axial("L = 18 m\nz_n = 5 m"))
    assert "bends a raked pile" in warnings(text)
    assert states(text)["querwiderstand"] == "offen"


@pytest.mark.parametrize(
    ("direction", "load", "status"),
    [
        ("x", "300 | 0", "geführt"),
        ("x", "0 | 300", "offen"),
        ("x", "-300 | 0", "offen"),
        ("gegen y", "0 | -300", "geführt"),
    ],
)
def test_a_bedding_from_a_continuum_holds_for_its_direction(direction, load, status):
    rows = "".join(f"\n| {pile} | a | {z} | 5 | 150 |" for pile in range(1, 5) for z in (0, 12))
    header = f"baugrund = B\nrichtung = {direction}\n| Pfahl | Reihe | z [m] | u [mm] | σ [kPa] |"
    inputs = grid(2, 3, 12) + "; c_ax = 400 MN/m; bettungsverlauf = F"
    text = case(inputs, loads(f"G | {load} | 2000"), before=block("fe-bettung F", header + rows))
    assert states(text)["querwiderstand"] == status


def block_utilisation(inputs, rows, before=""):
    checks = good(case(inputs + "; c_ax = 400 MN/m", rows, CLAY.format(40), before)).result["checks"]
    return next(check["utilisation"] for check in checks if "als Block" in check["title"])


def test_a_load_across_or_a_torque_does_not_help_the_block():
    alone, askew = (block_utilisation(grid(3, 2, 6), loads(f"G | 3000 | {across} | 0")) for across in (0, 1000))
    turned = block_utilisation(grid(3, 2, 6), "| Lastfall | Art | H_x [kN] | M_z [kNm] |\n| L | G | 3000 | 2000 |")
    assert alone < min(askew, turned)


def test_one_long_pile_does_not_deepen_the_block():
    rows = "".join(f"\n| {x} | {y} | {6 if x or y else 14} |" for x in (-2, 0, 2) for y in (-2, 0, 2))
    piles, load = block("tabelle T", "| x [m] | y [m] | L [m] |" + rows), loads("G | 3000 | 0 | 0")
    mixed = block_utilisation("pfähle = T; D = 1 m; E = 30000 MPa", load, piles)
    assert mixed == pytest.approx(block_utilisation(grid(3, 2, 6), load), rel=0.05)


def test_a_group_may_punch_into_soil_that_carries_a_single_pile():
    soil = """| Schicht | UK [m] | Art | q_c [MPa] | c_u [kPa] | k_s [MN/m³] |
| Sand | 15,1 | nichtbindig | 25 | | 30 |
| Ton | 80 | bindig | | 100 | 30 |"""
    text = case(grid(5, 2, 12) + "; axial = P", loads("G | 0 | 0 | 100000"), soil, axial("L = 12 m"))
    assert states(text)["druck"] == "offen"
    assert states(text.replace("100000", "40000"))["druck"] == "geführt"


def test_a_profile_that_ends_under_the_toes_leaves_the_group_open():
    assert states(case(grid(4, 3, 15) + "; axial = P", before=axial("L = 15 m")))["druck"] == "offen"


def test_a_raked_row_lifts_its_wedge():
    """Coulomb's coefficient of a face that leans by 14° is 2,60 at 32,5°, against 3,32."""
    piles = block("tabelle T", "| x [m] | y [m] | α [°] | ω [°] |\n| 0 | -1,5 | 14 | 0 |\n| 0 | 1,5 | 14 | 0 |")
    text = case(
        "pfähle = T; D = 1 m; L = 6 m; E = 30000 MPa; c_ax = 400 MN/m",
        loads("G | 200 | 0 | 0"),
        SAND.replace("| 30 | 15 |", "| 32,5 | 15 |"),
        piles,
    )
    plain, bounded = (one["utilisation"] for one in good(text).result["checks"] if "bis zum Drehpunkt" in one["title"])
    assert plain / bounded == pytest.approx(2.60 / 3.32, rel=5e-3)


def test_the_factors_of_a_triangle_do_not_depend_on_how_it_is_turned():
    def moment(turn):
        places = [1.5 * cmath.exp(1j * (turn + 2 * pi * i / 3)) for i in range(3)]
        piles = block("tabelle T", "| x [m] | y [m] |" + "".join(f"\n| {p.real:.7f} | {p.imag:.7f} |" for p in places))
        force = 900 * cmath.exp(1j * turn)
        inputs = "pfähle = T; D = 1 m; L = 12 m; E = 30000 MPa; c_ax = 400 MN/m"
        return values(case(inputs, loads(f"G | {force.real:.5f} | {force.imag:.5f} | 0"), before=piles))["G.M_max,d"]

    assert [moment(2 * pi / 3), moment(0.2)] == pytest.approx([moment(0)] * 2, rel=1e-4)


def test_a_narrow_group_may_punch_beyond_two_widths():
    soil = "| Schicht | UK [m] | Art | q_c [MPa] | c_u [kPa] | k_s [MN/m³] |\n| Kies | 18,5 | nichtbindig | 25 | | 30 |"
    inputs = "n_x = 1; n_y = 12; a_y = 2 m; D = 1 m; L = 12 m; E = 30000 MPa; axial = P"
    text = case(inputs, loads("G | 0 | 0 | 50000"), soil + "\n| Ton | 80 | bindig | | 10 | 30 |", axial("L = 12 m"))
    assert states(text)["druck"] == "offen"


def test_a_moment_at_depth_is_not_helped_by_all_the_compression_of_the_head():
    section = "D = 1 m\nf_ck = 30 MPa\nn = 16\nd_s = 20 mm\nd_1 = 9 cm\n"
    group = case(grid(2, 6, 15) + "; c_ax = 400 MN/m; kopf = gelenkig", loads("G | 0 | 0 | 6000", "Q | 1200 | 0 | 0"))
    handed, typed = (
        values(group + block("pfahl-stahlbeton S", section + forces))["S.M_Rd"]
        for forces in ("schnittgrößen = G", "N_Ed = 1500 kN\nM_Ed = 1 kNm")
    )
    assert handed < 0.95 * typed


def test_the_plate_slides_in_soft_clay_under_a_crust():
    soil = "| Schicht | UK [m] | γ [kN/m³] | φ' [°] | c_u [kPa] | k_s [MN/m³] |\n"
    soil += "| Sand | 1,3 | 18 | 35 | | 30 |\n| Ton | 40 | 18 | | 20 | 30 |"
    plate = "; kopfplatte = elastisch; l_x = 6 m; l_y = 6 m; d_F = 1 m; t_0 = 1 m"
    plate += "; b_x = 2 m; b_y = 2 m; k_v = 50 MN/m³; k_h = 50 MN/m³"
    found = values(
        case(grid(2, 4, 15) + "; c_ax = 50 MN/m" + plate, loads("G | 0 | 0 | 3000", "Q | 900 | 0 | 0"), soil)
    )
    assert 4 * found["G.V_Kopf,d"] >= 1.5 * 900 - 36 * 20 / 1.1 - 6 * 9 * 0.43


def test_drag_that_the_profile_names_is_not_dropped_in_silence():
    soil = "| Schicht | UK [m] | k_s [MN/m³] | τ_n,k [kPa] |\n| Klei | 8 | 5 | 40 |\n| Sand | 30 | 30 | |"
    section = block("pfahl-stahlbeton S", "schnittgrößen = G\nD = 1 m\nf_ck = 30 MPa\nn = 16\nd_s = 20 mm\nd_1 = 9 cm")
    text = case(grid(2, 3, 15) + "; c_ax = 400 MN/m", loads("G | 0 | 0 | 4000"), soil) + section
    assert states(text)["querschnitt"] == "offen"


def test_a_pile_a_millimetre_out_of_line_does_not_move_the_block():
    def row(offset):
        piles = block("tabelle T", f"| x [m] | y [m] |\n| -3 | 0 |\n| 0 | 0 |\n| 3 | {offset} |")
        return block_utilisation("pfähle = T; D = 1 m; L = 6 m; E = 30000 MPa", loads("G | 600 | 0 | 0"), piles)

    assert row("0,001") == pytest.approx(row("0"), rel=0.01)


def test_a_base_at_half_its_bearing_capacity_has_no_friction_to_spare():
    soil = "GW = 0 m\n| Schicht | UK [m] | γ' [kN/m³] | φ' [°] | k_s [MN/m³] |\n| Sand | 40 | 11 | 32,5 | 30 |"
    plate = "; kopfplatte = elastisch; l_x = 5 m; l_y = 5 m; d_F = 1,5 m; t_0 = 0 m; b_x = 2 m; b_y = 2 m"
    inputs = grid(2, 3, 12) + "; c_ax = 100 MN/m; k_v = 200 MN/m³; k_h = 200 MN/m³" + plate
    found = values(case(inputs, loads("G | 0 | 0 | 6000", "Q | 900 | 0 | 0"), soil))
    assert 4 * found["G.V_Kopf,d"] > 0.7 * 1.5 * 900


@pytest.mark.parametrize(
    ("other", "clay"), [("| 0 | 9 | 28 |", "nicht tragend | | 20"), ("| 90 | 90 | 12 |", "bindig | | 100")]
)
def test_a_longer_or_a_distant_pile_does_not_hide_the_punching_of_the_others(other, clay):
    soil = f"""| Schicht | UK [m] | Art | q_c [MN/m²] | c_u [kPa] | k_s [MN/m³] |
| Sand | 15 | nichtbindig | 25 | | 30 |\n| Ton | 25 | {clay} | 10 |\n| Kies | 250 | nichtbindig | 25 | | 30 |"""
    rows = "".join(f"| {x}{y} | {2 * x - 7} | {2 * y - 7} | 12 |\n" for x in range(8) for y in range(8))
    piles = block("tabelle T", f"| Pfahl | x [m] | y [m] | L [m] |\n{rows}| A {other}")
    single = block("pfahl-axial P", "baugrund = B\nart = bohrpfahl\nD = 1 m\nL = 12 m")
    inputs = "pfähle = T; D = 1 m; E = 30000 MPa; axial = P; gruppenwirkung = keine; bettung = linear"
    found = good(case(inputs, loads("G | 0 | 0 | 260000"), soil, piles + single))
    assert "punching" in {entry.topic for entry in found.diagnostics}


def test_tension_takes_friction_from_the_base_of_the_block():
    def resistance(vertical):
        found = good(
            case(
                grid(3, 2, 6) + "; c_ax = 400 MN/m; gruppenwirkung = keine; bettung = linear",
                loads(f"G | 900 | 0 | {vertical}"),
            )
        )
        return next(check["resistance"] for check in found.result["checks"] if "als Block" in check["title"])

    assert 0.5 < (resistance(100) - resistance(-100)) / (1.35 * 100 * tan(radians(30)) / 1.4) <= 1.001


def test_a_load_from_the_other_side_does_not_relieve_the_piles():
    def greatest(*moments):
        loads = "| Lastfall | Art | V [kN] | M_y [kNm] | Gruppe |\n| g | G | 1800 | 0 | |\n"
        loads += "".join(f"| w{i} | Q | 0 | {moment} | W |\n" for i, moment in enumerate(moments))
        axial = block("pfahl-axial P", "baugrund = B\nart = bohrpfahl\nD = 0,9 m\nL = 12 m")
        row = "D = 0,9 m; L = 12 m; E = 30000 MPa; n_x = 4; n_y = 1; a_x = 4 m; kopf = gelenkig; axial = P"
        return values(case(row, loads, before=axial))["G.N_max,d"]

    assert greatest(18000, -18000) == pytest.approx(greatest(18000)) and greatest(18000) > 2632.5 * 1.02


def test_a_block_slides_with_the_load_whichever_rectangle_fits_the_layout_best():
    def utilisation(y):
        places = [(0, 0), (2, 0), (-2, 0), *((x, side * y) for x in (1, -1) for side in (1, -1))]
        layout = block("tabelle T", "| x [m] | y [m] |\n" + "".join(f"| {x} | {y} |\n" for x, y in places))
        loads = "| Lastfall | Art | H_x [kN] | V [kN] |\n| g | G | 3000 | 7000 |"
        inputs = "D = 90 cm; L = 6 m; E = 30000 MPa; c_ax = 2000 MN/m; pfähle = T"
        checks = good(case(inputs, loads, CLAY.format(40), layout)).calculation.checks
        return next(check.utilisation.result.value for check in checks if "als Block" in check.title)

    assert utilisation(1.74) == pytest.approx(utilisation(1.73), rel=0.01)


def test_the_pressure_at_rest_acts_on_the_cap_wherever_the_origin_lies():
    def forces(shift):
        rows = "".join(f"| {x} | {y + shift} |\n" for x in (-1.5, 1.5) for y in (-3, 3))
        loads = f"| Lastfall | Art | H_x [kN] | M_z [kNm] |\n| g | G | 600 | {1200 - 600 * shift} |"
        inputs = "D = 1 m; L = 12 m; E = 30000 MPa; c_ax = 400 MN/m; pfähle = T; l_x = 5 m; l_y = 8 m; d_F = 2 m"
        layout = block("tabelle T", "| x [m] | y [m] |\n" + rows)
        found = values(case(f"{inputs}; t_0 = 2 m; erdruhedruck = ja", loads, before=layout))
        return found["G.V_max,d"], found["G.M_max,d"]

    assert forces(2) == pytest.approx(forces(0), rel=1e-4)
