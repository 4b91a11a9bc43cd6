import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from harpseal import progress
from harpseal.config import load_config
from harpseal.dashboard.jobs.slots import job_slot
from harpseal.errors import HarpsealError
from tests.browser.driving import wait_until


def test_a_late_job_stops_between_its_steps_and_never_inside_one():
    config, done = load_config().model_copy(update={"job_seconds": 0.5}), []

    def step(number):
        time.sleep(0.6)
        done.append(number)

    with pytest.raises(HarpsealError, match=r"limit of 0\.5 seconds"), job_slot(config, print):
        progress.tracked(range(5), step)
    assert done == [0]


def test_jobs_take_their_turns_in_the_order_that_they_came():
    config, order, waiting = load_config().model_copy(update={"max_jobs": 1}), [], set()

    def job(number):
        with job_slot(config, lambda _progress: waiting.add(number)):
            order.append(number)

    with ThreadPoolExecutor(5) as jobs, job_slot(config, print):
        for number in range(5):
            jobs.submit(job, number)
            wait_until(lambda: number in waiting)  # noqa: B023
    assert order == [0, 1, 2, 3, 4]
