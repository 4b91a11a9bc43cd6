"""Show blocks as plain text, and progress on standard error."""

import signal
import sys
import textwrap
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from harpseal import formatting
from harpseal.core.blocks import Block, Figures, Grid, Lead, Note, Text, flattened
from harpseal.i18n import _
from harpseal.progress import Listener

_WIDTH = 100


def as_text(blocks: Sequence[Block]) -> str:
    """Write blocks as plain text, leaving out charts."""
    return "\n\n".join(filter(None, map(_block_text, flattened(blocks))))


def _block_text(block: Block) -> str:
    match block:
        case Lead(text, detail):
            return _wrapped(f"{text} {detail}".strip())
        case Note(text, "info"):
            return _wrapped(text)
        case Note(text):
            return _wrapped(_("Warning: {text}").format(text=text))
        case Figures(items):
            return "\n".join(f"{item.label}: {item.value}  {item.detail}".strip() for item in items)
        case Text(heading, paragraphs, formulas):
            return "\n".join([heading, *map(_wrapped, paragraphs), *formulas])
        case Grid():
            return "\n".join([block.title, *_grid_lines(block), _wrapped(block.guide)]).strip()
    return ""


def _wrapped(text: str) -> str:
    return textwrap.fill(text, _WIDTH)


def _grid_lines(grid: Grid) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(grid.header, *grid.rows, strict=True)]
    rule = ["-" * width for width in widths]
    for row in (grid.header, rule, *grid.rows):
        yield "  ".join(
            cell.ljust(width) if column in grid.word_columns else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()


@contextmanager
def progress_line() -> Iterator[Listener]:
    """Show progress after a second, as one changing line in a terminal or a few in a log."""
    interactive = sys.stderr.isatty()
    due, shown = time.monotonic() + 1, False

    def show(share: float) -> None:
        nonlocal due, shown
        if time.monotonic() >= due:
            due, shown = time.monotonic() + (0.2 if interactive else 5), True
            text = _("Working: {percent}").format(percent=formatting.percent(share))
            print(text.ljust(20), end="\r" if interactive else "\n", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if shown and interactive:
            print(" " * 20, end="\r", file=sys.stderr)


@contextmanager
def compiling_line() -> Iterator[None]:
    """Say why a first run is slow. numba tells of a compilation only if it finds none on disk."""
    from numba.core import event

    class SayOnce(event.Listener):
        has_said = False

        def on_start(self, _event: event.Event) -> None:
            if not self.has_said:
                self.has_said = True
                text = _("Working: compiling the models. Later runs will be quicker.")
                print(text, file=sys.stderr, flush=True)

        def on_end(self, _event: event.Event) -> None:
            pass

    with event.install_listener("numba:compile", SayOnce()):
        yield


@contextmanager
def ending_on_interrupt() -> Iterator[None]:
    """Let Ctrl-C end the process outright: numba can turn a KeyboardInterrupt into a crash."""
    usual = signal.getsignal(signal.SIGINT)
    if usual is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
