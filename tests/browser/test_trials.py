from tests.browser.driving import wait_until

QUICK = "runs=100&draws=100"


def test_a_rule_and_a_scenario_change_the_trial_of_todays_herd(visitor):
    visitor.open(f"trials?assessment=current&rule=objective&{QUICK}")
    assert "Objective-based management (scenario: F2)" in visitor.lead()
    landings = visitor.figure("landings")
    visitor.choose("rule", "Potential Biological Removal")
    assert 0 < visitor.figure("landings") < landings
    herd = visitor.series("The true herd", "True herd")
    visitor.choose("trial_scenario", "B1: many more pups die")
    assert visitor.series("The true herd", "True herd")[-1] < herd[-1]

    visitor.follow("Papers", wait=False)
    visitor.follow("The trials of 2006")
    assert "not on the one that you have chosen" in visitor.text()
    assert "Paper, 2020" in visitor.text()
    true = visitor.series("As assessed in 2020", "True herd")
    assert true[-1] < visitor.series("As assessed in 2020", "Estimate")[-1]
    visitor.follow("All 13 scenarios")
    assert len(visitor.series("The herd in 2020", "True herd")) == 13


def test_the_risk_limit_screens_the_rules(visitor):
    visitor.open(f"trials/compare?assessment=leaper-2006&{QUICK}")
    assert visitor.lead().startswith("With 1 of the 4 rules")
    visitor.enter("risk_limit", 100)
    assert visitor.lead().startswith("With 4 of the 4 rules")


def test_a_long_trial_shows_its_progress_and_can_be_cancelled(visitor, server):
    visitor.open("trials/compare?assessment=leaper-2006&runs=10000&trial_years=100", wait=False)
    visitor.page.wait_for_function("document.getElementById('job-progress')?.value > 0")
    assert server.jobs()
    visitor.page.get_by_role("button", name="Cancel").click()
    visitor.reach("cancelled")
    wait_until(lambda: visitor.page.wait_for_timeout(50) or not server.jobs())


def test_the_strategy_is_tried_on_dfos_model_against_another_truth(visitor):
    visitor.open("trials?assessment=tinker-2023&rule=strategy&trial_scenario=none&runs=100")
    assert "keeps the fitted past" in visitor.text()
    herd = visitor.series("The true herd", "True herd")
    visitor.choose("trial_scenario", "Another model is right")
    assert visitor.series("The true herd", "True herd")[0] < herd[0]
