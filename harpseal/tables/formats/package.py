"""The XML parts of a zipped workbook, read a row at a time and without their namespaces.

Strict and ordinary .xlsx differ only in namespaces. Nothing but the cells and how they are shown
is looked at, so odd styles, drawings and properties cannot spoil a sound table.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, XMLPullParser
from zipfile import ZipFile

from harpseal.i18n import N_
from harpseal.tables import limits
from harpseal.tables.formats.grid import check_size, error_at

_CHUNK = 2**16
_LONGEST_ELEMENT = 4 * limits.MEGABYTE  # all of it is held in memory at once
_ENTITIES = ["<!ENTITY".encode(name) for name in ("utf-8", "utf-16-le", "utf-16-be")]
_INTRICATE = N_("The workbook is too intricate. Save the table as CSV.")


class Package:
    def __init__(self, archive: ZipFile, file_name: str) -> None:
        self.file_name = file_name
        self._archive = archive
        # Some programs write the paths in another case, or with backslashes.
        self._parts = {_plain_path(name): name for name in archive.namelist()}

    def __contains__(self, path: str) -> bool:
        return _plain_path(path) in self._parts

    def find(self, pattern: str) -> str:
        return min((path for path in self._parts if re.fullmatch(pattern, path)), default="")

    def read(self, path: str) -> bytes:
        return self._archive.read(self._parts[_plain_path(path)]) if path in self else b""

    def elements(self, path: str, *tags: str) -> Iterator[Element]:
        """Yield each element with one of these tags when it ends, and empty it afterwards."""
        xml = self.read(path).lstrip()
        if any(entity in xml for entity in _ENTITIES):  # they can grow without limit
            raise error_at(self.file_name, _INTRICATE)
        parser: XMLPullParser = XMLPullParser()
        last_found = count = 0
        for start in range(0, len(xml), _CHUNK):
            parser.feed(xml[start : start + _CHUNK])
            for _event, element in parser.read_events():  # type: ignore[misc]
                assert isinstance(element, Element)
                element.tag = _local(element.tag)
                if element.tag in tags:
                    yield element
                    element.clear()
                    last_found, count = start, count + 1
            check_size(self.file_name, cells=count)
            if start - last_found > _LONGEST_ELEMENT:
                raise error_at(self.file_name, _INTRICATE)
        if xml:
            parser.close()


def attributes(element: Element) -> dict[str, str]:
    """Give an element's attributes without their namespaces.

    Of two with the same name in different namespaces, the first counts.
    """
    return {_local(name): value for name, value in reversed(element.attrib.items())}


@lru_cache(maxsize=1000)
def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _plain_path(path: str) -> str:
    return path.replace("\\", "/").lstrip("/").lower()
