"""The fields of a staff list, under the headers that people and payroll systems give them.

The systems' own names are those of TOTVS Protheus and RM, Senior, SAP HCM and ADP.
"""

import re
from collections.abc import Sequence
from datetime import date

from gisroute.base.folding import plain
from gisroute.base.language import tr_later
from gisroute.files.payroll.days import ROTA, parse_days
from gisroute.files.payroll.hours import parse_hours, parse_shift
from gisroute.files.payroll.statuses import FIRST_REAL_YEAR, is_status, standing_of
from gisroute.files.tables import places
from gisroute.files.tables.fields import BY_VALUES, HINTED, Candidates, ListField, header_words
from gisroute.files.tables.values import parse_answer, parse_dates, parse_time

PLAIN_ID_RANK = 12  # that of the first few spellings
SHIFT_WORDS = re.compile(
    r"\b(?:turnos?|shifts?|manha|tarde|noite|madrugada|diurn[oa]|noc?turn[oa]|matutin[oa]|vespertin[oa]|manana|noche"
    r"|morning|afternoon|evening|nights?|graveyard)\b"
)
_STARTS = r"ent|entr|entrada|ini|inic|inicio|inicial|ingreso|start|starts|begin|in|desde|e(?= \d)|sobeg|beguz"
_ENDS = r"sai|saida|sal|salida|fim|fin|final|term|termino|end|ends|finish|out|egreso|hasta|s(?= \d)|soend|enduz"
NOT_THE_DAYS_ENDS = (
    r"almoco|alm|interv\w*|int|refeicao|ref|janta\w*|lanche|descanso|pausa|lunch|break|meal|almuerzo|comida|colacion"
    r"|sab|sabado|dom|domingo|sat|saturday|sun|sunday|sex|sexta|fri|friday|viernes|extras?|overtime|ferias|contrato"
    r"|carga|banco|saldo|total|duracao|emissao|criacao|created|updated|atualiza\w*|carimbo|timestamp"
)
_OTHER_PEOPLE = r"mae|pai|conjuge|dependente|gestor|chefe|supervisor|lider|manager|contato|contact|empresa|company"
_ROTA_WORDS = r"escala|rota|regime|rol|roster|pattern|jornada|schedule"


def _is_date(text: str) -> bool:
    return bool(parse_dates(text)) and (parse_time(text) is None or text.endswith("00:00:00"))


def _is_time(text: str) -> bool:
    return parse_time(text) is not None and not parse_dates(text)


def _is_clock(text: str) -> bool:
    """Tell whether a text can be nothing but a time of day."""
    return _is_time(text) and re.search(r"\d[:h]\d\d|[ap]m$", text.lower()) is not None


def _is_no_time(text: str) -> bool:
    return _is_date(text) or len(re.findall(r"[^\W\d]", text)) > 8


def _has_clock_hours(text: str) -> bool:
    return bool(parse_hours(text)) and len(re.findall(r"\d[:hH]|\d ?[apAP][mM]", text)) > 1 and not parse_dates(text)


def _describes_shift(text: str) -> bool:
    return bool(parse_hours(text) or SHIFT_WORDS.search(plain(text)))


def _is_code(text: str) -> bool:
    return re.fullmatch(r"[A-Za-z]{0,4}[\d.-]+[A-Za-z]?", text) is not None


def _is_amount(text: str) -> bool:
    return re.fullmatch(r"[02-9]\d?|1\d?|\d+[.,]\d\d", text) is not None


def _settle_ids(found: Candidates) -> None:
    """A code that different people share is a company's or a department's, unless it is plainly called their id."""
    other = next((at for key in ("name", "address", "street", "lat") if (at := found.best(key)) is not None), None)
    people = 0 if other is None else len(set(found.values(other)))
    for column, rank in list(found.of("id").items()):
        if rank > PLAIN_ID_RANK and 2 * len(set(found.values(column))) <= people:
            del found.of("id")[column]


def _settle_leaving(found: Candidates) -> None:
    """A "Saída" that is in everyone's past is the last time that they clocked out."""

    def is_past(text: str) -> bool:
        return any(day.year >= FIRST_REAL_YEAR and day <= date.today() for day in parse_dates(text))

    for column in list(found.of("left_on")):
        everyone = sum(map(is_past, found.values(column))) > max(2, 0.9 * len(found.rows))
        if everyone and found.says(column, "saida|salida|exit"):
            del found.of("left_on")[column]


def _settle_statuses(found: Candidates) -> None:
    """Beside a column "Active", a status under an unknown header is that of something else, such as a badge."""
    if found.of("active"):
        found.ranks["status"] = {column: rank for column, rank in found.of("status").items() if rank < BY_VALUES}


def _settle_times(found: Candidates) -> None:
    """Of four punches, the day starts at the first and ends at the last."""
    if found.of("end") and not found.of("start"):  # "Horário" beside "Saída"
        found.ranks["start"] = {at: 0 for at in found.of("shift") if found.mostly(at, _is_clock)}
    starts, ends = sorted(found.of("start")), sorted(found.of("end"))
    if not (starts or ends or any(found.mostly(column, parse_hours) for column in found.of("shift"))):
        clocks = [at for at in range(len(found.headers)) if found.mostly(at, _is_clock) and not found.is_named(at)]
        clocks = [at for at in clocks if not found.says(at, NOT_THE_DAYS_ENDS)]
        if len(clocks) in (2, 4):
            found.of("start")[clocks[0]] = found.of("end")[clocks[-1]] = BY_VALUES
    elif not (starts and ends):  # one half of a hint is no shift
        for key in ("start", "end"):
            found.ranks[key] = {column: rank for column, rank in found.of(key).items() if rank < HINTED}
    elif len(starts) > 1 or len(ends) > 1:
        first, last = found.best("start"), found.best("end")
        assert first is not None and last is not None
        starts, ends = punches(found.headers, first), punches(found.headers, last)
        if len(starts) == len(ends) > 1:
            found.ranks["start"], found.ranks["end"] = {starts[0]: 0}, {ends[-1]: 0}


def punches(headers: Sequence[str], column: int) -> list[int]:
    """List the columns whose headers differ from this one's only by a number or a half of the day."""

    def stem(header: str) -> str:
        return " ".join(re.sub(r"\b(?:\d\w{0,2}|manha|tarde|manana|am|pm)\b", "", header_words(header)).split())

    own = stem(headers[column])
    if not re.search(rf"\b(?:{_STARTS}|{_ENDS}|e|s)\b", own):
        return [column]
    return [at for at, header in enumerate(headers) if stem(header) == own]


def _settle_shifts(found: Candidates) -> None:
    """The column with hours is the shift. Beside it another may name the shift, in words rather than by a code."""
    ranks = found.of("shift")
    timed = {column: rank for column, rank in ranks.items() if found.mostly(column, parse_hours)}
    named = {
        column: rank + HINTED * found.mostly(column, str.isdecimal)
        for column, rank in ranks.items()
        if column not in (*timed, *found.of("start"))
        and not found.mostly(column, lambda text: not parse_shift(text).name)
    }
    if timed:
        found.ranks["shift"] = timed
        found.of("shift_name").update({column: rank + HINTED for column, rank in named.items()})
    else:
        found.ranks["shift"] = named


FIELDS = (
    ListField(
        "id",
        tr_later("Id"),
        "matricula, employee id, employee number, employee no, staff number, staff no, payroll number, registro, "
        "legajo, chapa, numcad, pernr, personnel number, personnel no, pers no, no pessoal, n pess, no pess, "
        "numero pessoal, numero personal, associate id, person number, person id, emplid, emp id, emp no, file number, "
        "file, position id, user id, cadastro, cracha, badge, codigo, code, cod, re, matr, matric, mat, no matricula, "
        "n matricula, numero matricula, numero de empleado, no empleado, num empleado, numero do funcionario, nomina, "
        "identificador, identificacion, ficha, matricola, personalnummer, rut, dni, cedula, cpf, cic",
        hints=r"matr\w*|chapa|legajo|func\w*|colab\w*|empregado|empleado|employee|associate",
        fits=_is_code,
        misfits=re.compile(r"\d\d/\d\d/\d+|\d{4}-\d\d-\d\d").fullmatch,
        against=rf"{_OTHER_PEOPLE}|funcao|cargo|tipo|type|tel\w*|phone|cel\w*|cep|zip|nasc\w*|data|date|status|sit\w*",
        settle=_settle_ids,
    ),
    ListField(
        "name",
        tr_later("Name"),
        "nome, nombre, nombre y apellido, nombre y apellidos, apellido y nombre, apellidos y nombres, nomecmp, nomfun, "
        "ename, payroll name, first name, given name, nombres, vorna, funcionario, colaborador, empregado, servidor, "
        "empleado, trabajador, employee, worker",
        misfits=str.isdecimal,
        against=_OTHER_PEOPLE,
    ),
    ListField(
        "surname",
        tr_later("Surname"),
        "last name, family name, sobrenome, apellido, apellidos, apellido paterno, primer apellido, nachn, cognome",
    ),
    *places.ADDRESS_FIELDS,
    *places.HOME_COORDINATE_FIELDS,
    ListField(
        "start",
        tr_later("Shift starts"),
        "entrada, inicio, shift start, starts, inicio turno, inicio jornada, entrada turno, ingreso, clock in, inizio, "
        "entrada 1, 1a entrada, horent, horini, hrini, hrent",
        hints=_STARTS,
        fits=_is_time,
        misfits=_is_no_time,
        against=NOT_THE_DAYS_ENDS,
        settle=_settle_times,
        noticed=_is_clock,
    ),
    ListField(
        "end",
        tr_later("Shift ends"),
        "saida, salida, fim, fin, termino, shift end, ends, finish, fim turno, fin turno, fim jornada, saida turno, "
        "termino turno, clock out, uscita, saida 1, 1a saida, horsai, horfim, hrfim, hrsai",
        hints=_ENDS,
        fits=_is_time,
        misfits=_is_no_time,
        against=NOT_THE_DAYS_ENDS,
    ),
    ListField(
        "shift",
        tr_later("Shift"),
        "horario, horario trabalho, turno, turno trabalho, turno trabajo, horario trabajo, shift's hours, "
        "horario do turno, work schedule, schedule, work shift, working hours, shift code, cod turno, codigo turno, "
        "cod horario, codigo horario, turno trab, escala, escala trabalho, codesc, tnotrab, "
        "schkz, work schedule rule, nomesc, deshor",
        hints=rf"turno|turma|shift|horario|hours|expediente|periodo|{_ROTA_WORDS}",
        fits=_describes_shift,
        tells=_has_clock_hours,
        misfits=parse_dates,
        against=rf"{NOT_THE_DAYS_ENDS}|obs\w*|notes?|anterior|previous",
        settle=_settle_shifts,
        noticed=_has_clock_hours,
    ),
    ListField("shift_name", tr_later("Shift's name"), "nome turno, nombre turno"),
    ListField(
        "days",
        tr_later("Days or rota"),
        "dias, dias semana, dias trabalho, dias trabajo, dias laborales, work days, working days, weekdays, days week",
        hints=rf"dias|days|turno|shift|frequencia|{_ROTA_WORDS}",
        fits=parse_days,
        tells=re.compile(r"\d\d? ?[xX] ?\d\d?").fullmatch,
        misfits=_is_amount,
        against=r"folgas?|off|descanso|dsr|libres?|remoto|remote|home|ferias",
        noticed=ROTA.fullmatch,
    ),
    ListField(
        "workplace",
        tr_later("Workplace"),
        "local trabalho, lugar trabajo, centro trabajo, work site, site, building, unidade, predio, planta, sede, "
        "lotacao, edificio, local",
    ),
    ListField("active", tr_later("Active"), "ativo, activo, is active"),
    ListField(
        "status",
        tr_later("Status"),
        "situacao, situacion, estatus, employment status, position status, situacao folha, sit folha, sitfolh, "
        "codsituacao, cod situacao, sitafa, dessit, stat2, status ocupacao, situacao cadastral, sit",
        hints=r"sit\w*|status|estado|condicao|condicion",
        fits=standing_of,
        tells=is_status,
        misfits=re.compile("placed|review|not_found").fullmatch,  # as `geocode` writes it
        against=r"civil|marital|cnh|aso|exame|cracha|beneficio|plano|vt|vale|seguro|acesso|vinculo|ferias|anterior",
        settle=_settle_statuses,
        noticed=is_status,
    ),
    ListField(
        "left_on",
        tr_later("Date of leaving"),
        "demissao, data demissao, dt demissao, demissa, dtdemissao, datdem, desligamento, data desligamento, "
        "dt desligamento, data rescisao, termination date, term date, date termination, leaving date, fecha baja, "
        "fecha egreso, fecha cese, fecha retiro, demitido, desligado, terminated",
        hints=r"demis\w*|dem|deslig\w*|rescis\w*|saida|terminat\w*|separation|exit|baja|egreso|cese|salida|finiquito",
        fits=_is_date,
        against=r"ferias|vacaciones|motivo|tipo|causa|reason|aviso|medica|afast\w*|ultima|last",
        settle=_settle_leaving,
        noticed=is_status,
    ),
    ListField(
        "uses_bus",
        tr_later("Uses the bus"),
        "usa fretado, utiliza fretado, optante fretado, usa transporte, utiliza transporte, usa onibus, uses shuttle",
        hints=r"fretado|shuttle",
        fits=lambda text: parse_answer(text) is not None and not text.isdecimal(),
    ),
    ListField("max_walk", tr_later("Longest walk (m)"), "max walk m, walk limit, caminhada maxima, caminata maxima"),
    ListField("door_stop", tr_later("Door stop"), "door, parada na porta, porta a porta, puerta a puerta"),
    ListField(
        "needs_seat",
        tr_later("Needs a seat"),
        "always rides, precisa de assento, precisa de lugar, precisa transporte, necesita asiento",
    ),
    ListField("fixed_stop", tr_later("Fixed stop"), "ponto fixo, parada fixa, parada fija"),
    ListField("direction", tr_later("Trips"), "trips, sentido, viagens, trayecto"),
    ListField("voucher", tr_later("Takes a voucher"), "vale transporte, vale, aceita vale"),
    ListField("note", tr_later("Note"), "notes, observacao, observacoes, obs, observaciones, notas, comments"),
)
