"""Each file in cases/ imitates a real file or a bug report, and stands for a kind of fault."""

import json
from pathlib import Path

import pytest
from plotly.io.json import to_json_plotly

from harpseal import api
from harpseal.cli.main import main
from harpseal.dashboard.data_page.uploading import preview_of
from harpseal.models import population
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.reading.reader import Choices, read_path
from harpseal.tables.shipped import shipped_tables
from harpseal.tables.table import Table

CASES = Path(__file__).parent / "cases"
FOUR_SURVEYS = ("pup_surveys", 4, "")
# file -> (its kind, or "" if it is refused; its rows; what its owner is told)
RIGHT = {
    "landings_uncalculated.xlsx": ("", 0, "recalculate it (Ctrl+Shift+F9 in LibreOffice) and save"),
    "stomachs_two_species.csv": ("stomachs", 24, "left out because “mmsp” is Grey seal: 12"),
    "age_samples_oldest_15.csv": ("age_samples", 33, "it was read as 15+"),
    "catch_at_age_as_shares.csv": ("", 0, "they are shares, not seals"),
    "ice_index_minus_nine.csv": ("", 0, "row 6, column “ice_anomaly”: -9 looks like a code"),
    "ices-folder-with-spares": (
        "catches",
        36,
        "wgharp.ogi holds the same kind of table: spare.ogi",
    ),
    "surveys_bilingual.csv": ("pup_surveys", 2, "Year_Année → year, Pups_Petits → pups"),
    "surveys_blanks_in_headers.csv": ("pup_surveys", 2, "Standard error / Erreur type → se"),
    "stomachs_unknown_columns.csv": (
        "",
        0,
        "row 1: A table of the kind stomachs also needs: preycat",
    ),
    "stomachs_sum_too_large.csv": (
        "",
        0,
        "S1 adds up to 210600 g, above the limit of 200000. The rows added are 2, 4, 5.",
    ),
    "surveys_years_descending.rds": FOUR_SURVEYS,
    "surveys_beside_a_model.RData": FOUR_SURVEYS,
    "surveys_strict.xlsx": FOUR_SURVEYS,
    "surveys_odd_styles.xlsx": FOUR_SURVEYS,
    "landings_with_juveniles.csv": ("landings", 4, "make up older: juveniles, adults"),
    "catches_with_subadults.csv": ("catches", 3, "make up older: subadults, adults"),
    "removals_with_unknown_age.csv": ("", 0, "“canunknown”: These seals would go uncounted"),
    "stomachs_with_seal_weight.csv": ("", 0, "Say which is the mass of each prey"),
    "stomachs_numbered_by_trip.csv": ("", 0, "“trip” differs between the rows of stomach 1"),
    "two_species_one_sheet.xlsx": ("", 0, "(Sheet#2 Hooded seals)"),
    "surveys_struck_out_row.xlsx": ("pup_surveys", 4, "if they no longer hold. Rows: 4."),
    "landings_error_cell.ods": ("", 0, "row 210, column “pups”: The cell holds the error #N/A"),
    "pregnancy_one_season.csv": ("", 0, "Is “2024-25” one season, which counts as 2024 or as 2025"),
    "pregnancy_two_seasons.csv": ("", 0, "Is “2020-21” one season"),
    "ice_by_season.csv": ("", 0, "Does it count as 2019 or as 2020?"),
    "stomachs_milligrams.csv": ("stomachs", 2, "multiplied by 0.001"),
    "landings_losses_included.csv": ("", 0, "so they would count twice"),
    "stomachs_dry_weight.csv": ("stomachs", 6, "speaks of dry mass"),
    "catches_by_nation.xlsx": ("catches", 3, "Total catches 1 year and older → older"),
    "stomachs_month_names.csv": ("stomachs", 2, "Seasons come from the months"),
    "ice_cover_by_week.csv": ("", 0, "These headers fit no kind of table: Week"),
    "ovaries.csv": ("", 0, "These headers fit no kind of table: ID, maturity"),
    "repeated_merged_formulas.ods": ("", 0, "more than 6,000,000 cells"),
}


def test_every_case_has_its_right_result():
    assert {path.name for path in CASES.iterdir()} == set(RIGHT)


@pytest.mark.parametrize("name", RIGHT)
def test_on_the_command_line(name, capsys):
    kind, rows, told = RIGHT[name]
    status = main(["data", "check", str(CASES / name)])
    printed = capsys.readouterr()
    assert (status == 0, bool(printed.out)) == (bool(kind), bool(kind))
    assert told in printed.err
    assert not kind or f"Kind: {kind}\n  Rows: {rows}\n" in printed.err


@pytest.mark.parametrize("name", RIGHT)
@pytest.mark.slow
def test_on_the_data_page(name):
    kind, rows, told = RIGHT[name]
    paths = sorted((CASES / name).iterdir()) if (CASES / name).is_dir() else [CASES / name]
    files = [(path.name, path.read_bytes()) for path in paths]
    preview = preview_of(files, Choices(), build_scenario({"assessment": "current"}))
    shown = json.dumps(json.loads(to_json_plotly(preview)), ensure_ascii=False)
    assert told in shown
    assert ("data-use" in shown) == bool(kind)
    assert not kind or f"Rows: {rows}." in shown


@pytest.mark.parametrize(
    ("name", "flags", "printed"),
    [
        ("landings_with_juveniles.csv", [], "2025,greenland,7000,43000\n"),
        ("catches_with_subadults.csv", [], "2020,1000,3500\n"),
        ("catches_by_nation.xlsx", [], "2020,4000,600\n"),
        ("stomachs_milligrams.csv", [], "shrimp,4.2\n2,2021,winter,inshore,capelin,18.0\n"),
        ("stomachs_with_seal_weight.csv", ["--column=Reconstructed mass (g)=grams"], "cod,13.0\n"),
        ("stomachs_numbered_by_trip.csv", ["--column=trip=+stomach"], "\nB 1,2021,winter"),
        ("two_species_one_sheet.xlsx", ["--sheet=#1"], "se\n2012,800000,70000\n2017,"),
        ("pregnancy_one_season.csv", ["--seasons=pooled"], "2024,2025,4,20,8\n"),
        ("pregnancy_two_seasons.csv", ["--seasons=first"], "2020,2020,8,20,16\n2021,2021,4,"),
        ("ice_by_season.csv", ["--seasons=second"], "ice_anomaly\n2020,-0.4\n"),
    ],
)
def test_the_numbers_once_any_question_is_answered(name, flags, printed, capsys):
    assert main(["data", "check", str(CASES / name), *flags]) == 0
    out, err = capsys.readouterr()
    assert printed in out
    assert "Warning" not in err


def test_dates_are_blamed_before_the_footer(capsys):
    flags = ["--column=Week=year", "--column=CT=ice_anomaly"]
    assert main(["data", "check", str(CASES / "ice_cover_by_week.csv"), *flags]) == 2
    assert "row 4, column “Week”: “20210129” is a date" in capsys.readouterr().err


def test_an_analysis_reports_an_unread_column_in_its_warnings(tmp_path, capsys):
    surveys = shipped_tables("shelton-1995")["pup_surveys"]
    surveys.assign(corrected=surveys["pups"] * 1.1).to_csv(tmp_path / "a.csv", index=False)
    assert main(["fit", "--assessment=shelton-1995", f"--data={tmp_path}", "--json"]) == 0
    assert "in their place: corrected." in " ".join(json.loads(capsys.readouterr().out)["warnings"])


def test_a_falling_sequence_keeps_each_year_with_its_survey():
    (reading,) = read_path(CASES / "surveys_years_descending.rds")
    assert reading.table.frame["year"].tolist() == [1990, 1991, 1992, 1993]
    assert reading.table.frame["pups"].tolist() == [991400, 997900, 702900, 577900]


def test_the_unmarked_plus_group_gives_the_table_of_the_marked_one(tmp_path):
    unmarked = CASES / "age_samples_oldest_15.csv"
    (tmp_path / "ages.csv").write_text(unmarked.read_text().replace(",15\n", ",15+\n"))
    (marked,), (reading,) = read_path(tmp_path), read_path(unmarked)
    assert (reading.table.digest, marked.account.warnings) == (marked.table.digest, ())


@pytest.mark.slow
def test_the_white_sea_folder_as_its_owners_keep_it(outside_data):
    with pytest.warns(UserWarning, match="Passed over.*constant_fecundity.dat.*wgharp.quo"):
        result = api.fit(assessment="ices", data=[outside_data / "ices-as-kept" / "harpeast"])
    assert (
        result["total"]
        == api.fit(assessment="ices", data=[outside_data / "ices" / "harpeast"])["total"]
    )
    assert result["total"][-1] == pytest.approx(1_487_495, rel=1e-6)  # rSPAMM's own figure


def test_an_absurd_parameter_is_named():
    """A table that an earlier release stored is not read again, so only the fit can tell."""
    scenario, tables = (
        build_scenario({"assessment": "shelton-1995"}),
        shipped_tables("shelton-1995"),
    )
    assert population.fit(scenario, tables).cautions == ()
    catches = tables["catch_at_age"].set_index("year").div(1000).reset_index()
    fitted = population.fit(scenario, tables.replaced([Table("catch_at_age", catches, "user", "")]))
    (text, values), *_others = fitted.cautions
    assert text.format(**values).startswith("The estimate of s is ")
