"""The size from which the reference points are taken."""

from typing import Literal

from harpseal.i18n import N_
from harpseal.scenario.presets import TODAYS_HERD
from harpseal.scenario.setting import Settings, setting


class ReferenceSettings(Settings):
    reference: Literal["largest", "capacity", "dfo"] = setting(
        "largest",
        N_("Reference size"),
        N_(
            "N70, N50 and N30 are shares of this. Carrying capacity is the size at which an "
            "unhunted herd levels off; it is less sure than the largest total."
        ),
        choices={
            "largest": N_("Largest known total"),
            "capacity": N_("This model's carrying capacity"),
            "dfo": N_("DFO's published carrying capacity (2025)"),
        },
        assessments=TODAYS_HERD,
    )
