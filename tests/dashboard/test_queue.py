"""The web side of Celery mode, without a worker."""

import pytest

from harpseal.config import load_config
from harpseal.dashboard.jobs.folder import shared_secret
from harpseal.dashboard.jobs.jobs import Jobs, NoReplyError
from tests.browser.driving import wait_until
from tests.server.services import Redis


@pytest.mark.parametrize("has_redis", [True, False])
@pytest.mark.slow
def test_a_job_that_no_worker_takes_does_not_wait_for_ever(tmp_path, has_redis):
    with Redis(tmp_path) as redis:
        if has_redis:
            redis.start()
        jobs = Jobs(load_config().model_copy(update={"redis_url": redis.url, "job_seconds": 1}))
        ticket = jobs.start("anything", [], "visitor")
        with pytest.raises(NoReplyError):
            wait_until(lambda: jobs.reply(ticket, "visitor"), 10)
        assert ticket.run.age >= 1


def test_web_machines_share_one_secret_without_redis(tmp_path):
    with Redis(tmp_path) as never_started:
        shared = {"redis_url": never_started.url, "data_dir": tmp_path / "data"}
    one, other = (
        shared_secret(load_config().model_copy(update=shared | {"jobs_dir": tmp_path / machine}))
        for machine in ("one", "other")
    )
    assert one == other
    assert (tmp_path / "data" / "secret").stat().st_mode & 0o777 == 0o600
