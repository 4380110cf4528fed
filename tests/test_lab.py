"""The real JupyterLab, driven in Chromium."""

import shutil

import nbformat
import pytest
from harness import FOREVER, PATIENCE, ROOT, TOKEN, serve
from playwright.sync_api import expect, sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="needs Chromium")


@pytest.fixture
def lab(tmp_path):
    """Returns the address of a JupyterLab that serves tmp_path."""
    options = ["--port-retries=0", f"--IdentityProvider.token={TOKEN}", "--allow-root"]
    offline = ["--no-browser", "--LabApp.extension_manager=readonly", "--LabApp.news_url=None"]
    with serve("jupyterlab", [*options, *offline], tmp_path) as address:
        yield f"http://{address}/lab/tree/{{}}?token={TOKEN}"


@pytest.fixture
def page():
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": 1400, "height": 2000})
        page.set_default_timeout(PATIENCE * 1000)
        yield page
        browser.close()


def test_run_the_tour_complete_inspect_and_interrupt(lab, page, tmp_path):
    tour = nbformat.read(ROOT / "notebooks" / "tour.ipynb", as_version=4)
    code = [cell for cell in tour.cells if cell.cell_type == "code"]
    stored = [cell.outputs for cell in code]
    for cell in code:
        cell.outputs, cell.execution_count = [], None
    tour.cells += [nbformat.v4.new_code_cell(FOREVER), nbformat.v4.new_code_cell("")]
    nbformat.write(tour, tmp_path / "tour.ipynb")
    page.goto(lab.format("tour.ipynb"))
    expect(page.get_by_text("Socle | Idle")).to_be_visible()
    cells = page.locator(".jp-Notebook .jp-CodeCell")

    def run(index):
        cells.nth(index).locator(".cm-content").click()
        page.keyboard.press("Control+Enter")
        return cells.nth(index).locator(".jp-OutputArea")

    for index, outputs in enumerate(stored):
        area = run(index)
        expect(cells.nth(index).locator(".jp-InputPrompt")).to_have_text(f"[{index + 1}]:")
        typeset = [output for output in outputs if "text/html" in output.get("data", {})]
        expect(area.locator(".jp-RenderedHTML")).to_have_count(len(typeset))
        expect(area.locator('[data-mime-type="application/vnd.jupyter.error"]')).to_have_count(0)
    expect(page.locator(".jp-OutputArea", has_text="Minimal Gorenstein covers").first).to_contain_text("𝕍")

    endless = run(len(code))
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
