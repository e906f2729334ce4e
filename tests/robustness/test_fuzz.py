"""Damaged cases and data files end in a result or in diagnostics. Seeded; CALCDOC_THOROUGH=1 runs far longer."""

import io
import random
import zipfile

import openpyxl
import pytest
from support import THOROUGH, block, messages, run

from calcdoc.language.diagnostics import CaseError
from calcdoc.report.templates import OwnTemplates

ROUNDS = 3000 if THOROUGH else 60
CASE = """---
titel: Probe
datum: 02.03.2026
revisionen:
  - index: A
---
# Titel {#a}
Siehe [@a], [@tabelle:T][^n] und $\\frac{a}{\\sqrt{b}}$ [DIN 1054, 7].

[^n]: Fußnote

```calc
φ'_k = 30°  # Winkel $x$ [Quelle]
K(φ) = tan(45° - φ/2)^2
E = 19 kN/m³ * (4 m)² * K(φ'_k) -> 0,0 kN/m
x = wenn(E > 0 und E < 1 MN/m; ceil(E; 5 kN/m); interpol(1; 0; E; 2; 2 * E))
nachweis γ_G * E <= 4.438,75 kN/m
```
Es gilt {{ E }}.

```tabelle T
| Name | t [m] | q [kPa] |
|---|---|---|
| a | 1 | 2*3 |
| b | 2,5 | - |
R = t^2 -> m²
```
```pfahlabstand P
d = 0,6 m
l_D = max(T.t)
l_Z = 9 m
A_Z = 2 m
δ = φ'_k
```
```variation V
block = P
d = 0,5 m bis 1 m schritt 0,5 m
ergebnis = a_grenz; z_B
diagramm = nein
```
"""
PIECES = [
    *"()[]{}|;,.=<>^*/-+#$`'\"\\_°%²\n\t\0 0e",
    "```",
    "{{",
    "->",
    "1e308",
    "9^9",
    "---",
    "<!--",
    "\u202e",
    "İ",
    "½",
    "٣",
    "T.",
]
CSV = 'Lasten;;\nFall;V [kN];H [%]\n"a;b";4.438,75;0\nb;996,25;-1,5e2\n'
GEF = "#GEFID=1\n#COLUMNINFO=1,m,z,1\n#COLUMNINFO=2,MPa,q,2\n#COLUMNVOID=2,99\n#LASTSCAN=3\n#EOH=\n0 1\n1.0 99\n2 8.5\n"
TABLE = block("tabelle T", 'datei = "d"') + block("calc", "V = summe(T.V)")
SOUNDED = block("baugrund B", 'sondierung = "d"\n| Schicht | UK [m] |\n| Sand | 5 |')


def damaged(text, chance):
    for _ in range(chance.randint(1, 4)):
        start, other = chance.randrange(len(text) + 1), chance.randrange(len(text) + 1)
        piece = chance.choice([chance.choice(PIECES), "", text[other : other + chance.randint(1, 30)]])
        text = text[:start] + piece + text[start + chance.choice((0, 0, 1, 2, 9)) :]
    return text


def ends_well(case):
    assert "NaN" not in case.json
    assert all(found.render() for found in case.diagnostics)
    return not messages(case, "error")


def workbook(damage):
    book, data, changed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in (("Fall", "V [kN]"), ("a", 1.5), ("b", 2)):
        book.active.append(row)
    book.save(data)
    with zipfile.ZipFile(data) as source, zipfile.ZipFile(changed, "w") as target:
        for name in source.namelist():
            text = source.read(name).decode()
            target.writestr(name, damage(text) if "sheet1" in name else text)
    return changed.getvalue()


def test_damaged_cases():
    chance, rendered = random.Random(1), 0
    assert ends_well(run(CASE))
    for _ in range(ROUNDS):
        case = run("", {"case.md": damaged(CASE, chance)})
        if ends_well(case):
            case.manuscript.elements = [one for one in case.manuscript.elements if not getattr(one, "figures", None)]
            try:
                rendered += "<html" in case.html(OwnTemplates(), "/")
            except CaseError as refusal:
                assert refusal.span.source.name
    assert rendered


@pytest.mark.parametrize(("text", "data"), [(TABLE, CSV), (SOUNDED, GEF), (TABLE, None)], ids=["csv", "gef", "xlsx"])
def test_damaged_data(text, data):
    chance = random.Random(2)
    assert ends_well(run(text, {"d": data or workbook(str)}))
    for _ in range(ROUNDS if data else ROUNDS // 5):
        ends_well(run(text, {"d": damaged(data, chance) if data else workbook(lambda xml: damaged(xml, chance))}))
        ends_well(run(text, {"d": chance.randbytes(chance.randint(0, 60))}))
