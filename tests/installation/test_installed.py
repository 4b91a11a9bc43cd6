"""An installed copy is run from another folder by an ordinary user, with no network.

Installing and compiling take minutes, so there is one such copy, made by the Dockerfile's steps.
The other ways to install are shown to give the same files.
"""

import json
import os
import subprocess
import sys
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

import pytest

from tests.browser.driving import ROOT, Server, Visitor, free_port, wait_until
from tests.installation.image import Image, build_image, kernels_in
from tests.server.client import Client, lead
from tests.server.services import running, slow

# As sitecustomize.py: a server may listen and answer, but can call and look up nobody.
NO_NETWORK = """
import sys
def refuse(event, arguments):
    if event in ("socket.connect", "socket.sendto", "socket.getaddrinfo", "socket.gethostbyname"):
        print("The network was asked for:", event, arguments, file=sys.stderr)
        raise OSError("there is no network")
sys.addaudithook(refuse)
"""
NOTE_STATES = """window.states = [];
new MutationObserver(() => states.push(document.body.dataset.state))
    .observe(document, {subtree: true, attributeFilter: ["data-state"]})"""


@dataclass
class Installed:
    image: Image
    server: Server
    offline: dict  # the image's shell, without a network


def is_healthy(image, shell):
    check = subprocess.run(image.commands["HEALTHCHECK"], capture_output=True, **shell)
    return check.returncode == 0


@pytest.fixture(scope="module")
def installed():
    with tempfile.TemporaryDirectory() as folder:  # only their owner may enter pytest's own
        scratch, port = Path(folder), free_port()
        scratch.chmod(0o755)
        image = build_image(scratch, port)
        (scratch / "offline").mkdir()
        (scratch / "offline" / "sitecustomize.py").write_text(NO_NETWORK)
        variables = image.shell["env"] | {"PYTHONPATH": str(scratch / "offline")}
        offline = image.shell | {"env": variables}
        assert not is_healthy(image, image.shell)
        with running(image.commands["CMD"], scratch / "log", port, **offline) as process:
            wait_until(lambda: is_healthy(image, image.shell))
            assert not is_healthy(image, offline)  # so the network is really taken away
            server = Server(f"http://127.0.0.1:{port}", process, scratch / "log")
            yield Installed(image, server, offline)
        assert "The network was asked for" not in server.log.read_text()


def test_the_home_page_opens_styled_with_ranges_and_no_job_and_its_slider_moves(installed, browser):
    visitor = Visitor(browser, installed.server.url)
    visitor.page.add_init_script(NOTE_STATES)
    before = visitor.open().lead()
    assert "the chance that the herd" in before
    assert "from a stored fit" in visitor.text()
    fills = "plot => plot.data.filter(trace => trace.fill && trace.fill !== 'none').length"
    assert visitor.page.locator(".js-plotly-plot").first.evaluate(fills)

    visitor.drag("catch", 0.6)
    assert "assessment=ensemble" in visitor.page.url
    assert visitor.lead() != before
    assert set(visitor.page.evaluate("states")) == {"updating", "current"}
    assert "A job for ''" not in installed.server.log.read_text()

    style = "(element, name) => getComputedStyle(element).getPropertyValue(name)"
    header = visitor.page.locator("#header")
    assert header.evaluate(style, "background-color") == "rgb(16, 41, 59)"
    assert header.evaluate(style, "--bs-blue")  # Bootstrap arrived too
    visitor.page.close()
    assert visitor.problems == []


def test_the_server_is_gunicorn_and_runs_a_job_without_root(installed):
    assert installed.server.process.uids().effective != 0
    client, settings = Client(installed.server.url), slow()
    assert "pending" in client.ask("population", **settings)
    assert "million" in lead(client.result("population", **settings))
    assert "pending" not in client.ask("population", **settings)
    assert "gunicorn" in installed.server.log.read_text()


def test_a_command_fits(installed):
    command = ["harpseal", "fit", "--assessment", "shelton-1995", "--json"]
    fit = json.loads(subprocess.check_output(command, **installed.offline))
    assert fit["total"][-1] == pytest.approx(4_759_985, rel=0.0002)


def test_no_kernel_was_compiled_again(installed):
    assert kernels_in(installed.image.volume) == kernels_in(installed.image.kernels) != []


def test_the_sampler_loads_without_a_home_folder_to_write_to(installed):
    shell = installed.offline | {"env": installed.offline["env"] | {"HOME": os.devnull}}
    program = "from harpseal.models.tinker_2023.science import chains; chains.import_nutpie()"
    done = subprocess.run(["python", "-c", program], capture_output=True, text=True, **shell)
    assert done.returncode == 0, done.stderr


def files_of_wheel(source, folder):
    pip = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", folder]
    subprocess.run([*pip, source], check=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        return {name: wheel.read(name) for name in wheel.namelist() if name.startswith("harpseal/")}


def test_a_wheel_holds_the_very_files_that_were_installed(installed, tmp_path):
    package = installed.image.package
    files = (file for file in package.rglob("*") if file.is_file())
    assert files_of_wheel(ROOT, tmp_path) == {
        str(file.relative_to(package.parent)): file.read_bytes()
        for file in files
        if "__pycache__" not in file.parts
    }


def test_installing_from_git_leaves_nothing_out(tmp_path):
    if not (ROOT / ".git").exists():
        pytest.skip("this copy is not a git checkout")
    listing = ["git", "ls-tree", "-r", "--name-only", "HEAD", "harpseal", "assets", "data"]
    committed = subprocess.check_output(listing, cwd=ROOT, text=True).splitlines()
    names = files_of_wheel(f"git+{ROOT.as_uri()}", tmp_path)
    assert {name.removeprefix("harpseal/_bundled/") for name in names} == set(committed)
