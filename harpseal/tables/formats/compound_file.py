"""Read the streams in a compound file [MS-CFB], which is the container of an .xls workbook."""

import struct
from collections.abc import Sequence

import numpy as np

_LAST_SECTOR = 0xFFFFFFFA  # higher numbers mark the end of a chain, or a free sector
_SMALL_SECTOR = 64


def streams_in(content: bytes, names: Sequence[str]) -> dict[str, bytes]:
    """Give the content of each named stream that the file holds.

    A broken file raises ValueError, LookupError or struct.error.
    """
    size = {9: 512, 12: 4096}[content[30]]
    directory_at, _, small_below, small_links_at, _, more_at, more = struct.unpack_from(
        "<7I", content, 48
    )
    body = content[size:]
    link_sectors = _numbers(content[76:512])
    for _sector in range(min(more, len(body) // size)):
        *listed, more_at = _numbers(body[more_at * size : (more_at + 1) * size])
        link_sectors += listed
    links = _numbers(_joined(body, size, link_sectors[: len(body) // size]))
    directory = _chain(body, size, links, directory_at)
    entries = [
        (name.decode("utf-16-le", "replace").partition("\0")[0].lower(), first, length)
        for name, first, length in struct.iter_unpack("<64s52xII4x", directory)
    ]
    wanted, streams = {name.lower(): name for name in names}, {}
    for name, first, length in entries:
        if name not in wanted or wanted[name] in streams:
            continue
        if length >= small_below:
            stream = _chain(body, size, links, first)
        else:  # small streams share the stream of the first entry
            small_links = _numbers(_chain(body, size, links, small_links_at))
            shared = _chain(body, size, links, entries[0][1])
            stream = _chain(shared, _SMALL_SECTOR, small_links, first)
        if len(stream) < length:
            raise ValueError("a stream is cut short")
        streams[wanted[name]] = stream[:length]
    return streams


def _numbers(data: bytes) -> list[int]:
    return list(np.frombuffer(data, "<u4").tolist())


def _joined(body: bytes, size: int, sectors: list[int]) -> bytes:
    return b"".join(body[at * size : (at + 1) * size] for at in sectors if at <= _LAST_SECTOR)


def _chain(body: bytes, size: int, links: list[int], sector: int) -> bytes:
    sectors: list[int] = []
    while sector <= _LAST_SECTOR:
        if len(sectors) > len(body) // size:
            raise ValueError("the sectors form a loop")
        sectors.append(sector)
        sector = links[sector]
    return _joined(body, size, sectors)
