import pytest
from axe_playwright_python.sync_playwright import Axe

from harpseal.core.view import all_views

QUICK = "assessment=tinker-2023&draws=100&runs=50"


@pytest.mark.parametrize("view", all_views(), ids=lambda view: f"{view.page}/{view.name}")
def test_a_view_has_no_serious_finding_and_fits_a_phone(visitor, view):
    page = visitor.open(f"{view.path}?{QUICK}").page
    assert "because of a fault" not in visitor.text()
    page.evaluate("document.querySelectorAll('details').forEach(fold => { fold.open = true })")
    assert page.locator(".chart table").count() == page.locator(".chart").count()
    # A chart's table has hundreds of like rows, and axe takes most of a minute over them.
    page.evaluate("document.querySelectorAll('.chart tr:nth-child(n+4)').forEach(r => r.remove())")
    findings = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    serious = [item for item in findings if item["impact"] in ("serious", "critical")]
    assert [(item["id"], item["nodes"][0]["html"][:200]) for item in serious] == []

    # French has the longer words.
    page.set_viewport_size({"width": 390, "height": 800})
    visitor.open(f"{view.path}?{QUICK}&language=fr")
    page.evaluate("document.querySelectorAll('details').forEach(fold => { fold.open = true })")
    assert page.evaluate(
        "[document.documentElement.scrollWidth, document.documentElement.lang]"
    ) == [
        390,
        "fr",
    ]


def test_a_catch_can_be_tried_and_pinned_by_keyboard_alone(visitor):
    keys = visitor.open("?assessment=shelton-1995").page.keyboard

    def tab_to(selector):
        for _ in range(40):
            keys.press("Tab")
            if visitor.page.evaluate("s => document.activeElement.matches(s)", selector):
                return
        pytest.fail(f"the keyboard never reached {selector}")

    tab_to("#control-catch [role=slider]")
    with visitor.changing():
        keys.press("ArrowRight")
    assert "At 187,000 a year" in visitor.lead()
    tab_to("#pin-name")
    keys.type("By keys")
    with visitor.changing():
        keys.press("Enter")
    assert "By keys" in visitor.text()
    visitor.page.wait_for_function("document.activeElement.id === 'pin-name'")
