"""What is shown before Dash and Plotly have started, and while a slider is held."""

from contextlib import contextmanager
from urllib.parse import urlencode

import pytest

from tests.browser.drawings import distance, drawing
from tests.browser.driving import Visitor

HERD = {"assessment": "shelton-1995"}
MARKUP = '"><img src=x>&amp;'
PIXELS = 2  # less than a line's width
PLACES = """() => ["#header", "h1", ".answer", "[data-plot]"]
    .map(part => document.querySelector(part).getBoundingClientRect().toJSON())"""


@contextmanager
def before_dash(visitor, address):
    """Open an address, and hold Dash back until the end of the block."""
    held = []
    visitor.page.route("**/_dash-layout", lambda route: held.append(route))
    with visitor.page.expect_request("**/_dash-layout"):
        visitor.open(address, wait=False)
    yield visitor.page
    visitor.page.unroute("**/_dash-layout")  # which lets the request go
    visitor.settle()


@pytest.mark.parametrize(
    ("address", "width"),
    [
        ("", 1440),
        ("?assessment=ensemble&language=fr&catch=400000", 390),
        (
            "?" + urlencode({**HERD, "catch": 3e5, "name": MARKUP, "baseline": urlencode(HERD)}),
            1440,
        ),
        ("consumption?assessment=shelton-1995&language=fr", 1440),
    ],
)
def test_the_first_sight_is_what_dash_and_plotly_go_on_to_show(visitor, address, width):
    visitor.page.set_viewport_size({"width": width, "height": 950})
    asked = []
    visitor.page.on("request", lambda request: asked.append(request.url.rpartition("/")[2]))
    with before_dash(visitor, address) as page:
        page.locator(".sketch").first.wait_for(state="attached")
        chart = page.locator("[data-plot]").first
        lead, places, sketched = visitor.lead(), page.evaluate(PLACES), drawing(chart)
        assert "plotly.js" not in asked
    assert distance(sketched, drawing(chart)) < PIXELS
    assert not page.locator("#welcome, .sketch, img").count()
    unmoved = 4 if width > 900 else 3  # on a phone, the controls come between answer and chart
    assert page.evaluate(PLACES)[:unmoved] == places[:unmoved]
    assert asked.count("_result") == 1
    with page.expect_response("**/_result"):
        page.evaluate("harpseal.address.refresh()")
    assert visitor.settle().lead() == lead


def test_a_held_slider_is_sketched_and_plotly_draws_the_same_at_its_release(visitor):
    page = visitor.open(f"?{urlencode(HERD)}").page
    chart = page.locator("[data-plot]").first
    opening = drawing(chart)
    visitor.control("catch").get_by_role("slider").hover()
    track = visitor.control("catch").locator(".dash-slider-track").bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"] + 0.45 * track["width"], track["y"])
    chart.locator(".sketch").wait_for()
    sketched = drawing(chart)
    with visitor.changing():
        page.mouse.up()
    assert distance(sketched, drawing(chart)) < PIXELS
    with pytest.raises(AssertionError):  # the comparison can tell one catch from another
        assert distance(sketched, opening) < PIXELS

    # A figure is sketched whole or not at all.
    is_sketched = """(box, [trace, axis]) => {
        const figure = harpseal.charts.figureOf(box);
        Object.assign(figure.data.at(-1), trace);
        Object.assign(figure.layout.yaxis, axis);
        return Boolean(harpseal.sketch(figure));
    }"""
    assert chart.evaluate(is_sketched, [{}, {}])
    for trace in ({"mode": "markers"}, {"error_y": {}}, {"x": [1, 2, 3], "y": [1, None, 2]}):
        assert not chart.evaluate(is_sketched, [trace, {}])
    for axis in ({"type": "log"}, {"tickformat": ".0%"}):
        assert not chart.evaluate(is_sketched, [{}, axis])


def test_a_cached_page_of_another_address_shows_nothing_of_that_address(visitor):
    visitor.page.add_init_script(f"history.replaceState(null, '', '?{urlencode(HERD)}')")
    with before_dash(visitor, "") as page:
        assert not page.locator("#welcome").count()
    assert "in 2009" in visitor.lead()


def test_a_link_works_before_dash_has_started(browser, server):
    visitor = Visitor(browser, server.url)
    visitor.page.route("**/_dash-layout", lambda _route: None)
    visitor.open(f"?{urlencode(HERD)}", wait=False)
    visitor.page.get_by_role("link", name="Population", exact=True).click()
    visitor.page.wait_for_url("**/population?*")
    assert visitor.figure("total") == 4.8e6
    visitor.page.close()
