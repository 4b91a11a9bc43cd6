"""What stands between a stored fit and one made from the user's own tables."""

from harpseal.core.blocks import Grid, Link
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.inputs.tables import lacking_for_a_live_fit
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.scenario.saving import to_query
from harpseal.scenario.scenario import Scenario
from harpseal.tables.kinds import KINDS
from harpseal.tables.table import Tables

DOWNLOAD = "harpseal data download dfo-model"


def is_stranded(scenario: Scenario, tables: Tables) -> bool:
    """Tell whether the stored fit no longer serves, and tables are lacking for a new one."""
    lacking = lacking_for_a_live_fit(scenario, tables)
    return bool(lacking) and not population.is_stored(scenario, tables)


def still_needed(scenario: Scenario, tables: Tables) -> str:
    """Give the model's own account of why it needs a refit, and how to get one."""
    try:
        population.fit(scenario, tables)
    except InputError as error:
        return str(error)
    return ""


def second_opinion(scenario: Scenario, path: str) -> Link:
    text = _("Open the second opinion: harpseal's own model, which refits to your tables at once")
    return Link(text, path, to_query(scenario.second_opinion()))


def needs_grid(scenario: Scenario, tables: Tables) -> Grid:
    lacking = lacking_for_a_live_fit(scenario, tables)

    def state(kind: str) -> str:
        if kind in lacking:
            return _("Needed: only a summary ships") if kind in tables else _("Needed")
        return _("Yours is loaded") if tables.is_users(kind) else _("The shipped one can serve")

    return Grid(
        _("What a live fit needs"),
        [_("Table"), _("State")],
        [[_(KINDS[kind].title), state(kind)] for kind in assessment_of(scenario).kinds],
        _(
            "DFO's files may not be shipped. The command “{command}” fetches all six and prints "
            "their folder. Choose them together below, then add or edit your own. The model is "
            "then sampled afresh, as a job."
        ).format(command=DOWNLOAD),
        word_columns=(0, 1),
    )
