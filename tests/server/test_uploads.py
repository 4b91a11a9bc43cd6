"""A process killed in the middle of an upload loses no saved table."""

import signal
import subprocess
import sys

from harpseal.tables.store import TableStore, Upload
from tests.browser.driving import ROOT
from tests.server.client import Client, lead
from tests.tables.files import SURVEYS, read

# Saves the first table again and is killed with its bytes written, just before the rename.
KILLED_WHILE_SAVING = """
import os, signal, sys
from pathlib import Path
from harpseal.tables.store import TableStore
store = TableStore(Path(sys.argv[1]))
os.fsync = lambda descriptor: os.kill(os.getpid(), signal.SIGKILL)
store.save(store.load(sys.argv[2]))
"""


def test_a_writer_killed_mid_save_leaves_the_store_whole_and_unlocked(server):
    store = TableStore(server.log.parent / "data" / "uploads")
    saved = store.save(Upload(read(SURVEYS.replace("2008,1630300", "1983,534000")).table))
    command = [sys.executable, "-c", KILLED_WHILE_SAVING, store.folder, saved]
    assert subprocess.run(command, cwd=ROOT).returncode == -signal.SIGKILL
    assert list(store.folder.glob(".*"))

    reply = Client(server.url).result("data", assessment="shelton-1995", uploads=saved)
    assert lead(reply).startswith("Your own tables make up 1 of")
    store.save(Upload(read(SURVEYS).table))
    assert not list(store.folder.glob(".*"))
