"""Orders of events that a real server meets only by chance."""

import os
import signal
import time

import pytest

from harpseal.config import load_config
from harpseal.dashboard.jobs import forks
from harpseal.dashboard.jobs.board import FolderBoard
from harpseal.dashboard.jobs.runs import Runs, Ticket


def test_a_reply_is_kept_for_a_visitor_who_was_away_when_another_collected_it():
    runs = Runs(FolderBoard(load_config()), load_config())
    present, away = (
        runs.join(Ticket.for_new_run("same"), visitor, lambda _run: True)
        for visitor in ("present", "away")
    )
    runs.deliver(present.run, {"answer": 1})
    runs.board.delete("visitor-away")
    runs.leave(present)
    assert runs.reply(away.run) == {"answer": 1}
    runs.leave(away)
    assert runs.reply(away.run) is None


@pytest.mark.filterwarnings("ignore:.*multi-threaded")
def test_a_fork_handles_a_sigterm_that_comes_before_its_work_begins(monkeypatch):
    def signalled_meanwhile(_process, _kind):
        os.kill(os.getpid(), signal.SIGTERM)
        return []

    monkeypatch.setattr("psutil.Process.net_connections", signalled_meanwhile)
    child = forks.fork(lambda: time.sleep(5), on_sigterm=lambda *_signal: os._exit(7))
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 7
