"""The documented nginx set-up, with its prefix and its sign-in."""

from base64 import b64encode
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread
from urllib.error import HTTPError
from urllib.parse import urlencode, urlsplit
from urllib.request import Request, urlopen

import pytest

from harpseal.scenario.saving import LONGEST_LINK, from_query
from tests.browser.driving import ROOT, Visitor, free_port
from tests.server.longest_link import NAME, longest_query, longest_query_that_runs
from tests.server.services import installed, running, slow

AROUND = """daemon off; master_process off; pid nginx.pid; error_log stderr; events {{}}
http {{
    access_log off; client_body_temp_path body; proxy_temp_path proxy;
    fastcgi_temp_path unused; uwsgi_temp_path unused; scgi_temp_path unused;
    server {{ listen 127.0.0.1:{port}; {location} }}
}}"""
SIGN_IN = {"username": "reader", "password": "made-up"}
SIGNED_IN = {"Authorization": f"Basic {b64encode(b'reader:made-up').decode()}"}


@contextmanager
def nginx(folder, upstream):
    port = free_port()
    (folder / "users").write_text("reader:{PLAIN}made-up\n")
    location = (ROOT / "docs" / "nginx.conf").read_text()
    location = location.replace("http://127.0.0.1:8050", upstream)
    location = location.replace("/etc/nginx/harpseal.users", str(folder / "users"))
    (folder / "nginx.conf").write_text(AROUND.format(port=port, location=location))
    command = [installed("nginx"), "-e", "stderr", "-p", folder, "-c", "nginx.conf"]
    with running(command, folder / "nginx.log", port):
        yield f"http://127.0.0.1:{port}/seals"


def fetch(url, **headers):
    with urlopen(Request(url, headers=SIGNED_IN | headers)) as reply:
        return reply.read()


def test_pages_jobs_links_and_downloads_work_behind_a_prefix(server, browser, tmp_path):
    with nginx(tmp_path, server.url) as url:
        with pytest.raises(HTTPError, match="401"):
            urlopen(f"{url}/")
        visitor = Visitor(browser, url, http_credentials=SIGN_IN)
        visitor.open(f"population?{urlencode(slow())}")
        assert visitor.figure("total") == 4.8e6
        visitor.follow("Catch options")
        visitor.enter("catch", 250000)
        visitor.follow("Briefing report")
        assert visitor.page.url.startswith(f"{url}/catch/report?")
        with visitor.page.expect_download() as download:
            visitor.page.get_by_role("link", name="Download the report").click()
        assert "At 250,000 a year" in download.value.path().read_text()
        assert fetch(f"{url}/healthz", Host="the-proxys-name.example") == b"OK"
        visitor.page.close()
    assert visitor.problems == []  # any request outside the prefix would be among them


def test_a_result_is_sketched_behind_a_prefix_before_dash_starts(visitor):
    visitor.page.route("**/_dash-layout", lambda _route: None)
    visitor.open("population?assessment=shelton-1995", wait=False)
    visitor.page.locator("#welcome .sketch").first.wait_for()
    assert visitor.figure("total") == 4.8e6


def test_a_proxy_that_strips_the_prefix_gets_the_same_answers(server, tmp_path):
    with nginx(tmp_path, f"{server.url}/") as url:
        assert b'src="/seals/assets/results.js' in fetch(f"{url}/population")
        for route in ("healthz", "assets/results.js", "bootstrap.css", "_dash-dependencies"):
            assert fetch(f"{url}/{route}") == fetch(f"{server.url}/seals/{route}")
        report = fetch(f"{url}/report.html?assessment=shelton-1995&draws=50&catch=250000")
    assert b"At 250,000 a year" in report


def test_the_password_goes_no_further_than_nginx(tmp_path):
    class Echo(BaseHTTPRequestHandler):
        def do_GET(self):
            self.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n" + self.headers.as_bytes())

    with HTTPServer(("127.0.0.1", 0), Echo) as upstream:
        Thread(target=upstream.handle_request, daemon=True).start()
        with nginx(tmp_path, f"http://127.0.0.1:{upstream.server_port}") as url:
            passed_on = fetch(f"{url}/")
    assert b"User-Agent" in passed_on
    assert b"Authorization" not in passed_on


def test_the_longest_links_open(server, browser, tmp_path):
    assert 8190 < len(longest_query()) < LONGEST_LINK / 2
    with nginx(tmp_path, server.url) as url:
        assert fetch(f"{url}/healthz?{longest_query()}") == b"OK"
        with pytest.raises(HTTPError, match="414"):
            fetch(f"{server.url}/healthz?{'x' * LONGEST_LINK}")
        query = longest_query_that_runs()
        visitor = Visitor(browser, url, http_credentials=SIGN_IN).open(f"?{query}")
        assert NAME in visitor.text()
        visitor.follow("Briefing report")  # from here on, the page itself writes the links
        link = visitor.page.url
        assert from_query(urlsplit(link).query) == from_query(query)
        assert NAME in visitor.open(link.removeprefix(f"{url}/")).text()
        download = visitor.page.get_by_role("link", name="Download the report")
        assert NAME in fetch(download.evaluate("link => link.href")).decode()
        visitor.page.close()
    assert visitor.problems == []
