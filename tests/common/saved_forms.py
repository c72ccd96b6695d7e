"""Inputs as people save them, for every front end that reads files."""

import datetime
import re

import openpyxl
from support import NETWORKS, ROOT, read

TOWN = NETWORKS / "town-200"
SURVEY = ROOT / "examples/synthetic-survey.csv"


def as_cell(text):
    return float(text) if re.fullmatch(r"-?[\d.]+", text) else text or None


def workbook(**sheets):
    """A sheet for each CSV file, with its numbers as numbers."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, path in sheets.items():
        sheet, records = book.create_sheet(name), read(path)
        sheet.append(list(records[0]))
        for record in records:
            sheet.append([as_cell(text) for text in record.values()])
    return book


def town_workbook():
    return workbook(Substations=TOWN / "substations.csv", Cables=TOWN / "cables.csv")


def saved(book, folder):
    book.save(folder / "network.xlsx")
    return folder / "network.xlsx"


def untidy_workbook(folder):
    """Sheets in another order and under other names, with a title, a note and a merged cell."""
    book = workbook(Tratte=TOWN / "cables.csv", Cabine=TOWN / "substations.csv")
    book["Cabine"].insert_rows(1, 2)
    book["Cabine"]["A1"], book["Cabine"]["B1"] = "Cabine di Torino", datetime.date(2026, 1, 1)
    book["Tratte"]["E2"].number_format = '0.0 "metres"'
    book["Tratte"].merge_cells("K3:K5")
    book.create_sheet("Note")["A1"] = "=1/0"
    return saved(book, folder)


# What a cell of length_m may hold that must be refused, and a word of the message.
BAD_CELLS = [
    ("#DIV/0!", "#DIV/0!"),
    ("=200+50", "formula"),
    (datetime.date(2026, 5, 1), "date"),
    (True, "TRUE"),
]


def italian(text):
    text = re.sub(r"(?<=\d)\.(?=\d)", "\0", text).replace(",", ";").replace("\0", ",")
    width = text.splitlines()[0].count(";")
    return f"Città di Torino{';' * width}\n{';' * width}\n{text}".replace("\n", "\r\n")


def worded(text):
    header, rest = text.split("\n", 1)
    header = re.sub(r"_ohm\b", " [Ω]", re.sub(r"_m\b", " (m)", header.capitalize()))
    return header.replace("_", " ") + "\n" + rest.replace("mv_cable", "MV cable")


CSV_FORMS = {
    "italian excel": lambda text: italian(text).encode("cp1252"),
    "excel utf-8": lambda text: italian(text).encode("utf-8-sig"),
    "unicode text": lambda text: text.replace(",", "\t").encode("utf-16"),
    "separator line": lambda text: ("sep=;\n" + italian(text)).encode(),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "words": lambda text: worded(text).encode(),
    "n/a": lambda text: text.replace(",,", ",n/a,").replace(",\n", ",-\n").encode(),
}
