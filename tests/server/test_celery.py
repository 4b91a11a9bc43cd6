"""Jobs through real Redis and two Celery workers of one job each."""

import json
from base64 import b64decode, b64encode
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from urllib.parse import urlencode

import pytest
import redis

from tests.browser.driving import ROOT, Server, Visitor, jobs_below, serving, wait_until
from tests.server.client import Client, lead
from tests.server.dfo_uploads import cancel_once_sampling, refit_settings
from tests.server.services import (
    ABSENCE_SECONDS,
    Redis,
    celery_worker,
    is_alive,
    slow,
    very_slow,
)
from tests.tables.files import SURVEYS


@dataclass
class Cluster:
    redis: Redis
    server: Server
    workers: list

    def jobs(self):
        return [job for worker in self.workers if is_alive(worker) for job in jobs_below(worker)]

    @contextmanager
    def busy(self, client, settings):
        """Hold a job still, and with it its worker."""
        before, started = self.jobs(), client.start("", **settings)
        (job,) = wait_until(lambda: client.poll(started) and set(self.jobs()) - set(before))
        job.suspend()
        try:
            yield started, job
        finally:
            if is_alive(job):
                job.resume()


@pytest.fixture(scope="module")
def services(tmp_path_factory):
    """All but Redis, which comes late."""
    folder = tmp_path_factory.mktemp("celery")
    with ExitStack() as stack:
        queue = stack.enter_context(Redis(folder))
        shared = {"redis_url": queue.url, "absence_seconds": ABSENCE_SECONDS, "max_jobs": 1}
        shared |= {"cache_dir": folder / "cache", "data_dir": folder / "data"}
        # First, so that the workers find the kernels compiled and the home page cached.
        server = stack.enter_context(serving(folder, **shared))
        workers = [
            stack.enter_context(celery_worker(folder / f"worker-{n}.log", **shared)) for n in (1, 2)
        ]
        yield Cluster(queue, server, workers)


@pytest.fixture
def cluster(services):
    services.redis.start()
    yield services
    wait_until(lambda: not services.jobs())


def test_jobs_asked_for_before_redis_came_are_done_when_it_does(services, is_right):
    services.redis.close()
    client, settings = Client(services.server.url), slow()
    started = client.start("", **settings)
    assert client.poll(started)["progress"]["job-state.className"] == "waiting"
    assert "cannot reach Redis" in client.readiness()
    services.redis.start()
    assert is_right(client.collect(started), "", **settings)
    assert not services.server.jobs()
    wait_until(lambda: client.readiness() == "OK")


def test_a_job_goes_to_the_idle_worker(cluster):
    client = Client(cluster.server.url)
    with cluster.busy(client, very_slow()) as (started, _job):
        for _turn in range(3):  # Redis would offer them to each worker in turn
            assert lead(client.collect(client.start("data", **slow()), seconds=30))
        client.cancel(started)


def test_running_and_queued_jobs_outlive_a_restart_of_redis_and_of_a_web_worker(cluster, is_right):
    client, settings = Client(cluster.server.url), [slow() for _ in range(3)]
    with (
        cluster.busy(client, settings[0]) as (first, _one),
        cluster.busy(client, settings[1]) as (second, _other),
    ):
        queued = client.start("", **settings[2])
        cluster.redis.close()
        cluster.server.workers()[0].kill()
        assert "response" not in client.poll(first)
        cluster.redis.start()
        for started in (first, second, queued):
            assert "response" not in client.poll(started)
    replies = [client.collect(started) for started in (first, second, queued)]
    for reply, each in zip(replies, settings, strict=True):
        assert is_right(reply, "", **each)


def test_a_message_holds_the_address_and_references_only(cluster):
    password = b64encode(b"reader:made-up").decode()
    client = Client(
        cluster.server.url, {"Authorization": f"Basic {password}", "Cookie": "a=made-up"}
    )
    table = SURVEYS + "\n" * 100_000
    with redis.Redis.from_url(cluster.redis.url) as watcher, watcher.monitor() as commands:
        preview = client.collect(client.start_reading("mine.csv", table.encode()))
        watcher.echo("the end")
        seen = []
        while not seen or seen[-1] != "ECHO the end":
            seen.append(commands.next_command()["command"])
    assert "Use this table" in json.dumps(preview)
    message = next(command for command in seen if command.startswith("LPUSH harpseal-"))
    body = b64decode(message.partition('"body": "')[2].partition('"')[0]).decode()
    assert "mine.csv" in body
    assert len(message) < 3000
    assert not any(secret in text for secret in (password, "made-up") for text in (*seen, body))


def test_identical_jobs_share_a_run_which_stops_once_deserted(cluster):
    first, second, settings = Client(cluster.server.url), Client(cluster.server.url), very_slow()
    started = first.start("", **settings), second.start("", **settings)
    wait_until(lambda: first.progress(started[0]) and second.progress(started[1]))
    first.cancel(started[0])
    share = second.progress(started[1])
    wait_until(lambda: second.progress(started[1]) > share)
    (job,) = cluster.jobs()
    wait_until(lambda: not is_alive(job), ABSENCE_SECONDS + 10)


def test_a_download_is_made_by_a_worker(cluster):
    report = Client(cluster.server.url).download("report.html", **slow() | {"draws": 50})
    assert b"At 186,000 a year" in report
    logs = "".join(log.read_text() for log in cluster.redis.folder.glob("worker-*.log"))
    assert "A job for 'report.html'" in logs


def test_mcmc_shows_its_progress_and_can_be_cancelled(cluster, outside_data):
    settings = refit_settings(cluster.server, outside_data)
    cancel_once_sampling(Client(cluster.server.url), settings, cluster.jobs)


def test_the_page_can_cancel_and_says_when_sigterm_ends_a_worker(cluster, browser):
    visitor = Visitor(browser, cluster.server.url).open(f"?{urlencode(very_slow())}", wait=False)
    has_progress = "() => document.getElementById('job-progress')?.value > 0"
    visitor.page.wait_for_function(has_progress)
    visitor.page.get_by_role("button", name="Cancel").click()
    wait_until(lambda: visitor.page.wait_for_timeout(50) or not cluster.jobs())

    visitor.page.get_by_role("button", name="Run again").click()
    (job,) = wait_until(lambda: visitor.page.wait_for_timeout(50) or cluster.jobs())
    worker = job.parent().parent()
    family = [worker, *worker.children(recursive=True)]
    worker.terminate()
    wait_until(lambda: not any(map(is_alive, family)), 8)
    assert "stopped before it finished" in visitor.reach("failed").page.inner_text("#status")
    visitor.page.close()
    assert visitor.problems == []


def test_compose_waits_for_redis_to_answer():
    compose = (ROOT / "compose.yaml").read_text()
    assert "redis:\n      condition: service_healthy" in compose
    assert "test: [CMD, redis-cli, ping]" in compose.partition("image: redis")[2]
