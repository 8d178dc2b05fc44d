"""Workbooks for tests."""

import contextlib
import csv
import io

import openpyxl


def workbook(*sheets, **named):
    """Each sheet is a list of rows."""
    out, book = io.BytesIO(), openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in (*((None, rows) for rows in sheets), *named.items()):
        sheet = book.create_sheet(name)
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
