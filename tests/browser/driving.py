"""Start the dashboard on loopback and drive it in Chromium. Benchmarks use this too."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.request import urlopen

import psutil
from filelock import FileLock
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[2]
PATIENCE_MS = 1000 * int(os.environ.get("TEST_PATIENCE_SECONDS", 180))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@dataclass
class Server:
    url: str
    process: psutil.Process
    log: Path

    def workers(self):
        return self.process.children()

    def jobs(self):
        return jobs_below(self.process)


def jobs_below(process):
    """Of a web server or a Celery worker. Only a job runs at a lower priority than they do."""
    found = []
    for child in process.children(recursive=True):
        with suppress(psutil.Error):
            if child.nice() > process.nice() and child.status() != psutil.STATUS_ZOMBIE:
                found.append(child)
    return found


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, f"still waiting for {condition} after {seconds} s"
        time.sleep(0.05)
    return outcome


@contextmanager
def serving(
    folder,
    command=(sys.executable, "-m", "harpseal"),
    cwd=ROOT,
    port=None,
    until_compiled=True,
    **settings,
):
    """``settings`` become HARPSEAL_ variables. The cache, uploads and log go into ``folder``."""
    port, log = port or free_port(), Path(folder) / "server.log"
    settings = {f"{name}_dir": Path(folder) / name for name in ("cache", "data", "jobs")} | settings
    variables = {f"HARPSEAL_{name.upper()}": str(value) for name, value in settings.items()}
    with log.open("a") as output:
        started = subprocess.Popen(
            [*command, "serve", "--port", str(port)],
            cwd=cwd,
            env={**os.environ, **variables},
            stdout=output,
            stderr=output,
        )
    server = Server(f"http://127.0.0.1:{port}", psutil.Process(started.pid), log)

    def healthy():
        assert started.poll() is None, log.read_text()
        with suppress(OSError), urlopen(f"{server.url}/healthz", timeout=5) as reply:
            return reply.read() == b"OK"

    try:
        wait_until(healthy, 600)
        wait_until(lambda: not (until_compiled and server.jobs()), 600)  # at a first start
        yield server
    finally:
        family = server.process.children(recursive=True) if started.poll() is None else []
        started.terminate()
        for process in family:
            with suppress(psutil.Error):
                process.kill()
        started.wait()


@contextmanager
def held_slots(server):
    """Taking the server's job slots keeps its jobs waiting for as long as a test needs."""
    folder = server.log.parent / "jobs" / "slots"
    with FileLock(folder / "0.lock"), FileLock(folder / "1.lock"):
        yield


@contextmanager
def chromium():
    """The system's Chromium where there is one, and otherwise Playwright's own."""
    names = ("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=next(filter(None, map(shutil.which, names)), None),
            args=["--disable-quic", "--disable-component-update", "--disable-sync"],
        )
        yield browser
        browser.close()


class Visitor:
    """One person's tab. ``problems`` collects console errors and requests to other hosts."""

    def __init__(self, browser, url, width=1440, **options):
        self.url, self.problems = url, []
        self.page = browser.new_page(viewport={"width": width, "height": 950}, **options)
        self.page.set_default_timeout(PATIENCE_MS)
        self.page.on("console", lambda m: m.type == "error" and self.problems.append(m.text))
        self.page.on("pageerror", lambda error: self.problems.append(str(error)))
        self.page.on("request", self._check_destination)
        # Playwright polls a bare expression through eval, which the page's policy forbids.
        wait = self.page.wait_for_function
        self.page.wait_for_function = lambda test, **options: wait(
            test if re.match(r"(\w+|\([^()]*\)) =>", test) else f"() => ({test})", **options
        )

    def _check_destination(self, request):
        if not request.url.startswith((self.url, "data:", "blob:")):
            self.problems.append(f"request to {request.url}")

    def open(self, address="", wait=True):
        self.page.goto(f"{self.url}/{address}")
        return self.settle() if wait else self

    def reach(self, *states):
        self.page.wait_for_function("s => s.includes(document.body.dataset.state)", arg=states)
        return self

    def settle(self):
        """Wait until the result matches the controls and its charts are drawn."""
        # Read in the same step, since the page may ask again just after a drag.
        ended = "document.body.dataset.state?.match(/current|failed/)?.[0]"
        assert self.page.wait_for_function(ended).json_value() == "current"
        painted = "new Promise(done => requestAnimationFrame(() => setTimeout(done, 50, true)))"
        self.page.wait_for_function(painted)
        self.page.wait_for_function(
            "!document.querySelector('#results .chart:not(:has(.main-svg))')"
        )
        return self

    def control(self, name):
        control = self.page.locator(f"#control-{name}")
        control.evaluate("c => { const fold = c.closest('details'); if (fold) fold.open = true }")
        return control

    @contextmanager
    def changing(self, wait=True):
        """Around an action that changes the address."""
        before = self.page.evaluate("location.href")
        yield
        self.page.wait_for_function("before => location.href !== before", arg=before)
        if wait:
            self.settle()

    def drag(self, name, position, thumb=0, wait=True):
        """Drag a slider's thumb to ``position``, from 0 at the left end to 1 at the right."""
        control = self.control(name)
        handle = control.get_by_role("slider").nth(thumb)
        handle.hover()
        track = control.locator(".dash-slider-track").bounding_box()
        with self.changing(wait):
            self.page.mouse.down()
            self.page.mouse.move(track["x"] + position * track["width"], track["y"], steps=3)
            self.page.mouse.up()

    def enter(self, name, value, wait=True):
        """Type into a control's box."""
        with self.changing(wait):
            box = self.control(name).locator(".widget input:visible").last
            box.fill(str(value))
            box.press("Enter")

    def choose(self, name, label, wait=True):
        """Pick an option, tick a box or flip a switch, by its label."""
        control = self.control(name)
        with self.changing(wait):
            if control.locator("select").count():
                control.locator("select").select_option(label=label)
            else:
                control.get_by_text(label).first.click()

    def follow(self, link, wait=True):
        with self.changing(wait):
            self.page.get_by_role("link", name=link, exact=True).first.click()

    def lead(self):
        return self.page.locator(".lead-answer").inner_text()

    def text(self):
        """With the folded notes."""
        self.page.evaluate("document.querySelectorAll('.more-notes').forEach(f => f.open = true)")
        return self.page.locator("#results").inner_text()

    def figure(self, key):
        """A headline figure, as a number."""
        text = self.page.locator(f"[data-figure={key}] strong").inner_text()
        digits = "".join(c for c in text.replace("−", "-") if c.isdigit() or c in ".-")
        return float(digits) * (1e6 if "million" in text else 1)

    def series(self, title, name):
        """The y values of one series, as the chart with this title has drawn them."""
        card = self.page.locator(".chart", has=self.page.get_by_role("heading", name=title)).first
        return card.locator(".js-plotly-plot").evaluate(
            "(plot, name) => plot.data.find(trace => trace.name === name).y", name
        )
