"""An impossible or ambiguous file gets a message with its place and cause."""

import pytest

from tests.tables.files import EXAMPLES, SURVEYS, read, refusal, warnings

CATCHES = EXAMPLES["catches"]
SAMPLES = "year,age,examined,pregnant\n1990,6,10,4\n1990,7,30,25\n"
LANDINGS = "year,source,pups,older\n2000,greenland,1,2\n2000,bycatch,1,2\n2001,greenland,3,4\n"

# (the file, its place, its cause)
REFUSED = [
    (SAMPLES + "1991,6,3,4\n", "row 4, column “pregnant”", "pregnant (4) than were examined (3)"),
    (SAMPLES + "1991,6,3,\n", "row 4, column “pregnant”", "missing"),
    (SAMPLES + "1991,6,0,2\n", "row 4, column “pregnant”", "than were examined"),
    (SAMPLES + "1991,6,10,0.4\n", "row 4, column “pregnant”", "not a whole number"),
    (SAMPLES + "1991,6,10,40%\n", "row 4, column “pregnant”", "percentage"),
    (SAMPLES + "1990,6,10,4\n", "row 4", "repeats row 2"),
    (SAMPLES + "1988-92,6,10,4\n", "row 2", "overlaps"),
    (SAMPLES + "1991,6+,10,4\n", "row 4, column “age”", "older ages"),
    (SAMPLES + "1991,4-5,10,4\n", "row 4, column “age”", "range"),
    (SAMPLES + ",5,10,4\n", "row 4, column “year”", "missing"),
    (SAMPLES.replace("pregnant", "pregnant (%)"), "column “pregnant (%)”", "unit"),
    ("year,age,n,pregnnt\n1990,6,10,4\n1990,27,9,4\n", "row 1", "also needs: pregnant"),
    ("year,n 6,pregnant 6,n 7\n1990,5,4,3\n", "row 1", "no column of pregnant for “7”"),
    ("year,pups,lower 90%,upper 90%\n1990,5000,4000,6000\n", "row 1", "also needs: se"),
    ("year,pups,lower 95,upper 95\n1990,5000,6000,4000\n", "row 2", "not between its limits"),
    ("year,pups,lower 95,upper 95\n1990,5000,,6000\n", "row 2, column “lower 95”", "missing"),
    ("year,source,pups,older,unknown\n2000,arctic,1,2,30\n", "column “unknown”", "uncounted"),
    ("year,source,age,n\n2000,arctic,0,2\n2000,arctic,pups,3\n", "row 3", "repeats row 2"),
    ("year,source,age,n\n2000,arctic,0,2\n", "row 2", "one of older seals"),
    ("year,source,age,n\n2000,arctic,0,2\n2000,arctic,1,3\n", "row 3", "not one of: pups, older"),
    (CATCHES + "2004,1,1\n", "row 5, column “year”", "2003 is missing"),
    (CATCHES + "2003,-1,1\n", "row 5, column “pups”", "-1 is negative"),
    (CATCHES + "2003,−1,1\n", "row 5, column “pups”", "-1 is negative"),
    (CATCHES + "2003,-,1\n", "row 5, column “pups”", "write 0"),
    (CATCHES + "2003,<5,1\n", "row 5, column “pups”", "“<5” is not a number"),
    (CATCHES + "2003,5k,1\n", "row 5, column “pups”", "not a number"),
    (CATCHES + "2003,1e999,1\n", "row 5, column “pups”", "not a number"),
    (CATCHES + "2003,unknown,unknown\n", "row 5, column “pups”", "not a number"),
    (CATCHES + "2003,#REF!,1\n", "row 5, column “pups”", "not a number"),
    (CATCHES + "#REF!,4,1\n", "row 5, column “year”", "not a number"),
    (CATCHES + "2O03,4,1\n", "row 5, column “year”", "not a number"),
    (CATCHES + "03,4,1\n", "row 5, column “year”", "outside the range"),
    (CATCHES + "2003,1,200,30\n", "row 5", "4 cells, but there are 3 columns"),
    (CATCHES + "2003;1200;30\n", "row 5, column “year”", "not a number"),
    (CATCHES + "2003\t1200\t30,,\n", "row 5, column “year”", "not a number"),
    (CATCHES + "2003,12", "row 5", "2 cells"),
    (CATCHES + "20", "row 5", "1 cells"),
    (CATCHES.replace(",", " ") + "2003 30\n", "row 5", "2 cells"),
    (CATCHES.replace(",", " ") + "2003 1 200 30\n", "row 5", "4 cells"),
    (CATCHES + "Jahr,Rate,Fehler\n2003,0.5,0.1\n", "row 5", "not a number"),
    ('year,pups,older,note\n2000,1,2,"open\n2001,3,4,x"\n2002,5,6,\n', "row 2", "quotation mark"),
    ("year,pups,older\n2000,1.234,12\n", "row 2, column “pups”", "could have decimals"),
    ("year;pups;older\n2000;1,234;12\n", "row 2, column “pups”", "could have decimals"),
    ("year\tpups\tolder\n2000\t1,234\t5678\n", "row 2, column “pups”", "could have decimals"),
    ("year\tpups\tolder\n2000\t1,234\t1.234\n", "row 2", "could have decimals"),
    ("year;pups;older\n2000;1,5;2,5\n2001;1.5;2\n", "row 3, column “pups”", "decimal mark"),
    ("year\tpups\tse\n1990\t577,900\t38,800\n1994\t70,29\t63,600\n", "row 2", "could have"),
    ("In thousands\nyear,pups,older\n2000,120,30\n", "row 1", "not single seals"),
    ("year,pups,older\n2000,120,30\nAll figures x 1000\n", "row 3", "not single seals"),
    (SURVEYS + "1990,577900,38800\n", "row 5", "repeats row 2"),
    (SURVEYS + "2012,790000,0.09\n", "row 5, column “se”", "name the column CV"),
    (SURVEYS + "2012,790000,0\n", "row 5, column “se”", "does not fit"),
    (SURVEYS + "2012,790000,\n", "row 5, column “se”", "missing"),
    ("year,pups (thousands),se\n1990,577.9,38.8\n", "row 2, column “se”", "does not fit"),
    ("year,pups,cv\n1990,577900,38800\n", "row 2, column “cv”", "outside the range"),
    ("year,pups,se,cv\n1990,500000,50000,0.2\n", "row 2, column “cv”", "disagree"),
    ("year,pups,se,pups\n1990,5000,500,6000\n", "row 1", "Columns 2 and 4"),
    ("year,area,pups,se\n1990,Gulf,50,4\n1990,Front,90,4\n", "row 2", "several areas"),
    ("year,pups\n1990,5000\n", "row 1", "also needs"),
    ("year,fecundity\n1990,0.8\n1991,8.5\n1992,0.7\n", "row 3", "outside the range"),
    ("year,fecundity\n1990,0.8\n1991,85\n", "row 3", "outside the range"),
    ("year,fecundity (%)\n1990,0.8\n1991,0.85\n", "column “fecundity (%)”", "says percent"),
    ("year,rate\n1990,0.8\n", "row 1", "adult_pregnancy_rates, fecundity"),
    (LANDINGS, "row 4, column “source”", "2001 has no row for bycatch"),
    (LANDINGS + "2001,Norway,1,1\n", "row 5, column “source”", "“Norway” is not one of"),
    (
        "year,greenland pups,greenland older,bycatch pups,bycatch older,norway pups\n"
        "2000,1,2,3,4,5\n",
        "column “norway pups”",
        "not one of",
    ),
    ("year,0,1,2,3,4,5,6,7,8,9,10,12+\n1990" + ",1" * 12 + "\n", "row 2", "Age 11 is missing"),
    ("year,age,catch\n1990,0,5\n1990,1,5\n", "upload.csv", "needs ages 0 to 12+"),
    ("year,age,seals aged\n1990,5-9,5\n1990,9-14,5\n", "row 3, column “age”", "overlap"),
    (EXAMPLES["maturity"].replace(",2,", ",3,"), "row 5, column “period”", "Period 2 is missing"),
    (EXAMPLES["maturity"].replace("3,2,0.9\n", ""), "row 6", "Age 3 is missing"),
    (EXAMPLES["maturity_periods"] + "3,1999,2005\n", "row 4", "before the one before"),
    (EXAMPLES["maturity_periods"] + "3,2010,2005\n", "row 4", "before it begins"),
    (EXAMPLES["priors"].replace("0.05", "0"), "row 3, column “sd”", "above 0"),
    (EXAMPLES["priors"].replace("M,0.1", "M,10"), "row 3, column “mean”", "M cannot be 10"),
    (EXAMPLES["priors"].replace("M0,0.3,0.2\n", ""), "upload.csv", "no row for M0"),
    (EXAMPLES["stomachs"] + "A1,1991,winter,inshore,cod,5\n", "row 5", "two years"),
    (EXAMPLES["stomachs"] + "A2,1991,winter,inshore,cod,\n", "row 5, column “grams”", "missing"),
    (EXAMPLES["stomachs"] + "A2,1991,spring,inshore,cod,5\n", "row 5", "winter, summer"),
    (EXAMPLES["catches_examined"] + "1983,1982,gulf,5,\n", "row 4", "before these seals were born"),
    (EXAMPLES["diet_weights"].replace("0.6", "0").replace("0.4", "0"), "weight", "above 0"),
    (EXAMPLES["diet_weights"].replace("Côte", "Белое море").encode("cp1251"), "row 2", "UTF-8"),
    ("Year,1990,1994\nPups,577900,702900\nSE,38800,-5\n", "row 3, column 3", "negative"),
    ("year,pups,se\n", "upload.csv", "no rows of numbers"),
    ("1990,577900,38800\n", "upload.csv", "No row names the columns"),
    ("name,colour\nAda,red\n", "row 1", "fit no kind"),
    (" \n\n", "upload.csv", "empty"),
    ("# only a comment\n", "upload.csv", "No row names"),
    (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(200)), "upload.csv", "not a text file"),
    (b"\xd0\xcf\x11\xe0" + bytes(100), "upload.csv", "damaged"),
]


@pytest.mark.parametrize(("content", "place", "cause"), REFUSED, ids=[row[2] for row in REFUSED])
@pytest.mark.slow
def test_refused_with_place_and_cause(content, place, cause):
    message = refusal(content)
    assert message.startswith("upload.csv")
    assert place in message
    assert cause in message


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (EXAMPLES["catches"][:-4], "cut short, “4”"),
        ("year,pups,se\n1990,577.9,38.8\n", "in thousands"),
        (SURVEYS.replace("1994", "Aerial surveys\n1994"), "Row 3 was skipped"),
        (SURVEYS + "2012 aerial 790000 69700\n", "Row 5 was skipped"),
        (SURVEYS + "1990,106000,23000\n", "surveys of 1990 are far apart"),
        ("1983,534000,33000\n" + SURVEYS, "Row 1 was skipped"),
        (SURVEYS.replace("pups", "pups (dozens)"), "“dozens”"),
        ("Age,1990,199l,1992\n5,1,2,3\n15,1,2,3\n", "“199l”"),
        (EXAMPLES["stomachs"].replace("offshore", "ofshore"), "ofshore"),
        (EXAMPLES["stomachs"] + "A1,1990,winter,inshore,shrimp,12.25\n", "added to an earlier row"),
    ],
)
def test_what_may_be_a_slip_loads_with_a_warning(text, warning):
    assert warning in warnings(read(text))


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("Survey year,Pups born,Sampling noise\n1990,5000,400\n", "Survey year, Pups born, Sampl"),
        ("Survey year;Pups born;Its noise\n1990;5 000;400\n", "Survey year, Pups born, Its noise"),
        ("Year of it,Pups or so,SE or CV\n1990,5000,400\n", "Year of it, Pups or so, SE or CV"),
        ("who,when,what,zone,n\nS1,1999,1,3K,4\nS2,1999,2,3L,5\n", "row 1: "),
        ("S1,1999,1,3K,4,5\nS2,1999,2,3L,5,6\n", "No row names the columns"),
        ("year,pups,oldr\n2000,1,2\n", "catches also needs: older"),
        ("Ages 5, 6\nJahr,Jungtiere,Fehler\n1990,5000,400\n", "row 2: These headers fit no kind"),
        ("Jahr,5,6,15\n1990,57,38,20\n1994,57,38,3\n", "row 1: "),
        ("year;pups;se\n1990,5000,400\n", "row 2: This row has another separator"),
        (SURVEYS.replace("1994", "19\x0094"), "row 3: The row holds an invisible NUL"),
        ("%PDF-1.7\n1 0 obj\n", "This is a PDF"),
        (
            "year,age,catch\n" + "".join(f"1990,{age},{30_000_000}\n" for age in range(14)),
            "Ages 12 and over of 1990 add up to 60000000, above the limit of 50000000. "
            "The rows added are 14, 15.",
        ),
    ],
)
def test_a_refusal_reports_the_likeliest_reading(text, told):
    assert told in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        SURVEYS + "2012,,70000\n",
        SURVEYS + "2012,790000,NA\n",
        "year,pups,lower 95,upper 95\n1990,5000,,6000\n",
        "year,gulf,front\n2000,,0.5\n",
        "prey,energy,digestibility\ncapelin,,0.9\n",
    ],
)
def test_a_missing_estimate_is_never_told_to_be_zero(text):
    assert "A value is missing here. Fill it in, or leave the row out." in refusal(text)
