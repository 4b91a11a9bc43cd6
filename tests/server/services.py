"""Real nginx, Redis and Celery processes, on loopback."""

import os
import resource
import shutil
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager, suppress
from itertools import count

import psutil
import pytest

from tests.browser.driving import ROOT, free_port, wait_until

ABSENCE_SECONDS = 4  # in place of the default twenty
_SEEDS = count(1)


def slow():
    """Settings that no test has used, whose result needs a job."""
    return {"assessment": "shelton-1995", "draws": 5000, "seed": next(_SEEDS)}


def very_slow():
    """For a job that a test will end, long before it could finish."""
    return {"assessment": "current", "draws": 5000, "seed": next(_SEEDS)}


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def installed(program):
    found = shutil.which(program, path=f"{os.environ['PATH']}:/usr/sbin")
    if not found and os.environ.get("CI"):
        pytest.fail(f"{program} was not installed")
    return found or pytest.skip(f"{program} is not installed")


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def running(command, log, port=None, **options):
    with log.open("a") as output:
        started = subprocess.Popen(command, stdout=output, stderr=output, **{"cwd": ROOT} | options)

    def is_up():
        assert started.poll() is None, log.read_text()
        return port is None or listening(port)

    try:
        wait_until(is_up, 600)
        yield psutil.Process(started.pid)
    finally:
        with suppress(psutil.Error):
            family = psutil.Process(started.pid).children(recursive=True)
            for process in (started, *family):
                with suppress(psutil.Error):
                    process.kill()
        started.wait()


@contextmanager
def nearly_full(folder, server, free_bytes=200_000):
    """Put a small disk in a folder's place. Without the right to mount, limit the size of files."""
    folder.mkdir(exist_ok=True)
    mount = ["mount", "-t", "tmpfs", "-o", f"size={free_bytes or 1}", "harpseal-test", folder]
    with ExitStack() as undo:
        if subprocess.run(mount, capture_output=True).returncode == 0:
            undo.callback(subprocess.run, ["umount", "--lazy", folder], check=True)
            if not free_bytes:
                (folder / "filling").write_text("its only page")
        else:
            for worker in server.workers():
                usual = worker.rlimit(resource.RLIMIT_FSIZE)
                worker.rlimit(resource.RLIMIT_FSIZE, (15 * free_bytes, usual[1]))
                undo.callback(worker.rlimit, resource.RLIMIT_FSIZE, usual)
        yield


class Redis(ExitStack):
    """One that keeps nothing over a restart, as in compose.yaml."""

    def __init__(self, folder):
        super().__init__()
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}"

    def start(self, *more):
        options = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", "", *more]
        if not listening(self.port):
            command, log = [installed("redis-server"), *options], self.folder / "redis.log"
            self.process = self.enter_context(running(command, log, self.port, cwd=self.folder))


@contextmanager
def celery_worker(log, **settings):
    variables = {f"HARPSEAL_{name.upper()}": str(value) for name, value in settings.items()}
    command = [sys.executable, "-m", "harpseal", "worker"]
    with running(command, log, env=os.environ | variables) as worker:
        yield worker
