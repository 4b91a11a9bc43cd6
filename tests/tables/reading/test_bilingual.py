import pytest

from tests.tables.files import EXAMPLES, SURVEYS, clean, read, refusal, warnings

ROWS = SURVEYS.partition("\n")[2]
PAIRS = [("Year", "Année"), ("Pup production", "Production de petits"), ("SE", "Erreur type")]
JOINERS = ["{}/{}", "{} / {}", "{}_{}", "{}__{}", "{} - {}", "{}-{}", "{} – {}", "{} | {}", "{}|{}"]
JOINERS += ["{} ({})", "{} [{}]", "{}\n{}", "{} {}", "{}.{}", "{}; {}", "{}, {}", "{} or {}"]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("joiner", JOINERS)
@pytest.mark.slow
def test_either_order_and_any_joiner(joiner, order):
    reading = read(",".join(f'"{joiner.format(*pair[::order])}"' for pair in PAIRS) + "\n" + ROWS)
    assert reading.table.digest == read(SURVEYS).table.digest
    assert not warnings(reading)


@pytest.mark.parametrize(
    "header",
    [
        "YearAnnée,PupsPetits,SE",
        "YEAR_ANNEE,PUP_PRODUCTION_PRODUCTION_DE_PETITS,STANDARD_ERROR_ERREUR_TYPE",
        "Year,Pups,SE\nAnnée,Petits,Erreur type",
        "Year / Année,Pups / Jeunes phoques nés,Sampling error / Erreur type",
    ],
)
def test_other_bilingual_headers(header):
    assert clean(f"{header}\n{ROWS}") == SURVEYS


@pytest.mark.parametrize(
    "header",
    [
        "Pups (thousands) / Petits (milliers)",
        "Pups / Petits (000)",
        "Pups_thousands_Petits_milliers",
        "Pups / Jeunes phoques (milliers)",
    ],
)
def test_a_unit_in_either_language_counts_once(header):
    text = f"Year / Année,{header},CV\n1990,500,0.1\n"
    assert clean(text) == "year,pups,se\n1990,500000,50000\n"


def test_wide_headers_and_labels_in_both_languages():
    text = (
        "Stomach/Estomac,Year/Année,Season/Saison,Area/Zone,Cod/Morue,Capelan/Capelin,"
        "Shrimp/Crevette\nA1,1990,Winter/Hiver,Inshore / Côtier,,1250.5,12.25\n"
        "0042,1991,Été/Summer,offshore,3400,0,0\n"
    )
    assert clean(text) == EXAMPLES["stomachs"]
    ages = "Year_Année,Age 5_Âge 5,Age 13+_Âge 13+\n1990,40,30\n"
    assert clean(ages) == clean("year,5,13+\n1990,40,30\n")


@pytest.mark.parametrize(
    "header",
    ["Year,Pups/Females,SE", "Year,Pups_Gulf,SE", "Year_Année,Pups_Gulf_Petits_Golfe,SE"],
)
def test_half_a_header_is_not_taken_for_the_whole(header):
    assert "also needs: pups" in refusal(f"{header}\n{ROWS}")
