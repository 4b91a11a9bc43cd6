"""Identical jobs share one run, and a run lasts only while somebody awaits it."""

import time
from urllib.parse import urlencode

from harpseal.config import Config
from harpseal.dashboard.jobs.slots import POLL_SECONDS
from tests.browser.driving import held_slots, wait_until
from tests.server.client import Client
from tests.server.services import ABSENCE_SECONDS, is_alive, slow

# As in a tab long in the background. Chromium does not do this under a test's control.
SLOW_TIMERS = """() => {
    const usual = setTimeout;
    window.slowed = [];
    window.setTimeout = (work, delay) => {
        slowed.push(delay);
        return usual(work, Math.max(delay, 60000));
    };
}"""


def waiting_job(visitor, server):
    visitor.open(f"?{urlencode(slow())}", wait=False)
    visitor.page.get_by_text("Waiting for other people").wait_for()
    (job,) = server.jobs()
    return job


def test_identical_jobs_share_a_run_that_outlasts_one_cancel(server, is_right):
    clients, settings = [Client(server.url) for _ in range(3)], slow()
    with held_slots(server):
        started = [client.start("", **settings) for client in clients]
        (job,) = wait_until(server.jobs)
        clients[0].cancel(started[0])
        assert clients[0].collect(started[0]) is None
        assert server.jobs() == [job]
    assert is_right(clients[1].collect(started[1]), "", **settings)
    assert is_right(clients[2].collect(started[2]), "", **settings)
    assert not list((server.log.parent / "jobs" / "board").glob("reply-*"))


def test_a_background_tab_keeps_its_job_and_a_closed_one_does_not(server, visitor):
    with held_slots(server):
        job, polls = waiting_job(visitor, server), []
        visitor.page.evaluate(SLOW_TIMERS)
        # A poll that was already due still goes out, however late. The next one is slowed.
        visitor.page.wait_for_function(f"slowed.includes({1000 * POLL_SECONDS})")
        visitor.page.on("request", lambda sent: "cacheKey" in sent.url and polls.append(sent))
        visitor.page.wait_for_timeout(1000 * (ABSENCE_SECONDS + 1))
        assert is_alive(job)
        assert not polls
        visitor.page.close()
        wait_until(lambda: not is_alive(job), ABSENCE_SECONDS + 10)
    assert Config.model_fields["absence_seconds"].default + 10 <= 30


def test_a_page_that_is_too_busy_to_poll_keeps_its_job(server, visitor):
    """As while a slow machine reads Plotly."""
    stall = "ms => { for (const end = Date.now() + ms; Date.now() < end; ); }"
    with held_slots(server):
        job = waiting_job(visitor, server)
        visitor.page.evaluate(stall, 1000 * (ABSENCE_SECONDS + 1))
        assert is_alive(job)
    assert "Draws: 5,000" in visitor.settle().text()


def test_a_visitor_who_comes_back_to_a_deserted_job_gets_its_result(server, is_right):
    client, settings = Client(server.url), slow()
    with held_slots(server):
        started = client.start("", **settings)
        (job,) = wait_until(server.jobs)
        wait_until(lambda: not is_alive(job), ABSENCE_SECONDS + 10)
    assert is_right(client.collect(started), "", **settings)


def test_a_tab_that_slept_through_its_job_asks_again(server, visitor):
    with held_slots(server):
        job = waiting_job(visitor, server)
        visitor.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
        job.kill()
        wait_until(lambda: visitor.page.wait_for_timeout(50) or set(server.jobs()) - {job})
    assert "Draws: 5,000" in visitor.settle().text()


def test_a_page_that_has_moved_on_gives_up_its_job(server, visitor):
    visitor.page.clock.install(time=time.time())
    with held_slots(server):
        job = waiting_job(visitor, server)
        visitor.follow("Data")
        assert is_alive(job)
        visitor.page.clock.fast_forward(21_000)
        wait_until(lambda: visitor.page.wait_for_timeout(50) or not is_alive(job), 10)
    assert visitor.page.evaluate("document.body.dataset.state") == "current"
