"""What the reader cannot settle is asked on the Data page, and every answer is kept."""

from playwright.sync_api import expect

from tests.browser.test_data_page import upload

TWO_TABLES = (
    b"Harp seals\nyear,pups,older,other\n2019/20,9000,300,50\n\n"
    b"Hooded seals\nyear,pups,older\n2005,800,40\n"
)


def test_a_table_a_season_and_a_column_are_settled_in_turn(visitor):
    visitor.open("data?assessment=ices")
    preview = upload(visitor, {"a.csv": TWO_TABLES})
    again = preview.get_by_role("button", name="Read again")
    preview.get_by_label("Catches").select_option("a.csv (#1 Harp seals)")
    again.click()
    expect(preview).to_contain_text("Does it count as 2019 or as 2020?")
    preview.get_by_label("A season such as").select_option("second")
    again.click()
    expect(preview).to_contain_text("or in their place: other.")
    preview.get_by_label("Column “other”").select_option("+older")
    again.click()
    expect(preview).to_contain_text("These together make up older: older, other.")
    expect(preview.locator("tbody tr")).to_have_text(["2020" + "9000" + "350"])
