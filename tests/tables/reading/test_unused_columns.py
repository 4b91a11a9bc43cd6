"""No column that could change the table is dropped in silence, and harmless ones stay quiet."""

import pytest

from harpseal.tables.reading.recognise import QuestionError
from tests.tables.files import clean, read, refusal, warnings

STOMACHS = "stomach,year,season,area,prey,grams"
DFO = "year,arctic,greenland,canpup,can1plus,by1plus,bypup,PpupGrnlnd"


def catches(headers, numbers):
    return f"year,{headers}\n2020,{numbers}\n"


@pytest.mark.parametrize(
    ("headers", "numbers"),
    [
        ("pups,bedlamers,adults", "9000,300,50"),
        ("blanchons,brasseurs,juvéniles,adultes", "8000,1000,300,50"),
        ("pups,adult males,adult females", "9000,300,50"),
        ("pups,age 1,age 2-4,age 5+", "9000,200,100,50"),
        ("pups,juveniles (1-4),adults (5+)", "9000,300,50"),
        ("pups,subadults (thousands),adults,total", "9000,0.3,50,9350"),
        ("pups,older,juveniles,adults", "9000,350,300,50"),
        ("young of the year,seals aged 1 and over", "9000,350"),
        ("pups,older,TAC,vessels,price,% pups", "9000,350,15000,12,35,96"),
        ("A pups,A older,B pups,B older,total pups,total older", "8000,300,1000,50,9000,350"),
    ],
)
def test_classes_are_added_up_and_nothing_is_counted_twice(headers, numbers):
    reading = read(catches(headers, numbers))
    assert (reading.table.frame.to_numpy().tolist(), warnings(reading)) == ([[2020, 9000, 350]], "")


@pytest.mark.parametrize(
    "text",
    [
        "year,source,class,n\n2020,arctic,pups,90\n2020,arctic,juveniles,30\n2020,arctic,adults,5\n",
        "year,arctic pups,arctic juveniles,arctic adults,bycatch pups,bycatch older\n"
        "2020,90,30,5,1,2\n",
    ],
)
def test_classes_in_long_and_wide_landings(text):
    assert "2020,canadian_arctic,90,35\n" in clean(text)


def test_a_fault_in_a_class_names_its_own_column():
    assert "row 2, column “adults”" in refusal(catches("pups,juveniles,adults", "9000,300,"))


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (catches("pups,juveniles,older", "9000,300,50"), "“juveniles”"),
        (catches("pups,adults,adult females", "9000,300,50"), "“adult females”"),
        (catches("pups,older,other,total", "9000,300,50,9350"), "“other”"),
        (catches("pups,older,age not determined", "9000,300,50"), "uncounted"),
        (catches(",".join(map(str, range(13))) + ",unknown", "500," * 13 + "9"), "uncounted"),
        (f"{DFO},canjuv\n2024,1000,50000,31000,600,150,400,0.14,900\n", "“canjuv”"),
        ("Year,Norway,,Russia,\n,Pups,1+,Pups,1+\n2020,9,3,1,2\n", "Norway Pups, Russia Pups"),
        (
            "id,year,month,area,prey,poids,masse reconstituée\nA,1990,2,large,cod,90,700\n",
            "“poids”",
        ),
        (f"vessel,{STOMACHS}\nX,1,1990,W,inshore,cod,5\nY,1,1990,W,inshore,shrimp,6\n", "“vessel”"),
        (
            f"leg,{STOMACHS}\n7,1,1990,W,inshore,cod,5\n7,2,1990,W,inshore,cod,8\n"
            "8,1,1990,W,inshore,capelin,6\n",
            "“leg”",
        ),
    ],
)
def test_a_column_that_is_sure_to_matter_is_put_to_the_user(text, named):
    with pytest.raises(QuestionError, match=named) as caught:
        read(text)
    assert caught.value.headers


@pytest.mark.parametrize(
    ("text", "header"),
    [
        (catches("pups,older,other", "9000,300,50"), "other"),
        (catches("pups,older,large vessels", "9000,300,5000"), "large vessels"),
        (catches("pups,older,second year", "9000,300,5000"), "second year"),
        (catches("pups,older,total", "9000,300,15000"), "total"),
        ("year,pups,se,corrected\n1990,500000,40000,560000\n", "corrected"),
        ("year,age,examined,pregnant,aborted\n1990,5,20,8,2\n", "aborted"),
        ("year,ice_anomaly,detrended\n1990,0.5,0.3\n", "detrended"),
        ("age,mass,sd,lavigne,olesiuk,female mass\n0,30,4,2,2,28\n", "female mass"),
        (f"{STOMACHS},corrected mass\nA,1990,W,inshore,cod,50,70\n", "corrected mass"),
        (f"batch,{STOMACHS}\nX,1,1990,W,inshore,cod,5\nY,1,1990,W,inshore,shrimp,6\n", "batch"),
        ("year,pups,se,part\n1990,300000,30000,north\n1990,280000,30000,south\n", "part"),
    ],
)
def test_any_other_doubt_is_a_warning_until_the_column_is_left_out(text, header):
    assert header in warnings(read(text))
    assert not warnings(read(text, columns={header: ""}))


@pytest.mark.parametrize(
    "text",
    [
        "year,age,examined,pregnant,not pregnant,rate\n1990,5,20,8,12,0.4\n",
        "year,Front,Gulf,Total,SE\n1990,467000,,577900,38800\n",
        "year,pregnancy rate,n\n1990,0.5,30\n",
        f"{STOMACHS},length,n,seal weight,total weight\nA,1990,W,inshore,cod,50,12,3,90,110\n"
        "A,1990,W,inshore,capelin,60,14,4,90,110\n",
        "Age,1990,1991,Total\n5,10,12,22\n15,3,4,7\nTotal,13,16,29\n",
    ],
)
def test_columns_that_add_nothing_stay_quiet(text):
    assert not warnings(read(text))


def test_a_row_of_totals_that_the_rows_do_not_reach():
    assert "total in row 4" in warnings(read("Age,1990,1991\n5,10,12\n15,3,4\nTotal,20,16\n"))
    landings = "year,source,pups,older\n2020,arctic,90,30\n2020,bycatch,20,5\n2020,Total,{},35\n"
    assert "total in row 4" in warnings(read(landings.format(900)))
    assert "total in row" not in warnings(read(landings.format(110)))


def test_stomach_numbers_that_restart_under_a_title():
    rows = "1,1990,W,inshore,cod,5\n2,1990,W,inshore,cod,8\n"
    text = f"{STOMACHS}\n{rows}Second trip\n{rows.replace('cod', 'shrimp')}"
    assert "row 5: Stomach 1 is also listed under an earlier title" in refusal(text)


def test_only_a_plus_sign_adds_a_mapped_column():
    text = catches("pups,older,other", "9000,300,50")
    assert clean(text, columns={"other": "+older"}).endswith("2020,9000,350\n")
    assert "both seem to hold older" in refusal(text, columns={"other": "older"})


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([(at, 2, "cod", 90_000 + at) for at in range(3)], "those of seals"),
        ([(at, 2, prey, 90 + at) for at in range(3) for prey in ("cod", "shrimp")], "same mass"),
        ([(1, 1, "cod", 90), (1, 2, "shrimp", 20)], "two months"),
    ],
)
def test_stomachs_that_cannot_be_what_they_seem(rows, cause):
    lines = [f"{name},1990,{month},inshore,{prey},{grams}\n" for name, month, prey, grams in rows]
    assert cause in refusal("id,year,month,area,prey,weight\n" + "".join(lines))
