"""Stand-ins for tables that a user has loaded."""

from harpseal.tables.table import Table


def with_own(tables, **frames):
    return tables.replaced(Table(kind, frame, "user", "mine.csv") for kind, frame in frames.items())
