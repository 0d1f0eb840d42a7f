"""Starts the workbench in a folder of its own, and works its page in Chromium."""

import json
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

EXAMPLES = Path(__file__).parents[2] / "examples"
PATIENCE = 240_000  # ms; no test measures a time.
expect.set_options(timeout=PATIENCE)


@contextmanager
def server(binary, folder, *arguments):
    """Gives the address that the workbench prints."""
    command = [binary, "open", "--no-browser", *arguments]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.kill()


@contextmanager
def browser(address):
    """Gives the page on a laptop's screen. It fails if a script fails, or asks for anything from elsewhere."""
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page, faults = chromium.new_page(viewport={"width": 1366, "height": 680}), []
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", lambda message: "Security Policy" in message.text and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith((address, "blob:")) or faults.append(request.url))
        page.goto(address)
        try:
            yield page
        finally:
            chromium.close()
            assert not faults, faults


def control(page, *path):
    """The control of a key, or the entry of a thing in the list, by its path in the model."""
    name = json.dumps(path, separators=(",", ":"), ensure_ascii=False)
    return page.locator(f"[data-id={json.dumps(name, ensure_ascii=False)}]:not(.handle):visible")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def stage(page, name):
    return page.locator(".stage", has_text=name)


def run(page):
    """Runs the model, and waits for its contours."""
    count = page.locator(".runs li").count()
    button(page, "Run").click()
    expect(page.locator(".runs li")).to_have_count(count + 1)
    expect(page.locator("canvas[data-frame]")).to_be_visible()


def save(page):
    expect(page.locator(".file small")).to_have_text("not saved")
    page.keyboard.press("Control+s")
    expect(page.locator(".file small")).to_have_text("saved")


def download(page, name):
    with page.expect_download() as coming:
        button(page, name).click()
    return coming.value.path()
