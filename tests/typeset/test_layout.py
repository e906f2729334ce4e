import pytest
from support import good

from calcdoc.language.diagnostics import CaseError
from calcdoc.typeset.boxes import Run
from calcdoc.typeset.equations import equation_lines
from calcdoc.typeset.formulas import formula, name_node, relation
from calcdoc.typeset.latex import latex_node
from calcdoc.typeset.layout import lay_out

TWELVE = " + ".join(["a * 1234,567"] * 12)


def runs(box):
    return [(x, "".join(g.meaning for g in part.glyphs)) for x, _, part in box.flattened() if isinstance(part, Run)]


def lines(expression, width=40):
    step = good(f"a = 9876,543\nx = {expression}").calculation.rows[-1]
    return equation_lines(name_node("x"), [(relation("="), formula(stage)) for stage in step.stages], width)


def test_a_long_sum_breaks_at_plus_and_its_stages_align_at_the_equals_sign():
    laid_out = lines(TWELVE)
    assert max(line.width for line in laid_out) <= 40
    assert {runs(line)[0][1] for line in laid_out[1:]} == {"+", "="}
    firsts = [runs(laid_out[0])[1], *(runs(line)[0] for line in laid_out[1:])]
    assert len({round(x, 6) for x, text in firsts if text == "="}) == 1


@pytest.mark.parametrize("shape", ["({}) / 2", "1 / ({})", "sqrt({})", "max({}; 1)^2"])
def test_wide_parts_fit_and_lose_nothing(shape):
    narrow, wide = lines(shape.format(TWELVE)), lines(shape.format(TWELVE), 1e6)
    assert max(line.width for line in narrow) <= 40
    assert [text for line in narrow for _, text in runs(line)] == [text for _, text in runs(wide[0])]


@pytest.mark.parametrize(
    ("code", "characters"),
    [
        (r"\frac{1}{2} + 3^2", "12+32"),
        (r"\sqrt[3]{x}", "3√x"),
        (r"\sum_{i=1}^n a_i", "∑i=1nai"),
        (r"\int_0^L q\,\mathrm{d}z", "∫0Lqdz"),
        (r"\left(\varphi' \le 0,5\right) 5\,%", "(φ′≤0,5)5%"),
        (r"\begin{cases} a & \text{für } x \\ b & \text{sonst} \end{cases}", "{afür xbsonst"),
        (r"\bar{P} \vec{v}", "Pv\u20d7"),
    ],
)
def test_prose_math_keeps_every_character(code, characters):
    assert "".join(text for _, text in runs(lay_out(latex_node(code)))) == characters


@pytest.mark.parametrize("code", [r"\frak{1}{2}\foo", r"\frac{1}", "{a", r"\begin{tikz}a\end{tikz}", "a & b"])
def test_what_cannot_be_set_is_refused(code):
    with pytest.raises(CaseError):
        latex_node(code)
