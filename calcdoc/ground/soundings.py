"""Reading a cone penetration test from a GEF, CSV or XLSX file.

pygef is not used: it brings some 70 MB of dependencies for the two columns needed here, and its errors have no line.
"""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from ..geotech.sounding import Sounding
from ..language.data.workbook import SheetChoice
from ..language.diagnostics import CaseError, Log, Source, Span
from ..language.files import Files, decode
from ..language.grids import Grid, file_grid
from ..language.scope import Scope
from ..language.tables import number_cell
from ..language.units import Unit, find_unit, unit
from ..sheet.tabulate import in_kn_and_m

_LENGTH, _RESISTANCE, _CORRECTED_DEPTH = 1, 2, 11  # quantity numbers of GEF-CPT-Report
_GEF_UNITS = {"m": 1.0, "cm": 0.01, "mpa": 1000.0, "mn/m2": 1000.0, "n/mm2": 1000.0, "kpa": 1.0, "kn/m2": 1.0}
_GEF_NUMBER = re.compile(r"[-+]?(?:[0-9]{1,20}[.,]?[0-9]{0,30}|[.,][0-9]{1,30})(?:[eE][-+]?[0-9]{1,3})?")
_BELOW = r"(?:u|unter|ab|below)(?:gok|gelände(?:oberkante)?|okgelände|ansatz(?:punkt)?|ap|gl|ground(?:level)?|surface)"
_CONE = "(?:sondier)?spitzen(?:widerstand|druck)|coneresistance|tipresistance|conusweerstand"
# Headers without their spaces and punctuation, the least doubtful first.
_DEPTH_NAMES = (
    "tiefe|teufe|depth",
    f"(?:(?:sondier|eindring)?(?:tiefe|teufe)|depth|diepte|penetration(?:length|depth))[zt]?(?:{_BELOW})?|[zt]{_BELOW}",
    "z|t",
)
_RESISTANCE_NAMES = (f"qc|{_CONE}", f"(?:{_CONE})qc|qc(?:{_CONE})")
_OTHER_FORMATS = (
    (r"\s*<(?s:.*)(?:broservices|<(?:\w+:)?broId)", "a BRO XML file"),
    (r"\s*<[?A-Za-z]", "an XML file"),
    (r'(?s:.*)^"(?:GROUP" ?, ?"|\*\*)[A-Z]{4}"', "an AGS file (AGS4 or older)"),
    ("%PDF", "a PDF file"),
)


@dataclass(frozen=True)
class _Reading:
    depth: float
    resistance: float
    span: Span


def read_sounding(files: Files, written: str, span: Span, sheet: SheetChoice, start: float, log: Log) -> Sounding:
    """`start` is the depth of the sounding's zero below the ground surface."""
    name = files.locate(written, span)
    data = files.read(name, span)
    beginning = data[:8000].replace(b"\0", b"").decode("ascii", "ignore")  # whatever the encoding
    for pattern, kind in _OTHER_FORMATS:
        if re.match(pattern, beginning, re.M):
            hint = "export the sounding as GEF, or as a table of `Tiefe [m]` and `q_c [MN/m²]`"
            raise CaseError(f"`{name}` is {kind}, which cannot be read as a sounding", span, hint)
    if name.lower().endswith(".gef") or "#GEFID" in beginning[:200]:
        readings = _Gef(Source(name, decode(data, name, span)), span).readings(log)
    else:
        grid = file_grid(files, written, span, replace(sheet, is_header=_names_resistance), measured=True)
        readings = _table_readings(grid, log)
    if all(reading.depth <= 0 for reading in readings):  # some programs count downward as negative
        readings = [_Reading(-reading.depth, reading.resistance, reading.span) for reading in readings]
    for reading in readings:
        # A cone's zero drifts a little below nought.
        if not (-500 <= reading.resistance <= 200_000 and 0 <= reading.depth <= 300):
            hint = "depth lies within 0 to 300 m and q_c within 0 to 200 MN/m²; leave a missing reading empty"
            raise CaseError("this reading is outside the plausible range", reading.span, hint)
    for above, below in pairwise(readings):
        if below.depth < above.depth:
            hint = "the file holds one sounding, with depths below its start rather than levels"
            raise CaseError("this reading lies above the one before", below.span, hint)
    if len({reading.depth for reading in readings}) < 2:
        raise CaseError(f"`{name}` holds fewer than two readings", span, "a sounding needs q_c at several depths")
    if max(reading.resistance for reading in readings) < 150:
        raise CaseError(f"q_c in `{name}` never reaches 0,15 MN/m²", span, "check the unit of that column")
    return Sounding(tuple(r.depth + start for r in readings), tuple(max(0.0, r.resistance) for r in readings))


def _name_and_unit(header: str) -> tuple[str, Unit | None]:
    name, *rest = re.split(r"[\[(]| in |/", header, maxsplit=1)
    written = re.split(r"[\[(]", "".join(rest))[-1].strip("]) ")
    first, _, remark = written.partition(" ")  # as in `m u. GOK`
    found = find_unit(first if re.fullmatch(_BELOW, _plain(remark)) else written) if written else None
    return _plain(name), found


def _plain(text: str) -> str:
    return re.sub(r"[\s_.,-]", "", text.lower())


def _names_resistance(texts: list[str]) -> bool:
    names = [_plain(re.split(r"[\[(]| in |/", text)[0]) for text in texts]
    return sum(map(bool, names)) > 1 and any(re.fullmatch("|".join(_RESISTANCE_NAMES), name) for name in names)


def _table_readings(grid: Grid, log: Log) -> list[_Reading]:
    headers = [_name_and_unit(cell.text) for cell in grid.header]

    def column(patterns: tuple[str, ...], example: str, wanted: str) -> list[float | None]:
        named = [[i for i, (name, _) in enumerate(headers) if re.fullmatch(one, name)] for one in patterns]
        fit = {i for i, (_, written) in enumerate(headers) if written and written.dimension == unit(wanted).dimension}
        found = next(filter(None, [*([i for i in some if i in fit] for some in named), *named]), [])
        if len(found) != 1:
            hint = "the header needs `Tiefe [m]` and `q_c [MN/m²]`; other columns are passed over"
            raise CaseError(f"the sounding needs exactly one column `{example}`", grid.header[0], hint)
        if found[0] not in fit:
            hint = f"write its unit in brackets, as in `{example} [{wanted}]`"
            raise CaseError(f"this column needs a unit such as `{wanted}`", grid.header[found[0]], hint)
        grid.check_stored(found, log)
        cells = [number_cell(row[found[0]], headers[found[0]][1], Scope(), log) for row in grid.rows]
        return [in_kn_and_m(cell.value) if cell.value else None for cell in cells]

    readings = []
    depths, resistances = column(_DEPTH_NAMES, "Tiefe", "m"), column(_RESISTANCE_NAMES, "q_c", "MN/m²")
    for row, depth, resistance in zip(grid.rows, depths, resistances, strict=True):
        if resistance is not None:
            if depth is None:
                raise CaseError("this reading has no depth", row[0], "an empty cell is not zero")
            readings.append(_Reading(depth, resistance, row[0].through(row[-1])))
    return readings


class _Gef:
    def __init__(self, source: Source, named_at: Span) -> None:
        lines = [line.stripped() for line in source.whole().lines() if line.text.strip()]
        end = next((i for i, line in enumerate(lines) if re.match(r"#\s*EOH\b", line.text, re.I)), None)
        if end is None:
            raise CaseError(f"`{source.name}` is no GEF file", named_at, "its header must end with a line `#EOH=`")
        self.header, self.records, self.end = lines[:end], lines[end + 1 :], lines[end]
        self.records = [line for line in self.records if not line.text.startswith("#")]
        for line, value in (*self.entries("PROCEDURECODE"), *self.entries("REPORTCODE")):
            if "GEF-BORE" in value.upper():
                hint = "name the GEF file of a cone penetration test, and type the borehole's layers in the table"
                raise CaseError("this GEF file describes a borehole, not a sounding", line, hint)

    def entries(self, key: str) -> list[tuple[Span, str]]:
        matches = ((line, re.match(rf"#\s*{key}\s*=(.*)", line.text, re.I)) for line in self.header)
        return [(line, match[1].strip()) for line, match in matches if match]

    def text(self, key: str) -> str:
        return next((value for _, value in self.entries(key)), "")

    def numbered(self, key: str, number: int) -> float | None:
        """The value of an entry such as `#COLUMNVOID= 2, 9999`."""
        for line, value in self.entries(key):
            first, second, *_ = [*value.split(","), ""]
            if _gef_number(first, line) == number:
                return _gef_number(second, line)
        return None

    def column(self, quantity: int) -> tuple[int, float, float | None] | None:
        """Its index, the size of its unit in kN and m, and the value that marks a missing reading."""
        for line, value in self.entries("COLUMNINFO"):
            number, *rest = (part.strip() for part in value.split(","))
            if len(rest) > 2 and rest[-1] == str(quantity):
                written, index = rest[0].lower().replace("²", "2").partition(" ")[0], _gef_number(number, line)
                if written not in _GEF_UNITS or (written in ("m", "cm")) == (quantity == _RESISTANCE):
                    raise CaseError(f"unknown unit `{rest[0]}`", line, "depth is given in m, and q_c in MPa")
                if index not in range(1, len(self.entries("COLUMNINFO")) + 1):
                    raise CaseError(f"there is no column {number}", line, "each column has a line `#COLUMNINFO`")
                return int(index) - 1, _GEF_UNITS[written], self.numbered("COLUMNVOID", int(index))
        return None

    def readings(self, log: Log) -> list[_Reading]:
        depth, resistance = self.column(_CORRECTED_DEPTH) or self.column(_LENGTH), self.column(_RESISTANCE)
        if not depth or not resistance:
            hint = "`#COLUMNINFO` must name the quantities 1 (length) and 2 (cone resistance)"
            raise CaseError("this GEF file holds no cone penetration test", self.end, hint)
        separator, count = self.text("COLUMNSEPARATOR") or None, len(self.entries("COLUMNINFO"))
        excavated, readings = self.numbered("MEASUREMENTVAR", 13) or 0, []
        has_text = bool(self.entries("COLUMNTEXT"))
        for line in self.records:
            record = line.text.removesuffix(self.text("RECORDSEPARATOR")).strip().removesuffix(separator or "")
            cells = record.split(separator)
            # A remark may follow the values. Unless the header announces one, a number there is a value too many.
            has_remark = len(cells) > count and (has_text or not _GEF_NUMBER.fullmatch(cells[count].strip()))
            if len(cells) != count and not has_remark:
                hint = "the file may be cut off, or `#COLUMNSEPARATOR` may be wrong"
                raise CaseError(f"this row has {len(cells)} values, the header names {count}", line, hint)
            z, q = (_gef_number(cells[index], line) for index, _, _ in (depth, resistance))
            if z != depth[2] and q != resistance[2] and abs(z) * depth[1] >= excavated:
                readings.append(_Reading(z * depth[1], q * resistance[1], line))
        for line, value in self.entries("LASTSCAN"):
            if _gef_number(value, line) > len(self.records) + 1:
                count = len(self.records)
                log.warn("cut_off", f"the file has only {count} rows", line, "it may be cut off", count)
        return readings


def _gef_number(text: str, line: Span) -> float:
    if not _GEF_NUMBER.fullmatch(text.strip()):
        raise CaseError(f"`{text.strip()}` is not a number", line, "GEF writes numbers as 12.5")
    return float(text.replace(",", "."))
