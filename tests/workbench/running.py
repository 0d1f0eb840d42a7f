"""Runs and studies give what the command line gives."""

import csv
import re
import shutil
import subprocess
import tomllib
import zipfile

from driver import EXAMPLES, browser, button, control, download, run, save, server, stage
from playwright.sync_api import expect


def command_line(binary, folder, *arguments):
    subprocess.run([binary, *arguments], cwd=folder, capture_output=True, check=False)


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def comments(path):
    return re.findall("#.*", path.read_text())


def test_a_road_is_built_through_the_forms_and_run_and_swept(binary, folder):
    model = folder / "road.toml"
    with server(binary, folder) as address, browser(address) as page:
        page.locator(".example", has_text="Road on soft clay").click()
        button(page, "Create").click()
        control(page, "ground").click()
        control(page, "ground", "layers", 0, "thickness").fill("9")
        control(page, "materials", "clay").click()
        control(page, "materials", "clay", "cc").fill("0.55")
        control(page, "drains", "pvd").click()
        control(page, "drains", "pvd", "depth").fill("900 cm")
        stage(page, "wait").click()
        control(page, "stages", 3, "until", "degree").fill("0.85")
        button(page, "Add a stage").click()
        control(page, "stages", 4, "name").fill("service")
        control(page, "stages", 4, "duration").fill("30")
        run(page)
        save(page)
        saved = tomllib.loads(model.read_text())
        assert saved["ground"]["layers"][0]["thickness"] == 9 and saved["materials"]["clay"]["cc"] == 0.55
        assert saved["drains"]["pvd"]["depth"] == "900 cm" and saved["stages"][3]["until"]["degree"] == 0.85
        assert saved["stages"][4] == {"name": "service", "safety": True, "duration": 30}

        command_line(binary, folder, "run", model, "--out", "out")
        settlement = float(rows(folder / "out/history.csv")[-1]["plate.settlement"])
        shown = re.search(r"plate: (\S+) m", page.locator(".sidebar .figures").inner_text())[1]
        assert shown == f"{settlement:.{len(shown) - 2}f}"
        assert download(page, "CSV").read_bytes() == (folder / "out/history.csv").read_bytes()
        assert download(page, "Report").read_bytes() == (folder / "out/report.html").read_bytes()
        with zipfile.ZipFile(download(page, "VTK")) as archive:
            names = [name for name in archive.namelist() if name.endswith((".vtu", ".pvd"))]
            assert len(names) > 5 and all(archive.read(name) == (folder / "out" / name).read_bytes() for name in names)

        # The profile along the ground starts at the plate.
        button(page, "Profile").click()
        for name, value in [("x₁", "0"), ("y₁", "0"), ("x₂", "30"), ("y₂", "0")]:
            page.get_by_label(name).fill(value)
        curve = page.locator(".profile-view .curve").bounding_box()
        page.mouse.move(curve["x"], curve["y"] + curve["height"])
        x, value = map(float, page.locator(".profile-view .tip").inner_text().split("→"))
        assert x < 0.01 and abs(value - settlement) < 1e-3, (x, value, settlement)
        button(page, "Slip surfaces").click()
        expect(page.locator(".viewport .Bishop").first).to_be_attached()

        button(page, "Studies").click()
        for name, value in [("From", "1.2"), ("To", "1,8"), ("Step", "0,6")]:
            page.get_by_label(name, exact=True).fill(value)
        button(page, "Run the sweep").click()
        expect(button(page, "Adopt")).to_have_count(2)
        spacing, swept = page.locator(".findings tbody tr").last.inner_text().split()[:2]
        button(page, "Adopt").last.click()
        save(page)
        assert tomllib.loads(model.read_text())["drains"]["pvd"]["spacing"] == 1.8
        run(page)
        settlement = float(rows(download(page, "CSV"))[-1]["plate.settlement"])
        assert (spacing, swept) == ("1.8", f"{settlement:.3f}")
        expect(page.locator(".runs li").first).to_contain_text("Run 2pvd › Spacing: 1.4 → 1.8")
        curves = page.locator(".panel .curve:not(.sample *, .profile-view *):visible")
        alone = curves.count()
        page.get_by_label("Lay run 1 over the curves", exact=True).check()
        expect(curves).to_have_count(2 * alone)
    assert comments(model) == comments(EXAMPLES / "road.toml")


def test_a_collapse_is_the_verdict(binary, folder):
    shutil.copy(EXAMPLES / "textbook-at-once.toml", folder)
    with server(binary, folder, "textbook-at-once.toml") as address, browser(address) as page:
        run(page)
        expect(page.locator(".outcome.bad")).to_contain_text("THE GROUND FAILED")
        button(page, "Model").click()
        expect(page.locator(".outcome.bad")).to_be_visible()


def test_a_run_shows_its_curves_and_can_be_cancelled(binary, folder):
    road = (EXAMPLES / "road.toml").read_text()
    (folder / "long.toml").write_text(road + "\n[solver]\ntolerance = 1e-6\n")
    with server(binary, folder, "long.toml") as address, browser(address) as page:
        button(page, "Run").click()
        expect(page.locator(".plot .curve").first).to_have_attribute("d", re.compile("L.*L"))
        button(page, "Cancel").click()
        expect(page.locator(".outcome.bad")).to_contain_text("STOPPED EARLY")
        expect(page.locator(".criterion.good")).to_have_count(0)
        expect(button(page, "Run")).to_be_enabled()


def test_a_plate_file_is_drawn_and_fitted(binary, folder):
    """The readings are those of a clay whose compression index is known."""
    road = re.sub(r"safety = true.*|\[criteria\][^[]*", "", (EXAMPLES / "road.toml").read_text())
    road = re.sub("until = .*", "duration = 200", road) + "\n[mesh]\nrefinement = 0.6\n"
    (folder / "road.toml").write_text(road)
    command_line(binary, folder, "run", "road.toml", "--out", "out", "--set", "materials.clay.cc=0.7")
    readings = {row["time"]: 1000 * float(row["plate.settlement"]) for row in rows(folder / "out/history.csv")[::4]}
    plate = "day,settlement (mm)\n" + "".join(f"{float(day):.6f},{value:.1f}\n" for day, value in readings.items())
    with server(binary, folder, "road.toml") as address, browser(address) as page:
        run(page)
        make = "text => { const data = new DataTransfer(); data.items.add(new File([text], 'p.csv')); return data; }"
        page.locator(".key[data-monitor=plate]").dispatch_event(
            "drop", {"dataTransfer": page.evaluate_handle(make, plate)}
        )
        expect(page.locator(".plot .dot")).to_have_count(len(readings))
        button(page, "Studies").click()
        button(page, "Fit").click()
        button(page, "Remove the row").last.click()
        button(page, "Fit to the readings").click()
        button(page, "Adopt this result").click()
        expect(page.locator(".toast")).to_contain_text("Compression Cc")
        save(page)
    saved = tomllib.loads((folder / "road.toml").read_text())
    assert abs(saved["materials"]["clay"]["cc"] - 0.7) < 0.01 and saved["monitors"]["plate"]["readings"] == "p.csv"


def test_a_design_is_that_of_the_command_line(binary, folder):
    road = re.sub(r"safety = true.*", "", (EXAMPLES / "road.toml").read_text())
    road = re.sub(r"\[criteria\][^[]*", "[criteria]\ndegree = 0.8\n", re.sub("until = .*", "duration = 100", road))
    (folder / "road.toml").write_text(road + "\n[mesh]\nrefinement = 0.6\n")
    arguments = [binary, "design", "road.toml", "--vary", "drains.pvd.spacing=1:2.4:0.2", "--out", "design"]
    printed = subprocess.run(arguments, cwd=folder, capture_output=True, text=True, check=True).stdout
    with server(binary, folder, "road.toml") as address, browser(address) as page:
        button(page, "Studies").click()
        button(page, "Design").click()
        for name, value in [("From", "1"), ("To", "2.4"), ("Step", "0.2")]:
            page.get_by_label(name, exact=True).fill(value)
        button(page, "Find the design").click()
        found = re.search(r"pacing = \d(\.\d+)?", page.locator(".summary.good").inner_text())[0]
        assert re.search(rf"{found}(?!\.?\d)", printed), (found, printed)
