import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from harpseal.resources import DATA_FOLDER
from tests.browser.driving import PATIENCE_MS, Visitor, serving, wait_until
from tests.inputs.test_adding import CASES
from tests.tables.files import STOCK, SURVEYS

expect.set_options(timeout=PATIENCE_MS)

PAGE = "data?assessment=shelton-1995"
HERD = "population?assessment=shelton-1995"
# The shipped surveys, but for 1994, which is far lower.
MESSY = (
    "Relevés de blanchons\r\n\r\nAnnée;Petits (en milliers);Erreur-type;Remarque\r\n"
    "1978;497;34 000;\r\n1979;478;35 000;\r\n1980;475;47 000;\r\n1983;534;33 000;\r\n"
    "1990*;577,9;38 800;révisé\r\n1994;500,0;20 000;\r\n\r\nSource : MPO\r\n"
).encode("cp1252")
PASTE = """text => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: 1}));
}"""
MARKUP = "<img src=x onerror=alert(1)>"


def upload(visitor, files):
    visitor.page.locator("#data-files input").set_input_files(
        [{"name": name, "mimeType": "text/plain", "buffer": body} for name, body in files.items()]
    )
    return answer(visitor)


def answer(visitor):
    visitor.page.locator("#data-preview").get_by_role("button", name="Discard").wait_for()
    return visitor.page.locator("#data-preview")


def press(visitor, name):
    with visitor.changing():
        visitor.page.get_by_role("button", name=name).click()


def opened(visitor, kind):
    table = visitor.page.locator(f"#table-{kind}")
    table.locator("summary").first.press("Enter")
    table.locator("table").wait_for()
    return table


def downloaded(visitor, button):
    with visitor.page.expect_download() as download:
        button.click()
    return Path(download.value.path()).read_bytes()


def test_a_broken_file_is_refused_and_a_messy_one_changes_the_result(visitor, server):
    def waiting():
        return set((server.log.parent / "cache" / "previews").glob("*")) - of_other_tests

    of_other_tests = set((server.log.parent / "cache" / "previews").glob("*"))
    shipped = visitor.open(HERD).figure("total")
    visitor.follow("Data")
    before = visitor.page.url
    preview = upload(visitor, {"samples.csv": b"year,age,n,preg\n1990,6,10,4\n1990,7,3,25\n"})
    expect(preview.get_by_role("alert")).to_contain_text(
        "samples.csv, row 3, column “preg”: More females are pregnant (25) than were examined (3)."
    )
    assert waiting()
    preview.get_by_role("button", name="Discard").click()
    expect(preview).to_be_empty()
    wait_until(lambda: not waiting())

    upload(visitor, {"relevés.csv": MESSY})
    for understood in ("Pup surveys", "cp1252", "semicolon", "Année → year", "577900", "Remarque"):
        expect(preview).to_contain_text(understood)
    assert visitor.page.url == before
    press(visitor, "Use this table")
    assert visitor.figure("user") == 1
    wait_until(lambda: not waiting())
    expect(visitor.page.locator("#table-pup_surveys")).to_contain_text("relevés.csv")
    visitor.follow("Population")
    assert visitor.figure("total") < 0.9 * shipped

    visitor.follow("Data")
    press(visitor, "Back to shipped")
    visitor.follow("Population")
    assert visitor.figure("total") == shipped


def test_columns_are_mapped_by_hand_and_markup_stays_text(visitor):
    visitor.open(PAGE)
    text = f"{MARKUP},Energi,digestibility\n{MARKUP},1.5,0.9\n"
    preview = upload(visitor, {f"{MARKUP}.csv": text.encode()})
    expect(preview.get_by_role("alert")).to_contain_text(f"{MARKUP}.csv")
    preview.get_by_label("Kind of table").select_option("prey")
    preview.get_by_label(f"Column “{MARKUP}”").select_option("prey")
    preview.get_by_label("Column “Energi”").select_option("kcal_per_g")
    preview.get_by_role("button", name="Read again").click()
    expect(preview).to_contain_text("Energi → kcal_per_g")
    press(visitor, "Use this table")
    assert f"check their spelling: {MARKUP}" in visitor.text()
    expect(opened(visitor, "prey").get_by_label("prey, Row 2")).to_have_value(
        MARKUP.replace(" ", "_")
    )
    assert visitor.page.locator("#main img").count() == 0


def test_cells_are_edited_checked_and_downloaded(visitor):
    visitor.open(PAGE)
    downloads = []
    visitor.page.on("download", lambda download: downloads.append(download.suggested_filename))
    everything = visitor.page.get_by_role("button", name="Download all")
    assert downloaded(visitor, everything).startswith(b"PK")
    table = opened(visitor, "pup_surveys")
    template = downloaded(visitor, table.get_by_role("button", name="Download CSV"))
    assert (
        template.decode("utf-8-sig") == (DATA_FOLDER / "shelton-1995/pup_surveys.csv").read_text()
    )
    opened(visitor, "prey")

    table.get_by_label("pups, Row 7").fill("-5")
    table.get_by_role("button", name="Use my changes").click()
    expect(table.get_by_role("alert")).to_contain_text("row 7, column “pups”: -5 is negative")
    table.get_by_role("button", name="Remove row 7").click()
    table.get_by_role("button", name="Add a row").click()
    visitor.page.evaluate(PASTE, "1992\taerial\t620000\t60000\r\n1994\taerial\t650,000\t60000\r\n")
    with visitor.changing():
        table.get_by_role("button", name="Use my changes").click()
    expect(table).to_contain_text("Edited: Warren et al. 1997")
    expect(opened(visitor, "pup_surveys").get_by_label("pups, Row 8")).to_have_value("650000")
    assert downloads == ["harpseal-tables.xlsx", "pup_surveys.csv"]


def test_an_ices_folder_on_a_phone(visitor):
    visitor.page.set_viewport_size({"width": 390, "height": 800})
    visitor.open(PAGE)
    upload(visitor, {name: text.encode() for name, text in STOCK.items()})
    press(visitor, "switch to the ICES assessment")
    assert "assessment=ices" in visitor.page.url
    assert visitor.figure("user") == 7
    opened(visitor, "catches")
    upload(visitor, {"relevés.csv": MESSY}).get_by_text("Say how to read").click()
    assert visitor.page.evaluate("document.documentElement.scrollWidth - innerWidth") == 0
    assert Axe().run(visitor.page, "#workbench").response["violations"] == []


def test_a_lost_upload_is_named_and_can_be_dropped(visitor):
    visitor.open(f"{PAGE}&uploads=0123456789abcdef")
    assert "0123456789abcdef is not stored here" in visitor.text()
    with visitor.changing():
        visitor.page.get_by_role("button", name="Remove", exact=True).click()
    assert "shipped tables" in visitor.lead()


@pytest.mark.usefixtures("server")  # which has compiled the kernels, so these servers start fast
def test_uploads_survive_a_restart_and_change_nobody_elses_page(browser, tmp_path):
    with serving(tmp_path) as server:
        owner, other = Visitor(browser, server.url), Visitor(browser, server.url)
        shipped = other.open(HERD).figure("total")
        upload(owner.open(PAGE), {"relevés.csv": MESSY})
        press(owner, "Use this table")
        owner.follow("Population")
        own, link = owner.figure("total"), owner.page.url.removeprefix(f"{server.url}/")
        assert other.open(HERD).figure("total") == shipped != own
        assert "relevés" not in other.open(PAGE).page.content()
        owner.page.close()
        other.page.close()
    with serving(tmp_path, cache_dir=tmp_path / "new cache") as server:
        owner = Visitor(browser, server.url)
        assert owner.open(link).figure("total") == own
        owner.page.close()


def test_the_user_is_asked_which_of_two_files_to_use(visitor):
    visitor.open(PAGE)
    older = SURVEYS.rpartition("2008")[0].encode()
    preview = upload(visitor, {"a.csv": older, "b.csv": SURVEYS.encode(), "report.pdf": b"%PDF-"})
    expect(preview.get_by_role("alert")).to_contain_text("Which should be used?")
    preview.get_by_label("Pup surveys").select_option("b.csv")
    preview.get_by_role("button", name="Read again").click()
    expect(preview).to_contain_text("b.csv. Rows: 3.")
    expect(preview.locator(".data-passed-over")).to_contain_text(re.compile("a.csv.*report.pdf"))


def test_new_samples_on_dfos_model_have_a_way_on(visitor):
    samples = {"new.csv": (CASES / "new_ages_2022.csv").read_bytes()}
    shipped = visitor.open("population?assessment=current").figure("total")
    assert "a stored fit" in visitor.open("data?assessment=tinker-2023").lead()
    preview = upload(visitor, samples)
    expect(preview).to_contain_text("harpseal data download dfo-model")
    expect(preview.get_by_label("Add these rows to the 40 in use")).to_be_checked()
    press(visitor, "Keep for DFO's model")
    assert "cannot be fitted to your changes yet" in visitor.lead()
    with visitor.changing():
        visitor.page.get_by_role("link", name="Open the second opinion").click()
    expect(visitor.page.locator("#table-age_samples")).to_contain_text("new.csv. Rows: 45.")
    by_the_link = visitor.page.url

    upload(visitor.open("data?assessment=tinker-2023"), samples)
    press(visitor, "Use with the second opinion")
    assert visitor.page.url == by_the_link
    visitor.follow("Population")
    assert visitor.figure("total") < 0.98 * shipped


def test_dfos_six_files_start_a_live_fit(visitor, dfo_model_files):
    visitor.open("data?assessment=tinker-2023&seed=271")  # a run that no other test has made
    preview = upload(visitor, {path.name: path.read_bytes() for path in dfo_model_files})
    expect(preview.locator(".alert")).to_have_count(0)
    with visitor.changing(wait=False):
        preview.get_by_role("button", name="Use these tables").click()
    visitor.reach("previewing")
    assert "6 of the" in visitor.lead()
    assert "stored fit" not in visitor.text()
    visitor.page.get_by_role("button", name="Cancel").click()
    visitor.reach("cancelled")


def test_an_added_survey_outlasts_the_six_files(visitor, dfo_model_files):
    visitor.open("data?assessment=tinker-2023&seed=272")
    upload(visitor, {"new.csv": b"year,pups,se\n2024,400000,30000\n"})
    press(visitor, "Use this table")
    preview = upload(visitor, {path.name: path.read_bytes() for path in dfo_model_files})
    preview.get_by_role("button", name="Use these tables").click()
    expect(preview.get_by_role("alert")).to_contain_text("Choose above")
    preview.get_by_label("Add these rows to the 13 in use").check()
    with visitor.changing(wait=False):
        preview.get_by_role("button", name="Use these tables").click()
    visitor.reach("previewing")
    visitor.page.get_by_role("button", name="Cancel").click()
    visitor.reach("cancelled")
    # DFO's 13, then the shipped survey of 2022 and the new one.
    expect(visitor.page.locator("#table-pup_surveys")).to_contain_text("Rows: 15.")


def test_one_form_leads_from_the_home_page_to_what_changed(visitor):
    visitor.open().follow("Data")
    typed = {
        "Pups landed in 2025": "36,000",
        "Older seals landed in 2025": "700",
        "Pups landed in 2026": "41,000",
        "Year of the survey": "2027",
        "Pups born": "520,000",
        "Standard error": "60,000",
    }
    for label, text in typed.items():
        visitor.page.get_by_label(label).fill(text)
    visitor.page.get_by_role("button", name="Add, and show what changed").click()
    expect(visitor.page.locator("#data-year-problem")).to_contain_text("Older seals landed in 2026")
    assert Axe().run(visitor.page, "#workbench").response["violations"] == []
    lacking = visitor.page.get_by_label("Older seals landed in 2026")
    lacking.fill("800")
    with visitor.changing():
        lacking.press("Enter")
    visitor.page.get_by_role("heading", name="The weight of each model").wait_for()
    text, link = visitor.text(), visitor.page.url.removeprefix(f"{visitor.url}/")
    assert link.startswith("data/changed?")
    for told in ("Due to the landings", "Due to the survey", "carries on", "the herd in 2026"):
        assert told in text
    visitor.page.go_back()
    expect(visitor.page.get_by_label("Pups landed in 2025")).to_be_visible()
    assert visitor.open(link).text() == text
