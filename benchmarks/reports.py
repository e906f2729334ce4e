"""Whole processes: reports of 300 and 3000 lines, `check` and `build`, and a save under `watch`.

The argument is the Python of an environment with handcalcs; that comparison also needs pdflatex.
"""

import compileall
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import median
from urllib.request import urlopen

from lines import case
from timing import best_of, report

HERE = Path(__file__).resolve().parent
EXERCISE = HERE.parent / "cases" / "uebung-pfahlgruendung.md"
CALCDOC = [sys.executable, "-m", "calcdoc"]
SENTENCE = "Der Pfahl leitet seine Last über Mantelreibung und Spitzendruck in den tragfähigen Boden ab. "


def run(*command: object) -> float:
    """Returns the process's peak memory in MB."""
    process = subprocess.Popen([str(part) for part in command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status:
        raise SystemExit(f"failed: {command}")
    return usage.ru_maxrss / 1024


def reports(folder: Path) -> None:
    paragraphs = "".join(f"<p>{i}. {SENTENCE}{SENTENCE[:60]}</p>" for i in range(300))
    (folder / "plain.html").write_text(f'<meta charset="utf-8">{paragraphs}', "utf-8")
    for count in (300, 3000):
        (folder / f"{count}.md").write_text(case(count), "utf-8")
    commands = [
        [sys.executable, "-m", "weasyprint", folder / "plain.html", folder / "plain.pdf"],
        [*CALCDOC, "build", folder / "300.md", "-o", folder],
    ]
    if len(sys.argv) > 1 and shutil.which("pdflatex"):
        commands.append([sys.argv[1], HERE / "peer_handcalcs.py", folder, 300])
    # In turns, so that a slow spell of the machine hits all alike.
    rounds = [[best_of(1, partial(run, *command)) for command in commands] for _ in range(5)]
    plain, short, *peers = map(min, zip(*rounds, strict=True))
    measured = f"{short:.2f} s / {plain:.2f} s = {short / plain:.2f}"
    report("300 lines against 300 paragraphs in WeasyPrint", measured, "1.5 at most", short <= 1.5 * plain)
    for peer in peers:
        measured = f"{peer:.2f} s / {short:.2f} s = {peer / short:.1f}"
        report("handcalcs with pdflatex against them", measured, "4 at least", peer >= 4 * short)
    if not peers:
        report("handcalcs with pdflatex against them", "not measured: needs pdflatex")
    memory = []
    long = best_of(2, lambda: memory.append(run(*CALCDOC, "build", folder / "3000.md", "-o", folder)))
    report(
        "3000 lines against 300", f"{long:.2f} s / {short:.2f} s = {long / short:.1f}", "10 at most", long <= 10 * short
    )
    report("memory for 3000 lines", f"{max(memory):.0f} MB", "under 500 MB", max(memory) < 500)


def exercise(folder: Path) -> None:
    check = best_of(5, lambda: run(*CALCDOC, "check", EXERCISE))
    build = best_of(3, lambda: run(*CALCDOC, "build", EXERCISE, "-o", folder))
    report(
        "check against build of the Übung",
        f"{check:.2f} s / {build:.2f} s = {check / build:.2f}",
        "under 0.5",
        check < build / 2,
    )


def watch(folder: Path) -> None:
    path, text = folder / "watched.md", EXERCISE.read_text("utf-8")
    path.write_text(text, "utf-8")
    with subprocess.Popen([*CALCDOC, "watch", str(path), "--no-browser"], stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        address = re.search(r"http://[\d.:]+/", server.stdout.readline())
        assert address
        delays, state = [], {"version": -1, "html": ""}
        for save in range(8):
            start = time.perf_counter()
            path.with_suffix(".new").write_text(f"{text}\nStand{save}\n", "utf-8")
            path.with_suffix(".new").replace(path)
            while f"Stand{save}" not in state["html"]:
                state = json.load(urlopen(f"{address[0]}state?{state['version']}"))
            delays.append(time.perf_counter() - start)
        server.terminate()
    report(
        "a save of the Übung reaches the preview",
        f"{median(delays[1:]):.2f} s",
        "about 0.3 s",
        median(delays[1:]) < 0.4,
    )


compileall.compile_dir(HERE.parent / "calcdoc", quiet=1)  # as an installation does
with tempfile.TemporaryDirectory() as scratch:
    for benchmark in (reports, exercise, watch):
        benchmark(Path(scratch))
