"""Writes the tables on standard input as workbooks. Usage: write.py WRITER FOLDER [OPTION...]"""
import datetime
import json
import sys

import openpyxl
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

PARSERS = {
    "code": int,
    "date": datetime.date.fromisoformat,
    "datetime": lambda text: datetime.datetime.fromisoformat(text[:-1]),
}


def cells_of(table):
    """Yields the row, column, value and number format of each cell, row by row."""
    for index, column in enumerate(table["columns"]):
        yield 0, index, column["name"], "General"
    for row, values in enumerate(table["rows"], 1):
        for index, (column, value) in enumerate(zip(table["columns"], values)):
            parse = PARSERS.get(column["type"])
            yield row, index, parse(value) if parse and value else value, column["format"]


def with_openpyxl(table, path, options):
    workbook = openpyxl.Workbook(iso_dates="iso_dates" in options)
    if "date_1904" in options:
        workbook.epoch = CALENDAR_MAC_1904
    for row, column, value, number_format in cells_of(table):
        cell = workbook.active.cell(row + 1, column + 1, value)
        cell.number_format = number_format
        if isinstance(value, str):
            cell.data_type = "s"
    workbook.save(path)


def with_xlsxwriter(table, path, options):
    with xlsxwriter.Workbook(path, {option: True for option in options}) as workbook:
        sheet = workbook.add_worksheet()
        for row, column, value, number_format in cells_of(table):
            write = sheet.write_string if isinstance(value, str) else sheet.write
            write(row, column, value, workbook.add_format({"num_format": number_format}))


writer, folder, *options = sys.argv[1:]
write_table = {"openpyxl": with_openpyxl, "XlsxWriter": with_xlsxwriter}[writer]
for number, each in enumerate(json.load(sys.stdin.buffer)):
    write_table(each, f"{folder}/{number}.xlsx", options)
