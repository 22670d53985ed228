import quopri
import zipfile

import openpyxl
import pytest
import xlwt

from gisroute.base.errors import InputError
from gisroute.files.fleet import read_fleet
from gisroute.files.staff import STAFF, read_staff
from tests.files.test_lists import ods, ods_row

HEADER = ["Matrícula", "Endereço", "Horário"]
NIGHT = {"1": ("Rua São João, 12", "22:00–06:00"), "2": ("Rua Sete, 7", "22:00–06:00")}
PAGE = """<html><head><title>RH</title><style>td {color: red}</style></head><body><h1>Funcionários</h1>
<table><tr><td><table><tr><th rowspan=2>Matr&iacute;cula<th rowspan=2>Horário<th colspan=2>Endereço
<tr><th>Rua<th>Nº<tr><td>1<td rowspan="2">22:00 às<br>06:00<td><b>Rua</b> São&nbsp;João<td>12
<tr><td>2<td>Rua Sete<td>7</table></td></tr></table><p>Página 1 de 1</p></body></html>"""
EXCEL_XML = """<?xml version="1.0" encoding="ISO-8859-1"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Worksheet ss:Name="Plan1"><Table><Row><Cell><Data>id</Data></Cell><Cell ss:Index="3"><Data>Entrada</Data></Cell>
<Cell><Data>Saída</Data></Cell><Cell><Data>Endereço</Data></Cell></Row>
<Row><Cell ss:MergeAcross="1"><Data ss:Type="Number">1</Data></Cell>
<Cell ss:MergeDown="1"><Data ss:Type="DateTime">1899-12-31T22:00:00.000</Data></Cell>
<Cell ss:MergeDown="1"><Data ss:Type="Number">0.25</Data></Cell><Cell><Data>Rua São João, 12</Data></Cell></Row>
<Row><Cell><Data>2</Data></Cell><Cell ss:Index="5"><Data>Rua Sete, 7</Data></Cell></Row>
</Table></Worksheet></Workbook>"""
RECORDS = """<NewDataSet><Row><CHAPA>1</CHAPA><RUA>Rua São João, 12</RUA><HORARIO>22h-6h</HORARIO></Row>
<Row><CHAPA>2</CHAPA><HORARIO>22h-6h</HORARIO><RUA>Rua Sete, 7</RUA></Row></NewDataSet>"""
ARCHIVE = (
    'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\nContent-Type: text/html\n'
    f"Content-Transfer-Encoding: quoted-printable\n\n{quopri.encodestring(PAGE.encode()).decode()}\n--b--\n"
)


def riders(reading):
    staff = (entry.employee for entry in reading.records)
    return {one.id: (one.address, one.problem or one.shift.hours) for one in staff if one.active}


def workbook(path, sheets, merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cells in merged:
        book.worksheets[0].merge_cells(cells)
    book.save(path / "list.xlsx")
    return path / "list.xlsx"


@pytest.mark.parametrize("text", [PAGE, EXCEL_XML, RECORDS, ARCHIVE], ids=["html", "excel", "records", "archive"])
def test_markup_named_xls_is_read_whole_or_refused(tmp_path, text):
    (tmp_path / "list.xls").write_text(text, "cp1252")
    assert riders(read_staff(tmp_path / "list.xls")) == NIGHT
    (tmp_path / "list.xls").write_text(text[: text.index("Sete")], "cp1252")
    with pytest.raises(InputError, match="cut off"):
        read_staff(tmp_path / "list.xls")


def test_merged_cells_fill_their_rows_in_every_kind_of_workbook(tmp_path):
    rows = [HEADER, ["1", "Rua São João, 12", "22h às 6h"], ["2", "Rua Sete, 7"]]
    old = xlwt.Workbook()
    sheet = old.add_sheet("Plan1")
    for at, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            sheet.write_merge(at, at + ((at, column) == (1, 2)), column, column, cell)
    old.save(tmp_path / "list.xls")
    spanned = {"22h às 6h": 'table:number-rows-spanned="2"'}
    ods(tmp_path / "list.ods", "".join(ods_row(*((cell, spanned.get(cell, "")) for cell in cells)) for cells in rows))
    for path in (workbook(tmp_path, {"Plan1": rows}, ["C2:C3"]), tmp_path / "list.xls", tmp_path / "list.ods"):
        assert riders(read_staff(path)) == NIGHT


def test_strict_xlsx_is_read(tmp_path):
    path = workbook(tmp_path, {"A": [HEADER, *([key, home, "22h-6h"] for key, (home, _) in NIGHT.items())]})
    with zipfile.ZipFile(path) as usual, zipfile.ZipFile(tmp_path / "strict.xlsx", "w") as strict:
        for name in usual.namelist():
            text = usual.read(name).decode()
            for kind, part in (("spreadsheetml", "main"), ("officeDocument", "relationships")):
                text = text.replace(
                    f"schemas.openxmlformats.org/{kind}/2006/{part}", f"purl.oclc.org/ooxml/{kind}/{part}"
                )
            strict.writestr(name, text)
    assert riders(read_staff(tmp_path / "strict.xlsx")) == NIGHT


def test_sheets_for_shifts_make_one_list_whatever_their_columns_order(tmp_path):
    sheets = {
        "Leia-me": [["Preencha uma aba por turno"], ["Dúvidas com o RH"]],
        "Desligados 2025": [[*HEADER, "Nome"], [3, "Rua Um, 1", "6h-14h", "Cau"]],
        "3º turno": [HEADER, [1, "Rua São João, 12", "22h-6h"]],
        "Noite 22h às 6h": [["Address", "Id"], ["Rua Sete, 7", 2], [None, 4]],
        "Unidades": [["Nome", "Endereço"], ["Matriz", "Avenida Sertório, 1201"]],
    }
    reading = read_staff(workbook(tmp_path, sheets))
    assert {key: rider for key, rider in riders(reading).items() if key != "4"} == NIGHT
    assert [entry.employee.shift.name for entry in reading.records[1:3]] == ["3º turno", "Noite"]
    assert reading.messages[-1].startswith("list.xlsx (Noite 22h às 6h), row 3: It has neither")
    assert 'not "Unidades"' in reading.messages[0]


def test_a_sheet_beside_those_of_shifts_is_a_shift_without_hours(tmp_path):
    sheets = {name: [HEADER[:2], [name[0], "Rua Sete, 7"]] for name in ("Noite 22h às 6h", "Portaria")}
    night, gate = riders(read_staff(workbook(tmp_path, sheets))).values()
    assert (night[1], '"Portaria" are unknown' in gate[1]) == ("22:00–06:00", True)


def test_a_sheet_that_repeats_the_people_is_named_but_not_read(tmp_path):
    path = workbook(
        tmp_path, {month: [HEADER, [1, "Rua Sete, 7", hours]] for month, hours in (("Mai", "6-14"), ("Abr", "8-17"))}
    )
    reading = read_staff(path)
    assert (riders(reading)["1"][1], reading.messages) == (
        "06:00–14:00",
        ['list.xlsx: Only sheet "Mai" was read, not "Abr".'],
    )
    assert STAFF.open(path, ["abr"])[0].rows[0].cells[2] == "8-17"


def test_people_with_gaps_are_not_taken_for_headings(tmp_path):
    (tmp_path / "list.csv").write_text(
        "id;name;address\n1;Ana;Rua Um, 1\n2;;\n;Bia;\n4;Total Silva;Rua Um, 2\n5;Eva;Rua Um, 3\n"
    )
    assert list(riders(read_staff(tmp_path / "list.csv"))) == ["1", "2", "#4", "4", "5"]


def test_a_fleets_row_of_units_is_passed_over_but_a_broken_cost_is_refused(tmp_path):
    path = tmp_path / "fleet.csv"
    path.write_text("name,seats,fixed_cost,height\n,,R$,m\nA,44,80,3.6\n")
    assert [(one.name, one.fixed_cost) for one in read_fleet(path)] == [("A", 80)]
    path.write_text("name,seats,fixed_cost\nA,44,#N/A\n")
    with pytest.raises(InputError, match="not a cost"):
        read_fleet(path)


def test_a_fleets_sizes_are_read_in_any_metric_unit(tmp_path):
    path = tmp_path / "fleet.csv"
    path.write_text(
        "Tipo;Lugares;Altura;Largura (cm);Comprimento;PBT\nA;44;3,6 m;260;13.200;17.500 kg\nB;15;;;;4.1\nTotal;59\n"
    )
    sizes = [(one.height_m, one.width_m, one.length_m, one.weight_t) for one in read_fleet(path)]
    assert sizes == [(3.6, 2.6, 13.2, 17.5), (None, None, None, 4.1)]
    for cell, cause in (("12 ft", "in metres"), ("36", "from 1 to 5")):
        path.write_text(f"name,seats,height\nA,44,{cell}\n")
        with pytest.raises(InputError, match=cause):
            read_fleet(path)
