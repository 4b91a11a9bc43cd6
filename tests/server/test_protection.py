"""The names that are served, the limits of a request, and the headers that bind a browser."""

import gzip
import json
from urllib.error import HTTPError
from urllib.request import Request, urlopen

import pytest
from dash import Dash, html

from harpseal.config import Config
from harpseal.dashboard.protection import protect
from tests.server.client import Client

ADD_SCRIPT = """parts => {
    document.body.append(Object.assign(document.createElement("script"), parts));
    return window.ran ?? false;
}"""


def status(url, **headers):
    try:
        with urlopen(Request(url, headers=headers)) as reply:
            return reply.status
    except HTTPError as error:
        return error.code


@pytest.mark.parametrize("route", ["", "healthz", "report.html", "assets/icon.svg"])
def test_a_loopback_server_refuses_other_names(server, route):
    assert status(f"{server.url}/{route}", Host="elsewhere.example") == 400


@pytest.mark.parametrize("name", ["localhost:1", "LOCALHOST", "127.0.0.1", "[::1]:8050"])
def test_a_loopback_server_answers_local_names(server, name):
    assert status(f"{server.url}/healthz", Host=name) == 200


@pytest.mark.parametrize(
    ("listening_on", "setting", "name", "is_served"),
    [
        ("127.0.0.1", "", "localhost.elsewhere.example", False),
        ("127.0.0.1", "", "127.0.0.1.elsewhere.example", False),
        ("127.0.0.1", "", "given-as-host:8050", True),
        ("127.0.0.1", "one.example, Two.example", "two.example:443", True),
        ("127.0.0.1", "*.one.example", "seals.one.example", True),
        ("127.0.0.1", "*", "elsewhere.example", True),
        ("0.0.0.0", "", "elsewhere.example", True),
        ("0.0.0.0", "one.example", "elsewhere.example", False),
        ("0.0.0.0", "one.example", "127.0.0.1:8050", True),  # the container's health check
    ],
)
def test_the_setting_lists_other_names(listening_on, setting, name, is_served):
    app = Dash(__name__)
    app.layout = html.Div()
    protect(app, Config(allowed_hosts=setting).hosts, "given-as-host")
    environ = {"SERVER_NAME": listening_on, "HTTP_HOST": name}
    reply = app.server.test_client().get("/_dash-layout", environ_overrides=environ)
    assert reply.status_code == (200 if is_served else 400)


@pytest.mark.parametrize("route", ["_result", "_dash-update-component"])
@pytest.mark.parametrize(
    ("body", "headers", "code", "words"),
    [
        (b'{"path": "", "query": "%s"}' % (b"a=1&" * 600_000), {}, 413, b"limit of 2 MB"),
        ([b"[", b"0," * 1_100_000, b"0]"], {}, 413, b"limit of 2 MB"),  # sent in chunks
        (b"[" * 100_000, {}, 400, b"nested too deeply"),
        (gzip.compress(b"[]"), {"Content-Encoding": "gzip"}, 415, b""),
    ],
    ids=["large", "chunked", "deep", "packed"],
)
def test_json_beyond_the_limits_is_refused(server, route, body, headers, code, words):
    with pytest.raises(HTTPError, match=str(code)) as refused:
        urlopen(
            Request(f"{server.url}/{route}", body, {"Content-Type": "application/json"} | headers)
        )
    assert words in refused.value.read()


def test_settings_beyond_the_limits_are_refused_on_the_page(server):
    client = Client(server.url)
    assert "limit of 65,536 characters" in json.dumps(client.ask("", catch_plan="1," * 100_000))
    for depth in (300, 900, 1100, 10_000):
        assert "pinned cannot be" in json.dumps(client.ask("", pinned="[" * depth + "]" * depth))


@pytest.mark.parametrize("route", ["plotly.js", "bootstrap.css", "assets/results.js"])
def test_libraries_are_compressed_for_those_who_ask_and_not_sent_twice(server, route):
    url, asking = f"{server.url}/{route}", {"Accept-Encoding": "gzip"}
    with urlopen(url) as plain, urlopen(Request(url, headers=asking)) as packed:
        assert gzip.decompress(packed.read()) == plain.read()
        assert plain.headers["Vary"] == packed.headers["Vary"] == "Accept-Encoding"
    assert status(url, **asking, **{"If-None-Match": packed.headers["ETag"]}) == 304


def test_chromium_runs_the_page_and_refuses_what_the_policy_forbids(server, visitor):
    page = visitor.open("population?assessment=shelton-1995").page
    assert visitor.problems == []
    assert page.evaluate(ADD_SCRIPT, {"text": "window.ran = true"}) is False

    other_origin = server.url.replace("127.0.0.1", "localhost")  # the same server
    fetch = "url => fetch(url, {mode: 'no-cors'}).then(() => 'sent', () => 'refused')"
    assert page.evaluate(fetch, f"{other_origin}/healthz") == "refused"

    with page.expect_console_message(lambda message: "MIME type" in message.text):
        page.evaluate(ADD_SCRIPT, {"src": "healthz"})

    framing = f"<iframe src='{server.url}/healthz'></iframe>"
    page.route("**/framing", lambda route: route.fulfill(body=framing, content_type="text/html"))
    for origin, is_shown in ((server.url, True), (other_origin, False)):
        page.goto(f"{origin}/framing")
        assert (page.frames[1].url == f"{server.url}/healthz") == is_shown
    visitor.problems.clear()
