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
    is_todays_herd: bool = False  # so it can be set beside DFO's figures, and the other such models
    defaults: Mapping[str, Any] = field(default_factory=dict)
    # In place of those in a setting's own declaration.
    slider_highs: Mapping[str, float] = field(default_factory=dict)
    manual_starts: Mapping[str, float] = field(default_factory=dict)

    def adapted(self, name: str, declared: Setting) -> Setting:
        return replace(
            declared,
            slider_high=self.slider_highs.get(name, declared.slider_high),
            manual_start=self.manual_starts.get(name, declared.manual_start),
        )


DEFAULT_ASSESSMENT = "current"
NORTHWEST_ATLANTIC = ("current", "leaper-2006", "shelton-1995")

PRESETS = {
    "current": Preset(
        title=N_("Today's herd, to 2024"),
        caveat=N_(
            "This is not DFO's advice. The shipped landings are approximate, and the shipped age "
            "and pregnancy samples end in 2019."
        ),
        folders=("northwest-atlantic", "consumption", "tagging"),
        most_draws=5_000,
        is_todays_herd=True,
        defaults={
            "diet_estimator": "per-stomach",
            "draws": 500,
            "pup_mortality_ratio": 3.0,
            "catch": 100_000.0,
            "rule": "objective",
        },
        slider_highs={"draws": 5_000, "mortality": 0.1, "catch": 600_000},
        manual_starts={"mortality": 0.02, "year": 2024},
    ),
    "leaper-2006": Preset(
        title=N_("The herd in 2004 (Leaper and Matthews 2006)"),
        caveat=N_(
            "This is the herd as it was understood in 2004, not today's herd. It projects growth "
            "that later surveys did not find. The shipped landings are approximate."
        ),
        folders=("northwest-atlantic", "consumption", "tagging"),
        most_draws=50_000,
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
