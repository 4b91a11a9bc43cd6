"""No route does slow work in a web worker, and what would not fit in memory is refused."""

import socket
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from json import dumps
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import urlopen

import pandas as pd
import pytest

from harpseal import api
from tests.browser.driving import held_slots, wait_until
from tests.server.client import Client, lead
from tests.server.dfo_uploads import cancel_once_sampling, refit_settings
from tests.server.services import is_alive, slow

PINS = dumps([{"name": f"Option {number}", "catch": 50_000 * number} for number in range(5)])
LARGEST = {"assessment": "shelton-1995", "draws": 100_000, "years": 100, "pinned": PINS}


def test_downloads_wait_their_turn_and_leave_the_web_workers_free(server):
    client, settings = Client(server.url), slow() | {"draws": 100, "catch": 123_000}
    names = ["report.html", "report.html", "report.html", "results.xlsx"]
    with ThreadPoolExecutor() as scripts:
        with held_slots(server):
            files = [scripts.submit(client.download, name, **settings) for name in names]
            wait_until(lambda: len(connections(server)) == len(names) > len(server.workers()))
            assert client.download("healthz") == b"OK"
            assert len(wait_until(server.jobs)) <= 2
            assert not any(file.done() for file in files)
        *reports, workbook = (file.result() for file in files)
    assert len(set(reports)) == 1
    assert lead(client.result("", **settings)) in reports[0].decode()
    options = pd.read_excel(BytesIO(workbook), "Options", engine="openpyxl")
    assert options["total_mean"][0] == pytest.approx(api.project(**settings)["total"][-1]["mean"])


def connections(server):
    """The forks that hold a client's connection."""
    forks = [fork for worker in server.workers() for fork in worker.children() if is_alive(fork)]
    return [fork for fork in forks if fork not in server.jobs()]


def test_a_download_is_one_plain_response_with_the_usual_headers(server):
    address = f"{server.url}/report.html?assessment=shelton-1995&draws=50"
    with urlopen(address) as reply:
        assert (reply.status, reply.url) == (200, address)
        assert reply.headers["Content-Disposition"] == "attachment; filename=harpseal-report.html"
        assert reply.headers["X-Content-Type-Options"] == "nosniff"
        assert int(reply.headers["Content-Length"]) == len(reply.read())


@pytest.mark.parametrize(
    ("settings", "cause"),
    [({"catch": "-1"}, "catch cannot be"), ({"uploads": "0" * 16}, "is not stored here")],
)
def test_a_download_that_cannot_be_made_says_why(server, settings, cause):
    with pytest.raises(HTTPError, match="400") as refused:
        Client(server.url).download("report.html", **settings)
    assert cause in refused.value.read().decode()


def test_a_client_that_hangs_up_ends_its_job(server):
    port = int(server.url.rpartition(":")[2])
    with held_slots(server):
        with socket.create_connection(("127.0.0.1", port)) as client:
            client.sendall(f"GET /report.html?{urlencode(slow())} HTTP/1.0\r\n\r\n".encode())
            wait_until(server.jobs)
        wait_until(lambda: not server.jobs() and not connections(server), 10)


def test_settings_past_the_memory_limit_are_refused_without_a_turn(server):
    client = Client(server.url)
    with held_slots(server):
        for name in ("report.html", "results.xlsx"):
            with pytest.raises(HTTPError, match="400") as refused:
                client.download(name, **LARGEST)
            assert "limit is 1,200 MB" in refused.value.read().decode()
        page = client.ask("", **LARGEST)
        assert "pending" not in page
        assert "limit is 1,200 MB" in dumps(page)
        assert client.collect(client.start("", **LARGEST))["children"] == page["children"]
        assert "pending" in client.ask("population", **LARGEST)  # which projects nothing


def test_long_projections_are_a_job_even_when_their_draws_are_cached(server):
    client, settings = Client(server.url), slow()
    client.result("", **settings)
    assert "pending" not in client.ask("", **settings, catch=1000)
    assert "pending" in client.ask("", **settings, years=100, pinned=PINS)


def test_mcmc_shows_its_progress_and_can_be_cancelled(server, outside_data):
    cancel_once_sampling(Client(server.url), refit_settings(server, outside_data), server.jobs)
