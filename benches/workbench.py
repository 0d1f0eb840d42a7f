"""Times the workbench in Chromium: redrawing the section, and panning and sliding through a large mesh.

Usage: python benches/workbench.py BINARY
"""

import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

MODEL = """format = 1
[materials.clay]
model = "linear-elastic"
drainage = "undrained"
gamma = 16
E = 2000
nu = 0.3
k = 1e-3
[ground]
x = [0, 45]
surface = 0
layers = [{ material = "clay", thickness = 12 }]
[mesh]
size = 0.23
[water]
level = 0
[loads.fill]
on = "top"
x = [0, 10]
pressure = 50
[monitors]
plate = { at = [0, 0] }
[[stages]]
activate = ["fill"]
duration = 100
"""

# Each script gives the times in ms from an event to the refresh of the screen that follows its drawing.
PAINTED = "await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));"
CHANGED = """const changed = (node, options) => new Promise((done) => {
    const observer = new MutationObserver(() => { observer.disconnect(); done(); });
    observer.observe(node, options);
});"""
EDIT = """const input = document.querySelector(`input[data-id='["drains","pvd","depth"]']`);
    input.value = 10 + index / 10;
    input.dispatchEvent(new Event("input"));
    await changed(document.querySelector(".viewport svg"), { childList: true });"""
PAN = """const key = index % 2 ? "ArrowLeft" : "ArrowRight";
    document.querySelector(".field-view .viewport").dispatchEvent(new KeyboardEvent("keydown", { key }));"""
SLIDE = """const slider = document.querySelector(".time input");
    slider.value = index % slider.max;
    slider.dispatchEvent(new Event("input"));
    await changed(document.querySelector("canvas"), { attributeFilter: ["data-frame"] });"""


def report(page: Page, what: str, action: str) -> None:
    times = page.evaluate(f"""async () => {{
        {CHANGED}
        const times = [];
        for (let index = 0; index < 40; index++) {{
            const start = performance.now();
            {action}
            {PAINTED}
            times.push(performance.now() - start);
        }}
        return times;
    }}""")
    print(f"{what}: median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms")


def edit(page: Page) -> None:
    page.locator(".entry", has_text="pvd").click()
    report(page, "a change of the expressway, to its new section", EDIT)


def explore(page: Page) -> None:
    print(page.locator(".problem.clean:visible", has_text="elements").inner_text())
    page.get_by_role("button", name="Run", exact=True).click()
    page.wait_for_selector("canvas[data-frame]")
    report(page, "a step of panning", PAN)
    report(page, "a step of the slider", SLIDE)


def main(binary: str, folder: Path) -> None:
    shutil.copy(Path(__file__).parents[1] / "examples/expressway.toml", folder)
    (folder / "large.toml").write_text(MODEL)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for name, work in [("expressway.toml", edit), ("large.toml", explore)]:
            command = [binary, "open", "--no-browser", str(folder / name)]
            with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
                try:
                    assert server.stdout
                    page = chromium.new_page(viewport={"width": 1366, "height": 768})
                    page.set_default_timeout(300_000)
                    page.goto(server.stdout.readline().strip())
                    work(page)
                    page.close()
                finally:
                    server.kill()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
