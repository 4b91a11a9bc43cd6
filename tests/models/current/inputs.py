"""The shipped tables, and ways to change them."""

import pandas as pd

from harpseal.models.current.science.assumptions import Assumptions
from harpseal.models.current.science.fit import fit_herd
from harpseal.models.current.science.observations import observe
from harpseal.models.science.removals import Losses
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Table

SHIPPED = shipped_tables("northwest-atlantic")


def with_tables(**frames):
    return SHIPPED.replaced(
        Table(kind, pd.DataFrame(frame), "user", "test") for kind, frame in frames.items()
    )


def landings_to(year):
    return SHIPPED["landings"].query(f"year <= {year}")


def observed(tables=SHIPPED):
    return observe(tables, Losses(), Assumptions())


def fitted(tables=SHIPPED, **assumptions):
    return fit_herd(tables, Losses(), Assumptions(**assumptions))


def noted(result):
    return {(text, values["kind"]): values.get("years") for text, values in result.cautions}
