"""Each fault ends in the right result or a clear message."""

import os
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from urllib.error import HTTPError
from urllib.parse import urlencode

import pytest

from tests.browser.driving import Visitor, held_slots, serving, wait_until
from tests.server.client import Client, lead
from tests.server.services import is_alive, listening, nearly_full, slow
from tests.tables.files import SURVEYS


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
    client, settings = Client(server.url), slow()
    with nearly_full(server.log.parent / "cache", server):
        for catch in (100_000, 200_000):
            assert "pending" in client.ask("", **settings, catch=catch)
            assert is_right(client.result("", **settings, catch=catch), "", **settings, catch=catch)
    assert "could not be used" in server.log.read_text()


def test_a_full_jobs_folder_fails_once_says_why_and_leaves_nothing(server, visitor):
    client, folder, starts = Client(server.url), server.log.parent / "jobs", []
    assert client.readiness() == "OK"
    page = visitor.page
    page.on("request", lambda sent: '"address":{' in (sent.post_data or "") and starts.append(sent))
    with nearly_full(folder, server, 0):
        visitor.open(f"?{urlencode(slow())}&language=fr", wait=False).reach("failed")
        page.get_by_text("Le dossier des tâches du serveur est plein").wait_for()
        assert len(starts) == 1
        with pytest.raises(HTTPError, match="503") as refused:
            client.download("report.html", **slow())
        assert b"folder for jobs is full" in refused.value.read()
        assert "HARPSEAL_JOBS_DIR" in client.readiness()
        assert client.download("healthz") == b"OK"
        assert not server.jobs()
        assert not [file for file in (folder / "board").iterdir() if "-" not in file.name]
    page.locator("#retry").click()
    assert visitor.settle().lead()


def test_an_upload_names_the_folder_that_is_full(server, visitor):
    page = visitor.open("data?assessment=shelton-1995").page
    for folder, words in (("cache", "cache is full"), ("jobs", "folder for jobs is full")):
        file = {"name": "mine.csv", "mimeType": "text/csv", "buffer": (SURVEYS + folder).encode()}
        with nearly_full(server.log.parent / folder, server, 0):
            page.locator("#data-files input").set_input_files(file)
            page.get_by_text(words).wait_for()
    assert "507" in visitor.problems.pop()


def test_a_job_whose_folder_fills_meanwhile_is_ended(server):
    client = Client(server.url)
    with held_slots(server):
        started = client.start("", **slow())
        (job,) = wait_until(server.jobs)
        with nearly_full(server.log.parent / "jobs", server, 0):
            assert client.collect(started, seconds=10) is None
            wait_until(lambda: not is_alive(job), 30)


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
