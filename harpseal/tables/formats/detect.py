"""Tell a file's format from its first bytes, whatever its name, and unpack it within limits."""

import bz2
import gzip
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from io import BytesIO
from xml.etree.ElementTree import ParseError

from harpseal.errors import InputError
from harpseal.i18n import N_
from harpseal.tables import limits
from harpseal.tables.formats.grid import Grid, damaged, error_at, locked, no_table
from harpseal.tables.formats.text import text_grids

_PACKERS = {b"\x1f\x8b": gzip.open, b"BZh": bz2.open, b"\xfd7zXZ\x00": lzma.open}
_R_STARTS = (b"RDX2\n", b"RDX3\n", b"X\n\x00\x00\x00")
_ZSTD = b"\x28\xb5\x2f\xfd"
_OTHER_R_STARTS: tuple[bytes, ...] = (
    b"RDA2",
    b"RDA3",
    b"RDB2\n",
    b"RDB3\n",
    b"A\n2\n",
    b"A\n3\n",
    _ZSTD,
)
_OTHER_R_STARTS += (b"B\n\x02\x00", b"B\n\x03\x00")
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MARKUP = re.compile(rb"(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)\b", re.IGNORECASE)
_BROKEN_ZIP = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError)


def _check_file_size(file_name: str, size: int) -> None:
    if size > limits.FILE_BYTES:
        raise error_at(
            file_name,
            N_("The file is larger than {limit} MB, which is the limit."),
            limit=limits.FILE_BYTES // limits.MEGABYTE,
        )


def sheets_in(content: bytes, file_name: str) -> Iterator[Iterable[Grid]]:
    """Yield, for each sheet, the ways to split it into cells, the likeliest first."""
    _check_file_size(file_name, len(content))
    room = min(
        limits.UNPACKED_BYTES,
        max(limits.UNPACKED_ALLOWANCE, limits.UNPACKED_RATIO * len(content)),
    )
    content = _unpacked(content, file_name, room)
    # The libraries for workbooks and R files are slow to import, so text does without them.
    if content.startswith(_ZIP):
        grids = _zipped_workbook(content, file_name, room)
    elif content.startswith(_COMPOUND_FILE):
        from harpseal.tables.formats.xls import xls_grids

        grids = xls_grids(content, file_name)
    elif content.startswith(_R_STARTS):
        from harpseal.tables.formats.r_file import r_grids

        grids = r_grids(content, file_name)
    elif content.startswith(_OTHER_R_STARTS):
        raise error_at(file_name, N_("Save this R file again with R's default options."))
    elif content.startswith(b"%PDF-"):
        raise no_table(file_name, N_("This is a PDF. Copy its table into a spreadsheet first."))
    elif _MARKUP.match(content):
        template = N_("This is a web page or XML. Open it in a spreadsheet and save it as .xlsx.")
        raise error_at(file_name, template)
    else:
        return iter([text_grids(content, file_name)])
    return ([grid] for grid in grids)


def _unpacked(content: bytes, file_name: str, room: int) -> bytes:
    for start, opener in _PACKERS.items():
        if content.startswith(start):
            try:
                with opener(BytesIO(content)) as file:  # type: ignore[operator]
                    content = file.read(room + 1)
            except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
                raise damaged(file_name) from error
            _check_unpacked_size(file_name, len(content), room)
            break
    return content


def _zipped_workbook(content: bytes, file_name: str, room: int) -> list[Grid]:
    from harpseal.tables.formats.ods import ods_grids
    from harpseal.tables.formats.package import Package
    from harpseal.tables.formats.xlsx import xlsx_grids

    try:
        with zipfile.ZipFile(BytesIO(content)) as archive:
            # zipfile never yields more than a part's stated size, so those can be trusted.
            _check_unpacked_size(file_name, sum(p.file_size for p in archive.infolist()), room)
            package = Package(archive, file_name)
            if workbook := package.find(r"(.*/)?workbook\d*\.xml"):
                return xlsx_grids(package, workbook)
            if b"encryption-data" in package.read("meta-inf/manifest.xml"):
                raise locked(file_name)
            if b"spreadsheet" in package.read("mimetype"):
                return ods_grids(package)
    except InputError:
        raise
    except (*_BROKEN_ZIP, ParseError, ValueError, LookupError) as error:
        raise damaged(file_name) from error
    raise error_at(
        file_name,
        N_("This is not an .xlsx workbook. Save it as .xlsx or CSV; unpack a zip file first."),
    )


def _check_unpacked_size(file_name: str, size: int, room: int) -> None:
    if size > room:
        raise error_at(
            file_name,
            N_("The file unpacks to more than {limit} MB, the limit for a file of its size."),
            limit=room // limits.MEGABYTE,
        )
