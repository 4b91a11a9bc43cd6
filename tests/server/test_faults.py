"""Each fault ends in the right result or a clear message."""

import os
import resource
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from urllib.error import HTTPError

import pytest

from tests.browser.driving import Visitor, held_slots, serving, wait_until
from tests.server.client import Client, lead
from tests.server.services import is_alive, listening, slow


def test_a_killed_job_ends_without_a_result_and_frees_its_place(server, is_right):
    client, settings = Client(server.url), slow()
    with held_slots(server):
        started = client.start("", **settings)
        for job in wait_until(server.jobs):
            job.kill()
        assert client.collect(started) is None
    assert is_right(client.result("", **settings), "", **settings)


def test_a_job_outlives_its_killed_worker(server, is_right):
    client, settings = Client(server.url), slow()
    with held_slots(server):
        started = client.start("", **settings)
        for worker in server.workers():
            worker.kill()
    assert is_right(client.collect(started), "", **settings)


def test_a_damaged_cache_costs_only_time(server, is_right):
    client, settings = Client(server.url), slow()
    client.result("", **settings)
    files = [file for file in (server.log.parent / "cache").rglob("*") if file.is_file()]
    assert files
    for file in files:
        file.write_bytes(os.urandom(file.stat().st_size))
    assert "pending" in client.ask("", **settings)
    assert is_right(client.result("", **settings), "", **settings)
    assert "pending" not in client.ask("", **settings)  # and it is a cache again


def test_a_full_disk_costs_only_time(server, is_right):
    client, settings, cache = Client(server.url), slow(), server.log.parent / "cache"
    cache.mkdir(exist_ok=True)
    mount = ["mount", "-t", "tmpfs", "-o", "size=200k", "harpseal-test", cache]
    with ExitStack() as undo:
        if subprocess.run(mount, capture_output=True).returncode == 0:
            undo.callback(subprocess.run, ["umount", "--lazy", cache], check=True)
        else:  # no right to mount: let writes fail in the same place, by a limit on file size
            for worker in server.workers():
                usual = worker.rlimit(resource.RLIMIT_FSIZE)
                worker.rlimit(resource.RLIMIT_FSIZE, (3_000_000, usual[1]))
                undo.callback(worker.rlimit, resource.RLIMIT_FSIZE, usual)
        for catch in (100_000, 200_000):
            assert "pending" in client.ask("", **settings, catch=catch)
            assert is_right(client.result("", **settings, catch=catch), "", **settings, catch=catch)
    assert "could not be used" in server.log.read_text()


def test_silent_connections_do_not_hold_up_the_workers(server):
    port = int(server.url.rpartition(":")[2])
    with ExitStack() as spare:
        for _ in range(4):
            spare.enter_context(socket.create_connection(("127.0.0.1", port)))
        assert Client(server.url).ask("population", assessment="shelton-1995")["children"]
    assert "WORKER TIMEOUT" not in server.log.read_text()


def test_the_limits_of_time_each_say_so_and_sigterm_ends_all(tmp_path, browser):
    with serving(tmp_path, job_seconds=1) as server:
        visitor = Visitor(browser, server.url).open("?assessment=current&draws=5000", wait=False)
        status = visitor.reach("failed").page.locator("#status").inner_text()
        assert "stopped at the server's limit of 1 seconds" in status
        visitor.page.close()
        client, port = Client(server.url), int(server.url.rpartition(":")[2])
        with held_slots(server):
            assert "too busy" in client.result("", **slow())["stopped"]
            with pytest.raises(HTTPError, match="503") as refused:
                client.download("report.html", **slow())
            assert b"too busy" in refused.value.read()

    server.log.unlink()

    # The same page, after a restart.
    with serving(tmp_path, port=port) as server, ThreadPoolExecutor() as script:
        assert lead(client.result("", **slow()))
        with held_slots(server):
            client.start("", **slow())
            download = script.submit(client.download, "report.html", **slow())
            wait_until(lambda: len(server.jobs()) == 2)
            family = [server.process, *server.process.children(recursive=True)]
            server.process.terminate()
            wait_until(lambda: not any(map(is_alive, family)), 30)
        assert not listening(port)
        assert b"stopped before it finished" in download.exception().read()
    assert "Traceback" not in server.log.read_text()
    assert "SIGKILL" not in server.log.read_text()
