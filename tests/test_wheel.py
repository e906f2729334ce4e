import os
import subprocess
import sys

from support import REPOSITORY, calcdoc, pages


def test_the_installed_wheel_builds_a_report_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=REPOSITORY, check=True
    )
    install = ["install", "--quiet", "--no-deps", "--no-index", "--target", tmp_path / "Büro", *tmp_path.glob("*.whl")]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    env = os.environ | {"PYTHONPATH": str(tmp_path / "Büro")}
    code = "from calcdoc.resources import *; print(TEMPLATES, EXAMPLES, FONTS, sep='\\n')"
    folders = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=env, text=True).splitlines()
    assert [folder.startswith(str(tmp_path)) for folder in folders] == [True] * 3
    env |= {"LC_ALL": "C", "PYTHONUTF8": "0"}
    assert calcdoc("new", cwd=tmp_path, env=env).returncode == 0
    assert calcdoc("build", "einstieg.md", cwd=tmp_path, env=env).returncode == 0
    assert "1,35·620+1,50·180=1107kN" in "".join(pages((tmp_path / "output/einstieg.pdf").read_bytes()))
