"""The container's health check, against a real server."""

import json
import os
import re
import socket
import subprocess
import sys

import pytest

from tests.browser.driving import ROOT


def test_the_health_check_uses_no_proxy(server):
    command = json.loads(re.search(r'CMD (\["python".*)', (ROOT / "Dockerfile").read_text())[1])
    check = [sys.executable, "-c", command[2].replace("8050", server.url.rpartition(":")[2])]
    with socket.create_server(("127.0.0.1", 0)) as proxy:
        address = f"http://127.0.0.1:{proxy.getsockname()[1]}"
        variables = {"HTTP_PROXY": address, "http_proxy": address, "NO_PROXY": "", "no_proxy": ""}
        subprocess.run(check, env=os.environ | variables, check=True, timeout=20)
        proxy.setblocking(False)
        with pytest.raises(BlockingIOError):
            proxy.accept()
