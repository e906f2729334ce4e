import pytest
from support import block, error, report_text, values, verdicts, warnings


def limit_loads(loads, inputs=""):
    rows = "".join(f"| {i} | {load} |\n" for i, load in enumerate(loads, 1))
    return block("probebelastung T", f"{inputs}\n| Pfahl | R_c,m [kN] |\n{rows}")


def curve(readings, inputs=""):
    rows = "".join(f"| A | {s} | {load:.6f} |\n" for s, load in readings)
    return block("probebelastung T", f"D = 0,5 m\n{inputs}\n| Pfahl | s [mm] | R [kN] |\n{rows}")


@pytest.mark.parametrize(
    ("loads", "inputs", "expected"),
    [
        ([2700], "", 2000),
        ([3300, 3650], "", 3475 / 1.25),
        ([2300, 4000], "", 2000),
        ([3000, 3450, 3900], "", 3000),
        ([3000] * 7, "", 3000),
        ([3300, 3650], "tragwerk = steif", 3475 / 1.25 * 1.1),
        ([3000] * 4, "tragwerk = steif", 3000),
        ([3000], "ξ_1 = 1,5", 2000),
    ],
)
def test_scatter_factors(loads, inputs, expected):
    found = values(limit_loads(loads, inputs))
    assert (found["T.R_c,k"], found["T.R_c,d"]) == pytest.approx((expected, expected / 1.1))


HYPERBOLA = [(s, s / (0.002 + 0.0004 * s)) for s in (2, 5, 9, 14, 20, 27)]


@pytest.mark.parametrize(
    ("readings", "inputs", "expected", "words"),
    [
        ([(10, 1000), (40, 1600), (60, 1800)], "", 1700, "beiderGrenzsetzung"),
        ([(10, 1000), (30, 1600), (70, 1400)], "", 1600, "Höchstwert"),
        ([(10, 1000), (7, 0), (11, 900), (40, 1600), (60, 1800), (55, 0)], "", 1700, "beiderGrenzsetzung"),
        ([*HYPERBOLA, (20, 0), (24, 1000), (35, 2000), (60, 1900)], "", HYPERBOLA[-1][1], "Höchstwert"),
        (HYPERBOLA, "", 50 / 0.022, "Hyperbelverfahrenextrapoliert"),
        (HYPERBOLA, "extrapolation = keine", HYPERBOLA[-1][1], "höchstePrüflast"),
        ([(1, 500), (2, 1000), (3, 1500)], "", 1500, "höchstePrüflast"),
    ],
)
def test_the_limit_load_of_a_curve(readings, inputs, expected, words):
    assert values(curve(readings, inputs))["T.R_c,m,1"] == pytest.approx(expected, rel=1e-7)
    assert words in report_text(curve(readings, inputs))


def test_a_far_extrapolation_is_bounded():
    text = curve([(s, s / (0.002 + 0.0004 * s)) for s in (1, 2, 3, 4)])
    assert values(text)["T.R_c,m,1"] == pytest.approx(1.25 * 4 / 0.0036)
    assert "far beyond" in warnings(text)


def test_a_stage_counts_at_its_end_although_the_jack_drifts():
    readings = [(2, 1000), (4, 995), (10, 2000), (30, 2010), (35, 3000), (70, 3000)]
    assert values(curve(readings))["T.R_c,m,1"] == pytest.approx(2505)


def test_a_pile_that_plunged_is_not_extrapolated():
    assert values(curve([*HYPERBOLA[:4], (30, HYPERBOLA[3][1])]))["T.R_c,m,1"] == pytest.approx(HYPERBOLA[3][1])


def test_settlement_needs_curves():
    loads = "F_G,k = 740 kN\ns_zul = 1 cm"
    assert verdicts(limit_loads([3000], loads))["Setzung (GZG)"] is None
    for load, holds in (("740", True), ("741", False)):
        text = curve([(10, 1000), (60, 1800)], loads.replace("740", load))
        assert verdicts(text)["Gebrauchslast bei zulässiger Setzung (GZG)"] is holds


def test_a_pile_counts_once():
    assert "listed twice" in error(limit_loads([3000, 3100]).replace("| 2 |", "| 1 |")).message


def test_a_reloading_that_settles_further_is_not_bridged():
    readings = [(500, 2), (1000, 6), (1500, 15), (2000, 35), (0, 28), (1000, 36), (1900, 60), (2400, 95)]
    table = "D = 0,6 m\n| Pfahl | R [kN] | s [mm] |" + "".join(f"\n| A | {load} | {s} |" for load, s in readings)
    assert values(block("probebelastung T", table))["T.R_c,k"] <= 2000 / 1.35 + 1e-9


def test_an_extrapolation_is_no_steeper_than_the_last_stage():
    readings = [*((100 * i, i / 2) for i in range(1, 21)), (2090, 25)]
    table = "D = 0.9 m\n| Pfahl | R [kN] | s [mm] |" + "".join(f"\n| A | {load} | {s} |" for load, s in readings)
    assert values(block("probebelastung T", table))["T.R_c,m,1"] == pytest.approx(2090 + 90 / 15 * 65)


def test_a_gauge_that_was_set_to_nought_again_is_refused():
    rows = "".join(
        f"\n| A | {load} | {s} |" for load, s in ((500, 2), (2000, 20), (0, 15), (0, 0), (2000, 9), (3000, 50))
    )
    assert "rises while" in error(block("probebelastung T", "D = 0,6 m\n| Pfahl | R [kN] | s [mm] |" + rows)).message


@pytest.mark.parametrize(("last", "is_said"), [(1200, True), (2400, False)])
def test_a_brittle_curve_is_pointed_out(last, is_said):
    rows = "".join(f"\n| A | {load} | {s} |" for load, s in ((1000, 5), (2500, 16), (last, 40), (last, 90)))
    assert (
        "after the peak" in warnings(block("probebelastung T", "D = 0,6 m\n| Pfahl | R [kN] | s [mm] |" + rows))
    ) == is_said


def test_a_curve_that_has_turned_flat_within_its_last_stage_is_not_extrapolated():
    readings = [(4.83, 1500), (9.67, 2300), (14.5, 2700), (19.33, 3040), (24.17, 3159), (29, 3178)]
    assert values(curve(readings))["T.R_c,m,1"] == pytest.approx(3178)


@pytest.mark.parametrize("last", [[(12, 1975), (15, 2000), (18, 2020)], [(12, 1970), (20, 1970), (20.5, 2020)]])
def test_neither_drift_nor_a_small_step_hides_that_a_pile_has_failed(last):
    assert values(curve([(1, 500), (3, 1000), (7, 1500), *last]))["T.R_c,m,1"] == pytest.approx(2020)
