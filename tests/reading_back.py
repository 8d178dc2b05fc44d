"""Reading a report and a workbook back, with other libraries than wrote them."""

import openpyxl
from pypdf import PdfReader

from windstudio.io.exports.workbook import HEADER_ROW


def pdf_pages(path, first=None):
    """The text of each page, with single spaces. That is slow, so `first` can limit the pages."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages[:first]]


def sheet_rows(path):
    """By sheet, the rows of values under the headings."""
    sheets = openpyxl.load_workbook(path)
    return {sheet.title: list(sheet.iter_rows(min_row=HEADER_ROW + 2, values_only=True)) for sheet in sheets}
