import pytest
from support import block, good


@pytest.mark.parametrize(
    ("formula", "gaps"),
    [
        ("1 / (x - 1,234)", 1),
        ("1000 + 1 / (x - 1,234)^2", 1),
        ("1 / (x - 0,7 + 1e-15)", 1),
        ("tan(x * 1 rad)", 3),
        ("wenn(x < 3; 1; 50)", 0),
        ("1 / (0,001 + (x - 1,234)^2)", 0),
        ("exp(5 * x)", 0),
        ("sin(9 * x * 1 rad)", 0),
    ],
)
def test_a_curve_is_broken_at_poles_only(formula, gaps):
    case = good(block("diagramm", f"x = x\nvon = 0\nbis = 10\ny = {formula}"))
    (curve,) = case.calculation.items[-1].shown.figures["diagramm"].curves
    assert curve.y.count(None) == gaps
