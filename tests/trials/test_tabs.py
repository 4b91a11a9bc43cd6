import pytest

from harpseal.core.blocks import Note
from harpseal.core.view import view_at
from harpseal.errors import FitError, InputError
from harpseal.scenario.catch import AdviceSettings, CatchSettings
from harpseal.scenario.trials import TrialSettings
from tests.core.test_every_view import extremes, rendered

OWN = TrialSettings.model_fields.keys() - {
    *AdviceSettings.model_fields,
    *CatchSettings.model_fields,
}
QUICK = {"assessment": "leaper-2006", "runs": 12, "trial_years": 12}


def notes(path, **settings):
    blocks = rendered(view_at(path), **QUICK | settings)
    return " ".join(block.text for block in blocks if isinstance(block, Note))


@pytest.mark.parametrize("path", ["trials/rule", "trials/experiment"])
@pytest.mark.slow
def test_no_end_of_a_slider_gives_a_fault_or_a_nan(path):
    view, shown, refused = view_at(path), 0, 0
    controls = {*view.controls, *(name for fold in view.folds for name in fold.controls)}
    for name in sorted(controls & {*OWN, "pup_share"} - {"runs", "trial_scenario"}):
        for value in extremes(name, "leaper-2006"):
            try:
                rendered(view, **QUICK | {"rule": "objective", name: value})
                shown += 1
            except (FitError, InputError):
                refused += 1
    assert shown > 20 and refused <= 2


def test_collapses_and_failed_refits_are_shown():
    text = notes("trials/rule", rule="constant", catch=900_000, trial_years=40)
    assert "collapsed to under 1% of its reference size in 12 of 12 runs" in text
    assert "could not follow a survey" not in text
    lost = notes("trials/rule", rule="closed", trial_years=40, bad_ice_chance=1, bad_ice_survival=0)
    assert "could not follow a survey" in lost


def test_growth_without_a_limit_and_overridden_losses_are_pointed_out():
    text = notes("trials/rule", rule="pbr", reporting=0.7)
    assert "no limit on growth" in text
    assert "lettered scenarios have their own shares" in text
