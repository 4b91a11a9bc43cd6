"""The pages, their tabs, and the views in them. A topic's ``NAME_tab.py`` declares a VIEW."""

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
from harpseal.scenario.stock import NextSurveySettings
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
    "papers": N_("Papers"),
}


@dataclass(frozen=True)
class Tab:
    """A place in the navigation. Views that name the same tab are its sections."""

    page: str
    order: int
    title: str


TRUST_TAB = Tab("population", 3, N_("How far to trust it"))
UNSURE_TAB = Tab("consumption", 4, N_("Why we are unsure"))
TAG_RETURNS_TAB = Tab("field-data", 2, N_("Tag returns"))
TRIALS_2006_TAB = Tab("papers", 4, N_("The trials of 2006"))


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
            "structure",
            "first_age",
            "young_sampled",
            *fold_of("", MortalitySettings, PregnancySettings, SurveySettings).controls,
        ],
    ),
    fold_of(N_("A supposed survey"), NextSurveySettings),
    fold_of(N_("Seals killed but not landed"), LossSettings),
    Fold(N_("Error in the catches"), ["vary_catches", "catch_cv", "catch_bias_cv"]),
    Fold(N_("Simulation"), ["draws", "seed", "method", "vary_data"]),
)


@dataclass(frozen=True)
class View:
    page: str  # with the name, its address, which stays wherever the view is later shown
    name: str  # the first view of a page goes by the page's address alone
    order: int
    title: str  # of its own tab, or of its section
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
    takes_baseline: bool = False  # its tiles and charts are set against the baseline's
    within: Tab | None = None  # for a view that shares a tab, or is shown on another page

    @property
    def tab(self) -> Tab:
        return self.within or Tab(self.page, self.order, self.title)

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


def tabs_of(page: str, shown: Callable[[View], bool] = lambda _view: True) -> dict[Tab, list[View]]:
    """Give a page's tabs in order, each with those of its sections that are shown."""
    tabs: dict[Tab, list[View]] = {}
    for view in sorted(all_views(), key=lambda view: view.tab.order):
        if view.tab.page == page and shown(view):
            tabs.setdefault(view.tab, []).append(view)
    return tabs


def first_view(page: str) -> View | None:
    return next((sections[0] for sections in tabs_of(page).values()), None)


def view_at(path: str) -> View | None:
    path = path.strip("/")
    matches = (view for view in all_views() if path in (view.path, f"{view.page}/{view.name}"))
    return next(matches, None) or first_view(path)


def tab(path: str, scenario: Scenario, tables: Tables) -> list[Block]:
    """Render the tab at ``path``, for a command that prints a tab whole."""
    [view] = (view for view in all_views() if path == f"{view.page}/{view.name}")
    return view.render(scenario, tables)


FUTURE_FOLDS = (
    fold_of(N_("The years ahead"), OutlookSettings, FutureSettings),
    fold_of(N_("Reference levels"), ReferenceSettings),
)
