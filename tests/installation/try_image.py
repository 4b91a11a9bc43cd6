"""The built image, run as Kubernetes and OpenShift run it. Only ``make image`` collects this file.

Its root is read-only, /tmp included. Its user is one that it does not know, and its volume is
empty. The network is this machine's, so the server listens on loopback.
"""

import json
import os
import subprocess
from pathlib import Path

import pytest

from tests.browser.driving import Server, free_port
from tests.installation.image import ANY_USER, kernels_in
from tests.server.client import Client, lead
from tests.server.dfo_uploads import refit_settings
from tests.server.services import running, slow
from tests.tables.files import SURVEYS

ENTER = """set -e; root=$1 volume=$2 user=$3 start=$4; shift 4
mount --bind "$root" "$root"
mount -o remount,bind,ro "$root"
mount --bind "$volume" "$root/var/lib/harpseal"
mount -t proc proc "$root/proc"
mount --rbind /dev "$root/dev"
exec chroot --userspec="$user:0" --groups=0 "$root" env -i -C "$start" "$@"
"""


class Container:
    def __init__(self, built, volume):
        self.root, self.volume = (built / "root").resolve(), volume
        self.settings = json.loads((built / "image.json").read_text())["Docker"]["config"]
        made = (self.root / "var/lib/harpseal").stat()  # a new volume takes after this
        os.chown(volume, made.st_uid, made.st_gid)
        volume.chmod(made.st_mode)

    def command(self, *arguments):
        place = [self.root, self.volume, str(ANY_USER), self.settings["WorkingDir"]]
        entering = ["unshare", "--mount", "sh", "-c", ENTER, "sh", *place]
        return [*entering, *self.settings["Env"], *arguments]

    def has_compiled(self):
        return kernels_in(self.volume) != kernels_in(self.root / "opt/harpseal/kernels")


@pytest.fixture(scope="module")
def container(tmp_path_factory):
    return Container(Path(os.environ["IMAGE_FOLDER"]), tmp_path_factory.mktemp("volume"))


@pytest.fixture(scope="module")
def server(container):
    port, log = free_port(), container.volume / "log"
    here = {"0.0.0.0": "127.0.0.1", "8050": str(port)}
    command = container.command(*(here.get(word, word) for word in container.settings["Cmd"]))
    with running(command, log, port) as process:
        yield Server(f"http://127.0.0.1:{port}", process, log)
    assert "Traceback" not in log.read_text()


def test_only_the_volume_can_be_written(container):
    refused = subprocess.run(container.command("touch", "/tmp/a"), capture_output=True)
    assert b"Read-only file system" in refused.stderr


def test_it_serves_runs_jobs_and_reads_uploads_without_compiling(container, server):
    client = Client(server.url)
    assert server.process.uids().effective == ANY_USER
    assert client.readiness() == "OK"
    assert lead(client.ask("", assessment="ensemble"))
    assert "million" in lead(client.result("population", **slow()))
    assert "million" in lead(client.result("population", assessment="current"))
    assert client.download("results.xlsx", **slow() | {"draws": 50}).startswith(b"PK")
    assert "mine.csv" in json.dumps(
        client.collect(client.start_reading("mine.csv", SURVEYS.encode()))
    )
    assert not container.has_compiled()


def test_it_refits_by_mcmc_without_compiling(container, server, outside_data):
    client, settings = Client(server.url), refit_settings(server, outside_data)
    subprocess.run(["chown", "-R", str(ANY_USER), container.volume / "data"], check=True)
    assert "pending" in client.ask("population", **settings)
    assert "million" in lead(client.result("population", **settings))
    assert not container.has_compiled()
