import pytest

from harpseal.core.view import PAGES, tabs_of, view_at

RELEASED = {
    "catch": "outlook limits models report",
    "population": "estimate deaths trust growth methods diagnostics priors catch-error",
    "consumption": "eaten cod stomachs sources research",
    "trials": "rule compare experiment scenarios",
    "field-data": "pregnancy tag-loss mixing published estimators doubts",
    "data": "tables",
    "methods": "equations published",
}


@pytest.mark.parametrize("page", RELEASED)
def test_every_released_address_opens_its_own_view(page):
    names = RELEASED[page].split()
    assert [view_at(f"{page}/{name}").name for name in names] == names
    assert view_at(page).name == names[0]


@pytest.mark.parametrize("page", PAGES)
def test_a_page_has_at_most_four_tabs_and_opens_on_the_first(page):
    first, *others = tabs_of(page).values()
    assert len(others) < 4
    assert view_at(page) is first[0]
