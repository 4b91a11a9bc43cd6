"""The tests that docs/architecture.md names as guards of libraries' internals exist."""

import re

from tests.browser.driving import ROOT


def test_each_named_guard_exists():
    guards = re.findall(r"`(\S+\.py)::(\w+)`", (ROOT / "docs" / "architecture.md").read_text())
    assert guards
    for file, name in guards:
        assert f"def {name}(" in (ROOT / "tests" / file).read_text(), name
