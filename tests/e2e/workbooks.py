"""Writes one description of a workbook as xlsx, xls and ods."""
import io
import zipfile
from dataclasses import dataclass
from xml.sax.saxutils import escape

import xlsxwriter
import xlwt


@dataclass
class Formatted:
    value: float
    code: str
    shown: str


@dataclass
class Runs:
    """A text, then a part of it that is "raised" or "struck", then perhaps more."""
    before: str
    font: str
    marked: str
    after: str = ""


@dataclass
class Down:
    """A cell merged with the one below."""
    value: object


def cells_of(rows):
    return [(line, column, cell) for line, row in enumerate(rows) for column, cell in enumerate(row) if cell is not None]


def as_xlsx(sheets, hidden=(), chart=None):
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"in_memory": True}) as book:
        fonts = {"raised": book.add_format({"font_script": 1}), "struck": book.add_format({"font_strikeout": True})}
        if chart:
            drawn = book.add_chart({"type": "line"})
            drawn.add_series({"values": f"={next(iter(sheets))}!$B$2:$B$3"})
            book.add_chartsheet(chart).set_chart(drawn)
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for line, column, cell in cells_of(rows):
                if isinstance(cell, Formatted):
                    sheet.write_number(line, column, cell.value, book.add_format({"num_format": cell.code}))
                elif isinstance(cell, Runs):
                    parts = [cell.before, fonts[cell.font], cell.marked, cell.after]
                    sheet.write_rich_string(line, column, *[part for part in parts if part])
                elif isinstance(cell, Down):
                    sheet.merge_range(line, column, line + 1, column, cell.value)
                else:
                    sheet.write(line, column, cell)
            if name in hidden:
                sheet.hide()
    return packed.getvalue()


def as_xls(sheets, hidden=()):
    book = xlwt.Workbook()
    fonts = {"raised": xlwt.easyfont("escapement superscript"), "struck": xlwt.easyfont("struck_out on")}
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for line, column, cell in cells_of(rows):
            if isinstance(cell, Formatted):
                sheet.write(line, column, cell.value, xlwt.easyxf(num_format_str=cell.code))
            elif isinstance(cell, Runs):
                parts = [cell.before, (cell.marked, fonts[cell.font]), cell.after]
                sheet.write_rich_text(line, column, [part for part in parts if part])
            elif isinstance(cell, Down):
                sheet.write_merge(line, line + 1, column, column, cell.value)
            else:
                sheet.write(line, column, cell)
    packed = io.BytesIO()
    book.save(packed)
    return packed.getvalue()


ODS_STYLES = """<office:automatic-styles>
<style:style style:name="raised"><style:text-properties style:text-position="super 58%"/></style:style>
<style:style style:name="struck"><style:text-properties style:text-line-through-style="solid"/></style:style>
<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>
</office:automatic-styles>"""


def ods_cell(cell, attributes=""):
    if cell is None:
        return "<table:covered-table-cell/>"
    if isinstance(cell, Down):
        return ods_cell(cell.value, ' table:number-rows-spanned="2"')
    if isinstance(cell, Runs):
        shown = f'{cell.before}<text:span text:style-name="{cell.font}">{cell.marked}</text:span>{cell.after}'
    elif isinstance(cell, str):
        shown = escape(cell)
    else:
        number = cell if isinstance(cell, Formatted) else Formatted(cell, "", str(cell))
        shown = escape(number.shown)
        kind = "percentage" if number.code.endswith("0%") else "float"
        attributes += f' office:value-type="{kind}" office:value="{number.value}"'
    return f"<table:table-cell{attributes}><text:p>{shown}</text:p></table:table-cell>"


def ods_of(tables):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", f"<office:document-content>{ODS_STYLES}<office:body><office:spreadsheet>"
                                        f"{tables}</office:spreadsheet></office:body></office:document-content>")
    return packed.getvalue()


def ods_row(row):
    return f"<table:table-row>{''.join(map(ods_cell, row))}</table:table-row>"


def as_ods(sheets, hidden=()):
    return ods_of("".join(
        f'<table:table table:name="{name}" table:style-name="{"hidden" if name in hidden else "shown"}">'
        f"{''.join(map(ods_row, rows))}</table:table>" for name, rows in sheets.items()))


WRITERS = {"xlsx": as_xlsx, "xls": as_xls, "ods": as_ods}
