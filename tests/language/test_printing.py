"""What is printed is what was computed."""

import math
import re
from decimal import Decimal

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support import THOROUGH, good, printed, run

from calcdoc.language.diagnostics import Source
from calcdoc.language.parser import parse_expression
from calcdoc.language.syntax import Binary, Call, Name, Negate, Number
from calcdoc.language.units import NO_UNIT, unit
from calcdoc.typeset.formulas import formula
from calcdoc.typeset.nodes import plain_text


def as_typed(text):
    """A checker keys sin²(x) in as sin(x)²."""
    while found := re.search(r"(sin|cos|tan|cot)\^\((\d+)\)(?=\()", text):
        depth, end = 0, found.end()
        while depth := depth + {"(": 1, ")": -1}.get(text[end], 0):
            end += 1
        text = f"{text[: found.start()]}{found[1]}{text[found.end() : end + 1]}^({found[2]}){text[end + 1 :]}"
    return text


TREES = st.recursive(
    st.builds(Name, st.sampled_from(["a", "γ_G", "R_c,d", "φ'_k", "P̄_e1"]), st.sampled_from(["", "", "P"]))
    | st.builds(
        Number,
        st.sampled_from(["0", "2", "0.75", "1200.50", "12345.6"]),
        st.sampled_from([NO_UNIT, NO_UNIT, unit("m"), unit("kN/m²"), unit("°"), unit("%")]),
    ),
    lambda inner: (
        st.builds(Binary, st.sampled_from("+-*/^"), inner, inner)
        | st.builds(Negate, inner)
        | st.builds(Call, st.sampled_from(["sin", "tan", "sqrt", "abs", "ceil", "ln", "tanh", "K_a"]), st.tuples(inner))
        | st.builds(Call, st.sampled_from(["min", "max"]), st.tuples(inner, inner))
    ),
    max_leaves=12,
)


@settings(max_examples=1500 if THOROUGH else 300)
@given(TREES)
def test_the_printed_formula_parses_back_to_the_same_tree(tree):
    text = plain_text(formula(tree))
    assert parse_expression(Source("", text, ",").whole())[0] == tree, text


# A pocket calculator that shares nothing with the evaluator.
SIZES = {"kN/m²": 1e3, "MN/m²": 1e6, "kN": 1e3, "MN": 1e6, "cm": 0.01, "m": 1.0, "°": math.pi / 180}
SIZES = {"N/m²": 1.0, "mm": 1e-3} | SIZES | {"N": 1.0}
KEYS = {name: getattr(math, name) for name in ("sin", "cos", "sqrt", "exp")} | {"abs": abs, "min": min, "max": max}


def keyed_in(text):
    text = re.sub(r"(?<=\d) (?=\d{3})", "", text)
    text = re.sub(r"([0-9,]+)·10\^\((−?\d+)\)", r"\1e\2", as_typed(text)).replace("−", "-")
    text = re.sub(rf"([0-9,]+(?:e-?\d+)?) ?({'|'.join(SIZES)})(?![a-z])", lambda m: f"({m[1]}*{SIZES[m[2]]})", text)
    return eval(text.replace(",", ".").replace(";", ",").replace("·", "*").replace("^", "**"), KEYS)


def expressions(*leaves):
    """Formulas whose dimension is that of the leaves."""
    plain = st.sampled_from(["a", "b", "1,35", "sin(α)", "cos(α)^2", "(F / G)", "sqrt(abs(l / h))", "exp(-abs(a))"])
    return st.recursive(
        st.sampled_from(leaves),
        lambda inner: (
            st.builds("({} {} {})".format, inner, st.sampled_from("+--"), inner)
            | st.builds("({} {} {})".format, inner, st.sampled_from("*/"), plain)
            | st.builds("({} / (a - b))".format, inner)
            | st.builds("(-{})".format, inner)
            | st.builds("{}({}; {})".format, st.sampled_from(["min", "max"]), inner, inner)
        ),
        max_leaves=6,
    )


# Nearly equal operands, so that differences cancel.
OPERAND = st.builds(
    lambda base, gap, scale: (base + gap) * scale,
    st.sampled_from([1.0, -1.0, 0.70710678, 123.456789]),
    st.sampled_from([0, 3e-7, 4.4e-4, 0.0123456, 0.37]),
    st.sampled_from([1, 1, 1, 1e-4, 1e3]),
)


@settings(max_examples=1500 if THOROUGH else 150)
@given(
    st.tuples(expressions("F", "G", "(q * l * h)", "12,5 kN"), st.sampled_from(["kN", "MN", "0,0 kN"])),
    st.lists(OPERAND, min_size=8, max_size=8),
    st.tuples(st.sampled_from(["kN", "MN"]), st.sampled_from(["m", "cm"]), st.sampled_from(["kN/m²", "MN/m²"])),
)
def test_the_printed_numbers_give_the_printed_result(line, operands, units):
    symbols = zip("abαFGlhq", operands, ["", "", "°", "kN", units[0], "m", *units[1:]], strict=True)
    text = "".join(f"{name} = 1 * {number:.12e} {symbol}\n" for name, number, symbol in symbols)
    text += "x = {} -> {}".format(*line)
    assume(not run(text).has_errors)
    *working, result = printed(text)
    assume(len(working) == 2)
    result = re.sub(r"(?<=\d) (?=\d{3})", "", result)
    assert not run(f"x = {working[1]}\ny = {result}").has_errors  # both can be typed back
    digits = re.sub(r"·10\^\((.*)\)", r"e\1", result.split()[0]).replace(",", ".").replace("−", "-")
    has_units = re.search("N|m(?![ia])", working[1])
    again = keyed_in(working[1]) / (SIZES[result.split()[1]] if has_units else 1)
    last_digit = 10.0 ** Decimal(digits).as_tuple().exponent
    assert abs(again - float(digits)) <= max(1e-3 * abs(float(digits)), last_digit), (working, result)
    assert not re.search(r"[−+·] −|−−|^−0(,0+)? ", f"{working[1]} {result}")


@pytest.mark.parametrize(
    ("text", "stages"),
    [
        ("l = 30 m\nd = 0.75 m\nγ = 24 kN/m³\nG = l * d * γ", ["l · d · γ", "30 · 0,75 · 24", "540 kN/m"]),
        ("q = 1,5 MN/m²\nA = 0,636 m²\nR = q * A -> kN", ["q · A", "1,5 MN/m² · 0,636 m²", "954 kN"]),
        ("a = 2\nb = -5\nc = a - b", ["a − b", "2 − (−5)", "7"]),
        ("a = 1000,0004 * 1\nb = 1000\nc = a - b", ["a − b", "1000,0004 − 1000", "0,0004"]),
        ("x = 1,50 m", ["1,50 m"]),
        ("x = 2,675 * 1 -> 0,00", ["2,675 · 1", "2,68"]),
        ("x = -0,001 * 1 -> 0,0", ["−0,001 · 1", "0,0"]),
        ("x = 0,00012345 * 1", ["0,00012345 · 1", "0,000123"]),
        ("x = cos(90°)", ["cos(90°)", "0"]),
        ("f(x) = 2 * x\na = 1\ny = f(a + 2)", ["f(a + 2)", "2 · (a + 2)", "2 · (1 + 2)", "6"]),
    ],
)
def test_stages(text, stages):
    assert printed(text) == stages


@given(st.floats(1e-3, 1e6), st.sampled_from([2e-9, 1e-7, 4e-5, 4e-4, 1e-2]))
def test_a_failure_never_reads_as_met(resistance, excess):
    check = good(
        f"E = 1 * {resistance * (1 + excess):.15e}\nR = 1 * {resistance:.15e}\nnachweis E <= R"
    ).calculation.checks[0]
    effect, shown_resistance = check.sides
    assert check.passed is False
    assert float(effect.digits) > float(shown_resistance.digits)
    assert float(check.utilisation.result.digits) > 1
