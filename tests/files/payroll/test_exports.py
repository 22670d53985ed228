"""Invented exports in the manner of payroll systems. Each holds the same three people, of whom the last has left."""

import pytest

from gisroute.base.errors import InputError
from gisroute.files.staff import STAFF, read_staff
from gisroute.files.tables.forms import ListAnswers
from gisroute.files.tables.understanding import Topic, by_topic
from gisroute.model.shifts import EVERY_DAY, Shift
from gisroute.model.staff import Employee
from tests.towns import TOWN

RIDERS = {"101": ("rua das flores, 12", "06:00–14:20"), "102": ("avenida brasil, 905", "22:00–06:00")}
A, B, C = "Rua das Flores, 12", "Avenida Brasil, 905", "Rua Sete, 7"
EXPORTS = {
    "protheus": """
        RA_FILIAL;RA_MAT;RA_NOME;RA_MAE;RA_SITFOLH;RA_ADMISSA;RA_DEMISSA;RA_LOGRTP;RA_ENDEREC;RA_NUMENDE;RA_CEP;R6_DESC
        01;101;ANA;X; ;20200101;  /  /    ;R;RUA DAS FLORES;00012;90440001;06:00 AS 14:20
        01;102;BIA;Y;F;20200101;        ;AV;AVENIDA BRASIL;905;90440002;22:00 AS 06:00
        01;103;CAU;Z;D;20200101;20250203;R;RUA SETE;7;90440003;22:00 AS 06:00""",
    "protheus labels": f"""
        Filial;Matricula;Nome;Sit. Folha;Dt. Demissao;Endereço;Num.Endereço;Turno Trab.;Desc.Turno;Hrs. Semanais
        01;101;ANA;;/  /;Rua das Flores;12;001;06:00 10:00 11:00 14:20;44
        01;102;BIA;A;/  /;{B};0;003;22:00 02:00 03:00 06:00;44
        01;103;CAU;D;03/02/25;{C};;003;22:00 02:00 03:00 06:00;44""",
    "rm": """
        CODCOLIGADA;CHAPA;NOME;CODSITUACAO;DATADEMISSAO;CODHORARIO;DESCRICAO;JORNADA;RUA;NUMERO;BAIRRO;CIDADE;ESTADO
        1;101;Ana;A;NULL;0001;06:00 - 14:20 (6X1);220:00;Rua das Flores;12;Centro;Canoas;RS
        1;102;Bia;F;NULL;0003;22:00 - 06:00 (6X1);220:00;Avenida Brasil;905;Centro;Canoas;RS
        1;103;Cau;D;2025-02-03 00:00:00.000;0003;22:00 - 06:00 (6X1);220:00;Rua Sete;7;Centro;Canoas;RS""",
    "senior": """
        NumEmp;TipCol;NumCad;NomFun;SitAfa;DatAfa;TipLgr;EndRua;EndNum;NomBai;NomCid;CodEsc;NomEsc
        1;1;101;Ana;1;31/12/1900;Rua;das Flores;12;Centro;Canoas;5;0600 1000 1100 1420
        1;1;102;Bia;2;03/02/2025;Avenida;Brasil;905;Centro;Canoas;8;2200 0200 0300 0600
        1;1;103;Cau;7;03/02/2025;Rua;Sete;7;Centro;Canoas;8;2200 0200 0300 0600""",
    "senior report": f"""
        ACME LTDA;;;Pág.: 1
        Relação de Colaboradores;;;03/02/2025 10:32
        Escala: 5 - 06:00 às 14:20
        Colaborador;Nome;Endereço;Situação
        -----------;----;--------;--------
        101;Ana;{A};001 Trabalhando
        Total da escala:;1
        ACME LTDA;;;Pág.: 2
        Relação de Colaboradores;;;03/02/2025 10:33
        Colaborador;Nome;Endereço;Situação
        Escala:;8;22:00 às 06:00
        0012 - PRODUÇÃO
        102;Bia;{B};003 Auxílio Doença
        103;Cau;{C};007 Demitido
        ;Subtotal;2
        Total geral: 3
        FPRE004.COL - emitido por rh""",
    "sap": """
        PERNR\tENAME\tSTAT2\tBEGDA\tENDDA\tSTRAS\tHSNMR\tORT01\tPSTLZ\tSOBEG\tSOEND
        101\tAna\t3\t01.01.2020\t31.12.9999\tRua das Flores\t12\tCanoas\t90440-001\t06:00:00\t14:20:00
        102\tBia\t3\t01.01.2020\t31.12.9999\tAvenida Brasil\t905\tCanoas\t90440-002\t22:00:00\t06:00:00
        103\tCau\t0\t01.01.2020\t31.12.9999\tRua Sete\t7\tCanoas\t90440-002\t00:00:00\t00:00:00""",
    "sap list": f"""
        03.02.2025            Saída dinâmica de lista            1
        ------------------------------------------------------------
        |Nº pess.|Nome|Status da ocupação|Rua e nº|Regra do plano de horário|
        |----------------------------------------------------------|
        |101     |Ana |ativo             |{A}     |T1 06:00-14:20|
        |102     |Bia |ativo             |{B}     |T3 22:00-06:00|
        |103     |Cau |saiu da empresa   |{C}     |T3 22:00-06:00|
        ------------------------------------------------------------""",
    "adp": f"""
        Associate ID,Legal First Name,Position Status,Hire Date,Termination Date,Work Address: Address Line 1,\
Primary Address: Address Line 1,Email Address,Scheduled Hours,Shift Start Time,Shift End Time
        101,Ana,Active,01/15/2020,06/30/2019,1 Plant Rd,"{A}",a@x.example,40,6:00 AM,2:20 PM
        102,Bia,Leave,01/15/2020,,1 Plant Rd,"{B}",b@x.example,40,10:00 PM,6:00 AM
        103,Cau,Terminated,01/15/2020,02/13/2025,1 Plant Rd,"{C}",c@x.example,40,10:00 PM,6:00 AM""",
    "two full headers": f"""
        userId,firstName,status,address1,workSchedule
        Employee ID,First Name,Status,Address Line 1,Work Schedule
        101,Ana,active,"{A}",6:00 AM - 2:20 PM
        102,Bia,active,"{B}",10 PM - 6 AM
        103,Cau,inactive,"{C}",10 PM - 6 AM""",
    "spanish": f"""
        N°;Legajo;Apellido y Nombre;Estado civil;Estado;Ingreso;Domicilio laboral;Domicilio;Jornada;Horario
        1;101;Ana;Casada;Alta;01/02/2020;Calle Uno 1;{A};Completa;L a V de 6 a 14:20 hs
        2;102;Bia;Soltera;Baja médica;01/02/2020;Calle Uno 1;{B};Completa;L a V de 22 a 6 hs
        3;103;Cau;Viuda;Baja;01/02/2020;Calle Uno 1;{C};Parcial;L a V de 22 a 6 hs""",
    "only a date of leaving": f"""
        Cód. Func.;Funcionário;End.;Data de entrada;Data de saída;Hr Ent;Hr Sai
        101;Ana;{A};01/02/2020;00/00/0000;600;1420
        102;Bia;{B};01/02/2020;31/12/2098;2200;600
        103;Cau;;01/02/2020;13/02/2025;;""",
    "six punches": f"""
        Matrícula;Endereço;Ent. 1;Saí. 1;Ent. 2;Saí. 2;Ent. 3;Saí. 3;Entrada sábado;Saída sábado;Demitido?
        101;{A};06:00;10:00;11:00;14:20;00:00;00:00;08:00;12:00;N
        102;{B};22:00;06:00;;;;;;;N
        103;{C};22:00;06:00;;;;;;;S""",
    "punches under the same headers": f"""
        Matrícula;Endereço;Entrada;Saída;Entrada;Saída;Usa fretado?
        101;{A};06:00;10:00;11:00;14:20;Sim
        102;{B};22:00;02:00;03:00;06:00;Sim
        103;{C};22:00;02:00;03:00;06:00;Não""",
    "punches round lunch": f"""
        Matrícula;Endereço;Entrada;Saída almoço;Retorno almoço;Saída;Ativo
        101;{A};06:00;10:00;11:00;14:20;Talvez
        102;{B};22:00;02:00;03:00;06:00;Férias
        103;{C};22:00;02:00;03:00;06:00;Não""",
    "punches by halves of the day": f"""
        Matrícula;Endereço;Entrada;Saída 1;Entrada 2;Saída;Sit.
        101;{A};06:00;10:00;11:00;14:20;ATIVO
        102;{B};22:00;02:00;03:00;06:00;AVISO PRÉVIO
        103;{C};22:00;02:00;03:00;06:00;DESLIGADO""",
    "headers that say nothing": f"""
        Matrícula;Campo1;Campo2;Campo3;Campo4;Campo5
        101;Ana;{A};06:00;14:20;Trabalhando
        102;Bia;{B};22:00;06:00;Férias
        103;Cau;{C};22:00;06:00;Demitido""",
    "work address first, with its parts": """
        Matrícula;Endereço;Número;Bairro;Endereço Residencial;Número;Bairro;Horário;Status
        101;Avenida Sertório;1201;Navegantes;Rua das Flores;12;Centro;06:00-14:20;1
        102;Avenida Sertório;1201;Navegantes;Avenida Brasil;905;Glória;22:00-06:00;1
        103;Avenida Sertório;1201;Navegantes;Rua Sete;7;Azenha;22:00-06:00;0""",
    "work address with a number of its own": f"""
        Matrícula;Logradouro;Nº;Residência;Horário;Status
        101;Avenida Sertório;1201;{A};06:00-14:20;A
        102;Avenida Sertório;1201;{B};22:00-06:00;A
        103;Avenida Sertório;1201;{C};22:00-06:00;I""",
    "two rows of headers": """
        Matrícula;Endereço comercial;;Endereço residencial;;Horário;;Situação
        ;Rua;Nº;Rua;Nº;Início;Fim;
        101;Avenida Sertório;1201;Rua das Flores;12;06:00;14:20;Ativo
        102;Avenida Sertório;1201;Avenida Brasil;905;22:00;06:00;Ativo
        103;Avenida Sertório;1201;Rua Sete;7;22:00;06:00;Inativo""",
    "headings for shifts and leavers": f"""
        Nome;Matrícula;Endereço
        1º TURNO - 06:00 às 14:20
        Ana;101;{A}
        3º TURNO - 22:00 às 06:00
        Bia;102;{B}
        DEMITIDOS
        Cau;103;{C}""",
    "hired again, and a row for each child": f"""
        Matrícula;Nome;Nome do dependente;Endereço;Horário;Situação
        101;Ana;;{C};22:00-06:00;Demitido
        101;Ana;;{A};06:00-14:20;Ativo
        102;Bia;Rui;{B};22:00-06:00;Ativo
        102;Bia;Léo;{B};22:00-06:00;Ativo
        103;Cau;;{C};22:00-06:00;Demitido""",
    "a company's code, and the last time each clocked out": f"""
        Código;Chapa;Nome;Endereço;Horário;Saída;Data saída;Vínculo;Dt. Rescisão
        1;101;Ana;{A};06:00;14:20;13/02/2025;Efetivo;
        1;102;Bia;{B};22:00;06:00;13/02/2025;Efetivo;
        1;103;Cau;{C};22:00;06:00;13/02/2025;Efetivo;13/02/2025""",
    "a column for each day": f"""
        Matrícula;Endereço;Seg;Ter;Qua;Qui;Sex;Sáb;Dom;Situação
        101;{A};06:00-14:20;06:00-14:20;06:00-14:20;06:00-14:20;06:00-14:20;06:00-14:20;FOLGA;Ativo
        102;{B};-;22h-6h;22h-6h;22h-6h;22h-6h;22h-6h;DSR;Ativo
        103;{C};;;;;;;;Demitido""",
}


@pytest.fixture
def file(tmp_path):
    def written(text):
        (tmp_path / "list.csv").write_text("".join(line.strip(" ") + "\n" for line in text.splitlines()), "cp1252")
        return tmp_path / "list.csv"

    return written


def people(reading):
    return {entry.employee.id: entry.employee for entry in reading.records}


def counts(reading, topic):
    return {tally.label: len(tally.people) for tally in by_topic(reading.tallies).get(topic, ())}


@pytest.mark.parametrize("name", EXPORTS)
def test_each_export_gives_the_same_people(file, name):
    staff = people(read_staff(file(EXPORTS[name])))
    riding = {key: (one.address.lower(), one.shift.hours) for key, one in staff.items() if one.active}
    assert (riding, set(staff)) == (RIDERS, {*RIDERS, "103"})
    assert [one.problem for one in staff.values()] == [""] * 3


def test_the_homes_district_and_town_are_read_and_not_the_workplaces(file):
    assert people(read_staff(file(EXPORTS["work address first, with its parts"])))["102"].district == "Glória"
    assert people(read_staff(file(EXPORTS["senior"])))["101"].town == "Canoas"


def test_what_was_understood_is_counted(file):
    reading = read_staff(file(EXPORTS["rm"]))
    assert counts(reading, Topic.SHIFTS) == {"0001 06:00–14:20 Mon–Sat": 1, "0003 22:00–06:00 Mon–Sat": 1}
    assert (counts(reading, Topic.LEFT_OUT), counts(reading, Topic.TOWNS)) == ({"D": 1}, {"Canoas": 2})


def test_unused_columns_that_look_important_are_named(file):
    assert counts(read_staff(file(EXPORTS["spanish"])), Topic.UNUSED) == {'"Domicilio laboral" looks like: Address': 0}
    assert len(counts(read_staff(file(EXPORTS["six punches"])), Topic.UNUSED)) == 2


@pytest.mark.parametrize("header", ["Nº;Matrícula;Endereço", "Matrícula;Nº;Endereço"])
def test_a_row_counter_is_no_house_number(file, header):
    rows = "".join(f"{n};{n};Rua das Flores 12\n" for n in (1, 2, 3))
    assert {one.address for one in people(read_staff(file(f"{header}\n{rows}"))).values()} == {"Rua das Flores 12"}


def test_an_unreadable_optional_cell_costs_no_seat(file):
    text = f"""id;address;lat;lon;voucher;max_walk;door_stop;direction;fixed_stop;days;left_on;needs_seat
        1;{A};NULL;#N/D;Não optante;-;;;;;;sim
        2;{A};abc;-47;talvez;longe;?!;norte;praça;às vezes;logo;2
        3;{A};-47.06;-22.82;;;;;;;;"""
    reading = read_staff(file(text + f"\n4;{A};-22.82;-47.06"), TOWN)
    first, second, third, _ = people(reading).values()
    assert [(one.problem, one.active, one.home) for one in (first, second, third)] == [("", True, None)] * 3
    assert (first.takes_voucher, first.needs_seat) == (False, True)
    assert [problem.row for problem in reading.problems if not problem.serious] == [3] * 9 + [4]


def test_coordinates_under_doubtful_headers_do_not_override_an_address(file):
    cells = "-22.8201;-47.0601"
    assert people(read_staff(file(f"id;ponto_lat;ponto_lon\n1;{cells}\n")))["1"].home == (-47.0601, -22.8201)
    reading = read_staff(file(f"id;address;ponto_lat;ponto_lon\n1;{A};{cells}\n"))
    assert (people(reading)["1"].home, len(counts(reading, Topic.UNUSED))) == (None, 2)


def test_homes_may_be_links_codes_or_utm(file):
    text = "id;address;x;y\n1;https://maps.google.com/?q=-22.82,-47.06;;\n2;5WJR+22;;\n3;;288.576,5;7.474.933\n"
    homes = [one.home for one in people(read_staff(file(text), TOWN)).values()]
    assert homes == [pytest.approx((-47.06, -22.82), abs=1e-3)] * 3


NAMED = f"id;address;Turno;Escala\n1;{A};ADM;5x2\n2;{B};1º turno;12x36\n3;{C};1º TURNO;12x36\n"


def test_a_name_without_hours_is_never_guessed(file):
    with pytest.raises(InputError, match=r'"1º turno", "ADM".*--shift-hours'):
        read_staff(file(NAMED))
    reading = read_staff(file(NAMED), shifts=[Shift(480, 1068, "ADM"), Shift(360, 840)])
    assert counts(reading, Topic.WITHOUT_HOURS) == {"1º turno": 2}
    assert people(reading)["1"].shift == Shift(480, 1068, "ADM")
    assert ("unknown" in people(reading)["2"].problem, "shift" in reading.records[1].stated) == (True, False)


def test_an_answer_gives_a_name_its_hours_and_the_row_its_rota(file):
    answers = ListAnswers([Shift(480, 1068, "ADM")], {"1o turno": Shift(420, 1140), "adm": Shift(540, 1080)})
    shifts = [one.shift for one in people(STAFF.read(file(NAMED), None, answers)).values()]
    assert shifts == [Shift(540, 1080, "ADM"), *[Shift(420, 1140, "1º turno", EVERY_DAY, 0.5)] * 2]


def test_a_name_takes_the_hours_that_other_rows_agree_on(file):
    rows = ("ADM;08:00;17:48", "ADM;;", "B;06:00;14:00", "B;07:00;15:00", "B;;")
    staff = people(
        read_staff(file("id;address;shift;start;end\n" + "".join(f"{n};{A};{r}\n" for n, r in enumerate(rows))))
    )
    assert (staff["1"].shift, bool(staff["4"].problem)) == (Shift(480, 1068, "ADM"), True)


def test_days_alone_leave_a_known_persons_hours(file):
    [entry] = read_staff(file(f"id;address;Dias\n1;{A};Sáb e Dom\n")).records
    known = Employee("1", shift=Shift(360, 840))
    assert entry.laid_over(known).shift == Shift(360, 840, days=(5, 6))


def test_an_unknown_status_keeps_its_seat_until_the_engineer_says_otherwise(file):
    path = file(f"id;address;Situação\n1;{A};Cedido\n2;{B};Afastado\n")
    assert "statuses are unknown" in read_staff(path).messages[0]
    assert [one.active for one in people(read_staff(path)).values()] == [True, True]
    answered = STAFF.read(path, None, ListAnswers(statuses={"cedido": False}))
    assert [one.active for one in people(answered).values()] == [False, True]


@pytest.mark.parametrize(
    "title",
    ["Padaria Boa Noite", "01-15", "Ativos e demitidos", "Demitidos: 3", "Funcionários por turno", "Horário: 10:32"],
)
def test_a_reports_title_is_no_status_and_no_shift(file, title):
    [one] = people(read_staff(file(f"{title}\nid;address\n1;{A}\n"))).values()
    assert (one.active, one.problem, one.shift.name) == (True, "", "")


def test_names_without_hours_do_not_stop_an_update_and_change_nobodys_shift(file):
    reading = read_staff(file(NAMED), shifts=[Shift(480, 1020)])
    assert len(reading.records) == 3 and not any("shift" in entry.stated for entry in reading.records)
