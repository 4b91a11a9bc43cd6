import signal
import subprocess
import sys

import pytest

from tests.browser.driving import ROOT


@pytest.mark.slow
def test_ctrl_c_ends_a_long_run_quietly():
    with subprocess.Popen(
        [sys.executable, "-m", "harpseal", "uncertainty", "--draws", "5000", "--no-cache"],
        cwd=ROOT,
        stderr=subprocess.PIPE,
        # Tests run in the background would pass on an ignored signal.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        assert run.stderr.read(7) == b"Working"
        run.send_signal(signal.SIGINT)
        assert b"Traceback" not in run.stderr.read()
    assert run.returncode == -signal.SIGINT
