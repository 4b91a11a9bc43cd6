"""In Chromium, beside the release: a first visit, the controls' time to redraw, and memory."""

import tempfile
from contextlib import ExitStack
from typing import Any

import numpy as np

from benchmarks.measure import show
from benchmarks.release import LAST_RELEASE, released_program
from harpseal.core.view import all_views
from tests.browser.driving import Visitor, chromium, serving

MOVES = 40
# Settles when the first chart holds other data than at the event, and has been painted.
_WATCH = """event => { window.redrawn = new Promise(resolve => addEventListener(event, () => {
    const traces = () => document.querySelector(".js-plotly-plot")?._fullData;
    const drawn = () => JSON.stringify(traces()?.map(trace => [trace.x, trace.y, trace.marker]));
    const start = performance.now(), before = drawn();
    const look = () => drawn() && drawn() !== before
        ? requestAnimationFrame(() => resolve(performance.now() - start)) : setTimeout(look, 4);
    look();
}, { once: true, capture: true })) }"""

# Seconds from the start of navigation until the bands are painted. Timed in the page, because
# Playwright's questions go unanswered while the browser reads Plotly.
_NOTE_PAINT = """window.painted = new Promise(resolve => {
    const bands = "[data-state=current] .main-svg";
    const look = () => requestAnimationFrame(() => document.querySelector(bands)
        ? setTimeout(() => resolve(performance.now() / 1000)) : look());
    look();
})"""

# Name, address, control, and the most that it may take of the release's time.
_CONTROLS = (
    ("Catch slider, home page", "", "catch", 1.0),
    ("Catch slider, current", "?assessment=current", "catch", 1.0),
    ("Activity slider", "consumption", "activity_factor", 1.0),
    ("Residency slider", "consumption", "arrival", 1.0),
)


def _first_visit(visitor: Any) -> float:
    visitor.page.add_init_script(_NOTE_PAINT)
    return float(visitor.open().page.evaluate("window.painted"))


def _slide(visitor: Any, slider: str, move: int) -> float:
    """Time one move of a held slider, from the pointer's move to the painted chart."""
    control, mouse = visitor.control(slider), visitor.page.mouse
    control.get_by_role("slider").first.hover()
    track = control.locator(".dash-slider-track").bounding_box()
    position = 0.03 + 0.3 * (move * 17 % MOVES) / MOVES  # never a value seen before
    mouse.down()
    visitor.page.evaluate(_WATCH, "pointermove")
    mouse.move(track["x"] + position * track["width"], track["y"])
    taken = visitor.page.evaluate("window.redrawn")
    mouse.up()
    visitor.page.wait_for_timeout(150)
    visitor.settle()
    return float(taken)


def _redraws(visitors: list[Any], address: str, control: str) -> list[float]:
    """The 95th percentile of each visitor's times, in ms. They take turns, as speed drifts."""
    for visitor in visitors:
        visitor.open(address)
    times = [[_slide(visitor, control, move) for visitor in visitors] for move in range(MOVES)]
    return np.percentile(times, 95, axis=0).tolist()


def _compare(name: str, times: list[float], unit: str, at_most: float) -> None:
    now, released = times
    label = f"{name}: {now:.3g} {unit} over the release's {released:.3g}"
    show(label, now / released, at_most=at_most)


def main() -> None:
    with ExitStack() as stack:
        folders = [stack.enter_context(tempfile.TemporaryDirectory()) for _ in range(2)]
        server = stack.enter_context(serving(folders[0]))
        released = stack.enter_context(
            serving(folders[1], [released_program(LAST_RELEASE)], folders[1])
        )
        browser = stack.enter_context(chromium())
        visitors = [Visitor(browser, each.url) for each in (server, released)]
        _compare("First visit, to the bands", list(map(_first_visit, visitors)), "s", 0.4)
        for name, address, control, at_most in _CONTROLS:
            _compare(name, _redraws(visitors, address, control), "ms", at_most)

        for view in all_views():
            visitors[0].open(view.path)
        largest = max(worker.memory_info().rss for worker in server.workers())
        show("Largest worker after every view", largest / 1e6, "MB", at_most=500)


if __name__ == "__main__":
    main()
