import math

import pytest
from support import error, good, values, warnings


@pytest.mark.parametrize(
    ("expression", "value", "unit"),
    [
        ("-2^2", -4, ""),
        ("2^3^2", 512, ""),
        ("2^-1", 0.5, ""),
        ("8/4/2", 1, ""),
        ("2 × 3 · 4 − 2²", 20, ""),
        ("4.438,75 kN", 4438.75, "kN"),
        ("1e-3 m2", 0.001, "m²"),
        ("10 kN * 2 m", 20, "kNm"),
        ("10 kN/m² * (4 m)^2 / 8 -> kNm/m", 20, "kNm/m"),
        ("1 m + 50 cm", 1.5, "m"),
        ("sqrt(0,25 m²)", 0.5, "m"),
        ("2 t * 10 m/s²", 20, "kN"),
        ("1 Mp -> kN", 9.80665, "kN"),
        ("5 % * 200 kN", 10, "kN"),
        ("cos(90°)", 0, ""),
        ("arctan(1)", 45, "°"),
        ("sin(π/6 * 1 rad)", 0.5, ""),
        ("lg(1000) + ln(exp(2))", 5, ""),
        ("ceil(4,2/0,6)", 7, ""),
        ("floor(0,3/0,1)", 3, ""),
        ("round(-2,5)", -3, ""),
        ("ceil(10,2 m; 50 cm) -> m", 10.5, "m"),
        ("max(1 m; 120 cm; 0)", 1.2, "m"),
        ("min(1, 2)", 1, ""),
        ("summe(1; 2; 3)", 6, ""),
        ("wenn(1 < 2 und 3 < 2; 1 m; 2 m)", 2, "m"),
        ("wenn(1 < 2 oder 1/0 > 1; 1; 1/0)", 1, ""),
        ("interpol(8 m; 5 m; 35 kPa; 10 m; 55 kPa)", 47, "kPa"),
        ("interpol(1; 3; 0; 2; 10; 0; 20)", 15, ""),
    ],
)
def test_value_and_unit(expression, value, unit):
    result = good(f"x = {expression}").result["values"]["x"]
    assert (result["value"], result["unit"]) == (pytest.approx(value, rel=1e-12, abs=0), unit)


@pytest.mark.parametrize(
    ("line", "message", "hint"),
    [
        ("x = 1 m + 1 kN", "cannot add", "dimension"),
        ("x = tan(30)", "needs an angle", "30°"),
        ("x = 1 kN -> m", "cannot be given as", "only converts"),
        ("x = 1/0", "division by zero", "wenn"),
        ("x = sqrt(-1)", "no real root", "abs"),
        ("x = tan(90°)", "infinite", "wenn"),
        ("x = ln(0)", "not defined", "positive"),
        ("x = arcsin(2)", "not defined", "between"),
        ("x = 9^9^9^9", "too large", "1e308"),
        ("x = 2^(1 m)", "exponent", "1e3"),
        ("x = ceil(2,5 m)", "needs a step", "1 m"),
        ("x = interpol(4; 5; 1; 6; 2)", "outside", "never extrapolates"),
        ("x = wenn(1 < 2; 1 m; 1 kN)", "cannot choose", "dimension"),
        ("x = 0,5 * 1.200 kN", "1200 or 1,2", "decimal mark"),
        ("x = 2 kn", "unknown unit", "kN"),
        ("x = 2 (3 + 4)", "expected an operator", "*"),
        ("x = (1 + 2", "never closed", ")"),
        ("x = log(10)", "unknown function", "ln"),
        ("f(x) = f(x - 1)", "calls itself", "recursion"),
        ("nachweis 1 = 1", "one inequality", "bedingung"),
        ("nachwies 1 <= 2", "expected a definition", "nachweis"),
        ("π = 3", "built in", "another name"),
    ],
)
def test_refusal(line, message, hint):
    found = error(line)
    assert message in found.message
    assert hint in found.hint
    assert found.span.line == 2


def test_spellings_of_one_name():
    found = values("gamma_G = 2\nphi'_k = 3\nR_c_d = 5\nPbar_e = 7\nx = γ_G * ϕ′_k * R_c,d * P̄_e * pi")
    assert found["x"] == pytest.approx(210 * math.pi)


def test_a_unit_has_no_spaces_so_its_letters_are_free_as_names():
    found = good("m = 2\na = 10 kN / m\nb = 10 kN/m").result["values"]
    assert (found["a"]["value"], found["a"]["unit"]) == (5, "kN")
    assert (found["b"]["value"], found["b"]["unit"]) == (10, "kN/m")


def test_a_unit_that_is_also_a_variable_is_pointed_out():
    assert "`h` is read as a unit" in warnings("h = 2 m\nx = 10 kN/h")


def test_a_variant_leaves_earlier_lines_alone():
    result = good("x = 1\ny = 2 * x\nx = 5").result
    assert [result["values"][name]["value"] for name in "xy"] == [5, 2]
    assert result["earlier"]["x#1"]["value"] == 1


def test_functions_and_continued_lines():
    assert values("K(φ; f) = f * tan(45° +\n φ/2)^2\nx = K(30°; 2) +  # one\n 1")["x"] == pytest.approx(7)


@pytest.mark.parametrize(
    ("claim", "passed", "utilisation"),
    [
        ("nachweis 1,1 * 3 <= 3,3", True, 1),
        ("nachweis 1,1 * 3 < 3,3", False, 1),
        ("nachweis 1000,4 kN <= 1 MN", False, 1.0004),
        ("nachweis 2 MN ≥ 500 kN", True, 0.25),
        ("nachweis 1 kN <= 0 kN", False, None),
        ("bedingung 1 < 2 < 3", True, None),
        ("bedingung 1 m >= 2 m", False, None),
    ],
)
def test_verdict(claim, passed, utilisation):
    case = good(claim)
    assert case.result["checks"][0]["passed"] is passed
    assert case.result["checks"][0]["utilisation"] == pytest.approx(utilisation)
    assert case.exit_status == (0 if passed else 1)
