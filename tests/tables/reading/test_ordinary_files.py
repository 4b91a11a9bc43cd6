"""An ordinary file gives the same table as a clean one."""

import gzip

import pytest

from tests.tables.files import EXAMPLES, SURVEYS, clean, read, warnings

ROWS = SURVEYS.partition("\n")[2]
SURVEY_FORMS = {
    "french": "Année;Petits;Erreur-type\r\n1990;577 900;38 800\r\n1994;702\u00a0900;63\u202f600\r\n"
    "2008;1 630 300;110 400\r\n",
    "quoted thousands": 'Year,Pups,SE\n1990,"577,900","38,800"\n1994,"702,900","63,600"\n'
    '2008,"1,630,300","110,400"\n',
    "german thousands": "year;pups;se\n1990;577.900;38.800\n1994;702.900;63.600\n"
    "2008;1.630.300;110.400\n",
    "in thousands": "Year\tPup production (thousands)\tSE ('000)\n1990\t577.9\t38.8\n"
    "1994\t702.9\t63.6\n2008\t1,630.3\t110.4\n",
    "en milliers": "an;petits (en milliers);écart-type (×1000)\n1990;577,9;38,8\n1994;702,9;63,6\n"
    "2008;1630,3;110,4\n",
    "units row": "year,pups,se\n,thousands,thousands\n1990,577.9,38.8\n1994,702.9,63.6\n"
    "2008,1630.3,110.4\n",
    "millions": "year,pups (millions),se\n1990,0.5779,38800\n1994,0.7029,63600\n"
    "2008,1.6303,110400\n",
    "title and notes": f"Table 1. Pup surveys, 1990-2008\n\nExported:,2024\n{SURVEYS}\n"
    "Source: DFO 2020\n2008 is provisional\n* revised, see text\nUpdated:,2024\n",
    "total": SURVEYS + "Total,2911100,212800\nMean,970367,70933\n",
    "unnamed total": SURVEYS + ",2911100,212800\n",
    "footnotes": "year,pups¹,se\n1990*,577900²,38800\n1994,702900 [1],63600†\n"
    "2008a,1630300,110400\n",
    "years without a survey": SURVEYS + "2009,,\n2010,NA,NA\n",
    "newest first": "se,pups,year\n110400,1630300,2008\n63600,702900,1994\n38800,577900,1990\n",
    "aligned": "Survey year   Pups born   Std error\n1990   577 900   38 800\n"
    "1994   702 900   63 600\n2008   1 630 300   110 400\n",
    "blanks and notes": SURVEYS.replace(",", " ") + "Source: DFO 2020\n2008 figures are rough\n",
    "markdown": "| year | pups | se |\n|---|---|---|\n"
    + "".join(f"| {row.replace(',', ' | ')} |\n" for row in ROWS.split()),
    "R write.table": '"year" "pups" "se"\n"1" 1990 577900 38800\n"2" 1994 702900 63600\n'
    '"3" 2008 1.6303e+06 110400\n',
    "pandas index": ",year,pups,se\n0,1990.0,577900,38800\n1,1994.0,702900,63600\n"
    "2,2008.0,1630300,110400\n",
    "sideways": "Pup surveys\nYear,1990,1994,2008\nPups,577900,702900,1630300\n"
    "SE,38800,63600,110400\n",
    "two header rows": "Year,Gulf,,Total,\n,N,SE,N,SE\n"
    "1990,1,2,577900,38800\n1994,1,2,702900,63600\n"
    "2008,1,2,1630300,110400\n",
    "areas beside the total": "Year,Front,Gulf,Total,SE\n1990,467000,110900,577900,38800\n"
    "1994,447000,255900,702900,63600\n2008,1143000,487300,1630300,110400\n",
    "limits beside the error": "year,pups,se,lower 95%,upper 95%\n1990,577900,38800,1,9999999\n"
    "1994,702900,63600,,\n2008,1630300,110400,n.d.,n.d.\n",
    "repeated header": SURVEYS.replace("2008,", "year,pups,se\n2008,"),
    "remark beside a row": SURVEYS.replace("63600", "63600,revised"),
    "line break in a note": 'year,pups,se,note\n1990,577900,38800,"two\nlines"\n'
    "1994,702900,63600,\n2008,1630300,110400\n",
    "comments": "# DFO, 2024\n#year pups se\n1990 577900 38800 # first\n#1991 1 1\n"
    "1994\t702900  63600\r2008 1630300 110400",
    "separator line": "sep=;\n" + SURVEYS.replace(",", ";"),
}


@pytest.mark.parametrize("form", SURVEY_FORMS)
def test_forms_of_a_survey_table(form):
    assert clean(SURVEY_FORMS[form]) == SURVEYS


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac-roman", "cp850"]
)
def test_encodings(encoding):
    assert clean(SURVEY_FORMS["french"].replace("\u202f", "\xa0").encode(encoding)) == SURVEYS


def test_a_packed_text_file():
    assert clean(gzip.compress(SURVEYS.encode()), "surveys.csv.gz") == SURVEYS


@pytest.mark.parametrize(
    "text",
    [
        "year,pups,cv\n1990,500000,0.1\n1994,600000,0.125\n",
        "year,pups,CV (%)\n1990,500000,10\n1994,600000,12.5\n",
        "year,pups,cv\n1990,500000,10%\n1994,600000,12.5 %\n",
        "year,pups,cv\n1990,500000,10\n1994,600000,12.5\n",
        "year,pups,se,cv\n1990,500000,50000,0.1\n1994,600000,,0.125\n",
        "Year,Estimate,Lower 95% CI,Upper 95% CI\n1990,500000,402000,598000\n"
        "1994,600000,453000,747000\n",
        "an;petits (milliers);IC 95 % inf. (milliers);IC 95 % sup. (milliers)\n1990;500;402;598\n"
        "1994;600;453;747\n",
    ],
)
def test_a_cv_or_95_percent_limits_become_a_standard_error(text):
    assert clean(text) == "year,pups,se\n1990,500000,50000\n1994,600000,75000\n"


def test_a_cv_that_may_be_a_small_percentage_gets_a_warning():
    assert "add the % sign" in warnings(read("year,pups,cv\n1990,500000,2.5\n1994,600000,2.9\n"))
    assert not warnings(read("year,pups,cv\n1990,500000,0.9\n"))


def test_an_error_that_may_belong_to_another_column_gets_a_warning():
    assert "“Seals”" in warnings(read("Year,Pups,Seals,SE\n1990,577900,4000000,300000\n"))
    assert not warnings(read("Year,Seals,Pups,SE\n1990,4000000,577900,38800\n"))


def test_unmarked_percentages_are_converted_with_a_warning():
    reading = read("year,pregnancy rate\n2004,40\n2012,64.3\n")
    assert reading.table.frame["rate"].tolist() == [0.4, 0.643]
    assert "percentages" in warnings(reading)


SAMPLES = "first_year,last_year,age,examined,pregnant\n1990,1990,6,10,4\n1990,1990,7,30,25\n"
SAMPLES += "1995,1999,7,40,31\n"


@pytest.mark.parametrize(
    "text",
    [
        "Year,Age,N,Preg,Prob\n1990,6,10,4,0.4\n1990,7+,30,25,\n1995-99,6,0,,\n1995-99,7+,40,31,\n",
        "Période;Âge;Nombre de femelles examinées;Gestantes\n1990;6 ans;10;4\n"
        "1990;7 ans et plus;30;25\n1995–1999;≥7;40;31\n",
        "year,n_6,pregnant_6,n_7+,pregnant_7+\n1990,10,4,30,25\n1995-1999,,,40,31\n",
        "Year,Age 6,,Age 7+,\n,Examined,Pregnant,Examined,Pregnant\n1990,10,4,30,25\n"
        "1995-1999,-,-,40,31\n",
        "Year,Examined,,Pregnant,\n,6,7+,6,7+\n1990,10,30,4,25\n1995 to 1999,,40,,31\n",
    ],
)
def test_pregnancy_samples_long_and_wide(text):
    assert clean(text) == SAMPLES


def lines(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


CATCH = {year: [year - 1900 + 100 * age for age in range(13)] for year in (1990, 1991, 1992)}
AGES = [*range(12), "12+"]
BY_YEAR = [[year, *catch] for year, catch in CATCH.items()]
BY_AGE = list(zip(AGES, *CATCH.values(), strict=True))


@pytest.mark.parametrize(
    "rows",
    [
        [["Year", *AGES, "Total"], *([*row, 99999] for row in BY_YEAR)],
        [["year", "Pups", *(f"Age {age}" for age in AGES[1:])], *BY_YEAR],
        [["year", *(f"X{age}" for age in range(12)), "X12."], *BY_YEAR],
        [["", "Age"], ["Year", *AGES], *BY_YEAR],
        [["Age", *CATCH], *BY_AGE, ["Total", 1, 2, 3]],
        [["", *CATCH], *BY_AGE],
        [["Age \\ Year", *CATCH], *BY_AGE],
        [["catch", "year", "age"], *([CATCH[y][a], y, AGES[a]] for a in range(13) for y in CATCH)],
    ],
)
def test_catch_at_age_in_any_orientation(rows):
    reading = read(lines(rows))
    assert reading.table.kind == "catch_at_age"
    assert reading.table.frame.to_numpy().tolist() == BY_YEAR


def test_catches_beyond_the_plus_group_are_added_to_it():
    frame = read(lines([["year", *range(15)], [1990, *range(15)]]), "catch.csv").table.frame
    assert frame["age_12_plus"].tolist() == [12 + 13 + 14]


def test_age_samples_with_bands_gaps_and_an_unsampled_year():
    assert clean("Age,1990,1991,1992-94\n5-7,10,,12\n8-22,,,7\n23+,3,,1\n") == (
        "first_year,last_year,first_age,last_age,seals\n1990,1990,5,7,10\n1990,1990,8,22,0\n"
        "1990,1990,23,60,3\n1992,1994,5,7,12\n1992,1994,8,22,7\n1992,1994,23,60,1\n"
    )


@pytest.mark.parametrize(
    "text",
    [
        "Year,Front and Gulf,,Groenland,\n,Pups,1+,Pups,1+\n2000,90,10,5,40\n2001,8,1,2,3\n",
        "year,source,age class,number\n2000,greenland,1+,40\n2000,commercial,pups,90\n"
        "2000,commercial,adults,10\n2000,greenland,0,5\n",
        "year,source,pups,older,unknown\n2000,commercial,90,10,0\n2000,greenland,5,40,\n",
    ],
)
def test_landings_wide_and_long(text):
    reading = read(text)
    assert reading.table.frame.to_numpy().tolist()[:2] == [
        [2000, "front_and_gulf", 90, 10],
        [2000, "greenland", 5, 40],
    ]
    assert "canadian_arctic, bycatch" in warnings(reading)


@pytest.mark.parametrize(
    "text",
    [
        "id,year,month,area,prey,mass (kg)\nA1,1990,12,Inshore,Capelin,1.25\n"
        "A1,1990,12,Inshore,Capelan,0.0005\nA1,1990,12,Inshore,shrimp,0.01225\n"
        "0042,1991,4,Offshore,Atlantic cod,3.4\n",
        "stomach,year,season,area,cod,capelin,shrimp\nA1,1990,W,inshore,,1250.5,12.25\n"
        "0042,1991,S,offshore,3400,0,0\n",
    ],
)
def test_stomachs_by_prey_item_or_with_prey_across(text):
    assert clean(text) == EXAMPLES["stomachs"]


def test_energy_in_kilojoules_becomes_kilocalories():
    frame = read("prey,energy (kJ/g),digestibility (%)\ncapelin,8.368,94\n").table.frame
    assert frame.iloc[0].tolist() == ["capelin", pytest.approx(2), 0.94]


def test_a_name_is_the_same_however_its_accents_and_spaces_are_stored():
    weights = EXAMPLES["diet_weights"].replace("Banks", "Grand Bancs é")
    assert clean(weights.replace("ô", "o\u0302").replace("d B", "d\xa0B")) == weights
    assert clean(weights.encode().replace("é".encode(), b"\xe9")) == weights


@pytest.mark.parametrize(
    ("text", "pups"),
    [
        ("year\tpups\tolder\n2000\t1,234\t12\n", 1234),
        ("year;pups;older\n2000;1.234;12\n", 1234),
        ("year,pups,older\n2000,1.234E+03,12\n", 1234),
        ('year,pups,older\n2000,"1,234",5678\n', 1234),
        ("year;pups;older\n2000;1,234;0,5\n2001;7;3\n", 1.234),
        ("year,pups (thousands),older\n2000,1.2345,12\n", 1234.5),
    ],
)
def test_the_rest_of_the_file_settles_a_doubtful_separator(text, pups):
    assert read(text).table.frame["pups"][0] == pups
