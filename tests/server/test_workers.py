"""Real Celery workers and Redis, with a stand-in for the work, so that they start in a moment."""

import os
import subprocess
import sys
from contextlib import contextmanager

import pytest
from redis import Redis as Client

from harpseal.config import load_config
from harpseal.dashboard.jobs import queued
from harpseal.dashboard.jobs.jobs import Jobs
from harpseal.errors import InputError
from tests.browser.driving import ROOT, free_port, wait_until
from tests.server.services import Redis, installed, is_alive, running

WORKER = """
import sys, time
from pathlib import Path
from harpseal.cli import worker
from harpseal.cli.main import main
from harpseal.config import load_config
from harpseal.dashboard.jobs.jobs import Jobs

def data_folder(tell, go):
    tell(["0.5", "", "begun"])
    while not Path(go).exists():
        time.sleep(0.05)
    return str(jobs.config.data_dir)

jobs = Jobs(load_config())
jobs.works["data folder"] = data_folder
worker.run_worker = jobs.runner.work
sys.exit(main(["worker"]))
"""


def variables(jobs):
    names = {"redis_url", "data_dir"}
    settings = jobs.config.model_dump(include=names).items()
    return os.environ | {f"HARPSEAL_{name.upper()}": str(value) for name, value in settings}


def installation(url, folder):
    return Jobs(load_config().model_copy(update={"redis_url": url, "data_dir": folder}))


@contextmanager
def worker_of(jobs):
    log = jobs.config.data_dir / "worker.log"
    with running([sys.executable, "-c", WORKER], log, env=variables(jobs)) as worker:
        wait_until(lambda: not jobs.runner.faults())
        yield worker


def start(jobs, go=ROOT):
    return jobs.start("data folder", [str(go)], "visitor")


def is_done_by_its_own(jobs, ticket):
    return wait_until(lambda: jobs.reply(ticket, "visitor")) == str(jobs.config.data_dir)


@pytest.fixture
def redis(tmp_path):
    with Redis(tmp_path) as redis:
        redis.start()
        yield redis


def test_a_half_busy_worker_outlives_a_restart_of_redis(redis, tmp_path):
    jobs = installation(redis.url, tmp_path)
    with worker_of(jobs) as worker:
        held = start(jobs, tmp_path / "go")
        wait_until(lambda: jobs.progress(held)[0])
        redis.close()
        redis.start()
        assert jobs.reply(held, "visitor") is None
        assert is_done_by_its_own(jobs, start(jobs))
        (tmp_path / "go").touch()
        assert is_done_by_its_own(jobs, held)
        assert is_done_by_its_own(jobs, start(jobs))
        assert is_alive(worker)


def test_a_worker_that_dies_exits_non_zero(redis, tmp_path):
    fault = "import celery.worker.loops as loops; loops.asynloop = lambda *all: 1 / 0\n"
    command, jobs = [sys.executable, "-c", fault + WORKER], installation(redis.url, tmp_path)
    done = subprocess.run(command, env=variables(jobs), cwd=ROOT, capture_output=True, timeout=120)
    assert done.returncode == 1
    assert b"ZeroDivisionError" in done.stderr
    assert b"The worker stopped because of a fault" in done.stderr


def test_two_installations_on_one_database_keep_to_their_own_jobs(redis, tmp_path):
    one, other = (installation(redis.url, tmp_path / name) for name in ("one", "other"))
    with worker_of(one):
        waiting = start(other)
        assert is_done_by_its_own(one, start(one))
        assert other.reply(waiting, "visitor") is None
        assert "No worker is running" in other.runner.faults()[0]
    with worker_of(other):
        assert is_done_by_its_own(other, waiting)


def test_a_message_that_was_lost_is_sent_again(redis, tmp_path, monkeypatch):
    monkeypatch.setattr(queued, "_RESEND_SECONDS", 0.2)
    jobs = installation(redis.url, tmp_path)
    ticket = start(jobs)
    with Client.from_url(redis.url) as client:
        (queue,) = client.scan_iter(_type="list")
        assert client.rpop(queue)
        wait_until(lambda: jobs.reply(ticket, "visitor") or client.llen(queue), 10)


def test_a_plain_tls_address_works_and_its_certificate_is_checked(tmp_path, monkeypatch):
    key, certificate, port = tmp_path / "key", tmp_path / "certificate", free_port()
    making = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    files = ["-keyout", key, "-out", certificate]
    subprocess.run([installed("openssl"), *making.split(), *files], check=True, capture_output=True)
    url = f"rediss://127.0.0.1:{port}"
    with Redis(tmp_path) as redis:
        tls = ["--tls-key-file", key, "--tls-cert-file", certificate, "--tls-auth-clients", "no"]
        redis.start("--tls-port", str(port), *tls)
        assert "cannot reach Redis" in installation(url, tmp_path).runner.faults()[0]
        unchecked = installation(f"{url}?ssl_cert_reqs=CERT_NONE", tmp_path)
        assert "No worker is running" in unchecked.runner.faults()[0]

        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        jobs = installation(url, tmp_path)
        with worker_of(jobs):
            assert is_done_by_its_own(jobs, start(jobs))
    assert "insecure" not in (tmp_path / "worker.log").read_text()


@pytest.mark.parametrize("ending", [":port", ":1?colour=red", ":1?ssl_cert_reqs=required"])
def test_an_address_that_cannot_be_used_is_refused_in_a_line(ending, tmp_path):
    with pytest.raises(InputError, match="HARPSEAL_REDIS_URL cannot be used"):
        installation(f"redis://127.0.0.1{ending}", tmp_path)
