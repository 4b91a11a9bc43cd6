"""Beside the last release: the wait at a first start, and the bytes of the first two visits."""

import os
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from unittest.mock import patch

from benchmarks.measure import show
from benchmarks.release import LAST_RELEASE, released_command
from tests.browser.driving import Visitor, chromium, serving
from tests.server.client import Client, lead

# A browser counts 300 bytes for any headers, so that much is an "unchanged" without a body.
_SENT = """() => performance.getEntries()
    .filter(entry => entry.transferSize > 300)
    .map(entry => [entry.name, entry.transferSize])"""


def _measure(
    program: Sequence[str | Path], assessment: str, browser: Any
) -> tuple[float, list[Any], list[Any]]:
    """Give the seconds to a first answer with no kernel compiled, and what two visits were sent."""
    with (
        tempfile.TemporaryDirectory() as folder,
        patch.dict(os.environ, NUMBA_CACHE_DIR=f"{folder}/kernels"),
    ):
        start = time.perf_counter()
        with serving(folder, program, folder, until_compiled=False) as server:
            lead(Client(server.url).ask("", assessment=assessment))
            waited = time.perf_counter() - start
            visitor = Visitor(browser, server.url)
            first, second = (visitor.open().page.evaluate(_SENT) for _visit in range(2))
            visitor.page.close()
    return waited, first, second


def main() -> None:
    released = released_command(LAST_RELEASE)
    with chromium() as browser:  # each is asked for its own home page
        wait, first, second = _measure([sys.executable, "-m", "harpseal"], "ensemble", browser)
        old_wait, old_first, _second = _measure(released, "tinker-2023", browser)
    name = f"First start, to an answer: {wait:.0f} s over the release's {old_wait:.0f}"
    show(name, wait / old_wait, at_most=0.5)
    sent, old = (sum(size for _url, size in visit) / 1e6 for visit in (first, old_first))
    show(f"First visit: {sent:.2f} MB over the release's {old:.2f}", sent / old, at_most=0.3)
    static = (".js", ".css", ".svg")
    times = Counter(url for url, _size in first + second if url.partition("?")[0].endswith(static))
    show("Static files sent twice in two visits", sum(n > 1 for n in times.values()), at_most=0)


if __name__ == "__main__":
    main()
