"""The assessment as text, tables and charts, which the PDF report and the workbook both show."""
