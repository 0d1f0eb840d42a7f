"""The forms, the section and the text all edit one file."""

import re
import shutil
import tomllib
from functools import reduce
from pathlib import Path

from driver import EXAMPLES, browser, button, control, save, server, stage
from playwright.sync_api import expect

MARKUP = "<img src=x onerror=\"document.title='run'\"> & Đường"


def road_in(folder):
    return Path(shutil.copy(EXAMPLES / "road.toml", folder))


def test_a_bad_value_is_shown_at_its_field_and_can_be_undone(binary, folder):
    model = road_in(folder)
    with server(binary, folder, model) as address, browser(address) as page:
        control(page, "materials", "clay").click()
        phi = control(page, "materials", "clay", "phi")
        phi.fill("95")
        expect(phi).to_have_attribute("aria-invalid", "true")
        expect(page.locator(".field", has=phi).locator(".problem")).to_contain_text("95")
        button(page, "Run").click()
        expect(page.locator(".toast")).to_contain_text("Mend the error")
        button(page, "Tiếng Việt").click()
        expect(page.locator(".form .problem")).to_contain_text("phải")
        page.keyboard.press("Control+z")
        expect(phi).to_have_value("24")
        expect(page.locator(".file small")).to_have_text("đã lưu")


def test_an_outside_edit_is_followed_and_never_overwritten(binary, folder):
    model = road_in(folder)
    with server(binary, folder, model) as address, browser(address) as page:
        control(page, "drains", "pvd").click()
        spacing = control(page, "drains", "pvd", "spacing")
        model.write_text(model.read_text().replace("spacing = 1.4", "spacing = 1.7"))
        expect(spacing).to_have_value("1.7")
        spacing.fill("1.1")
        expect(page.locator(".file small")).to_have_text("not saved")
        theirs = model.read_text().replace("spacing = 1.7", "spacing = 2.0")
        model.write_text(theirs)
        expect(page.locator(".banner")).to_be_visible()
        button(page, "Save").click()
        expect(page.locator(".toast.failed")).to_be_visible()
        button(page, "Save mine as…").click()
        button(page, "Create").click()
        expect(page.locator(".banner")).to_be_hidden()
    assert model.read_text() == theirs
    assert (folder / "road-2.toml").read_text() == theirs.replace("spacing = 2.0", "spacing = 1.1")


def test_names_stay_text_and_are_renamed_everywhere(binary, folder):
    model = road_in(folder)
    with server(binary, folder, model) as address, browser(address) as page:
        control(page, "title").fill(MARKUP)
        control(page, "materials", "clay").click()
        page.get_by_label("Name", exact=True).fill(MARKUP)
        page.keyboard.press("Enter")
        expect(control(page, "materials", MARKUP)).to_have_text(MARKUP)
        stage(page, "rest").click()
        control(page, "stages", 1, "name").fill(MARKUP)
        expect(stage(page, MARKUP)).to_be_visible()
        save(page)
        button(page, "Text").click()
        expect(page.locator(".copy")).to_contain_text("<img src=x")
        assert page.locator("img").count() == 1 and page.title() == "road.toml – softground"
    saved = tomllib.loads(model.read_text())
    assert saved["title"] == saved["ground"]["layers"][0]["material"] == saved["stages"][1]["name"] == MARKUP
    assert list(saved["materials"]) == [MARKUP, "sand", "fill"]


def test_the_section_shows_a_stage_and_its_points_can_be_dragged(binary, folder):
    model = road_in(folder)
    with server(binary, folder, model) as address, browser(address) as page:
        for name, absent in [("Initial", 2), ("first lift", 1), ("second lift", 0)]:
            stage(page, name).click()
            expect(page.locator(".region.absent")).to_have_count(absent)
        clay = page.locator(".region", has_text="clay").bounding_box()
        assert abs(clay["width"] / clay["height"] - 45 / 8) < 0.1
        page.locator("[data-thing*=piezometer]").click()
        box, metre = page.locator(".handle").bounding_box(), clay["width"] / 45
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 5 * metre, y + 2 * metre, steps=4)
        page.mouse.up()
        expect(control(page, "monitors", "piezometer", "at", 0)).to_have_value(re.compile(r"^(5|4\.9|5\.1)$"))
        save(page)
    x, y = tomllib.loads(model.read_text())["monitors"]["piezometer"]["at"]
    assert abs(x - 5) < 0.15 and abs(y + 6) < 0.15


def test_tables_are_pasted_with_what_their_headers_say(binary, folder):
    vane = ("materials", "clay"), ("materials", "clay", "vane", "su")
    boreholes = ("ground",), ("ground", "boreholes")
    cases = [
        (vane, "Độ sâu (m)\tSu (kPa)\n1\t12,5\n4,5\t17\n", [[-1, 12.5], [-4.5, 17]]),
        (vane, "Level (m)\tSu, T/m2\n0.5\t2\n1.5\t3", [[0.5, "2 T/m2"], [1.5, "3 T/m2"]]),
        (vane, "Depth\tSu\nm\tT/m2\n8\t2\n4\t1", [[-8, "2 T/m2"], [-4, "1 T/m2"]]),
        (vane, "Depth Su (psf)\n1 300\n2 400", [[-1, "300 psf"], [-2, "400 psf"]]),
        (vane, "1 m\t12 kPa\n4\t17\n8 m\t24", [[-1, 12], [-4, 17], [-8, 24]]),
        (boreholes, "Name\tx\tLevels (ft)\t\nB\t2\t0\t-26", [{"name": "B", "x": 2, "levels": ["0 ft", "-26 ft"]}]),
    ]
    model = road_in(folder)
    model.write_text(model.read_text().replace("# vane =", "vane ="))
    with server(binary, folder, model) as address, browser(address) as page:
        for (owner, path), cells, expected in cases:
            control(page, *owner).click()
            control(page, *path, "paste").click()
            page.get_by_label("Cells").fill(cells)
            button(page, "Replace the rows").click()
            save(page)
            assert reduce(dict.get, path, tomllib.loads(model.read_text())) == expected, cells
        control(page, *path, "paste").click()
        page.get_by_label("Cells").fill("Borehole name x (ft) Level (ft)\nB 2 0")
        button(page, "Replace the rows").click()
        expect(page.locator("dialog .error")).to_contain_text("does not line up")


def test_a_copy_is_activated_with_its_original_and_a_wait_can_be_removed(binary, folder):
    model = road_in(folder)
    with server(binary, folder, model) as address, browser(address) as page:
        stage(page, "wait").click()
        control(page, "stages", 3, "until", "remove").click()
        control(page, "stages", 3, "duration").fill("99.125")
        expect(page.locator(".note")).to_have_text("This stage ends on day 200.")
        control(page, "drains", "pvd").click()
        button(page, "Make a copy").click()
        expect(page.get_by_label("Name", exact=True)).to_have_value("pvd 2")
        page.get_by_label("Name", exact=True).fill("second")
        save(page)
    stages = tomllib.loads(model.read_text())["stages"]
    assert sorted(stages[0]["activate"]) == ["lift1", "pvd", "second"] and "until" not in stages[3]


def test_every_form_of_every_example_opens_without_changing_it(binary, folder):
    with server(binary, folder) as address, browser(address) as page:
        expect(page.locator(".example")).to_have_count(9)
        for index in range(9):
            page.locator(".example").nth(index).click()
            button(page, "Create").click()
            expect(page.locator(".region").first).to_be_attached()
            page.evaluate("""() => {
                const all = () => document.querySelectorAll(".entry, .stage");
                for (let index = 0; index < all().length; index++) all()[index].click();
            }""")
            expect(page.locator(".file small")).to_have_text("saved")
            expect(page.locator(".problem.error:visible")).to_have_count(0)
            page.evaluate("sessionStorage.clear()")
            page.reload()
    assert all(model.read_text() == (EXAMPLES / model.name).read_text() for model in folder.iterdir())
