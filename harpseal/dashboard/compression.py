"""Compress text on its way to the browser, since a server may have no proxy that does."""

import gzip
from functools import lru_cache

from dash import Dash
from flask import Response, request

_SMALLEST_BYTES = 1000
_LIBRARIES = ("text/javascript", "application/javascript", "text/css")
_RESULTS = ("application/json", "text/html")


@lru_cache(maxsize=64)
def _packed_once(content: bytes) -> bytes:
    return gzip.compress(content, 9, mtime=0)


def _compress(response: Response) -> Response:
    """Pack a library as tightly as possible and keep it, and a result as quickly as possible."""
    if response.status_code != 200 or response.mimetype not in (*_LIBRARIES, *_RESULTS):
        return response
    response.vary.add("Accept-Encoding")
    if not request.accept_encodings["gzip"]:
        return response
    response.direct_passthrough = False  # so that a file can be read
    if len(content := response.get_data()) >= _SMALLEST_BYTES:
        is_library = response.mimetype in _LIBRARIES
        response.set_data(_packed_once(content) if is_library else gzip.compress(content, 1))
        response.content_encoding = "gzip"
        if tag := response.get_etag()[0]:  # these are no longer the very bytes that it names
            response.set_etag(tag, weak=True)
            response.make_conditional(request)
    return response


def add_callbacks(app: Dash) -> None:
    app.server.after_request(_compress)
