from tests.browser.driving import Visitor

HERD = "?assessment=shelton-1995"
MARKUP = "<img src=x onerror=alert(1)><b>plan</b>"


def pin(visitor, name=""):
    visitor.page.locator("#pin-name").fill(name)
    with visitor.changing():
        visitor.page.locator("#pin").click()


def options(visitor):
    rows = visitor.page.locator("[aria-label^='The options in'] tbody tr")
    return [row.split("\t") for row in rows.all_inner_texts()]


def test_up_to_five_options_are_pinned_compared_and_kept(visitor):
    visitor.open(HERD)
    pin(visitor, MARKUP)
    for catch in (250000, 300000, 350000, 400000):
        visitor.enter("catch", catch)
        pin(visitor)
    assert visitor.page.locator("#pin").is_disabled()
    on_sliders, *pinned = options(visitor)
    assert pinned[0][0] == MARKUP
    assert on_sliders[1:] == pinned[-1][1:]  # the same draws
    food_spared = [int(row[-1].strip("−%")) for row in pinned]
    assert food_spared == sorted(set(food_spared))
    assert MARKUP in visitor.page.locator(".legendtext").all_text_contents()
    assert not visitor.page.locator("#app img").count()

    with visitor.changing():
        visitor.page.get_by_role("button", name="Remove 300,000 a year").click()
    visitor.page.reload()
    visitor.settle()
    assert options(visitor) == [on_sliders, *pinned[:2], *pinned[3:]]


def test_one_scenario_serves_all_pages_the_back_button_and_a_colleague(visitor, browser, server):
    visitor.open(f"population{HERD}").enter("pup_mortality_ratio", 3)
    visitor.follow("Catch options")
    assert visitor.figure("now") == 4.5e6
    visitor.enter("catch", 310000)

    colleague = Visitor(browser, server.url).open(visitor.page.url.removeprefix(f"{server.url}/"))
    assert colleague.text() == visitor.text()
    colleague.page.close()

    for _change_and_page in range(2):
        with visitor.changing():
            visitor.page.go_back()
    assert visitor.figure("total") == 4.5e6


def test_a_scenario_saves_and_loads_and_a_bad_file_changes_nothing(visitor, tmp_path):
    visitor.open(f"{HERD}&catch=333000").enter("name", MARKUP)
    assert MARKUP in visitor.text()
    saved_text = visitor.text()
    with visitor.page.expect_download() as download:
        visitor.page.get_by_role("button", name="Save scenario").click()

    opening = visitor.open(HERD).lead()
    visitor.control("name")
    upload = visitor.page.locator("#load-scenario input")
    newer = tmp_path / "newer.json"
    newer.write_text(download.value.path().read_text().replace('"version": 1', '"version": 9'))
    upload.set_input_files(newer)
    visitor.page.get_by_text("newer.json cannot be opened. It comes from a newer").wait_for()
    assert visitor.lead() == opening

    with visitor.changing():
        upload.set_input_files(download.value.path())
    assert visitor.text() == saved_text


def test_a_bad_link_shows_a_message_and_no_numbers(visitor):
    for address, message in [
        ("?catch=lots", "catch cannot be 'lots'"),
        ("?v=2", "newer harpseal"),
        ("nowhere", "no page at this address"),
    ]:
        assert message in visitor.open(address).text()
        assert not visitor.page.locator(".figures").count()
