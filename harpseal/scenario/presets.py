"""The assessments by name: their shipped tables, and the settings in which they differ."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from harpseal.i18n import N_
from harpseal.scenario.setting import Setting


@dataclass(frozen=True)
class Preset:
    title: str
    caveat: str  # shown with every result
    folders: tuple[str, ...]  # of data/
    most_draws: int  # keeps the draws of numbers at age under about 450 MB
    limits_caveat: str = ""  # shown with every catch limit
    is_todays_herd: bool = False  # so it can be set beside DFO's figures, and the other such models
    defaults: Mapping[str, Any] = field(default_factory=dict)
    # In place of those in a setting's own declaration.
    slider_highs: Mapping[str, float] = field(default_factory=dict)
    manual_starts: Mapping[str, float] = field(default_factory=dict)
    wordings: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # help and choices

    def adapted(self, name: str, declared: Setting) -> Setting:
        return replace(
            declared,
            slider_high=self.slider_highs.get(name, declared.slider_high),
            manual_start=self.manual_starts.get(name, declared.manual_start),
            **self.wordings.get(name, {}),
        )


@dataclass(frozen=True)
class Compared:
    title: str
    settings: Mapping[str, Any]


DEFAULT_ASSESSMENT = "current"  # of links, files and commands that name none
TINKER_2023 = "tinker-2023"  # of the dashboard, and the one to prefer
TODAYS_HERD = (TINKER_2023, "current")
# With landings by source, so that losses and Greenland's catch can be told apart.
WITH_LANDINGS = (*TODAYS_HERD, "leaper-2006")
FITTED_MORTALITY = ("current", "leaper-2006", "shelton-1995")  # with an m that users may fix
NORTHWEST_ATLANTIC = (TINKER_2023, *FITTED_MORTALITY)
STORED_FIRST_AGES = (4, 5, 8)

COMPARED = {
    f"{TINKER_2023}-age-{age}": Compared(title, {"assessment": TINKER_2023, "first_age": age})
    for age, title in zip(
        STORED_FIRST_AGES,
        (
            N_("DFO's model, from age 4"),
            N_("DFO's model, from age 5"),
            N_("DFO's model, from age 8"),
        ),
        strict=True,
    )
} | {"current": Compared(N_("harpseal's own model"), {"assessment": "current"})}

PRESETS = {
    "current": Preset(
        title=N_("Today's herd: a second opinion"),
        caveat=N_(
            "This is not DFO's advice. The shipped landings are approximate, and the shipped age "
            "and pregnancy samples end in 2019."
        ),
        folders=("northwest-atlantic", "consumption", "tagging"),
        most_draws=5_000,
        is_todays_herd=True,
        defaults={
            "diet_estimator": "per-stomach",
            "numbers": "mean",
            "draws": 500,
            "pup_mortality_ratio": 3.0,
            "catch": 100_000.0,
            "rule": "objective",
        },
        slider_highs={"draws": 5_000, "mortality": 0.1, "catch": 600_000},
        manual_starts={"mortality": 0.02, "year": 2024},
    ),
    TINKER_2023: Preset(
        title=N_("Today's herd: DFO's model"),
        caveat=N_(
            "This is not DFO's advice: it is their published model, run by harpseal on public "
            "data, whose age and pregnancy samples end in 2019. Run on earlier years' data, it "
            "overstated the herd."
        ),
        folders=("northwest-atlantic", "consumption", "tagging"),
        most_draws=5_000,
        is_todays_herd=True,
        defaults={
            "diet_estimator": "per-stomach",
            "numbers": "mean",
            "draws": 1000,
            "catch": 100_000.0,
            "pup_share": 0.95,
            "reference": "dfo",
            "rule": "objective",
            "with_strategy": True,
        },
        slider_highs={"draws": 5_000, "catch": 400_000},
        manual_starts={"year": 2024},
        wordings={
            "future": {
                "help": N_(
                    "Each future year takes the ice and climate of a past one, with new good or "
                    "bad luck in pregnancy and pup survival."
                ),
                "choices": {
                    "recent": N_("Like 2000 to 2021"),
                    "long-term": N_("Like 1969 to 2021"),
                    "worse": N_("The half of 2000 to 2021 with least ice"),
                    "2005-14": N_("Like 2005 to 2014"),
                },
            }
        },
    ),
    "leaper-2006": Preset(
        title=N_("The herd in 2004 (Leaper and Matthews 2006)"),
        caveat=N_(
            "This is the herd as it was understood in 2004, not today's herd. It projects growth "
            "that later surveys did not find. The shipped landings are approximate."
        ),
        folders=("northwest-atlantic", "consumption", "tagging"),
        most_draws=50_000,
        limits_caveat=N_(
            "This assessment's catch limits are not for use. Nothing limits growth in it, and "
            "later surveys found fewer pups. Its authors found even 250,000 a year risky."
        ),
        defaults={"pup_mortality_ratio": 3.0, "catch": 250_000.0},
        slider_highs={"year": 2004},
        manual_starts={"mortality": 0.06, "year": 2004},
    ),
    "shelton-1995": Preset(
        title=N_("The herd in 1994 (Shelton et al. 1995)"),
        caveat=N_(
            "This is the herd as it was understood in 1994, not today's herd. The shipped catches "
            "are reconstructed from the paper's results and are not an official record."
        ),
        folders=("shelton-1995", "consumption", "tagging"),
        most_draws=100_000,
        defaults={"rule": "objective"},
        slider_highs={"year": 1994},
    ),
    "ices": Preset(
        title=N_("Another stock, from your ICES files"),
        caveat=N_("This is the ICES model run on your files. It is not ICES's advice."),
        folders=(),
        most_draws=20_000,
        defaults={"catch": 5_000.0, "rule": "objective"},
        slider_highs={"catch": 100_000},
    ),
}
