"""The catalogue is complete, and no text reaches a reader without passing through it."""

import html
import json
import re
from datetime import date
from pathlib import Path

import pytest
from babel.dates import get_month_names
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po
from dash.development.base_component import Component

import harpseal
from harpseal import formatting, i18n
from harpseal.cli.main import main
from harpseal.core.blocks import Lead
from harpseal.core.view import all_views, views_of
from harpseal.dashboard.blocks import components
from harpseal.dashboard.controls import side_panel
from harpseal.dashboard.data_page.workbench import WORKBENCHES
from harpseal.errors import NotApplicableError
from harpseal.inputs.tables import scenario_tables
from harpseal.report.document import report_html
from harpseal.resources import version
from harpseal.scenario.scenario import build_scenario
from harpseal.tables.kinds import KINDS

PLACEHOLDER = re.compile(r"(\{[^{}]*\})")
QUICK = {"language": "fr", "draws": 40, "runs": 20}
CITED = {"Bowen", "Cooke", "Hammill", "Healey", "Sergeant", "Stenson", "Tinker"}
MONTHS = set(get_month_names(locale="fr").values())


@pytest.fixture(scope="module")
def catalogue():
    with (i18n.LOCALE_FOLDER / "fr.po").open("rb") as file:
        return read_po(file)


@pytest.fixture(scope="module")
def french(catalogue):
    return {message.id: message.string for message in catalogue if message.id}


@pytest.mark.slow
def test_the_catalogue_holds_the_texts_of_the_source_and_no_others(french):
    found = extract_from_dir(Path(harpseal.__file__).parent)
    assert {text for _file, _line, text, *_more in found} ^ set(french) == set(), "make messages"


def test_every_text_is_translated(catalogue):
    assert [m.id for m in catalogue if m.fuzzy or not m.string.strip()] == []
    assert not catalogue.obsolete


def test_a_translation_keeps_its_placeholders_and_its_figures(french):
    def kept(text):
        return sorted(PLACEHOLDER.findall(text)), re.findall(r"\d", text)

    assert [english for english, text in french.items() if kept(english) != kept(text)] == []


def test_no_preposition_is_left_to_meet_the_article_of_a_levels_name(french):
    """The names begin with "le", and "de le" is not French. "Above {level}" takes only a code."""
    glued = [key for key, text in french.items() if re.search(r"\b(de|à) \{level\}", text)]
    assert set(glued) <= {"Above {level}"}


def test_no_line_can_break_before_a_sign_or_inside_quotation_marks(french):
    wrong = re.compile(r" [:;?!%»]|« |[\w}][:%»]")
    assert [text for text in french.values() if wrong.search(PLACEHOLDER.sub("0", text))] == []


@pytest.mark.parametrize(
    ("write", "values", "text"),
    [
        (formatting.amount, [1_940_000], "1,9 million"),
        (formatting.amount, [1_960_000], "2,0 millions"),
        (formatting.amount, [-4_759_985], "−4,8 millions"),
        (formatting.amount, [714_525], "715 000"),
        (formatting.amounts, [1.2e6, 5.5e6], "1,2 à 5,5 millions"),
        (formatting.chance, [1.0], "plus de 99 %"),
        (formatting.day_and_month, [date(2001, 11, 1)], "1er novembre"),
        (formatting.day_and_month, [date(2001, 6, 15)], "15 juin"),
    ],
)
def test_numbers_and_dates_are_written_the_french_way(write, values, text):
    with i18n.using_language("fr"):
        assert write(*values).replace("\u00a0", " ") == text


def test_a_template_takes_french_marks_in_its_numbers_but_not_in_its_texts():
    with i18n.using_language("fr"):
        text = formatting.filled("{limit:,} {size:g} {file}", limit=2000, size=1.5, file="a,b.csv")
    assert text == "2\u00a0000 1,5 a,b.csv"


@pytest.fixture
def bracketing(monkeypatch, french, page_addresses):
    """Every text comes back in brackets. What fills its placeholders stays outside them."""

    class Bracketing:
        def gettext(self, text):
            parts = PLACEHOLDER.split(text)
            bracketed = (part if PLACEHOLDER.fullmatch(part) else f"⟦{part}⟧" for part in parts)
            return "".join(bracketed) if text in french else text

    english = i18n._catalogue("en")
    monkeypatch.setattr(i18n, "_catalogue", {"en": english, "fr": Bracketing()}.get)
    with i18n.using_language("fr"):
        yield


def escaped(texts, names=()):
    """The words outside brackets, and any decimal point, each with a text that it is in."""
    return {
        word: text
        for text in texts
        for word in re.findall(r"[^\W\d]{3,}|\d\.\d", re.sub(r"⟦[^⟧]*⟧s?", " ", text))
        if word not in {*CITED, *MONTHS, *names}
    }


def texts_in(item):
    """What a reader sees or hears of Dash components, with their tables and charts."""
    if isinstance(item, str):
        yield item
    elif isinstance(item, list | tuple):
        for part in item:
            yield from texts_in(part)
    elif isinstance(item, Component):
        props = item.to_plotly_json()["props"]
        shown = ("children", "label", "placeholder", "title", "aria-label")
        yield from texts_in([props.get(name) for name in shown])
        yield from (option["label"] for option in props.get("options", ()))
        if table := json.loads(props.get("data-table", "{}")):
            yield from texts_in([table["header"], table["rows"]])
        if figure := props.get("figure"):
            yield from texts_in([[trace["name"], trace.get("text")] for trace in figure["data"]])
            yield from (note["text"] for note in figure["layout"]["annotations"])


@pytest.mark.usefixtures("bracketing")
def test_a_stray_word_or_decimal_point_would_be_noticed():
    text = i18n._("Age {age}").format(age="four or 4.5")
    assert set(escaped(texts_in(components([Lead(text)])))) == {"four", "4.5"}


@pytest.mark.usefixtures("bracketing")
@pytest.mark.parametrize(
    ("view", "assessment"),
    [(view, "current") for view in all_views()]
    + [(view, "shelton-1995") for view in views_of("population") + views_of("field-data")],
    ids=lambda value: value if isinstance(value, str) else f"{value.page}/{value.name}",
)
@pytest.mark.slow
def test_no_text_of_a_view_or_its_panel_escapes_the_catalogue(view, assessment):
    scenario = build_scenario({"assessment": assessment, **QUICK})
    try:
        results = components(view.render(scenario, scenario_tables(scenario)))
    except NotApplicableError as error:
        results = str(error)
    assert escaped(texts_in([results, side_panel(view, scenario)])) == {}


@pytest.mark.usefixtures("bracketing")
def test_no_text_of_the_list_of_tables_escapes_the_catalogue():
    assert escaped(texts_in(WORKBENCHES["data"](build_scenario(QUICK))), KINDS) == {}


@pytest.mark.usefixtures("bracketing")
@pytest.mark.slow
def test_no_text_of_the_report_escapes_the_catalogue():
    scenario = build_scenario(QUICK)
    page = report_html(scenario, scenario_tables(scenario)).decode()
    assert '<html lang="fr">' in page
    page = re.sub(r"(?s)<(script|style|code)\b.*?</\1>", "", page)
    texts = html.unescape(re.sub(r"<[^>]*>", "\n", page)).replace(version(), "").splitlines()
    assert escaped(texts) == {}


@pytest.mark.usefixtures("bracketing")
@pytest.mark.parametrize(
    ("command", "table"),
    [
        ("project --catch -5", ""),
        ("consumption --diet own", ""),
        ("fit --scenario-file mine", "year"),
        ("data check mine", ""),
        ("data check mine", "year,pups,se\n1990,-500000.5,50000\n"),
        ("data check mine", "year,pups,se\n1990,500000,0.5\n"),
        ("data check mine", "year,pups,se\n1990,?!,5\n"),
    ],
)
@pytest.mark.slow
def test_no_text_of_a_refusal_escapes_the_catalogue(command, table, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("mine").write_text(table)
    assert main([*command.split(), "--language", "fr"]) == 2
    typed = re.findall(r"\w+", f"harpseal {command} {table}")
    assert escaped([capsys.readouterr().err], [*typed, *KINDS]) == {}


def test_a_command_gives_its_help_in_the_language_asked_for(capsys):
    with pytest.raises(SystemExit):
        main(["fit", "--help", "--language=fr"])
    assert "Ajuster le modèle de population." in capsys.readouterr().out
