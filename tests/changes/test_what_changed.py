"""From the form for this year's data to the view of what they changed."""

import pytest

from harpseal import api
from harpseal.changes.changed_tab import VIEW
from harpseal.changes.stages import changes
from harpseal.core.blocks import Figures, Grid
from harpseal.dashboard.data_page.this_year import with_this_year
from harpseal.errors import InputError
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.saving import from_query, to_query
from harpseal.scenario.scenario import build_scenario
from tests.inputs.test_adding import CASES

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

POOL = build_scenario({"assessment": "ensemble", "draws": 600})
FILES = [CASES / "new_landings_canada_only.csv", CASES / "new_survey_2027.csv"]
LANDINGS = {"pups 2025": "36,000", "older 2025": "700", "pups 2026": "41 000", "older 2026": "800"}
SURVEY = {"year": "2027", "pups": "520000", "se": "60.000"}


def shown(scenario):
    return VIEW.render(scenario, scenario_tables(scenario))


def grids(scenario):
    return {block.title: block for block in shown(scenario) if isinstance(block, Grid)}


def test_the_form_gives_the_tables_that_the_same_rows_in_files_give():
    typed = scenario_tables(with_this_year(LANDINGS | SURVEY, POOL))
    assert typed == scenario_tables(POOL, added=FILES)


def test_an_error_with_a_percent_sign_is_a_cv():
    scenario = with_this_year({**SURVEY, "year": "2025", "se": "11,5 %"}, POOL)
    assert scenario_tables(scenario)["pup_surveys"]["se"].iloc[-1] == 59_800


def test_every_wrong_box_is_named_at_once():
    typed = {"pups 2025": "36.5", "pups 2026": "-1", "older 2026": "many", **SURVEY, "pups": "520"}
    with pytest.raises(InputError) as refusal:
        with_this_year(typed, POOL)
    assert [line.partition(":")[0] for line in str(refusal.value).splitlines()] == [
        "Pups landed in 2025",
        "Older seals landed in 2025",
        "Pups landed in 2026",
        "Older seals landed in 2026",
        "Pups born",
    ]


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ({"year": " ", "pups 2025": None}, "Fill in some landings"),
        (SURVEY | {"year": "2072"}, "Year of the survey: 2072 is outside the range"),
        ({"pups 2026": "1", "older 2026": "1"}, "The year 2025 is missing"),
        (LANDINGS | SURVEY | {"se": "0.11"}, "does not fit an estimate"),
    ],
)
def test_what_could_not_count_is_refused(typed, told):
    with pytest.raises(InputError, match=told):
        with_this_year(typed, POOL)


def test_each_stage_is_what_the_command_gives_with_those_files():
    scenario = from_query(to_query(with_this_year(LANDINGS | SURVEY, POOL)))
    found = changes(scenario, scenario_tables(scenario))
    before, _as_assumed, landed, after = found.stages
    stages = [before, landed, after]
    catches = [row.risks.catch for row in found.table.rows]
    for count, stage in enumerate(stages):
        rows = api.decision_table(
            assessment="ensemble", draws=600, start_year=2027, catches=catches, add=FILES[:count]
        )["rows"]
        assert [above["n70"] for above in stage.above] == [row["above_n70"] for row in rows]


def test_a_low_survey_takes_the_blame_and_every_figure_has_its_year():
    scenario = with_this_year(LANDINGS | SURVEY | {"pups": "400000", "se": "11%"}, POOL)
    (figures,) = (block.items for block in shown(scenario) if isinstance(block, Figures))
    assert [figure.label[-4:] for figure in figures] == ["2024", "2026"]
    tables = grids(scenario)
    label, *cells = tables["The herd, in millions"].rows[1]
    before, after, years, landings, survey = (float(cell.replace("−", "-")) for cell in cells)
    assert label.startswith("In 2027")
    assert after == pytest.approx(before + years + landings + survey)
    assert survey < -0.5 < -abs(landings)
    weights = tables["The weight of each model"].rows
    assert {row[1] for row in weights} == {"17%"} != {row[2] for row in weights}


@pytest.mark.parametrize(("pups", "sign"), [("0", 1), ("41000", -1)])
def test_the_landings_part_has_the_sign_of_their_gap_from_those_assumed(pups, sign):
    scenario = with_this_year(LANDINGS | {"pups 2025": pups, "pups 2026": pups}, POOL)
    _before, assumed, landed = changes(scenario, scenario_tables(scenario)).stages
    assert 0 < sign * (landed.abundance[2026] - assumed.abundance[2026]) < 60_000


def test_a_second_form_is_compared_with_the_first():
    scenario = with_this_year(SURVEY, with_this_year(LANDINGS, POOL))
    assert grids(scenario)["The herd, in millions"].header[3:] == ["Due to the survey"]
    from_shipped = grids(scenario.changed(uploads_before=()))
    assert len(from_shipped["The herd, in millions"].header[3:]) == 3
