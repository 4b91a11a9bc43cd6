"""Which names the server answers to, how much it reads, and what a browser may do with a page."""

from collections.abc import Iterable
from fnmatch import fnmatch
from ipaddress import ip_address

from dash import Dash
from flask import Response, request
from werkzeug.exceptions import RequestEntityTooLarge

from harpseal.i18n import _
from harpseal.tables.limits import FILE_BYTES, MEGABYTE

# Parsed JSON takes up to fifty times its size. The most that a page sends is a table's cells.
_LARGEST_JSON = 2 * MEGABYTE


def protect(app: Dash, allowed_hosts: Iterable[str], own_host: str = "") -> None:
    """Add the checks of host names and of sizes, and the security headers to the app.

    Call it last, since the policy names the scripts that Dash has made by then.
    """
    allowed = [name.lower() for name in allowed_hosts]
    policy = {
        "default-src": "'self'",
        "script-src": " ".join(["'self'", *app.csp_hashes()]),
        "style-src": "'self' 'unsafe-inline'",  # Dash's and Plotly's scripts write styles
        "img-src": "'self' data:",
        "connect-src": "'self' data:",  # Dash hands an upload to the page as a data: address
        "object-src": "'none'",
        "base-uri": "'none'",
        "form-action": "'self'",
        "frame-ancestors": "'self'",
    }
    headers = {
        "Content-Security-Policy": "; ".join(map(" ".join, policy.items())),
        "X-Content-Type-Options": "nosniff",
        "X-Frame-Options": "SAMEORIGIN",
        "Referrer-Policy": "strict-origin",  # an address is the key to its uploaded tables
    }

    def check_host() -> Response | None:
        """Refuse a request for a host name that is not allowed.

        Another site can point its own name at 127.0.0.1, and so read a local server.
        """
        # SERVER_NAME is the address that we listen on. Beyond loopback its names are unknown.
        if not allowed and not _is_local(request.environ["SERVER_NAME"]):
            return None
        name = _without_port(request.headers.get("Host", "localhost"))
        if _is_local(name) or name == own_host.lower() or any(fnmatch(name, a) for a in allowed):
            return None
        text = _("This server does not answer to that name. Add it to HARPSEAL_ALLOWED_HOSTS.")
        return Response(text, 400, mimetype="text/plain")

    def add_headers(response: Response) -> Response:
        response.headers.update(headers)
        return response

    app.server.config["MAX_CONTENT_LENGTH"] = FILE_BYTES + MEGABYTE
    app.server.before_request(check_host)
    app.server.before_request(_check_json)
    app.server.after_request(add_headers)


def _check_json() -> Response | None:
    """Refuse posted JSON that is too large or too deep, before any route parses it."""
    if request.content_encoding:  # Dash would unpack it, past our limit. The page sends none
        return Response(status=415)
    if request.method != "POST" or not request.is_json:
        return None
    request.max_content_length = _LARGEST_JSON + 1  # one sent in chunks is cut off there
    try:
        if len(request.get_data()) > _LARGEST_JSON:
            raise RequestEntityTooLarge
        request.get_json(silent=True)
    except RequestEntityTooLarge:
        text = _("This request is larger than the limit of {limit} MB.")
        return Response(text.format(limit=_LARGEST_JSON // MEGABYTE), 413, mimetype="text/plain")
    except RecursionError:
        return Response(_("This request is nested too deeply."), 400, mimetype="text/plain")
    return None


def _without_port(host: str) -> str:
    name = host[1:].partition("]")[0] if host.startswith("[") else host.partition(":")[0]
    return name.lower().removesuffix(".")


def _is_local(name: str) -> bool:
    try:
        return ip_address(name).is_loopback
    except ValueError:
        return name == "localhost" or name.endswith(".localhost")
