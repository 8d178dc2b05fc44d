"""Naming a file of a kind that is not read, from its first bytes or its ending."""

import json
import re
from pathlib import PurePosixPath
from typing import Literal, NamedTuple

from windstudio.io.files.opening import File


class Foreign(NamedTuple):
    """`name` follows "is". `advice` says how to come by a file that is read, where there is a usual way."""

    name: str
    advice: str = ""
    holds: Literal["turbine", "climate", "layout"] | None = None
    is_container: bool = False
    """Some formats that are read are of this kind too, so a damaged one of those looks the same."""

    def explains(self, has_known_marks: bool) -> bool:
        """Whether this is why a file cannot be read. A container with the marks of a known format is a damaged one."""
        return not (self.is_container and has_known_marks)

    def refusal(self, file_name: str) -> str:
        return f"{file_name} is {self.name}. This kind of file is not read. {self.advice}".strip()


_EXPORT = "Export the data from {} as text."
_TO_CSV = "Save its table as CSV."
_UNPACK = "Unpack it, or pack its files as .zip."
_COPY_TABLE = "Copy its table into a spreadsheet."
_DOWNLOAD = "Download the file itself."
_WORD = Foreign("a Word document", _COPY_TABLE)
_PICTURE = Foreign("a picture", is_container=True)
_PROGRAM = Foreign("a program")
_PICKLE = Foreign("a Python pickle", _TO_CSV)
_PROSE = Foreign("a text document", is_container=True)
_R_DATA = Foreign("an R data file", _TO_CSV)
_SHORTCUT = Foreign("a shortcut", "Give the file that it leads to.")
_WASP_CLIMATE = Foreign("a WAsP observed wind climate in XML", "Export it from WAsP as .tab.", "climate")

_BY_FIRST_BYTES: dict[bytes, Foreign] = {
    rb"%PDF-": Foreign("a PDF document", _COPY_TABLE),
    rb"\{\\rtf": _WORD,
    rb"CDF[\x01\x02\x05]|\x89HDF\r\n": Foreign("an HDF5 or NetCDF file", is_container=True),
    rb"\x0e\x03\x13\x01": Foreign("an HDF4 file", "Download it as NetCDF."),
    rb"(?s:.{0,40})GRIB...[\x01\x02]": Foreign("a GRIB file", "Download it as NetCDF."),
    rb"(?s:.{0,40})BUFR...[\x02-\x04]": Foreign("a BUFR message", "Download the observations as text."),
    rb"MATLAB \d\.\d MAT-file": Foreign("a MATLAB data file", _TO_CSV),
    rb"SQLite format 3": Foreign("an SQLite database or a GeoPackage", _TO_CSV),
    rb"\x00\x01\x00\x00Standard (Jet|ACE)": Foreign("an Access database", _TO_CSV),
    rb"\x93NUMPY": Foreign("a NumPy array", _TO_CSV),
    rb"\x80[\x04\x05]\x95|\x80[\x02\x03][c}\]]": _PICKLE,
    rb"ARROW1|FEA1": Foreign("an Arrow (Feather) file", "Save it as Parquet or CSV."),
    rb"RD[XA][23]\n|X\n\x00\x00\x00[\x02\x03]": _R_DATA,
    rb'"TOB[123]",': Foreign("a Campbell logger's binary table", "Convert it to TOA5 with CardConvert."),
    rb"7z\xbc\xaf": Foreign("a 7-Zip archive", _UNPACK),
    rb"Rar!\x1a": Foreign("a RAR archive", _UNPACK),
    rb"\x28\xb5\x2f\xfd": Foreign("a Zstandard archive", _UNPACK),
    rb"\x1f\x9d": Foreign("a Unix .Z archive", _UNPACK),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|BM....\x00{4}": _PICTURE,
    rb"AC10\d\d\x00": Foreign("an AutoCAD drawing", "Export it as a shapefile or KML.", "layout"),
    rb"\x7fELF|MZ[\x90Px]\x00": _PROGRAM,
    rb"L\x00\x00\x00\x01\x14\x02\x00": _SHORTCUT,
}
# Files with no mark of their own. Some of these endings are also given to plain tables, so they count only of others.
_BINARY_BY_ENDING = {
    "rld": Foreign("an NRG SymphoniePRO logger's raw file", _EXPORT.format("SymphoniePRO")),
    "rwd": Foreign("an NRG Symphonie logger's raw file", _EXPORT.format("Symphonie Data Retriever")),
    "ndf": Foreign("a Nomad logger's raw file", _EXPORT.format("Nomad Desktop")),
    "wnd": Foreign("a Kintech logger's raw file, or a turbulent wind field", _EXPORT.format("Atlas")),
    "zph": Foreign("a ZX lidar's raw file", _EXPORT.format("Waltz")),
    "bts": Foreign("a turbulent wind field of TurbSim"),
    "doc": _WORD,
    "msg": Foreign("an e-mail", "Save its attachment."),
    "dbf": Foreign("a dBase table", "If it is part of a shapefile, give the .shp. If not, save it as CSV."),
    "rds": _R_DATA,
    "dta": Foreign("a Stata data file", _TO_CSV),
    "sav": Foreign("an SPSS data file", _TO_CSV),
    "wtg": Foreign("a turbine in windPRO's own format", "Export it from windPRO as a WAsP turbine.", "turbine"),
}
_BY_ENDING = {
    "windog": Foreign("a Windographer workbook", _EXPORT.format("Windographer")),
    **dict.fromkeys(("w32p", "w33p", "w34p", "w35p", "w36p", "w40p", "w41p"), Foreign("a windPRO project")),
    "wwh": Foreign("a WAsP workspace", "Export its climates as .tab, its turbines as .wtg and its grids as .wrg."),
    "wws": Foreign("a windPRO wind statistic", "Export it as a WAsP .lib."),
    "owc": _WASP_CLIMATE,
    "omwc": _WASP_CLIMATE,
    "gwc": Foreign("a WAsP generalised wind climate in XML", "Export it from WAsP as .lib."),
    "owtg": Foreign("an Openwind turbine", "Copy its power curve into a spreadsheet.", "turbine"),
    "blb": Foreign("an Openwind workbook"),
    "wow": Foreign("a WindFarmer workbook"),
    "dxf": Foreign("a DXF drawing", "Export it as a shapefile or KML.", "layout"),
    "eml": Foreign("an e-mail", "Save its attachment."),
    "url": _SHORTCUT,
    "gsheet": Foreign("a link to a Google sheet", "Download the sheet as Excel or CSV."),
    "numbers": Foreign("a Numbers spreadsheet", "Export it as Excel or CSV."),
    "npz": Foreign("an archive of NumPy arrays", _TO_CSV),
    **dict.fromkeys(("pkl", "pickle"), _PICKLE),
    **dict.fromkeys(("odt", "odp"), Foreign("an OpenDocument text or presentation", _COPY_TABLE)),
    "ipynb": Foreign("a Jupyter notebook"),
    **dict.fromkeys(("py", "r", "m", "js", "sh", "bat"), Foreign("a script")),
    **dict.fromkeys(("cr1", "cr3", "cr6", "cr1x"), Foreign("a Campbell logger's program")),
    **dict.fromkeys(("md", "rst", "tex"), Foreign("a text document")),
}
_BY_TEXT: dict[str, Foreign] = {
    r"version https://git-lfs": Foreign("a Git LFS pointer, which only stands for the data", _DOWNLOAD),
    r"(\.\./)*(\.git)?/annex/objects/": Foreign("a git-annex pointer, which only stands for the data", _DOWNLOAD),
    r"(?s:<.*urn:schemas-microsoft-com:office:(spreadsheet|excel))": Foreign(
        "a spreadsheet saved as XML or as a web page", "Open it, and save it as .xlsx or CSV."
    ),
    r"(?s:(<\?xml[^>]*>\s*|<!--.*?-->\s*){0,5}<(!doctype html|html|head|body|table|meta)\b)": Foreign(
        "a web page", "If a download failed, try it again. If the page shows a table, copy that into a spreadsheet."
    ),
    r"(\d{12} )?((METAR|SPECI) )?(COR )?[A-Z]{4} \d{6}Z ": Foreign(
        "a list of coded METAR reports", "Download them decoded, as a table."
    ),
}
_BY_MEMBER = {
    "word/document.xml": _WORD,
    "ppt/presentation.xml": Foreign("a PowerPoint presentation", _COPY_TABLE),
    "Index/Document.iwa": _BY_ENDING["numbers"],
}
_XML_ROOT = re.compile(r"(?:<[?!][^>]*>\s*){0,20}<([A-Za-z_][\w.:-]{0,60})[\s>/]")
_JSON_START = re.compile(r'(\[\s*){0,3}(\{\s*"|\[\s*["\d-])')
_SENTENCE = re.compile(r"(?: [^\W\d]{1,20},?){4}\.\s")
_ROW = re.compile(r"\d[,;\t] ?-?\d+\.?\d*\r?$", re.MULTILINE)
_MOST_DIGITS = 0.05  # of the characters of prose
_LONGEST_REFUSAL = 200  # characters of a server's answer that are quoted


def foreign_kind(file: File) -> Foreign | None:
    """For a file that could not be read."""
    content, text, ending = file.content, file.head.lstrip(), _ending(file.name)
    if found := next((kind for mark, kind in _BY_FIRST_BYTES.items() if re.match(mark, content, re.DOTALL)), None):
        return found
    if found := next((kind for mark, kind in _BY_TEXT.items() if re.match(mark, text, re.IGNORECASE)), None):
        return found
    if found := _BY_ENDING.get(ending) or (None if text or not content else _BINARY_BY_ENDING.get(ending)):
        return found
    if root := _XML_ROOT.match(text):
        return Foreign(f"an XML document of <{root[1]}>", is_container=True)
    if _JSON_START.match(text):
        return _json_kind(text)
    return _PROSE if _is_prose(file) else None


def foreign_archive(name: str, member_names: list[str]) -> Foreign | None:
    """Documents that are zip archives inside."""
    known = (kind for member, kind in _BY_MEMBER.items() if member in member_names)
    return next(known, _BY_ENDING.get(_ending(name)))


def _is_prose(file: File) -> bool:
    """A table may have sentences above it too, but then it is full of digits."""
    digits = len(file.content) - len(file.content.translate(None, b"0123456789"))
    is_worded = len(_SENTENCE.findall(file.head)) > 1 or file.name.casefold().startswith(("readme", "licen"))
    return is_worded and digits < _MOST_DIGITS * len(file.content) and not _ROW.search(file.head)


def _ending(name: str) -> str:
    return PurePosixPath(name.casefold().removesuffix(".gz")).suffix[1:]


def _json_kind(text: str) -> Foreign:
    """A download that failed is often saved under the name of the data."""
    try:
        answer = json.loads(text)
    except (ValueError, RecursionError):
        answer = None
    if isinstance(answer, dict) and answer.keys() & {"error", "errors"}:
        said = [answer.get(key) for key in ("reason", "message", "error", "errors")]
        words = str(next((each for each in said if each and each is not True), ""))[:_LONGEST_REFUSAL]
        return Foreign("a server's error message" + (f" ({words})" if words else ""), "Download the data again.")
    return Foreign("a JSON document in another layout", "Download or save the data as CSV.", is_container=True)
