import datetime
import zipfile
from io import BytesIO

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from harpseal.tables import limits
from harpseal.tables.reading.reader import read_bytes
from tests.tables.files import SURVEY_ROWS, SURVEYS, clean, read, refusal, warnings, workbook

ROWS = [["Year", "Pups", "SE"], *SURVEY_ROWS]
CATCH_ROWS = [["year", "pups", "older"], [2000, 1, 2]]


def with_cell(address, value, rows=ROWS):
    return workbook(rows, lambda sheet: sheet.__setitem__(address, value))


def rewritten(content, old, new):
    result = BytesIO()
    with zipfile.ZipFile(BytesIO(content)) as source, zipfile.ZipFile(result, "w", 8) as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return result.getvalue()


def test_a_table_among_titles_and_other_sheets():
    rows = [["Pup surveys"], [], *([None, *row] for row in ROWS), [], ["Source: DFO"]]
    reading = read(workbook(rows, Notes=[["Read me"]], Empty=[]), "misnamed.csv")
    assert reading.table.frame.to_numpy().tolist() == SURVEY_ROWS
    assert (reading.account.sheet, reading.account.header_row) == ("Sheet", 3)
    assert "Notes" in warnings(reading)


def test_each_sheet_may_hold_a_kind_and_one_can_be_picked():
    content = workbook(ROWS, Hunt=CATCH_ROWS)
    assert [each.table.kind for each in read_bytes(content, "a.xlsx")] == ["pup_surveys", "catches"]
    assert clean(content, kind="pup_surveys") == SURVEYS
    assert "Sheet, Hunt" in refusal(content, sheet="Fishing")


def test_two_sheets_of_one_kind_need_a_choice():
    content = workbook(ROWS, Old=ROWS[:2])
    assert "(Sheet) and a.xlsx (Old) both hold" in refusal(content, "a.xlsx")
    assert len(read(content, sheet="old").table.frame) == 1


def test_a_broken_sheet_stops_the_good_one():
    assert "sheet “Hunt”, row 3" in refusal(workbook(ROWS, Hunt=[*CATCH_ROWS, [2001, -1, 2]]))
    assert "sheet “Hunt”" in refusal(workbook(ROWS, Hunt=[["year", "pups", "oldr"], [2000, 1, 2]]))


@pytest.mark.parametrize(
    ("value", "cause"),
    [("=B2*2", "no saved result"), (datetime.date(2020, 5, 7), "date"), (True, "not a number")],
)
def test_a_cell_that_is_no_number_matters_only_in_a_needed_column(value, cause):
    message = refusal(with_cell("B3", value))
    assert "row 3, column “Pups”" in message
    assert cause in message
    assert clean(with_cell("E3", value)) == SURVEYS


def test_a_row_of_uncalculated_formulas_is_not_taken_for_a_blank_one():
    assert "row 5" in refusal(workbook([*ROWS, ["=A4+1", "=B4", "=C4"]]))


def test_a_formula_gives_its_saved_result():
    content = rewritten(with_cell("B3", "=B2+125000"), b"</f><v />", b"</f><v>702900</v>")
    assert clean(content) == SURVEYS


def test_a_cell_shown_as_a_percentage_is_not_divided_twice():
    def as_percent(sheet):
        sheet["B2"].number_format = "0.0%"

    content = workbook([["year", "fecundity (%)"], [1990, 0.643], [1991, 70]], as_percent)
    assert read(content).table.frame["rate"].tolist() == [0.643, 0.7]


def test_a_raised_footnote_digit_is_not_part_of_the_number():
    marked = CellRichText("702900", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    assert clean(with_cell("B3", marked)) == SURVEYS


def test_merged_cells_repeat_a_year_but_never_an_amount():
    rows = [["year", "age", "examined", "pregnant"], [1990, 6, 10, 4], [None, 7, 30, 25]]
    frame = read(workbook(rows, lambda sheet: sheet.merge_cells("A2:A3"))).table.frame
    assert frame["first_year"].tolist() == [1990, 1990]
    assert "merged" in refusal(workbook(ROWS, lambda sheet: sheet.merge_cells("C2:C3")))


def test_merged_headers_over_two_rows():
    def merge(sheet):
        for cells in ("A1:E1", "A2:A3", "B2:C2", "D2:E2"):
            sheet.merge_cells(cells)

    rows = [["Samples"], ["Year", "Age 6", None, "Age 7+"], [None, "N", "Preg", "N", "Preg"]]
    frame = read(workbook([*rows, [1990, 10, 4, 30, 25]], merge)).table.frame
    assert frame.to_numpy().tolist() == [[1990, 1990, 6, 10, 4], [1990, 1990, 7, 30, 25]]


def test_hidden_rows_are_read_with_a_warning():
    reading = read(workbook(ROWS, lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True)))
    assert len(reading.table.frame) == 3
    assert "hidden rows" in warnings(reading)


def test_a_wrong_stated_size_hides_no_row():
    assert clean(rewritten(workbook(ROWS), b'ref="A1:C4"', b'ref="A1:C2"')) == SURVEYS


def test_a_cut_or_mangled_workbook_is_called_damaged():
    content = workbook(ROWS)
    assert "damaged" in refusal(content[:-200])
    assert "damaged" in refusal(rewritten(content, b"</sheetData>", b"<sheetData>"))


@pytest.mark.slow
def test_a_workbook_that_unpacks_to_far_more_than_its_size():
    padding = b" " * (limits.UNPACKED_ALLOWANCE + 1)
    content = rewritten(workbook(ROWS), b"<sheetData>", b"<sheetData>" + padding)
    assert "unpacks to more than 16 MB" in refusal(content)
    empty_cells = b"<sheetData><row>" + b"<c/>" * 2_000_000 + b"</row>"
    assert "too intricate" in refusal(rewritten(workbook(ROWS), b"<sheetData>", empty_cells))


def test_far_off_cells_cost_nothing():
    assert "columns" in refusal(with_cell("XFD2", 1))
    assert clean(rewritten(workbook(ROWS), b'<row r="4"', b'<row r="999999999"')) == SURVEYS


def stored(formulas, awaits_calculation=True):
    """Catches whose column of older seals holds formulas, each with a stored result."""
    rows = [[2000 + at, 100, f"={text}"] for at, (text, _result) in enumerate(formulas)]
    content = workbook([["year", "pups", "older"], *rows])
    for text, result in formulas:
        content = rewritten(
            content, f"<f>{text}</f><v />".encode(), f"<f>{text}</f><v>{result}</v>".encode()
        )
    return content if awaits_calculation else rewritten(content, b'fullCalcOnLoad="1"', b"")


@pytest.mark.parametrize(("count", "awaits_calculation"), [(1, True), (3, False)])
def test_a_column_of_formulas_that_all_give_0_was_never_calculated(count, awaits_calculation):
    message = refusal(stored([(f"150-B{2 + at}", 0) for at in range(count)], awaits_calculation))
    assert "row 2, column “older”: The formula has no saved result" in message


@pytest.mark.parametrize("awaits_calculation", [True, False])
@pytest.mark.parametrize("text", ["150-B3", "IFERROR(Other!A1,0)"])
def test_a_0_among_calculated_formulas_gets_a_warning(text, awaits_calculation):
    reading = read(stored([("150-B2", 50), (text, 0)], awaits_calculation))
    assert reading.table.frame["older"].tolist() == [50, 0]
    assert "A formula gives 0 (row 3, column “older”)" in warnings(reading)


def test_an_error_is_no_empty_cell_where_those_count_as_0():
    ages = [["Age", 1990, 1991], [5, 10, 12], [15, 3, 4]]
    assert "row 2, column “1991”: The cell holds the error" in refusal(
        with_cell("C2", "#N/A", ages)
    )


@pytest.mark.parametrize(("address", "rows"), [("B3", "Rows: 3."), ("E3", None)])
def test_a_struck_out_value_gets_a_warning_but_an_empty_cell_does_not(address, rows):
    told = warnings(read(workbook(ROWS, lambda s: setattr(s[address], "font", Font(strike=True)))))
    assert told.endswith(rows) if rows else not told


def test_a_cell_with_an_old_value_struck_out_is_refused():
    corrected = CellRichText(TextBlock(InlineFont(strike=True), "540"), " 610")
    assert "row 3, column “Pups”: Part of the cell is struck" in refusal(with_cell("B3", corrected))


def test_dates_tell_stomachs_of_one_name_apart():
    rows = [["taken", "stomach", "year", "season", "area", "prey", "g"]]
    for day, stomach in ((1, 1), (1, 2), (9, 1), (9, 2)):
        rows.append([datetime.date(2021, 2, day), stomach, 2021, "W", "inshore", "cod", 50 * day])
    assert "“taken” differs between the rows of stomach 1" in refusal(workbook(rows))
