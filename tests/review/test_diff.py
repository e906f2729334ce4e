import subprocess

from support import block, calcdoc, good, pdf

from calcdoc.review.changes import compare_results

CASE = block("calc", "D = 0,9 m\nA = D^2 -> m²\nnachweis A <= 1 m²  # Fläche")


def changes(old, new):
    return [str(change) for change in compare_results(good(old).result, good(new).result).all]


def test_inputs_then_results_then_verdicts():
    assert changes(CASE, CASE.replace("0,9", "1,2")) == [
        "D: 0,9 m → 1,2 m (+33,3 %)",
        "A: 0,81 m² → 1,44 m² (+77,8 %)",
        "Fläche, effect: 0,81 m² → 1,44 m² (+77,8 %)",
        "Fläche, utilisation: 0,81 → 1,44 (+77,8 %)",
        "Fläche: met → NOT MET",
    ]


def test_another_unit_is_no_change_and_a_small_one_shows_its_digits():
    assert changes(CASE, CASE.replace("0,9 m", "90 cm")) == []
    assert changes("x = 1,0001", "x = 1,0002") == ["x: 1,0001 → 1,0002"]
    assert changes("x = 1 m", "x = 1 kN") == ["x: 1 m → 1 kN"]


def test_cells_replaced_values_and_dropped_checks_count():
    table = block("tabelle T", "| a [m] |\n| 1 |\n| 2 |")
    assert changes(table, table.replace("2", "3")) == ["T.a, row 2: 2 m → 3 m (+50,0 %)"]
    assert changes("x = 1\nx = 5", "x = 2\nx = 5") == ["x#1: 1 → 2 (+100,0 %)"]
    assert changes("bedingung 2 < 1  # B", "")[-1] == "B: NOT MET → (none)"


def test_a_case_a_report_and_its_json_are_alike(tmp_path):
    (tmp_path / "a.md").write_text(CASE, "utf-8")
    (tmp_path / "a.pdf").write_bytes(pdf(CASE))
    (tmp_path / "a.json").write_text(good(CASE).json, "utf-8")
    (tmp_path / "b.json").write_text("[1]")
    statuses = [
        calcdoc("diff", "a.md", other, cwd=tmp_path).returncode for other in ("a.pdf", "a.json", "b.json", "c.md")
    ]
    assert statuses == [0, 0, 2, 2]


def test_a_revision_brings_its_own_included_files(tmp_path):
    (tmp_path / "cases").mkdir()
    (tmp_path / "cases/a.md").write_text(block("einfuegen", 'datei = "teil.md"'))
    (tmp_path / "cases/teil.md").write_text(CASE, "utf-8")
    for command in ("init -q", "add .", "-c user.name=test -c user.email=test@example.invalid commit -qm first"):
        subprocess.run(["git", *command.split()], cwd=tmp_path, check=True)
    (tmp_path / "cases/teil.md").write_text(CASE.replace("0,9", "1,2"), "utf-8")
    done = calcdoc("diff", "HEAD:cases/a.md", "cases/a.md", cwd=tmp_path)
    assert done.returncode == 1
    assert done.stdout.startswith("Inputs\n  D: 0,9 m → 1,2 m")
    assert calcdoc("diff", "HEAD:./a.md", "a.md", cwd=tmp_path / "cases").stdout == done.stdout
    assert calcdoc("diff", "HEAD~5:cases/a.md", "cases/a.md", cwd=tmp_path).returncode == 2
