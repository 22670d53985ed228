import datetime
import zipfile

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

from gisroute.base.errors import InputError
from gisroute.base.formatting import clock
from gisroute.files.address_points import read_address_points
from gisroute.files.fleet import MAX_TYPES, read_fleet
from gisroute.files.staff import read_staff
from gisroute.files.staff_template import write_staff_template
from gisroute.files.tables import values
from gisroute.files.workplaces import read_workplaces
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction, Employee
from tests.towns import TOWN

CLEAN = [
    Employee("007", "Funcionário 1", "Rua São João, 12", shift=Shift(450, 990)),
    Employee("012", "Funcionário 2", "Praça da Sé, 1", shift=Shift(1320, 360)),
]
SEMICOLONS = (
    "Matrícula;Nome;Endereço;Entrada;Saída\r\n"
    "007;Funcionário 1;Rua São João, 12;7h30;16h30\r\n012;Funcionário 2;Praça da Sé, 1;22h;6h\r\n"
)
HEADERS = ["id", "name", "address", "start", "end"]
TIMES = [(datetime.time(7, 30), datetime.time(16, 30)), (datetime.time(22), datetime.time(6))]


@pytest.fixture
def file(tmp_path):
    def written(content, encoding="utf-8", name="list.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return tmp_path / name

    return written


def staff_in(path):
    return [entry.employee for entry in read_staff(path).records]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "cp850", "mac_roman", "utf-16", "utf-16-be"])
def test_any_common_encoding_gives_the_clean_result(file, encoding):
    assert staff_in(file(SEMICOLONS, encoding)) == CLEAN


@pytest.mark.parametrize(
    "text",
    [
        SEMICOLONS.replace(";", "\t"),
        SEMICOLONS.replace(";", " | ").replace("\r\n", "\r"),
        "sep=;\r\n" + SEMICOLONS.replace("007", '="007"'),
        "Lista de funcionários, março;;\n;;;;\n" + SEMICOLONS.replace("\r\n", "\n\n") + "Total;2\n",
        "LEGAJO,Nombre completo,Calle,Nº,Hora de entrada,Hora de salida\n"
        "007,Funcionário 1,Rua São João,12,7:30 AM,4:30 PM\n012,Funcionário 2,Praça da Sé,1,2200,06.00",
        "EmployeeID,Name,Horário,Home address\n"
        "007,Funcionário 1,7h30 às 16h30,Rua São João, 12\n012,Funcionário 2,22:00-06:00,Praça da Sé, 1\n",
    ],
)
def test_any_common_layout_gives_the_clean_result(file, text):
    assert staff_in(file(text)) == CLEAN


def test_xlsx_keeps_the_zeros_and_times_that_its_formats_show(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet()
    sheet.append(HEADERS)
    for one, times in zip(CLEAN, TIMES, strict=True):
        sheet.append([int(one.id), one.name, one.address, *times])
        sheet.cell(sheet.max_row, 1).number_format = "000"
    book.save(tmp_path / "list.xlsx")
    assert staff_in(tmp_path / "list.xlsx") == CLEAN


def test_xls_does_too(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Staff")
    rows = [HEADERS, *([int(one.id), one.name, one.address, *times] for one, times in zip(CLEAN, TIMES, strict=True))]
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell, xlwt.easyxf(num_format_str="h:mm" if column > 2 else "000"))
    book.save(tmp_path / "list.xls")
    assert staff_in(tmp_path / "list.xls") == CLEAN


def ods(path, rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("content.xml", f"<office:body {spaces}><table:table>{rows}</table:table></office:body>")
    return path


def ods_row(*cells, repeats=1):
    inner = "".join(f"<table:table-cell {value}><text:p>{text}</text:p></table:table-cell>" for text, value in cells)
    return f'<table:table-row table:number-rows-repeated="{repeats}">{inner}</table:table-row>'


def test_ods_does_too(tmp_path):
    rows = ods_row(*((header, "") for header in HEADERS))
    for one, times in zip(CLEAN, TIMES, strict=True):
        hours = (("", f'office:time-value="PT{time:%HH%MM}00S"') for time in times)
        rows += ods_row((one.id, f'office:value="{int(one.id)}"'), (one.name, ""), (one.address, ""), *hours)
    assert staff_in(ods(tmp_path / "list.ods", rows + ods_row(("", ""), repeats=10**6))) == CLEAN


def test_the_template_reads_back_with_its_personal_rules(tmp_path):
    write_staff_template(tmp_path / "staff.xlsx")
    reading = read_staff(tmp_path / "staff.xlsx")
    second = reading.records[1].employee
    assert (len(reading.table.guess.columns), reading.problems) == (len(reading.table.headers), [])
    assert (second.id, second.max_walk_m, second.only_direction) == ("0002", 200, Direction.INBOUND)


def test_bad_rows_are_kept_with_their_problems(file):
    text = (
        'id,lat,lon,start,end\n1,"-22,82","-47,06",8h,17h\n2,-22.82,-47.06,25:00,17h\n1,-22.81,-47.06,8h,17h\n'
        ",-22.82,-47.06,8h,17h\n5,-47.06,-22.82,8h,17h\n6,,,8h,17h\n7,-22,82,-47,06,8h,17h\n"
    )
    reading = read_staff(file(text), TOWN)
    staff = [entry.employee for entry in reading.records]
    assert [one.id for one in staff] == ["1", "2", "1 #2", "#5", "5", "6", "7"]
    assert staff[0].home == (-47.06, -22.82)
    causes = ["not a time", "also in row 2", "is empty", "swapped", "neither", "more cells"]
    assert [cause in one.problem for cause, one in zip(causes, staff[1:], strict=True)] == [True] * 6
    assert (
        reading.messages[0] == 'list.csv, row 3: "25:00" in column "start" is not a time of day. Write it like 07:30.'
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("id,address\n", "no rows"),
        ("id,colour\n1,red\n", 'needs a column "address"'),
        ("id,address,Address\n1,A,B\n", "both seem"),
        ("id,address,turno\n1,A,Manhã\n", "without their hours"),
        ("id,lat,lon\n1,-47.06,-22.82\n", "swapped"),
        ('id,address\n1,"Rua A\n2,Rua B\n', "row 2: a quotation mark"),
        ("id,name,lat,lon\n1,A,1,1\n2,B,1,1\n3,C,1,1\n4,D", "cut off"),
        (b"PK\x03\x04cut", "not a table"),
        (b"\xd0\xcf\x11\xe0cut", "not a table"),
        (bytes(range(256)), "not a table"),
        ('{"type": "FeatureCollection"}', "not a table"),
        ("address" + ",x" * 600, "more than 500 columns"),
    ],
)
def test_a_file_that_cannot_be_used_gets_one_message(file, content, cause):
    with pytest.raises(InputError, match=f"list.csv.*{cause}"):
        read_staff(file(content), TOWN)


def test_limits_hold_for_text_and_for_repeated_rows(file, tmp_path):
    for path in (file("seats\n" + "4\n" * 2 * MAX_TYPES), ods(tmp_path / "a.ods", ods_row(("4", ""), repeats=10**12))):
        with pytest.raises(InputError, match="limit"):
            read_fleet(path)


def test_a_fleets_decimal_mark_is_taken_from_its_other_numbers(file):
    [coach, van] = read_fleet(
        file("Tipo;Lugares;Qtd;Custo fixo;Custo por km\nÔnibus;44;;R$ 1.250;4,5\nVan;15;3;80;2\n")
    )
    assert (coach.count, coach.fixed_cost, coach.cost_per_km, van.count) == (None, 1250, 4.5, 3)
    with pytest.raises(InputError, match=r"row 2.*thousands or decimals"):
        read_fleet(file("name;seats;fixed_cost\nCoach;44;1.250\n"))


def test_a_fleet_cost_that_is_not_given_is_said_to_be_the_usual_one(file):
    notes = []
    coach, van = read_fleet(file("name,seats,cost_per_km\nCoach,44,\nVan,15,0\n"), notes.extend)
    assert (coach.cost_per_km, van.cost_per_km, van.fixed_cost) == (1, 0, 10)
    assert len(notes) == 2
    assert 'no column "Fixed cost", so each type is given 10.' in notes[0]
    assert 'row 2: Column "cost_per_km" is empty, so this type is given 1.' in notes[1]


def test_a_workplace_off_the_map_is_refused(file):
    with pytest.raises(InputError, match=r'row 3: "Far" is off the map'):
        read_workplaces(file("name,lat,lon\nNear,-22.82,-47.06\nFar,10,10\n"), TOWN)


def test_address_points_leave_out_bad_rows_and_say_so(file):
    reading = read_address_points(file("address,lat,lon\n12 Elm St,-22.8,-47\nElm St,-22.8,-47\n9 Elm St,-228,-47\n"))
    assert [point[:2] for point in reading.records] == [("Elm St", "12")]
    assert [problem.row for problem in reading.problems] == [3, 4]


@pytest.mark.parametrize("text", ["7,5", "24:01", "7:60", "13 pm", "0.25", "noon", "7.3"])
def test_doubtful_times_are_not_guessed(text):
    assert values.parse_time(text) is None


def test_coordinates_may_be_in_minutes_and_seconds():
    assert values.parse_degrees("30°03'36\"S") == pytest.approx(-30.06)


@pytest.mark.parametrize("text", ["30,06-", "(30.06)", "−３０.０６"])
def test_a_minus_may_come_last_or_be_brackets(text):
    assert values.parse_degrees(text) == -30.06


def test_a_sum_of_coordinates_is_no_workplace_though_one_may_be_called_total(file):
    text = "name,lat,lon\nTotal,-22.82,-47.06\nA,-22.81,-47.05\nB,-22.8,-47.04\nTotal,-68.43,-141.15\n"
    assert [place.name for place in read_workplaces(file(text))] == ["Total", "A", "B"]


@given(st.integers(0, 1439), st.sampled_from([":", "h", "."]))
def test_every_time_reads_back(minutes, mark):
    assert values.parse_time(clock(60 * minutes).replace(":", mark)) == minutes


@settings(max_examples=300)
@given(st.text() | st.text("0123456789.,:h -apm°'e$", max_size=12))
def test_any_text_gives_a_value_or_none(text):
    assert values.parse_time(text) in (None, *range(1440))
    for number in (values.parse_degrees(text), *(values.parse_number(text, mark) for mark in (None, ".", ","))):
        assert number is None or abs(number) < float("inf")


@settings(max_examples=100)
@given(st.binary(max_size=60) | st.text('ab1.,;"\n\r\t\0é', max_size=60).map(str.encode))
def test_any_bytes_give_entries_or_our_own_error(tmp_path_factory, tail):
    path = tmp_path_factory.getbasetemp() / "fuzz.csv"
    for content in (tail, b"id,address,lat,lon\n" + tail):
        path.write_bytes(content)
        try:
            assert all(employee.id for employee in staff_in(path))
        except InputError as error:
            assert "fuzz.csv" in str(error)
