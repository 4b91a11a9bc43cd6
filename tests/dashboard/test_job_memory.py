"""A job that outgrows the limit is stopped, whatever was estimated for it."""

import time

import pytest

from harpseal.config import load_config
from harpseal.dashboard.jobs.jobs import Jobs, NoReplyError
from tests.browser.driving import wait_until


def hold(_tell, megabytes, seconds):
    held = b"x" * (megabytes * 1_000_000)
    time.sleep(seconds)
    return len(held)


@pytest.mark.slow
def test_only_a_job_past_the_limit_is_stopped():
    jobs = Jobs(load_config().model_copy(update={"job_mb": 100}))
    jobs.works["hold"] = hold

    def outcome(*arguments):
        ticket = jobs.start("hold", list(arguments), "visitor")
        try:
            return wait_until(lambda: jobs.reply(ticket, "visitor"), 20)
        except NoReplyError:
            return None

    assert outcome(50, 0.6) == 50_000_000
    assert outcome(150, 10) is None
