"""Doubts about the pup surveys that came from tag returns."""

from harpseal.i18n import N_
from harpseal.scenario.setting import Settings, setting
from harpseal.tagging.science.doubts import Doubts, Use


class SurveySettings(Settings):
    tag_surveys: Use = setting(
        "published",
        N_("Pup surveys from tags"),
        N_("The stratified estimates allow for Gulf and Front seals not mixing."),
        choices={
            "published": N_("Use as published"),
            "stratified": N_("Swap in the stratified estimates"),
            "drop": N_("Leave them out"),
        },
    )
    tag_reporting: float | None = setting(
        None,
        N_("True share of tags reported"),
        N_("The surveys assumed 69% to 75%. If fewer tags were sent in, there were fewer pups."),
        low=0.3,
        high=1,
        step=0.01,
        style="share",
        automatic=N_("As estimated"),
        manual_start=0.75,
    )
    tag_loss: float | None = setting(
        None,
        N_("True share of tags lost"),
        N_("The surveys assumed 1% to 5%. If more tags fell off, there were fewer pups."),
        low=0,
        high=0.5,
        step=0.01,
        style="share",
        automatic=N_("As estimated"),
        manual_start=0.05,
    )
    unreported_kill: float = setting(
        0.0,
        N_("Kill missing from the tag studies"),
        N_("If the tags came from a larger kill than was recorded, there were more pups."),
        low=0,
        high=0.5,
        step=0.01,
        style="share",
    )

    @property
    def doubts(self) -> Doubts:
        return Doubts(self.tag_surveys, self.tag_reporting, self.tag_loss, self.unreported_kill)

    @property
    def has_doubts(self) -> bool:
        return self.doubts != Doubts()
