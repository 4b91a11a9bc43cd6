"""A manager's way from the bare address to a page for the meeting."""

import re
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest

from harpseal import api, formatting
from harpseal.scenario.scenario import dashboard_default
from tests.browser.driving import Visitor

SEASON = dashboard_default().start_year
POOL = {"assessment": "ensemble", "start_year": SEASON}


def settings(visitor):
    return {name: value for name, [value] in parse_qs(urlsplit(visitor.page.url).query).items()}


def pin(visitor, name):
    visitor.page.locator("#pin-name").fill(name)
    with visitor.changing():
        visitor.page.locator("#pin").click()


def enter_plan(visitor, *catches):
    editor = visitor.control("catch_plan")
    while editor.locator("input").count() < len(catches):
        with visitor.changing():
            editor.get_by_role("button", name="Add a year").click()
    for place, catch in enumerate(catches):
        with visitor.changing():
            editor.locator("input").nth(place).fill(str(catch))
            editor.locator("input").nth(place).press("Enter")


def pages_in(pdf):
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


def assert_first_page_fits(reader):
    reader.page.wait_for_function("!document.querySelector('.plot:not(:has(.main-svg))')")
    reader.page.add_style_tag(content="main > :not(.first-page) { display: none }")
    assert [pages_in(reader.page.pdf(format=paper)) for paper in ("Letter", "A4")] == [1, 1]


def test_the_home_page_opens_on_the_pool_with_no_job_and_released_links_do_not(visitor):
    visitor.page.add_init_script(
        "window.states = []; new MutationObserver(() => states.push(document.body.dataset.state))"
        ".observe(document, {subtree: true, attributeFilter: ['data-state']})"
    )
    visitor.open().enter("catch", 150_000)
    assert set(visitor.page.evaluate("states")) == {"updating", "current"}
    assert settings(visitor).items() > {"assessment": "ensemble", "start_year": str(SEASON)}.items()
    chance = api.project(**POOL, catch=150_000)["probability_above"]["n70"]
    assert f"in {SEASON + 14} is {formatting.chance(chance)}. With no hunt" in visitor.lead()
    assert "from a stored fit" in visitor.text() and "across 6" in visitor.text()

    visitor.choose("assessment", "The herd in 1994 (Shelton et al. 1995)")
    assert "in 2009" in visitor.lead()
    assert settings(visitor.open("data?v=1"))["assessment"] == "current"


def test_three_options_reach_a_first_page_that_prints_on_one_sheet(visitor, browser, tmp_path):
    visitor.open().enter("catch", 50_000)
    pin(visitor, "Cautious")
    visitor.enter("catch", 200_000)
    pin(visitor, "Industry's request")
    enter_plan(visitor, 150_000, 120_000, 80_000)
    assert visitor.control("catch_plan").get_by_label(f"{SEASON + 2} on").input_value() == "80000"
    pin(visitor, "Step down")
    visitor.follow("Briefing report")
    with visitor.page.expect_download() as download:
        visitor.page.get_by_role("link", name="Download the report").click()
    download.value.save_as(tmp_path / "report.html")

    reader = Visitor(browser, (tmp_path / "report.html").as_uri())
    reader.page.goto(reader.url)
    first = reader.page.locator(".first-page")
    rows = [row.split("\t") for row in first.locator("tbody tr").all_inner_texts()]
    named = {row[0].partition(":")[0]: row for row in rows}
    assert named.keys() > {"No hunt", "Cautious", "Industry's request", "Step down"}
    stepped = api.project(**POOL, catch_plan=[150_000, 120_000, 80_000])
    assert named["Step down"][1] == formatting.chance(stepped["probability_above"]["n70"], 0.8)
    for words in ("Step down takes 150,000", "modelled on DFO's", "That chance across"):
        assert words in first.inner_text()
    assert_first_page_fits(reader)
    reader.page.close()


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_fullest_first_page_fits_too(browser, tmp_path, language):
    pinned = [
        {
            "name": f"{n} " + "option longue " * 4,
            "catch": 0,
            "plan": [n * 2e5 + k for k in range(20)],
        }
        for n in range(1, 6)
    ]
    long = {"language": language, "name": "Un titre très long " * 3, "pinned": pinned}
    api.report(tmp_path / "report.html", **POOL, **long, draws=40, catch=900_000, greenland_catch=0)
    reader = Visitor(browser, (tmp_path / "report.html").as_uri())
    reader.page.goto(reader.url)
    what_if = {"en": "Greenland's catch: 0", "fr": "Prises du Groenland\u00a0: 0"}[language]
    assert what_if in reader.page.locator(".first-page").inner_text()
    assert_first_page_fits(reader)
    reader.page.close()


def test_the_catch_slider_takes_over_from_a_plan_and_a_bad_entry_changes_nothing(visitor):
    enter_plan(visitor.open(), 10_000, 20_000)
    assert visitor.lead().startswith(f"Under this plan from {SEASON}")
    box = visitor.control("catch_plan").locator("input").first
    box.fill("-5")
    box.press("Enter")
    assert box.evaluate("box => box.validationMessage").startswith("A catch is a number")
    assert settings(visitor)["catch_plan"] == "10000,20000"
    visitor.drag("catch", 0.6)
    assert "catch_plan" not in settings(visitor)
    assert not visitor.control("catch_plan").locator("input").count()


def test_the_mortality_sliders_act_from_today_and_one_click_leads_to_a_refit(visitor):
    visitor.open("population")
    total, ahead = visitor.figure("total"), visitor.series("past and future", "At this catch")[-1]
    for name in ("future_mortality", "future_pup_mortality"):
        visitor.drag(name, 0.6)
        assert visitor.figure("total") == total
        assert "with deaths as fitted" in visitor.lead()
        assert ahead > (ahead := visitor.series("past and future", "At this catch")[-1])
    visitor.page.get_by_role("link", name="refit the past").click()
    visitor.page.locator("#control-mortality").wait_for()
    assert settings(visitor)["assessment"] == "current"
    assert visitor.settle().figure("total") == pytest.approx(4.2e6)


@pytest.mark.parametrize("screen", [(1440, 900), (390, 844)])
@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_answer_the_slider_the_pin_and_the_risks_share_a_screen(visitor, screen, language):
    page = visitor.page
    page.set_viewport_size({"width": screen[0], "height": screen[1]})
    visitor.open(f"?language={language}&{urlencode(POOL)}")
    answer, slider, button, row = (
        page.locator(part).first.bounding_box()
        for part in (".lead-answer", "#control-catch [role=slider]", "#pin", "tr.marked")
    )
    assert max(answer["y"], slider["y"], button["y"]) < screen[1]
    assert 0 < button["y"] - slider["y"] < 120
    assert row["y"] + row["height"] - min(answer["y"], slider["y"]) < screen[1]
    assert row["x"] + row["width"] < screen[0]


def test_the_goal_is_changed_from_the_answer_and_back_undoes_each_change(visitor):
    page, opening = visitor.page, visitor.open("?assessment=shelton-1995").lead()
    visitor.enter("catch", 300_000)
    raised = visitor.lead()
    page.get_by_role("button", name="Change the goal").click()
    for _step in range(3):
        with visitor.changing(wait=False):
            page.keyboard.press("ArrowRight")
    assert "a chance of at least 83%" in visitor.settle().text()
    visitor.choose("level", "Critical level")
    assert "above the critical level" in visitor.lead()
    for expected, goal in ((raised, "83%"), (raised, "80%"), (opening, "80%")):
        with visitor.changing():
            page.go_back()
        assert (visitor.lead(), f"at least {goal}" in visitor.text()) == (expected, True)
    assert visitor.control("catch").get_by_role("slider").get_attribute("aria-valuenow") == "186000"
