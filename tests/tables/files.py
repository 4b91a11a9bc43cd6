"""Small files in each format, and shortcuts for reading them."""

from io import BytesIO

import openpyxl
import pytest

from harpseal.errors import InputError
from harpseal.tables.export import csv_text
from harpseal.tables.reading.reader import Choices, read_bytes

SURVEYS = "year,pups,se\n1990,577900,38800\n1994,702900,63600\n2008,1630300,110400\n"
SURVEY_ROWS = [[1990, 577900, 38800], [1994, 702900, 63600], [2008, 1630300, 110400]]

# One small table of each kind that is not shipped.
EXAMPLES = {
    "ice_index": "year,ice_anomaly\n2000,-0.5\n2001,0.25\n",
    "climate_index": "year,climate_index\n2000,0.75\n2001,-1.25\n",
    "stomachs": "stomach,year,season,area,prey,grams\nA1,1990,winter,inshore,capelin,1250.5\n"
    "A1,1990,winter,inshore,shrimp,12.25\n0042,1991,summer,offshore,atlantic_cod,3400.0\n",
    "diet_weights": "group,area,season,first_year,last_year,weight\n"
    "Côte,inshore,winter,1990,1993,0.6\nBanks,offshore,summer,1991,1994,0.4\n",
    "catches_examined": "cohort,year,recaptured_in,examined,se\n1980,1981,front,12500,1200.5\n"
    "1980,1982,gulf,3400,\n",
    "catches": "year,pups,older\n2000,1500,300\n2001,0,25\n2002,12000,4100\n",
    "fecundity": "year,rate,se\n1990,0.8,0.05\n2005,0.7,0.04\n",
    "maturity": "age,period,mature\n1,1,0.0\n2,1,0.5\n3,1,1.0\n1,2,0.0\n2,2,0.25\n3,2,0.9\n",
    "maturity_periods": "period,first_year,last_year\n1,1950,1980\n2,2000,2000\n",
    "priors": "parameter,mean,sd\nK,800000.0,400000.0\nM,0.1,0.05\nM0,0.3,0.2\n",
    "initial_values": "parameter,value\nK,700000.0\nM,0.1\nM0,0.3\n",
}


def read(content, name="upload.csv", **choices):
    content = content.encode() if isinstance(content, str) else content
    (reading,) = read_bytes(content, name, Choices(**choices))
    return reading


def clean(content, name="upload.csv", **choices):
    return csv_text(read(content, name, **choices).table.frame)


def refusal(content, name="upload.csv", **choices):
    with pytest.raises(InputError) as caught:
        read(content, name, **choices)
    return str(caught.value)


def warnings(reading):
    notes = (*reading.account.notes, *reading.account.about_other_files)
    return " ".join(note.text for note in notes if note.warning)


def workbook(rows, change=None, **other_sheets):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for name, other_rows in other_sheets.items():
        sheet = book.create_sheet(name)
        for row in other_rows:
            sheet.append(row)
    if change:
        change(book.active)
    content = BytesIO()
    book.save(content)
    return content.getvalue()


# An invented stock in the layout of ICES, with the habits of the real files.
STOCK = {
    "catch_data.dat": " \n# Catches, revised 2005\n2000 1500 300 \n2001\t0 25\t\n2002 12000  4100",
    "pup_production.dat": "# year estimate cv\n1997   20000  .2\n1997\t24000 \t.125\n",
    "fecundity.dat": "#Year F\tstd\n1990 0.8 0.05\n2005 .7 0.04",
    "wgharp.ogi": "Age\tP1\tP2\r1\t0.00\t0.00\r2\t0.50\t0.25\r3\t1.00\t0.90\r",
    "wgharp.ogp": "Pstart\tPstop\r\n1950\t1980\n2000\t2000",
    "priors.dat": "#Prior, Mean, std\n#K\n8e+05 4e+05\n"
    "#9e+05 1\n#M\n0.1 .05\n0.3 0.2\n#f\n0.7 0.1\n",
    "initial_values.dat": "700000\n.1\n.3\n",
    "wgharp.dat": "#A\n20\n\n1 1000 100000 # K\n1 .01 .5 # M\n",
    "wgharp.cat": "# year pups adults\n1\n2000 1 1\n",
    "README.txt": "Data for the year 2005.\nAsk the working group.\n",
    "~$lock.xlsx": "?",
}
