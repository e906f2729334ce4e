import json
import os
import subprocess
import sys

import pytest
from support import REPOSITORY, block, calcdoc

from calcdoc import __version__


@pytest.mark.parametrize(("line", "status"), [("nachweis 1 <= 2", 0), ("nachweis 3 <= 2", 1), ("x = y", 2)])
def test_check_prints_json_at_every_exit_status_and_writes_nothing(tmp_path, line, status):
    (tmp_path / "a.md").write_text(block("calc", line))
    done = calcdoc("check", "a.md", "--json", cwd=tmp_path)
    result = json.loads(done.stdout)
    assert (done.returncode, result["format"]) == (status, 1)
    assert [(entry["file"], entry["line"], entry["column"]) for entry in result["diagnostics"]] == [("a.md", 2, 5)] * (
        status == 2
    )
    assert done.stderr.startswith("a.md:2:5: error:") == (status == 2)
    assert [path.name for path in tmp_path.iterdir()] == ["a.md"]


def test_check_loads_no_heavy_library():
    code = "import sys, calcdoc.cli.main, calcdoc; calcdoc.evaluate_case(sys.argv[1]); print(*sys.modules)"
    loaded = subprocess.check_output(
        [sys.executable, "-c", code, REPOSITORY / "cases/uebung-pfahlgruendung.md"], text=True
    )
    assert not {"weasyprint", "matplotlib", "scipy", "jinja2"} & set(loaded.split())


def test_version_blocks_and_new(tmp_path):
    assert calcdoc("--version", cwd=tmp_path).stdout == f"calcdoc {__version__}\n"
    assert "`y_V`" in calcdoc("blocks", "pfahlrost", cwd=tmp_path).stdout
    assert "pfahlrost" in calcdoc("blocks", "pfahlrots", cwd=tmp_path).stderr
    assert (
        calcdoc("new", "mein.md", cwd=tmp_path).returncode == calcdoc("check", "mein.md", cwd=tmp_path).returncode == 0
    )
    (tmp_path / "mein.md").write_text("meins")
    assert calcdoc("new", "mein.md", cwd=tmp_path).returncode == 2
    assert (tmp_path / "mein.md").read_text() == "meins"


def test_the_same_sources_give_the_same_bytes(tmp_path):
    text = "---\ntitel: Größe\ndatum: 2026-03-02\n---\n" + block("baugrund B", "| Schicht | UK [m] |\n| Sand | 5,5 |")
    settings = {"a": ("UTC", "C", "1"), "ein Ördner": ("Pacific/Auckland", "de_DE.UTF-8", "2")}
    for folder, (zone, locale, seed) in settings.items():
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "fall.md").write_text(text, "utf-8")
        env = os.environ | {"TZ": zone, "LC_ALL": locale, "PYTHONHASHSEED": seed}
        assert not calcdoc("build", f"{folder}/fall.md", "-o", folder, "--html", cwd=tmp_path, env=env).stderr
    for suffix in ("pdf", "json", "html"):
        assert len({(tmp_path / folder / f"fall.{suffix}").read_bytes() for folder in settings}) == 1


def test_a_folder_is_built_whole_despite_a_bad_case_and_without_its_parts(tmp_path):
    cases = {
        "gut": block("calc", "x = 1") + block("einfuegen", 'datei = "teil.md"'),
        "teil": block("calc", "nachweis x <= 2"),
        "zu-schwach": block("calc", "nachweis 3 <= 2"),
        "falsch": block("calc", "x = y"),
    }
    for name, text in cases.items():
        (tmp_path / f"{name}.md").write_text(text)
    done = calcdoc("build", ".", cwd=tmp_path)
    assert done.returncode == 2
    assert sorted(path.stem for path in (tmp_path / "output").glob("*.pdf")) == ["gut", "zu-schwach"]
    assert [line.split() for line in done.stdout.splitlines()[1:]] == [
        ["falsch.md", "ERROR,", "no", "report"],
        ["gut.md", "0,5", "1", "met"],
        ["zu-schwach.md", "1,5", "1", "NOT", "MET"],
    ]


def test_without_pango_html_works_and_pdf_says_what_to_install(tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library libpango')")
    (tmp_path / "a.md").write_text(block("calc", "x = 1"))
    env = os.environ | {"PYTHONPATH": str(tmp_path)}
    done = calcdoc("build", "a.md", cwd=tmp_path, env=env)
    assert done.returncode == 2 and "brew install pango" in done.stderr
    assert not (tmp_path / "output").exists()
    assert calcdoc("build", "a.md", "--html", "--no-pdf", cwd=tmp_path, env=env).returncode == 0
    assert "<svg" in (tmp_path / "output/a.html").read_text("utf-8")
