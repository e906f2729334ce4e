import http.client
import json
import os
import re
import shutil
import subprocess
import sys
import time

import pytest
from support import block
from websockets.sync.client import connect

CASE = block("einfuegen", 'datei = "teil.md"') + "Absatz\n\n" * 200


def until(condition):
    for _ in range(1200):
        if found := condition():
            return found
        time.sleep(0.05)
    raise AssertionError("it never came about")


def save(folder, line):
    (folder / "teil.md").write_text(block("calc", line) + "Wert {{ x }}")


@pytest.fixture
def port(tmp_path):
    (tmp_path / "a.md").write_text(CASE)
    save(tmp_path, "x = 111")
    command = [sys.executable, "-m", "calcdoc", "watch", "a.md", "--no-browser"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as watcher:
        try:
            yield int(re.search(r"http://127\.0\.0\.1:(\d+)/", watcher.stdout.readline())[1])
        finally:
            watcher.kill()


def get(port, path, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    connection.request("GET", path, headers=headers)
    response = connection.getresponse()
    return response.status, response.read()


@pytest.fixture
def browser(port, tmp_path):
    """Evaluates JavaScript in a headless Chromium that shows the preview."""
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not program:
        pytest.skip("needs Chromium")
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    flags += " --disable-component-update --disable-sync --no-proxy-server --remote-debugging-port=0"
    flags += " --no-sandbox" if hasattr(os, "geteuid") and os.geteuid() == 0 else ""
    profile = tmp_path / "profile"
    command = [program, *flags.split(), f"--user-data-dir={profile}", f"http://127.0.0.1:{port}/"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as chromium:
        try:
            announced = profile / "DevToolsActivePort"
            debugging = int(until(lambda: announced.exists() and announced.read_text().split())[0])
            tab = until(lambda: [tab for tab in json.loads(get(debugging, "/json")[1]) if tab["type"] == "page"])[0]
            with connect(tab["webSocketDebuggerUrl"], proxy=None) as socket:

                def evaluate(code):
                    socket.send(json.dumps({"id": 1, "method": "Runtime.evaluate", "params": {"expression": code}}))
                    return json.loads(socket.recv()).get("result", {}).get("result", {}).get("value")

                yield evaluate
        finally:
            chromium.terminate()


def test_the_page_follows_saves_keeps_its_place_and_shows_errors_above_the_last_good_version(browser, tmp_path):
    def shows(text):
        return until(lambda: browser(f"document.body.innerText.replace(/\\s/g, ' ').includes({json.dumps(text)})"))

    shows("Wert 111")
    until(lambda: browser("document.fonts.status == 'loaded'"))
    place = browser("scrollTo(0, 1500); report.getBoundingClientRect().top")
    assert place < -1000
    save(tmp_path, "x = 222")
    shows("Wert 222")
    assert browser("report.getBoundingClientRect().top") == pytest.approx(place, abs=2)
    save(tmp_path, "x = <b>")
    shows("teil.md:2:5: error")
    shows("x = <b>")
    shows("Wert 222")
    assert browser("messages.getBoundingClientRect().top") == 0
    save(tmp_path, "x = 333")
    shows("Wert 333")
    assert browser("messages.hidden")
    assert browser("report.getBoundingClientRect().top") == pytest.approx(place, abs=2)


def test_only_the_preview_is_served_and_only_under_a_loopback_name(port):
    assert get(port, "/")[0] == get(port, "/fonts/STIXTwoMath-Regular.ttf")[0] == 200
    assert get(port, "/a.md")[0] == get(port, "/fonts/../font.py")[0] == 404
    assert get(port, "/state", Host="example.invalid")[0] == 403
