"""Long runs: progress, Cancel, and what the page says while it has no result for its controls."""

from contextlib import ExitStack
from itertools import count

import pytest
from playwright.sync_api import expect

from tests.browser.driving import held_slots, wait_until

SEEDS = count(100)


@pytest.fixture
def slots(server):
    """Held until the test calls this."""
    with ExitStack() as held:
        held.enter_context(held_slots(server))
        yield held.close


def start_job(visitor):
    """On a view without a preview, so that the old result stays. Gives that result."""
    old = visitor.open(f"catch/limits?assessment=shelton-1995&seed={next(SEEDS)}").lead()
    visitor.enter("draws", 5000, wait=False)
    visitor.reach("running")
    return old


def status(visitor):
    return visitor.page.locator("#status").inner_text()


def test_a_job_waits_its_turn_marks_the_old_result_and_then_replaces_it(visitor, slots):
    old = start_job(visitor)
    visitor.page.get_by_text("Waiting for other people").wait_for()
    assert "out of date" in status(visitor)
    assert visitor.lead() == old
    slots()
    visitor.settle()
    assert "Draws: 5,000" in visitor.text()
    assert not visitor.page.locator("#status").is_visible()


def test_a_job_shows_its_progress(visitor):
    visitor.open(f"population?assessment=shelton-1995&draws=100000&seed={next(SEEDS)}", wait=False)
    visitor.page.wait_for_function("document.getElementById('job-progress')?.value > 0")
    assert "4.8 million" in visitor.lead()  # the best estimate does not wait for its ranges
    visitor.settle()
    assert "95% range" in visitor.text()


def test_cancel_ends_the_job_and_run_again_finishes_it(visitor, server, slots):
    old = start_job(visitor)
    wait_until(server.jobs)
    visitor.page.get_by_text("Waiting for other people").wait_for()
    visitor.page.get_by_role("button", name="Cancel").click()
    visitor.reach("cancelled")
    wait_until(lambda: visitor.page.wait_for_timeout(50) or not server.jobs())
    assert "Cancelled" in status(visitor)
    assert visitor.lead() == old
    slots()
    visitor.page.get_by_role("button", name="Run again").click()
    assert "Draws: 5,000" in visitor.settle().text()


def test_a_killed_job_says_so(visitor, server, slots):
    start_job(visitor)
    visitor.page.get_by_text("Waiting for other people").wait_for()
    for job in wait_until(server.jobs):
        job.kill()
    visitor.reach("failed")
    assert "stopped before it finished" in status(visitor)


def test_a_job_outlasts_a_lost_poll_and_says_so_when_all_are_lost(visitor, slots):
    start_job(visitor)
    page, polls = visitor.page, "**/*cacheKey=*"
    page.route(polls, lambda route: route.abort())
    visitor.reach("failed")
    page.unroute(polls)
    page.route(polls, lambda route: route.abort(), times=1)
    with page.expect_event("requestfailed"):
        page.get_by_role("button", name="Run again").click()
    slots()
    assert "Draws: 5,000" in visitor.settle().text()
    visitor.problems.clear()


def test_a_slow_answer_dims_the_old_one_until_it_comes(visitor):
    page, held = visitor.open("?assessment=shelton-1995").page, []
    page.route("**/_result", lambda route: held.append(route), times=1)
    visitor.enter("catch", 321000, wait=False)
    page.get_by_text("does not match the controls").wait_for()
    expect(page.locator("#results")).to_have_css("opacity", "0.4")
    held[0].continue_()
    assert "At 321,000 a year" in visitor.settle().lead()
    expect(page.locator("#results")).to_have_css("opacity", "1")


def test_a_lost_request_says_so_and_can_be_sent_again(visitor):
    old = visitor.open("?assessment=shelton-1995").lead()
    visitor.page.route("**/_result", lambda route: route.fulfill(body="a proxy's page"), times=1)
    visitor.enter("catch", 321000, wait=False)
    visitor.reach("failed")
    assert "out of date" in status(visitor)
    assert visitor.lead() == old
    visitor.page.get_by_role("button", name="Run again").click()
    assert "At 321,000 a year" in visitor.settle().lead()


def test_moving_a_cheap_slider_neither_restarts_the_job_nor_shows_its_old_answer(
    visitor, server, slots
):
    visitor.open(f"?assessment=shelton-1995&draws=20000&seed={next(SEEDS)}", wait=False)
    visitor.page.get_by_text("Waiting for other people").wait_for()
    (job,) = server.jobs()
    visitor.enter("catch", 321000, wait=False)
    visitor.reach("previewing").page.wait_for_timeout(500)
    assert server.jobs() == [job]
    slots()
    assert "At 321,000 a year" in visitor.settle().lead()
