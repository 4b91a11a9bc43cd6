"""The one gettext catalogue, and the language of the request or command in hand."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path

LOCALE_FOLDER = Path(__file__).parent / "locale"

_language: ContextVar[str] = ContextVar("language", default="en")


def current_language() -> str:
    return _language.get()


@contextmanager
def using_language(language: str) -> Iterator[None]:
    token = _language.set(language)
    try:
        yield
    finally:
        _language.reset(token)


@cache
def _catalogue(language: str) -> NullTranslations:
    """Compile a language's catalogue in memory, so that no build step can leave it stale."""
    source = LOCALE_FOLDER / f"{language}.po"
    if not source.exists():
        return NullTranslations()
    from babel.messages.mofile import write_mo  # slow to load, and English needs neither
    from babel.messages.pofile import read_po

    compiled = BytesIO()
    with source.open("rb") as file:
        write_mo(compiled, read_po(file))
    compiled.seek(0)
    return GNUTranslations(compiled)


def _(message: str) -> str:
    """Translate now. Fill in values afterwards: ``_("Year {year}").format(year=year)``."""
    return _catalogue(current_language()).gettext(message) if message else message


def N_(message: str) -> str:
    """Mark a constant for the catalogue. Pass it through ``_`` when it is shown."""
    return message
