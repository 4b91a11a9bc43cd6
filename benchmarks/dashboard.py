"""In Chromium, beside the release: a first visit, the controls' time to redraw, and memory.

Name rows to run only those, as in ``python -m benchmarks.dashboard visit catch``.
"""

import sys
import tempfile
from contextlib import ExitStack
from typing import Any

import numpy as np

from benchmarks.measure import show
from benchmarks.release import LAST_RELEASE, released_command
from harpseal.core.view import all_views
from tests.browser.driving import Visitor, chromium, serving

MOVES, VISITS = 40, 7
_WINDOW = {"width": 1440, "height": 1600}  # which shows the whole first chart of both versions
_PATIENCE_MS = 30_000

# Gives the time at which a change to the page, which passes a test, has been painted. It is taken
# in the page, because Playwright's questions go unanswered while the browser reads Plotly.
_TIMER = f"""
window.outlines = () => [...document.querySelector("[data-plot]")
    ?.querySelectorAll(".sketch .series, .trace path") ?? []].map(path => path.getAttribute("d"));
window.paintOf = test => new Promise((resolve, reject) => {{
    setTimeout(() => reject(new Error("The chart was not drawn in time.")), {_PATIENCE_MS});
    new MutationObserver((_changes, observer) => {{
        if (!test()) return;
        observer.disconnect();
        requestAnimationFrame(() => scheduler.postTask(
            () => resolve(performance.now()), {{ priority: "user-blocking" }}));
    }}).observe(document,
        {{ childList: true, subtree: true, attributeFilter: ["d", "transform"] }});
}});
"""
_AWAIT_BANDS = """
const isBand = path => /z$/i.test(path);
window.painted = paintOf(() => outlines().some(isBand));
window.usable = paintOf(() => document.querySelector("[role=slider]"));
window.plotted = paintOf(() => document.querySelector(".main-svg"));
"""
_AWAIT_REDRAW = """() => {
    const { top, bottom } = document.querySelector("[data-plot]").getBoundingClientRect();
    if (top < 0 || bottom > innerHeight) throw new Error("The chart is not in view.");
    // A histogram can keep its shape while its axis changes.
    const ticks = () => [...document.querySelector("[data-plot]").querySelectorAll(".xtick")];
    const drawn = () => String([outlines(), ticks().map(tick => tick.outerHTML)]);
    const before = drawn();
    let start;
    addEventListener("pointermove", () => start = performance.now(), { once: true, capture: true });
    window.redrawn = paintOf(() => start && drawn() !== before).then(end => end - start);
}"""

# For each row: its name, its address, and the slider here and in the release.
_SLIDERS = {
    "catch": ("Catch slider, home page", "", "catch", "catch"),
    "current": ("Catch slider, current", "?assessment=current", "catch", "catch"),
    "survey": ("Survey slider, beside the catch's", "", "next_survey", "catch"),
    "activity": ("Activity slider", "consumption", "activity_factor", "activity_factor"),
    "residency": ("Residency slider", "consumption", "arrival", "arrival"),
}


def _visitor(browser: Any, url: str, script: str = "") -> Any:
    """Make a visitor with an empty cache."""
    visitor = Visitor(browser, url)
    visitor.page.set_viewport_size(_WINDOW)
    visitor.page.set_default_timeout(_PATIENCE_MS)
    visitor.page.add_init_script(_TIMER + script)
    return visitor


def _first_visit(browser: Any, url: str) -> list[float]:
    """Give the ms until the bands, the sliders and Plotly's own chart are each painted."""
    page = _visitor(browser, url, _AWAIT_BANDS).open(wait=False).page
    times = page.evaluate("Promise.all([painted, usable, plotted])")
    page.close()
    return list(times)


def _first_visits(browser: Any, urls: list[str]) -> None:
    times = [[_first_visit(browser, url) for url in urls] for _visit in range(VISITS)]
    bands, sliders, plotly = np.median(times, axis=0).T / 1000
    _compare("First visit, to the bands", bands, "s", 0.4)
    _compare("First visit, to the sliders", sliders, "s")
    _compare("First visit, to Plotly's chart", plotly, "s")


def _slide(visitor: Any, slider: str, move: int) -> float:
    """Time one move of a held slider, from the pointer's move to the painted chart."""
    control, mouse = visitor.control(slider), visitor.page.mouse
    control.get_by_role("slider").first.hover()
    track = control.locator(".dash-slider-track").bounding_box()
    reach = 0.9 if slider == "next_survey" else 0.3  # that slider has only 90 steps
    position = 0.03 + reach * (move * 17 % MOVES) / MOVES  # never a value seen before
    mouse.down()
    visitor.page.evaluate(_AWAIT_REDRAW)
    mouse.move(track["x"] + position * track["width"], track["y"])
    taken = visitor.page.evaluate("window.redrawn")
    mouse.up()
    visitor.page.wait_for_timeout(150)
    visitor.settle()
    return float(taken)


def _redraws(browser: Any, urls: list[str], name: str, address: str, *sliders: str) -> None:
    """Compare the times of a slider's moves. The two versions take turns, as speed drifts."""
    visitors = [_visitor(browser, url).open(address) for url in urls]
    pairs = list(zip(visitors, sliders, strict=True))
    times = [[_slide(*pair, move) for pair in pairs] for move in range(MOVES)]
    _compare(name, np.percentile(times, 95, axis=0), "ms", 1.0)
    _compare("  its median", np.median(times, axis=0), "ms")
    for visitor in visitors:
        visitor.page.close()


def _compare(name: str, times: Any, unit: str, at_most: float | None = None) -> None:
    now, released = times
    label = f"{name}: {now:.3g} {unit} over the release's {released:.3g}"
    show(label, now / released, at_most=at_most)


def _largest_worker(browser: Any, server: Any) -> None:
    visitor = Visitor(browser, server.url)
    for view in all_views():
        visitor.open(view.path)
    largest = max(worker.memory_info().rss for worker in server.workers())
    show("Largest worker after every view", largest / 1e6, "MB", at_most=500)


def main(asked: list[str]) -> None:
    rows = ["visit", *_SLIDERS, "memory"]
    if not set(asked) <= set(rows):
        sys.exit(f"The rows are: {', '.join(rows)}.")
    with ExitStack() as stack:
        folders = [stack.enter_context(tempfile.TemporaryDirectory()) for _ in range(2)]
        server = stack.enter_context(serving(folders[0]))
        old = stack.enter_context(serving(folders[1], released_command(LAST_RELEASE), folders[1]))
        browser, urls = stack.enter_context(chromium()), [server.url, old.url]
        for row in asked or rows:
            if row == "visit":
                _first_visits(browser, urls)
            elif row == "memory":
                _largest_worker(browser, server)
            else:
                _redraws(browser, urls, *_SLIDERS[row])


if __name__ == "__main__":
    main(sys.argv[1:])
