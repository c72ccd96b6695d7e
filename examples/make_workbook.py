"""make_workbook.py OUTPUT: writes the example workbook. The add-in gives its values."""

from __future__ import annotations

import csv
import re
import sys
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

HERE = Path(__file__).parent
GES = "_xll.GES"  # as Excel stores a function of an add-in; Calc takes it too
NETWORK = "substations!A1:H200,cables!A1:L200"


def read(name: str) -> list[list[str | float | None]]:
    with open(HERE / name, newline="", encoding="utf-8") as file:
        return [
            [float(text) if re.fullmatch(r"[\d.]+", text) else text or None for text in row]
            for row in csv.reader(file)
        ]


def add_sheet(book: Workbook, name: str, widths: list[float], header_row: int = 1) -> Worksheet:
    sheet: Worksheet = book.create_sheet(name)
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
        if header_row:
            cell = sheet.cell(header_row, column)
            cell.font, cell.fill = (
                Font(name="Calibri", bold=True, color="FFFFFF"),
                PatternFill("solid", fgColor="0B5CAD"),
            )
            cell.alignment = Alignment(horizontal="center")
    sheet.freeze_panes = f"A{header_row + 1}"
    return sheet


def put(sheet: Worksheet, table: list[list[str | float | None]], top: int = 1) -> None:
    for row, values in enumerate(table, top):
        for column, value in enumerate(values, 1):
            sheet.cell(row, column, value).alignment = Alignment(horizontal="center")


def add_input(book: Workbook, name: str, path: str) -> None:
    table = read(path)
    put(add_sheet(book, name, [max(len(str(title)) + 4, 15) for title in table[0]]), table)


def add_answer(sheet: Worksheet, area: str, formula: str) -> None:
    sheet[area.split(":")[0]] = ArrayFormula(area, f"={GES}.{formula}")
    for row in sheet[area][1:]:
        for cell in row:
            cell.number_format, cell.alignment = "0.00", Alignment(horizontal="center")


def add_turin(book: Workbook) -> None:
    sheet = add_sheet(book, "Turin", [6, 9, 9, 10, 10, 10, 9, 14, 17, 9, 11, 9, 10, 9], 4)
    sheet["A1"], sheet["A1"].font = (
        "The Turin feeder, with live formulas",
        Font(name="Calibri", bold=True, size=14),
    )
    sheet["A2"] = "Data: Table V of Colella and Pons. The network and survey sheets are synthetic."
    titles = "id|R_E, Ω|I_F, A|U_Tp, V|position|R_Em, Ω|L, m|section, mm²|interconnection"
    titles += "|K_i|R_EM, Ω|r, %|EPR, V|passes"
    table = read("networks/turin-feeder/substations.csv")
    table[0] = list(titles.split("|"))
    for n, row in enumerate(table[1:], 5):
        row += [
            f"={GES}.KI(F{n},G{n},H{n},E{n},I{n})",
            f"={GES}.REM(J{n},C{n},D{n})",
            f"={GES}.R(J{n},B{n})",
            f"={GES}.EPR(B{n},L{n},C{n})",
            f'=IF(AND(K{n}>=5,B{n}<=K{n}),"yes","no")',
        ]
        for column in "JKLM":
            sheet[f"{column}{n}"].number_format = "0.0"
    put(sheet, table, 4)


def main(output: str) -> None:
    book = Workbook()
    book.remove(book.worksheets[0])
    add_turin(book)
    add_input(book, "substations", "networks/line-16/substations.csv")
    add_input(book, "cables", "networks/line-16/cables.csv")
    assessment = add_sheet(book, "assessment", [8, 14, 22, 7, 10, *[20] * 28])
    add_answer(assessment, "A1:AR17", f"ASSESS({NETWORK})")
    for row in range(2, 18):
        for column in ("D", "E", "Y"):
            assessment[f"{column}{row}"].number_format = "0"
    finding = add_sheet(book, "finding", [130], 0)
    for row in range(1, 15):
        finding.cell(
            row, 1, f'=IFERROR(INDEX({GES}.SUMMARY({NETWORK}),{row},1),"")'
        ).alignment = Alignment(wrap_text=True)
    finding["A1"] = f"=INDEX({GES}.SUMMARY({NETWORK}),1,1)"  # bad input must show
    finding["A16"], finding["A16"].font = (
        "First problem or warning:",
        Font(name="Calibri", bold=True),
    )
    finding["A17"] = f"=INDEX({GES}.CHECK({NETWORK}),2,2)"
    finding["A19"], finding["A19"].font = (
        "Confirmed members, where continuity checks are enough:",
        Font(name="Calibri", bold=True),
    )
    finding["A20"] = '=COUNTIF(assessment!AG2:AG17,"yes")'
    finding["A20"].alignment = Alignment(horizontal="left")
    add_input(book, "survey", "synthetic-survey.csv")
    add_answer(add_sheet(book, "survey results", [17] * 11), "A1:K121", "SURVEY(survey!A1:G500)")
    book.save(output)


if __name__ == "__main__":
    main(sys.argv[1])
