"""The real JupyterLab, driven in Chromium."""

import shutil
import socket
import subprocess
import sys

import nbformat
import pytest
from harness import FOREVER, PATIENCE, notebook, wait_until
from playwright.sync_api import expect, sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="needs Chromium")

CELLS = {
    "R = QQ[a..e]; I = minors(2, matrix{{a,b,c,d},{b,c,d,e}})": "⟨",
    "betti res I": "total",
    "characterTable symmetricGroup 6": "χ",
    "S = QQ[x,y,z]; minimalGorensteinCovers ideal(x^2, x*y, x*z, y*z, y^3, z^3)": "𝕍",
}


@pytest.fixture
def lab(tmp_path):
    """Returns the address of a JupyterLab that serves tmp_path."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        host, port = probe.getsockname()
    options = [f"--ip={host}", f"--port={port}", "--port-retries=0", "--IdentityProvider.token=test", "--allow-root"]
    offline = ["--no-browser", "--LabApp.extension_manager=readonly", "--LabApp.news_url=None"]

    def listening():
        assert server.poll() is None
        with socket.socket() as client:
            return client.connect_ex((host, port)) == 0

    with subprocess.Popen([sys.executable, "-m", "jupyterlab", *options, *offline], cwd=tmp_path) as server:
        try:
            wait_until(listening)
            yield f"http://{host}:{port}/lab/tree/{{}}?token=test"
        finally:
            server.terminate()


@pytest.fixture
def page():
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": 1400, "height": 2000})
        page.set_default_timeout(PATIENCE * 1000)
        yield page
        browser.close()


def test_run_complete_inspect_and_interrupt(lab, page, tmp_path):
    nbformat.write(notebook([*CELLS, FOREVER, ""]), tmp_path / "session.ipynb")
    page.goto(lab.format("session.ipynb"))
    expect(page.get_by_text("Socle | Idle")).to_be_visible()
    cells = page.locator(".jp-Notebook .jp-CodeCell")

    def run(index):
        cells.nth(index).locator(".cm-content").click()
        page.keyboard.press("Control+Enter")
        return cells.nth(index).locator(".jp-OutputArea")

    for index, sign in enumerate(CELLS.values()):
        expect(run(index).locator(".jp-RenderedHTML").last).to_contain_text(sign)

    endless = run(len(CELLS))
    expect(endless).to_contain_text("working")
    page.locator('[data-command="notebook:interrupt-kernel"]').click()
    expect(endless).to_contain_text("interrupted")
    expect(endless).not_to_contain_text("working")

    editor = cells.last.locator(".cm-content")
    editor.click()
    page.keyboard.type("characterDeg")
    page.keyboard.press("Tab")
    page.locator(".jp-Completer-item", has_text="characterDegrees").click()
    expect(editor).to_have_text("characterDegrees")
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("irreducible representations")
