"""The .xls files in samples/ were written with xlwt."""

import zipfile
from io import BytesIO
from pathlib import Path

import pytest

from harpseal.tables import limits
from tests.tables.files import SURVEY_ROWS, SURVEYS, clean, read, refusal, warnings

SAMPLES = Path(__file__).parent / "samples"


def sample(name):
    return (SAMPLES / f"{name}.xls").read_bytes()


def test_an_xls_workbook_with_a_hidden_sheet_and_an_unused_date():
    assert clean(sample("surveys")) == SURVEYS
    assert read(sample("surveys")).account.sheet == "Relevés"


def test_an_xls_percentage_is_not_divided_twice():
    assert read(sample("rates_percent")).table.frame["rate"].tolist() == [0.643, 0.7]


def test_a_struck_out_xls_row():
    assert warnings(read(sample("surveys_struck_out"))).endswith("Rows: 3.")


def test_xls_faults():
    assert "row 3, column “Pups”: The formula has no saved" in refusal(sample("surveys_formula"))
    assert "6,000,000 cells" in refusal(sample("surveys_far_corner"))
    assert "damaged" in refusal(sample("surveys")[:2000])


def cell(value, more=""):
    if isinstance(value, str):
        return f'<t:table-cell o:value-type="string" {more}><x:p>{value}</x:p></t:table-cell>'
    return f'<t:table-cell o:value-type="float" o:value="{value}" {more}/>'


def row(*cells, repeated=1):
    """LibreOffice fills each row with empty cells, to the edge of the sheet."""
    rest = '<t:table-cell t:number-columns-repeated="16000"/>'
    return f'<t:table-row t:number-rows-repeated="{repeated}">{"".join(cells)}{rest}</t:table-row>'


def ods(*rows, styles=""):
    spaces = {"o": "office", "t": "table", "x": "text", "s": "style", "c": "calcext"}
    declared = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in spaces.items()
    )
    table = f'<t:table t:name="Feuille1">{"".join(rows)}{row(repeated=1_000_000)}</t:table>'
    body = f"{styles}<o:body><o:spreadsheet>{table}</o:spreadsheet></o:body>"
    content = BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml", f"<o:document-content {declared}>{body}</o:document-content>"
        )
    return content.getvalue()


ROWS = [row(*map(cell, cells)) for cells in [["year", "pups", "se"], *SURVEY_ROWS]]
CATCHES = row(*map(cell, ["year", "pups", "older"]))


def test_an_ods_spreadsheet():
    assert clean(ods(row(repeated=2), *ROWS)) == SURVEYS
    assert read(ods(row(repeated=2), *ROWS)).account.header_row == 3


def test_equal_ods_cells_are_stored_once():
    twice = cell(70, 't:number-columns-repeated="2"')
    assert clean(ods(CATCHES, row(cell(2000), twice))) == "year,pups,older\n2000,70,70\n"


@pytest.mark.parametrize(
    "formula", [cell(0, 't:formula="of:=[.B2]*2"'), '<t:table-cell t:formula="of:=[.B2]*2"/>']
)
def test_an_ods_formula_that_was_never_calculated(formula):
    assert "no saved result" in refusal(ods(CATCHES, row(cell(2000), cell(70), formula)))


@pytest.mark.parametrize(
    ("more", "text"), [("", "#DIV/0!"), ("", "Err:502"), ("", "#NV"), ('c:value-type="error"', "")]
)
def test_an_ods_error_is_not_its_stored_0(more, text):
    error = cell(0, more).replace("/>", f"><x:p>{text}</x:p></t:table-cell>")
    assert "row 2, column “older”" in refusal(ods(CATCHES, row(cell(2000), cell(70), error)))


@pytest.mark.parametrize(
    ("columns", "more"),
    [("", 't:style-name="old"'), ('<t:table-column t:default-cell-style-name="old"/>', "")],
)
def test_a_struck_out_ods_cell(columns, more):
    styles = (
        '<s:style s:name="gone"><s:text-properties s:text-line-through-style="solid"/></s:style>'
    )
    styles += '<s:style s:name="old" s:parent-style-name="gone"/>'
    content = ods(columns, CATCHES, row(cell(2000, more), cell(70), cell(5)), styles=styles)
    assert warnings(read(content)).endswith("2.")


def test_repeats_cannot_take_an_ods_file_past_the_limits():
    assert "500,000 rows" in refusal(ods(row(cell(1), repeated=limits.ROWS + 1)))
    merged = cell(0, 't:number-columns-repeated="12" t:number-rows-spanned="2"')
    assert "6,000,000 cells" in refusal(ods(row(merged, repeated=200_000)))
    assert "1,000 columns" in refusal(ods(row(cell(1, 't:number-columns-repeated="99999999"'))))
