import unicodedata

import pytest
from support import block, error, run

from calcdoc import InvalidCase, evaluate_case

CASE = block("calc", "q = 1,5 MN/m²  # für Pfähle\nx = q * sin(30°) -> kN/m²\nnachweis x <= q  # Größe")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    assert run("", {"case.md": CASE.replace("\n", line_end).encode(encoding)}).result == run(CASE).result


def test_decomposed_umlauts_and_no_break_spaces():
    assert run(unicodedata.normalize("NFD", CASE).replace(" = ", "\u00a0=\u00a0")).result == run(CASE).result


def test_mixed_encodings_are_refused():
    assert "mixes" in error("", {"case.md": "ä".encode() + "ö".encode("cp1252")}).message


@pytest.mark.parametrize("path", ["../a.md", "x/../../a.md", "/a.md", "C:\\a.md", "file:///a.md"])
def test_no_path_leaves_the_root(path):
    assert "outside" in error(block("einfügen", f'datei = "{path}"')).message


def test_no_link_leaves_the_root_unless_it_is_widened(tmp_path):
    (tmp_path / "fall").mkdir()
    (tmp_path / "anderswo.md").write_text(block("calc", "x = 1"))
    (tmp_path / "fall/teil.md").symlink_to(tmp_path / "anderswo.md")
    (tmp_path / "fall/a.md").write_text(block("einfuegen", 'datei = "teil.md"'))
    with pytest.raises(InvalidCase, match="outside"):
        evaluate_case(tmp_path / "fall/a.md")
    assert evaluate_case(tmp_path / "fall/a.md", root=tmp_path).values["x"].value == 1


def test_a_file_that_includes_itself():
    assert "includes itself" in error(block("einfügen", 'datei = "case.md"')).message
