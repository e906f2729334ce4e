import pytest
from support import block, pages, pdf

from calcdoc.language.diagnostics import CaseError


def test_an_office_replaces_the_frame_and_adds_styles():
    own = {
        "frame.html": "<header>Büro A, {{ fingerprint | length }}</header>",
        "office.css": "main::after { content: 'Ende' }",
    }
    page = pages(pdf("x = 1", templates=own))[0]
    assert "BüroA,12" in page and "Ende" in page and "Programm" not in page


@pytest.mark.parametrize(
    "line", ["{{ unknown }}", "{% if %}", "{{ meta.__class__.__mro__ }}", "{{ 'x' * 10 }}", "{{ image('fehlt.png') }}"]
)
def test_a_faulty_template_is_an_error_with_its_line(line):
    with pytest.raises(CaseError) as caught:
        pdf("x = 1", templates={"frame.html": f"<p></p>\n{line}"})
    assert (caught.value.span.source.name, caught.value.span.line) == ("frame.html", 2)


def test_a_template_loads_no_file(tmp_path):
    (tmp_path / "a.css").write_text("")
    with pytest.raises(CaseError, match="nothing from outside"):
        pdf("x = 1", templates={"frame.html": f'<link rel="stylesheet" href="{(tmp_path / "a.css").as_uri()}">'})


@pytest.mark.parametrize("name", ["report.html", "blocks/baugrund.html"])
def test_a_template_cannot_leave_the_calculation_out(name):
    with pytest.raises(CaseError, match="out"):
        pdf(block("baugrund", "GW = 1 m\n| Schicht | UK [m] |\n| Sand | 5 |"), templates={name: "leer"})
