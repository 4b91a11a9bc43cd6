"""Seasons, months and the qualifiers of headers mean what their writers meant."""

import pytest

from tests.tables.files import clean, read, refusal, warnings


def stomach(header, mass, month=2):
    return f"id,year,month,area,prey,{header}\nA,1990,{month},inshore,cod,{mass}\n"


@pytest.mark.parametrize("season", ["1999-00", "1999/2000", "1999–2000", "Winter 1999/00"])
@pytest.mark.parametrize("header", ["year", "Season"])
def test_a_season_is_asked_about(header, season):
    text = f"{header},ice\n{season},0.5\n"
    assert "Does it count as 1999 or as 2000?" in refusal(text)
    assert "Does it count" in refusal(text, seasons="pooled")
    assert clean(text, seasons="second") == "year,ice_anomaly\n2000,0.5\n"


def test_seasons_across_a_wide_table():
    text = "Age,2019/20,2020/21\n5,10,12\n15,3,4\n"
    assert "one season" in refusal(text)
    assert clean(text, seasons="first") == clean(text.replace("/20", "").replace("/21", ""))


def test_two_years_among_longer_periods_are_pooled_with_a_warning():
    text = "year,age,n,preg\n1985-89,5,10,4\n1990-91,5,10,4\n"
    assert "“1990-91” was read as two years pooled" in warnings(read(text))
    assert "one season" in refusal(text.replace("1990-91", "1990/91"))


@pytest.mark.parametrize(
    ("month", "season"),
    [("févr.", "winter"), ("AUG", "summer"), ("Sept", "summer"), ("October / octobre", "winter")],
)
def test_months_by_name(month, season):
    assert f",{season}," in clean(stomach("g", 5, month))


@pytest.mark.parametrize("month", ["Ma", "jui", "March-April"])
def test_what_is_not_one_month(month):
    assert "is not a month" in refusal(stomach("g", 5, month))


@pytest.mark.parametrize(
    ("header", "mass"),
    [
        ("mass_mg", 4200),
        ("poids (µg)", 4_200_000),
        ("wet weight (g)", 4.2),
        ("dry weight (g),weight (wet g)", "1,4.2"),
    ],
)
def test_masses_become_wet_grams(header, mass):
    reading = read(stomach(header, mass))
    assert (reading.table.frame["grams"].tolist(), warnings(reading)) == ([4.2], "")


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (stomach("dry_mass_g", 5), "dry mass"),
        ("Poids sec\n" + stomach("g", 5), "dry mass"),
        ("prey,energy (kJ/g dry),digestibility\ncod,12,0.9\n", "dry mass"),
        ("year,pups (thousands; Gulf only),cv\n2023,500,0.1\n", "Gulf only"),
        ("Including struck and lost\nyear,pups,older\n2023,5000,300\n", "count twice"),
    ],
)
def test_a_qualifier_that_casts_doubt(text, told):
    assert told in warnings(read(text))


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("year,pups incl. S&L,older\n2023,5000,300\n", "count twice"),
        ("an;petits (y compris les pertes);adultes\n2023;5000;300\n", "count twice"),
        ("year,age (months),n,preg\n2023,50,10,4\n", "not plain values of age"),
        ("year,pups (tens of thousands),cv\n2023,50,0.1\n", "not plain values of pups"),
        ("year,pups (cumulative),older\n2023,5000,300\n", "not plain values of pups"),
        ("year,pups,older\n2020,x,5\n20211,3,4\n", "row 2, column “pups”"),
        ("year,ice\n29/01/2021,0.5\n", "is a date"),
        ("id,year,month,area,sex,age,weight\n1,2023,5,inshore,F,5,90\n", "fit no kind"),
    ],
)
def test_a_refusal_names_the_true_cause(text, told):
    assert told in refusal(text)


def test_a_qualifier_outlasts_a_mapping_and_a_harmless_one_is_quiet():
    text = "year,Unger (incl. losses),older\n2023,5000,300\n"
    assert "count twice" in refusal(text, columns={"#2": "pups"})
    assert not warnings(read("year,pups (excl. struck and lost),older (n)\n2023,5000,300\n"))
