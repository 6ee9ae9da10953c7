"""Lists of students: Moodle's and Canvas's exports, and an office's own."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from mechlab.tables.cells import Row, folded, read_sheets
from mechlab.text.messages import InputError, Message, excerpt, msg

LONGEST_NAME = 150
_HEADERS = {
    "last_name": "last name|lastname|surname|family name|фамилия|прізвище",
    "first_name": "first name|firstname|given name|forename|имя|імя|iмя",
    "middle_name": "middle name|middlename|patronymic|отчество|по батькові|побатькові",
    "last_name_first": "фио|ф и о|фио студента|ф и о студента|фамилия имя отчество|фамилия имя|фамилия и о|піб|п і б"
    "|піб студента|п і б студента|прізвище імя по батькові|прізвище імя та по батькові|прізвище та імя|прізвище імя"
    "|прізвище та ініціали|sortable name|студент|обучающийся|здобувач",
    "name": "student|name|full name|fullname|student name|first name last name|first name surname|полное имя"
    "|имя фамилия|повне імя|імя прізвище",
    "email": "email|e mail|mail|email address|e mail address|адрес электронной почты|электронная почта|эл почта|почта"
    "|електронна пошта|адреса електронної пошти|ел пошта|пошта",
    "group": "group|groups|group1|section|sections|группа|группы|учебная группа|група|групи|академічна група",
    "number": "№|#|no|n|nr|number|№ п п|№ пп|n п п|п п|№ з п|з п|номер|номер в списке|list number",
    "student_id": "id number|idnumber|sis user id|sis id|student id|индивидуальный номер|ідентифікаційний номер"
    "|індивідуальний номер|№ зачетной книжки|номер зачетной книжки|зачетная книжка|№ залікової книжки",
    "canvas_id": "id",
    "login": "sis login id|login id|login|username|логин|логін|імя входу",
}
COLUMNS = {spelling: field for field, spellings in _HEADERS.items() for spelling in spellings.split("|")}
_NOT_STUDENTS = re.compile(r"(points possible|student test|test student)$|(total|итого|всего|разом|усього|всього)\b")
_SIGNATURE = re.compile(
    r"(декан|директор|зав|заведующий|завідувач|зам|заступник|староста|куратор|методист|секретарь?|dean|head)\b"
)
_GROUP_TITLE = re.compile(r"\b(?:group|групп[аы]|груп[аи])\b\s*[:№]?\s*([\w./-]*\d[\w./-]*)", re.IGNORECASE)
_EMAIL = re.compile(r"[^@\s,;<>]+@[^@\s,;<>]+\.[^@\s,;<>.]+")
_PATRONYMIC = re.compile(r"(вич|вна|ична|ївна|\.)$", re.IGNORECASE)


@dataclass(frozen=True)
class Student:
    row: Row
    last_name: str
    first_name: str
    middle_name: str = ""
    email: str = ""
    group: str = ""
    number: int | None = None
    student_id: str = ""
    canvas_id: str = ""
    login: str = ""

    @property
    def full_name(self) -> str:
        """In the order of its own language."""
        cyrillic = re.search("[а-яіїєґ]", self.last_name, re.IGNORECASE)
        parts = (self.last_name, self.first_name, self.middle_name)
        return " ".join(filter(None, parts if cyrillic else (*parts[1:], parts[0])))


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    faults: list[Message]  # their rows are left out


def name_key(name: str) -> tuple[str, ...]:
    return tuple(sorted(folded(name).split()))


def read_roster(data: bytes) -> Roster:
    students, faults, headed = list[Student](), list[Message](), False
    for rows in read_sheets(data):
        columns, group = dict[str, int](), rows[0].sheet
        for row in rows:
            if found := header_of(row):
                columns, headed = found, True
            elif sum(map(bool, row.cells)) <= 2 and (title := _GROUP_TITLE.search(" ".join(row.cells))):
                group = title[1].rstrip(".")
            elif columns:
                try:
                    students += student_in(row, columns, group)
                except InputError as error:
                    faults.append(row.fault(error.message))
    if not headed:
        raise InputError(
            msg("No header was found. One row must name the columns, as “Last name, First name” or “Full name”.")
        )
    repeated = dict(_repeats(students))
    kept = [student for student in students if student.row not in repeated]
    if not (students or faults):
        raise InputError(msg("No student was found under the header."))
    return Roster(kept, [*faults, *repeated.values()])


def header_of(row: Row) -> dict[str, int]:
    known = [(COLUMNS[text], index) for index, cell in enumerate(row.cells) if (text := folded(cell)) in COLUMNS]
    columns = dict(reversed(known))
    if "last_name" in columns and "name" in columns:
        columns.setdefault("first_name", columns.pop("name"))
    if not columns.keys() & {"last_name", "last_name_first", "name"}:
        return {}
    for field, index in known:
        if columns.get(field, index) != index and field in ("last_name", "first_name", "email", "group"):
            raise InputError(row.fault(msg("Two columns are headed “%(name)s”. Keep one.", name=excerpt(row[index]))))
    return columns | {"width": len(row.cells)}


def student_in(row: Row, columns: dict[str, int], group: str = "") -> Iterator[Student]:
    """None in a row of totals or of Canvas's settings."""
    if columns["width"] == 1:  # its commas were no separators
        row = replace(row, cells=[", ".join(row.cells)])
    own = {field: row[index] for field, index in columns.items() if field != "width"}
    last, first, middle = _names(own)
    if any(_NOT_STUDENTS.match(folded(text)) for text in (f"{last} {first}", f"{first} {last}", row[0])):
        return
    email, login, number = own.get("email", "").lower(), own.get("login", ""), own.get("number", "").rstrip(".)")
    email = email.removeprefix("mailto:") or (login.lower() if _EMAIL.fullmatch(login) else "")
    if not (last or first):
        if email or own.get("student_id") or own.get("canvas_id"):
            raise InputError(msg("The name is missing."))
        return
    if own.get("number") == "" and not email and _SIGNATURE.match(folded(" ".join(row.cells))):
        raise InputError(msg("This looks like a signature, not a student."))
    if email and not (_EMAIL.fullmatch(email) and len(email) <= LONGEST_NAME):
        raise InputError(msg("“%(text)s” is not an e-mail address.", text=excerpt(email)))
    if any(len(text) > LONGEST_NAME for text in (f"{last} {first} {middle}", group, *own.values())):
        raise InputError(msg("A name, a group or an id may have %(limit)s characters at most.", limit=LONGEST_NAME))
    if "\ufffd" in last + first or "??" in last + first:
        raise InputError(msg("The name's letters were lost when the file was saved. Save it as XLSX or in UTF-8."))
    place = int(float(number.replace(",", "."))) if re.fullmatch(r"[0-9]{1,4}([.,]0+)?", number) else None
    group = own.get("group") or group
    yield Student(
        row,
        last,
        first,
        middle,
        email,
        group,
        place,
        own.get("student_id", ""),
        own.get("canvas_id", "").removesuffix(".0"),
        login,
    )


def _names(own: dict[str, str]) -> tuple[str, str, str]:
    if "last_name" in own:
        return own["last_name"], own.get("first_name", ""), own.get("middle_name", "")
    whole = own.get("last_name_first") or own.get("name", "")
    if "," in whole:
        last, _, first = whole.partition(",")
        return last.strip(), first.strip(), ""
    words = whole.split()
    if own.get("last_name_first") or (len(words) > 2 and _PATRONYMIC.search(words[-1])):
        return " ".join(words[:1]), " ".join(words[1:2]), " ".join(words[2:])
    return " ".join(words[-1:]), " ".join(words[:-1]), ""


def _repeats(students: list[Student]) -> Iterator[tuple[Row, Message]]:
    """Rows that may be the person of an earlier one."""
    seen: dict[object, Student] = {}
    for own in students:
        ids: list[object] = [
            (field, text) for field in ("email", "student_id", "canvas_id") if (text := getattr(own, field))
        ]
        for key in ids or [(name_key(own.full_name), folded(own.group))]:
            if (first := seen.setdefault(key, own)) is not own:
                problem = msg(
                    "%(name)s has the same name, address or id as %(row)s.", name=own.full_name, row=first.row.name
                )
                yield own.row, own.row.fault(problem)
                break
