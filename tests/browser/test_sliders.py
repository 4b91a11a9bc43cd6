"""Move each slider with the mouse, and see the numbers change the right way."""

import csv
import json

import pytest

from harpseal import api, formatting

HERD = "?assessment=shelton-1995"


def test_the_catch_its_pup_share_and_the_horizon(visitor):
    visitor.open(HERD)
    herd, food = visitor.figure("future"), visitor.figure("food")
    visitor.drag("catch", 0.3)
    assert visitor.figure("future") < herd
    assert visitor.figure("food") < food < 0

    herd = visitor.figure("future")
    visitor.drag("pup_share", 0.99)
    assert visitor.figure("future") > herd

    visitor.drag("years", 1)
    assert "in 2064" in visitor.lead()
    assert len(visitor.series("past and future", "At this catch")) == 71


def test_the_page_follows_a_held_slider_with_the_exact_figures(visitor):
    page, slider = visitor.open(HERD).page, visitor.control("catch").get_by_role("slider")
    track = visitor.control("catch").locator(".dash-slider-track").bounding_box()
    slider.hover()
    page.mouse.down()
    for position in (0.45, 0.1):
        page.mouse.move(track["x"] + position * track["width"], track["y"], steps=12)
        catch = int(slider.get_attribute("aria-valuenow"))
        page.get_by_text(f"At {catch:,} a year").wait_for()
        expected = api.project(assessment="shelton-1995", catch=catch)
        chance = formatting.chance(expected["probability_above"]["n70"])
        assert f"is {chance}. With no hunt" in visitor.reach("current").lead()
        figure = json.loads(page.locator("[data-plot]").first.get_attribute("data-plot"))
        drawn = figure["data"][-1]["y"][-1]  # test_sketch.py checks the drawing of it
        assert drawn == pytest.approx(expected["total"][-1]["median"] / 1e6, rel=1e-6)
    with visitor.changing():
        page.mouse.up()
    assert f"catch={catch}" in page.url


def test_the_page_gives_the_same_numbers_as_python(visitor):
    visitor.open(HERD)
    visitor.enter("seed", 9)
    visitor.enter("catch", 330000)
    expected = api.project(assessment="shelton-1995", seed=9, catch=330_000)
    assert f"is {formatting.chance(expected['probability_above']['n70'])}." in visitor.lead()
    medians = [year["median"] / 1e6 for year in expected["total"]]
    assert visitor.series("past and future", "At this catch") == pytest.approx(medians, rel=1e-6)


def test_a_catch_that_wipes_out_the_herd_says_so(visitor):
    visitor.open(HERD).drag("catch", 1)
    assert "wipe out the herd, typically by 200" in visitor.text()
    assert min(visitor.series("past and future", "At this catch")) == 0


def test_the_goal(visitor):
    visitor.open(f"catch/limits{HERD}")
    safe, pbr = visitor.figure("safe"), visitor.figure("pbr")
    visitor.drag("probability", 0.95)
    assert visitor.figure("safe") < safe
    safe = visitor.figure("safe")
    visitor.choose("level", "Critical level")
    assert visitor.figure("safe") > safe
    visitor.drag("recovery_factor", 1)
    assert visitor.figure("pbr") == pytest.approx(2 * pbr, rel=0.01)


def test_mortality_the_pup_ratio_and_the_draws(visitor):
    visitor.open(f"population{HERD}")
    assert visitor.figure("total") == 4.8e6
    visitor.drag("pup_mortality_ratio", 0.5)
    assert visitor.figure("total") == 4.5e6

    misfit = visitor.figure("misfit")
    visitor.drag("mortality", 0.6)
    assert visitor.figure("total") < 4e6
    assert visitor.figure("misfit") > misfit
    assert "the data reject this value" in visitor.text()
    assert not visitor.control("mortality").get_by_role("checkbox").is_checked()

    visitor.choose("mortality", "Estimated from the data")
    assert visitor.figure("total") == 4.5e6
    visitor.drag("draws", 0)
    assert "Only 100 draws" in visitor.text()


def test_each_consumption_slider(visitor):
    visitor.open(f"consumption{HERD}")
    moves = [
        ("arrival", 0, 0.05, +1),
        ("arrival", 1, 0.99, -1),
        ("departure", 1, 0.95, +1),
        ("departure", 0, 0.05, -1),
        ("activity_factor", 0, 0.6, +1),
        ("gulf_transit", 1, 0.95, +1),
        ("gulf_share", 1, 0.7, -1),
        ("arctic_share", 1, 0.6, -1),
        ("urinary_retention", 0, 0.05, +1),
        ("year", 0, 0.2, -1),
    ]
    for name, thumb, position, direction in moves:
        before = visitor.figure("atlantic_cod")
        visitor.drag(name, position, thumb)
        assert (visitor.figure("atlantic_cod") - before) * direction > 0, name
    assert "September" in visitor.control("arrival").locator(".readout").inner_text()

    before = visitor.figure("atlantic_cod")
    visitor.choose("diet", "Diet B: each year")
    assert visitor.figure("atlantic_cod") < before


def test_a_control_resets_and_so_does_the_whole_scenario(visitor):
    opening = visitor.open(HERD).lead()
    address = visitor.page.url
    for name in ("catch", "pup_share"):
        assert not visitor.page.locator(".control .reset:visible").count()
        visitor.drag(name, 0.4)
        with visitor.changing():
            visitor.control(name).get_by_role("button", name="Reset").click()
        assert (visitor.page.url, visitor.lead()) == (address, opening)

    visitor.drag("years", 0.9)
    assert "Changed from the defaults: Horizon" in visitor.text()
    with visitor.changing():
        visitor.page.get_by_role("button", name="Reset all").click()
    assert visitor.lead() == opening
    assert visitor.control("years").get_by_role("slider").get_attribute("aria-valuenow") == "15"


def test_a_chart_downloads_as_csv_and_opens_as_a_table(visitor):
    visitor.open(f"population{HERD}")
    with visitor.page.expect_download() as download:
        visitor.page.get_by_role("button", name="Download CSV").first.click()
    rows = list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))
    assert rows[-1]["Year"] == "1994"
    assert float(rows[-1]["Best estimate [Seals (millions)]"]) == pytest.approx(4.76, abs=0.001)
    visitor.page.get_by_text("Show as a table").first.click()
    assert "4.760" in visitor.page.get_by_role("row", name="1994").first.inner_text()
