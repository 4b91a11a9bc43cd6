"""``harpseal serve`` runs the dashboard."""

from argparse import ArgumentParser, Namespace

from harpseal import api
from harpseal.i18n import _


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        help=_("The address to listen on. The default, 127.0.0.1, serves this machine alone."),
    )
    parser.add_argument("--port", type=int, default=8050, help=_("The default is 8050."))
    parser.add_argument("--open", action="store_true", help=_("Open it in a browser."))
    parser.set_defaults(handle=_serve)


def _serve(options: Namespace) -> None:
    api.serve(options.host, options.port, open_browser=options.open)
