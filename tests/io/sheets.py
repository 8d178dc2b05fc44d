"""Workbooks for tests."""

import contextlib
import csv
import io

import openpyxl


def workbook(*sheets):
    out, book = io.BytesIO(), openpyxl.Workbook()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet() if number else book.active
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def as_cells(text):
    """A text file as a spreadsheet opens it: numbers become numbers, and spaces do not separate."""
    separator = next((mark for mark in "\t;" if text.count(mark) > 5), ",")
    return [[_typed(cell) for cell in row] for row in csv.reader(text.splitlines(), delimiter=separator)]


def _typed(cell):
    with contextlib.suppress(ValueError):
        return float(cell)
    return cell
