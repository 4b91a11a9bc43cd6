"""What the years ahead are assumed to be like."""

from harpseal.i18n import N_
from harpseal.models.science.rates import Future
from harpseal.scenario.presets import TODAYS_HERD
from harpseal.scenario.setting import Settings, setting


class FutureSettings(Settings):
    future: Future = setting(
        "recent",
        N_("Pup survival and pregnancy ahead"),
        N_(
            "No data can settle this, so try them all. Worse adds 50% to pup mortality and takes "
            "10% off pregnancy. It is not the bad case: 2005 to 2014, the last years that the age "
            "samples saw, were harder."
        ),
        choices={
            "recent": N_("Like the last ten years"),
            "long-term": N_("Like the long-term mean"),
            "worse": N_("Worse than the last ten years"),
            "2005-14": N_("Like 2005 to 2014"),
        },
        assessments=TODAYS_HERD,
    )
