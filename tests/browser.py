"""Opens a report in headless Chromium, and prints it to A4.

Usage: python tests/browser.py BINARY [FOLDER]    (FOLDER keeps the screenshot and the PDF)
"""

import html
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

TITLE = "<script>document.title = 'run'</script> & Đường"
PROBE = """<script>document.body.dataset.found = JSON.stringify({
  title: document.querySelector("h1").textContent,
  scripts: document.scripts.length,
  fetched: performance.getEntriesByType("resource").length,
  overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  heights: [...document.querySelectorAll("figure svg")].map((svg) => svg.getBoundingClientRect().height),
})</script>"""


def chromium(page, *options):
    flags = ["--headless", "--disable-gpu", "--hide-scrollbars", "--no-first-run", "--disable-quic"]
    flags += ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")  # Chromium refuses to start as root with its sandbox on.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = ["chromium", *flags, f"--user-data-dir={profile}", *options, page.resolve().as_uri()]
        return subprocess.run(command, check=True, capture_output=True, text=True, timeout=120).stdout


def check(binary, folder):
    model = folder / "road.toml"
    model.unlink(missing_ok=True)
    subprocess.run([binary, "new", model], check=True, capture_output=True)
    settings = [f"title={TITLE}", "mesh.refinement=0.6", "stages.3.safety=true", "criteria.degree=0.9"]
    options = [word for setting in settings for word in ("--set", setting)]
    subprocess.run([binary, "run", model, "--out", folder, "--lang", "vi", *options], check=True, capture_output=True)
    report, probed = folder / "report.html", folder / "probed.html"
    probed.write_text(report.read_text(encoding="utf-8") + PROBE, encoding="utf-8")
    dom = chromium(probed, "--window-size=690,900", "--dump-dom")
    found = json.loads(html.unescape(re.search('data-found="([^"]*)"', dom)[1]))
    assert (found["title"], found["scripts"], found["fetched"], found["overflow"]) == (TITLE, 1, 0, 0), found
    assert len(found["heights"]) >= 10 and all(80 < height < 600 for height in found["heights"]), found

    chromium(report, f"--print-to-pdf={folder / 'report.pdf'}", "--no-pdf-header-footer")
    sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", (folder / "report.pdf").read_bytes())
    assert sizes and all(abs(int(width) - 595) <= 1 and abs(int(height) - 842) <= 1 for width, height in sizes), sizes
    chromium(report, "--window-size=720,6000", f"--screenshot={folder / 'report.png'}")
    print(f"Chromium shows {len(found['heights'])} figures, and prints {len(sizes)} pages of A4")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        check(sys.argv[1], Path(sys.argv[2] if len(sys.argv) > 2 else scratch))
