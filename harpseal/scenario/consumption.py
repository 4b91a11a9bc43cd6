"""Settings of what the seals eat."""

from datetime import date
from typing import Literal

from harpseal.consumption.science.inputs import Assumptions
from harpseal.consumption.science.samples import PER_STOMACH, POOLED
from harpseal.i18n import N_
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.setting import as_date, setting
from harpseal.scenario.stock import FitSettings, StockSettings

_PAPER = Assumptions()
DIET_NAMES = {
    "A": N_("Diet A: a period's years together"),
    "B": N_("Diet B: each year apart"),
    "B-equal": N_("Diet B, groups weighted equally"),
    "own": N_("My own groups and weights"),
}
ESTIMATOR_NAMES = {
    POOLED: N_("Pooled: all contents added up"),
    PER_STOMACH: N_("Per stomach: each counts once"),
}
SOURCE_NAMES = {
    "population": N_("Population size"),
    "residency": N_("Residency"),
    "energy": N_("Energy need"),
    "diet": N_("Diet"),
}


class ConsumptionSettings(StockSettings):
    diet: str = setting(
        "A",
        N_("Diet scheme"),
        N_("How the stomach samples are grouped and weighted."),
        choices=DIET_NAMES,
    )
    diet_estimator: str = setting(
        POOLED,
        N_("Reading of the stomachs"),
        N_("Pooling lets a few large meals rule. Counting each once makes a scrap equal a meal."),
        choices=ESTIMATOR_NAMES,
    )
    numbers: Literal["pupping", "mean"] = setting(
        "pupping",
        N_("Seals that are fed"),
        N_("The papers feed all that were alive at pupping, though many pups soon die."),
        choices={
            "pupping": N_("All those counted at pupping"),
            "mean": N_("The mean number alive through the year"),
        },
    )
    vary: tuple[str, ...] = setting(
        tuple(SOURCE_NAMES),
        N_("Treat as uncertain"),
        N_("A source that is not ticked is held at its best guess."),
        choices=SOURCE_NAMES,
    )
    year: int | None = setting(
        None,
        N_("Year"),
        N_("The year of the headline figures and the histograms."),
        low=1981,
        high=2100,
        step=1,
        style="year",
        automatic=N_("The last assessed year"),
        manual_start=1994,
        slider_high=2024,
    )
    arrival: tuple[str, str] = setting(
        ("10-15", "12-01"),
        N_("Arrival"),
        N_("The earliest and latest dates on which the herd may reach Labrador."),
        low="09-01",
        high="12-31",
        style="date",
    )
    departure: tuple[str, str] = setting(
        ("06-01", "07-15"),
        N_("Departure"),
        N_("The earliest and latest dates on which it may leave for the Arctic."),
        low="04-01",
        high="08-31",
        style="date",
    )
    gulf_transit: tuple[float, float] = setting(
        _PAPER.gulf_transit,
        N_("Passage to and from the Gulf"),
        N_("Time that seals bound for the Gulf spend in the area."),
        unit=N_("days"),
        low=0,
        high=90,
        step=1,
    )
    gulf_share: tuple[float, float] = setting(
        _PAPER.gulf_share,
        N_("Seals that go to the Gulf"),
        N_("Of those that come south."),
        low=0,
        high=1,
        step=0.01,
        style="share",
    )
    arctic_share: tuple[float, float] = setting(
        _PAPER.arctic_share,
        N_("Seals that stay in the Arctic"),
        N_("They eat nothing in this area."),
        low=0,
        high=0.9,
        step=0.01,
        style="share",
    )
    activity_factor: float = setting(
        _PAPER.activity_factor,
        N_("Activity factor"),
        N_("The likeliest multiple of resting energy need. Draws span 0.85 to 1.5 times it."),
        low=1,
        high=4,
        step=0.05,
    )
    urinary_retention: float = setting(
        0.93,
        N_("Digested energy kept"),
        N_("The rest is lost in urine (Keiver et al. 1984). The 1997 paper has no such loss."),
        low=0.8,
        high=1,
        step=0.01,
        style="share",
    )

    @property
    def assumptions(self) -> Assumptions:
        def days(window: tuple[str, str], new_year: date) -> tuple[float, float]:
            return (as_date(window[0]) - new_year).days, (as_date(window[1]) - new_year).days

        return Assumptions(
            arrival=days(self.arrival, date(2002, 1, 1)),
            departure=days(self.departure, date(2001, 1, 1)),
            gulf_transit=self.gulf_transit,
            gulf_share=self.gulf_share,
            arctic_share=self.arctic_share,
            activity_factor=self.activity_factor,
        )


def has_consumption(settings: FitSettings) -> bool:
    return "consumption" in PRESETS[settings.assessment].folders
