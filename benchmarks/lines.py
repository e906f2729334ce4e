"""The calculation that the report benchmarks print: each line a formula with units and a description."""

INPUTS = {"a": (4.2, "m"), "b": (1.35, "m"), "q": (17.5, "kN/m")}
_FORMULAS = (
    ("M", "q * a**2 / (8 + {i})", "kNm", "Biegemoment im Feld"),
    ("V", "q * (a + {i} * b) / 2", "kN", "Querkraft am Auflager"),
    ("r", "sqrt(a**2 + {i} * b**2)", "m", "Abstand zum Drehpunkt"),
)


def lines(count: int) -> list[tuple[str, str, str, str]]:
    """Name, formula, unit and description."""
    chosen = (_FORMULAS[i % len(_FORMULAS)] for i in range(count))
    return [
        (f"{name}_{i}", formula.format(i=i), unit, f"{text} {i}")
        for i, (name, formula, unit, text) in enumerate(chosen, 1)
    ]


def case(count: int) -> str:
    inputs = "".join(f"{name} = {str(value).replace('.', ',')} {unit}\n" for name, (value, unit) in INPUTS.items())
    steps = [f"{name} = {formula} -> {unit}  # {text}\n" for name, formula, unit, text in lines(count)]
    return "".join(
        f"```calc\n{part}```\n" for part in (inputs, *("".join(steps[i : i + 30]) for i in range(0, count, 30)))
    )
