"""A stranger's text stays text, and a stranger's picture reaches nothing."""

import pytest
from support import block, error, good, pages, pdf, run

from calcdoc.report.templates import OwnTemplates

TEXT = "<script>a</script> {{7*7}} $x & \\y"
SOIL = block("baugrund B", f"| Schicht | UK [m] | Art | q_c [MN/m²] |\n| {TEXT} | 20 | nichtbindig | 15 |")
PILE = block("pfahl-axial P", f"titel = {TEXT}\nbaugrund = B\nart = bohrpfahl\nD = 1 m\nL = 9 m\nF_G,k = 1 MN")


def test_names_and_titles_stay_text_in_html_pdf_and_figures():
    assert "<script" not in good(SOIL + PILE).html(OwnTemplates(), "/")
    text = "".join(pages(pdf(SOIL + PILE)))
    assert "<script>a</script>{{7*7}}$x&\\y(0,00mbis20,00m)" in text
    assert "Schicht1:<script>a</script>{{7*7}}$x&\\y" in text


def test_no_control_sequence_reaches_the_terminal():
    found = error("x = \x1b[2J\x9b1m\u202e y")
    assert found.render().isascii() and found.render().replace("\n", "").isprintable()


@pytest.mark.parametrize(
    "inner",
    [
        '<image href="../anderswo.png"/>',
        '<use href="anderswo.svg#a"/>',
        '<style>@import "anderswo.css";</style>',
    ],
)
def test_a_picture_that_refers_elsewhere_is_refused(inner):
    picture = f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{inner}</svg>'
    assert run("# A\n\n![Plan](plan.svg)\n", {"plan.svg": picture}).has_errors
