import errno
import os
import subprocess
import sys

import pytest
from support import block

from calcdoc import InvalidCase, build_report


@pytest.fixture
def built(tmp_path):
    (tmp_path / "a.md").write_text(block("calc", "x = 1"))
    build_report(tmp_path / "a.md", tmp_path / "out")
    return lambda: {path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()}


@pytest.mark.parametrize("line", ["x = 1/0", "x = 2  # 桩"])
def test_bad_input_leaves_the_earlier_report_whole(tmp_path, built, line):
    before = built()
    (tmp_path / "a.md").write_text(block("calc", line), "utf-8")
    with pytest.raises(InvalidCase):
        build_report(tmp_path / "a.md", tmp_path / "out")
    assert built() == before


def test_a_full_disk_leaves_the_earlier_report_whole(tmp_path, built, monkeypatch):
    before, calls = built(), []

    def second_write_fails(descriptor):
        calls.append(descriptor)
        if len(calls) > 1:
            raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "a.md").write_text(block("calc", "x = 2"))
    monkeypatch.setattr(os, "fsync", second_write_fails)
    with pytest.raises(InvalidCase, match="No space"):
        build_report(tmp_path / "a.md", tmp_path / "out")
    assert built() == before


def test_a_killed_build_leaves_the_earlier_report_whole(tmp_path, built):
    before = built()
    (tmp_path / "a.md").write_text(block("calc", "x = 2"))
    code = "import os, calcdoc; os.fsync = lambda _: os._exit(9); calcdoc.build_report('a.md', 'out')"
    assert subprocess.run([sys.executable, "-c", code], cwd=tmp_path).returncode == 9
    assert {name: built()[name] for name in before} == before
