"""The pages, and the views that are their tabs. A topic's ``NAME_tab.py`` declares a VIEW."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from harpseal.core.blocks import Block
from harpseal.discovery import declared_at
from harpseal.i18n import N_
from harpseal.scenario.losses import LossSettings, MortalitySettings
from harpseal.scenario.outlook import FutureSettings, OutlookSettings, ReferenceSettings
from harpseal.scenario.pregnancy import PregnancySettings
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.setting import Settings
from harpseal.scenario.surveys import SurveySettings
from harpseal.tables.table import Tables

Render = Callable[[Scenario, Tables], list[Block]]

PAGES = {
    "catch": N_("Catch options"),
    "population": N_("Population"),
    "consumption": N_("Consumption"),
    "trials": N_("Management trials"),
    "field-data": N_("Field data"),
    "data": N_("Data"),
    "methods": N_("Methods"),
}


@dataclass(frozen=True)
class Fold:
    """Rarely used controls, folded away under a title."""

    title: str
    controls: Sequence[str]


def fold_of(title: str, *groups: type[Settings]) -> Fold:
    return Fold(title, [name for group in groups for name in group.model_fields])


# Under every view's own controls, less any that it already shows.
COMMON_FOLDS = (
    Fold(
        N_("Population model"),
        [
            "mortality",
            "pup_mortality_ratio",
            "first_age",
            "young_sampled",
            *fold_of("", MortalitySettings, PregnancySettings, SurveySettings).controls,
        ],
    ),
    fold_of(N_("Seals killed but not landed"), LossSettings),
    Fold(N_("Error in the catches"), ["vary_catches", "catch_cv", "catch_bias_cv"]),
    Fold(N_("Simulation"), ["draws", "seed", "method", "vary_data"]),
)


@dataclass(frozen=True)
class View:
    page: str
    name: str  # in its address; the first view of a page goes by the page's address alone
    order: int
    title: str  # of its tab
    question: str
    render: Render
    controls: Sequence[str] = ()
    folds: Sequence[Fold] = ()
    # For a control that does not apply to the chosen assessment, the one that takes its place.
    instead: Mapping[str, str] = field(default_factory=dict)
    # Shown while a job computes the full result. It must be quick.
    preview: Render | None = None
    # For a view that may run on another assessment than the chosen one, so that the page says so.
    runs_on: Callable[[Scenario, Tables], tuple[Scenario, Tables]] | None = None
    offered: Callable[[Scenario], bool] = lambda _scenario: (
        True
    )  # as a tab; its address always opens

    @property
    def path(self) -> str:
        if self is all_views()[0]:
            return ""
        return self.page if self is views_of(self.page)[0] else f"{self.page}/{self.name}"


@cache
def all_views() -> list[View]:
    views = declared_at("*/*_tab", "VIEW")
    return sorted(views, key=lambda view: (list(PAGES).index(view.page), view.order))


def views_of(page: str) -> list[View]:
    return [view for view in all_views() if view.page == page]


def view_at(path: str) -> View | None:
    path = path.strip("/")
    matches = (v for v in all_views() if path in (v.path, v.page, f"{v.page}/{v.name}"))
    return next(matches, None)


def tab(path: str, scenario: Scenario, tables: Tables) -> list[Block]:
    """Render the tab at ``path``, for a command that prints a tab whole."""
    [view] = (view for view in all_views() if path == f"{view.page}/{view.name}")
    return view.render(scenario, tables)


FUTURE_FOLDS = (
    fold_of(N_("The years ahead"), OutlookSettings, FutureSettings),
    fold_of(N_("Reference levels"), ReferenceSettings),
)
