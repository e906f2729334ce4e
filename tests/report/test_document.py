"""The PDF, read back."""

import io

import pytest
from PIL import Image
from pypdf import PdfReader
from support import block, error, pages, pdf, report_text, squeezed

from calcdoc.language.diagnostics import CaseError
from calcdoc.report import weasy

FULL = """---
titel: Gründung der Talbrücke über die Bahnstrecke
projekt: Ausbau
projektnummer: 007
bauwerk: BW 12
bauteil: Achse 30
auftraggeber: Straßenbauamt
verfasser: Büro A
prüfer: Büro B
datum: 2026-03-02
logo: bild.png
revisionen:
  - index: A
    datum: 2026-01-05
    änderung: Erstfassung
  - index: B
    änderung: Lasten erhöht
---
# Lasten {#lasten}

Siehe [@plan] und [@nachweise], "wie besprochen".[^a]

[^a]: Am Telefon.

![Lageplan](bild.png){#plan breite=30%}

\\newpage

# Nachweise {#nachweise}

```calc
a = 30 m
E_d = a * 0,75 m * 24 kN/m² -> kN    # Einwirkung [DIN 1054, Tab. A 2.1]
nachweis E_d <= 500 kN               # Widerstand (GEO-2)
```
"""


def picture():
    data = io.BytesIO()
    Image.new("RGB", (400, 300), "gray").save(data, "PNG")
    return data.getvalue()


@pytest.fixture(scope="module")
def full():
    return pdf(FULL, {"bild.png": picture()})


def test_the_title_page_holds_everything_and_shows_a_failure(full):
    for text in ("Straßenbauamt", "007", "02.03.2026", "Lasten erhöht", "Unterschrift", "Achtung", "nicht erfüllt"):
        assert squeezed(text) in pages(full)[0]


def test_every_page_has_its_frame(full):
    for number, page in enumerate(pages(full), 1):
        for text in ("Büro A", "calcdoc", "BW 12", "Achse 30", f"Seite {number} von 5", "Quellenstand"):
            assert squeezed(text) in page


def test_contents_summary_references_and_appendix(full):
    _, front, first, second, appendix = pages(full)
    assert "1Lasten3" in front and "2Nachweise4" in front
    assert squeezed("GEO-2 540 kN 500 kN 1,08 nicht erfüllt 4") in front
    assert squeezed("Siehe Bild 1 und Abschnitt 2, „wie besprochen“.") in first and "AmTelefon." in first
    assert squeezed("30 · 0,75 · 24 = 540 kN") in second
    assert all(squeezed(text) in appendix for text in ("Einwirkung [kN]", "Tab. A 2.1", "bild.png", "SHA-256"))


def test_bookmarks_pdfa_and_attachments(full):
    reader = PdfReader(io.BytesIO(full))
    assert {"1 Lasten", "2 Nachweise"} <= {entry.title for entry in reader.outline if not isinstance(entry, list)}
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("3", "B")
    assert reader.attachments["case.md"] == [FULL.encode()]
    assert reader.attachments["bild.png"] == [picture()]


def test_a_short_calculation_without_sources():
    data = pdf("---\ntitel: Kurz\ndeckblatt: nein\n---\n" + block("calc", "x = 1"), embed_sources=False)
    (page,) = pages(data)
    assert not any(word in page for word in ("Inhalt", "Unterschrift", "Datum"))
    assert not PdfReader(io.BytesIO(data)).attachments


def test_a_long_and_wide_table_repeats_its_header_and_loses_no_cell():
    header = "|" + "".join(f" Spalte{c} [kN] |" for c in range(16))
    rows = ["|" + "".join(f" {r + 100}{c + 10},5 |" for c in range(16)) for r in range(55)]
    text = pages(pdf(block("tabelle T", "\n".join([header, *rows]))))
    assert all(f"{r + 100}{c + 10},5" in "".join(text) for r in range(55) for c in range(16))
    assert all("Spalte0" in page for page in text if ",5" in page)


def test_formulas_go_in_as_svg_if_the_hook_is_gone(monkeypatch):
    monkeypatch.setattr(weasy, "draws_formulas", lambda: False)
    assert "2·21=42" in pages(pdf("a = 21\nx = 2 * a"))[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# A\n\nPfahl 桩\n", "fonts have no"),
        ("\n---\nbauwerk: " + "Wort " * 110 + "\n---\n```calc\n```", "does not fit"),
    ],
    ids=["glyph", "overflow"],
)
def test_what_would_be_lost_fails_with_its_line(text, message):
    with pytest.raises(CaseError, match=message) as caught:
        pdf(text)
    assert caught.value.span.line == 3


@pytest.mark.parametrize(
    ("prose", "message"),
    [
        ("Siehe [@nirgends].", "unknown target"),
        ("Text[^x]", "has no text"),
        ("![Plan](fehlt.png)", "not found"),
        ("![Plan](kaputt.png)", "not a whole"),
        ("![Plan](fremd.svg)", "refers to"),
        (r"$\fract{1}{2}$", "unknown LaTeX command"),
        ("{{ y }}", "unknown name"),
    ],
)
def test_faults_in_prose(prose, message):
    files = {"kaputt.png": picture()[:90], "fremd.svg": '<svg><image href="nachbar.png"/></svg>'}
    found = error(f"# A\n\n{prose}\n", files)
    assert message in found.message
    assert found.span.line == 3


@pytest.mark.parametrize("prose", ["<b>fett</b> & {% raw %}", "2*3*4 und BK_03_a", "5 $ und 6 $", "[1](a)"])
def test_text_stays_text(prose):
    assert report_text(f"# A\n\n{prose}\n" + block("calc", f"x = 1  # {prose}")).count(squeezed(prose)) >= 2


def test_values_in_prose_are_those_of_their_place():
    text = block("calc", "x = 1,25 m") + "Erst {{ x -> cm }}.\n" + block("calc", "x = 2 m") + "Dann {{ 2 * x }}."
    assert "Erst125cm." in report_text(text) and "Dann4m." in report_text(text)
