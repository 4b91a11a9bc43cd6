"""``harpseal worker`` runs the dashboard's jobs from a Redis queue."""

from argparse import ArgumentParser

from harpseal.dashboard.server import run_worker


def add_arguments(parser: ArgumentParser) -> None:
    parser.set_defaults(handle=lambda _options: run_worker())
