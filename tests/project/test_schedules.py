import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from opora.core.cases import load_case
from opora.core.project.schedules import Headers, read_schedule
from opora.core.project.spreadsheets import read_spreadsheet, text_readings
from opora.core.sheet import RefusalError
from opora.core.sheet.typed_quantities import read_quantity
from opora.core.sheet.units import unit

WALL = load_case("masonry.wall_compression")
HEADERS = Headers.of_calc(WALL, WALL.example())
ROWS = [("Простенок 1", 0.38, 1200e3), ("Столб, А/3", 0.51, 610.5e3)]


def schedule(tmp_path, content):
    path = tmp_path / "rows"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_schedule(read_spreadsheet(path), HEADERS)


def meaning(found):
    assert (found.errors, [entry.errors for entry in found.entries]) == ([], [[]] * len(found.entries))
    return [
        (
            each["name"],
            *(
                pytest.approx(read_quantity(each[key], unit(u)).si)
                for key, u in (("thickness", "m"), ("axial_force", "kN"))
            ),
        )
        for each in (entry.values for entry in found.entries)
    ]


def workbook(rows, prepare=lambda sheet: None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    prepare(book.active)
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize(
    "text",
    [
        'name,thickness [mm],axial_force [kN]\nПростенок 1,380,1200\n"Столб, А/3",510,610.5\n',
        'NAME,"thickness, mm",Axial Force (kN)\nПростенок 1,380,"1,200"\n"Столб, А/3",510,610.5',
        "Ведомость;;\r\n;;\r\nМарка;Толщина стены, мм;Продольная сила вверху, кН\r\n"
        "Простенок 1;380;1 200\r\n;;\r\nСтолб, А/3;510;610,5\r\nИтого;;1810,5\r\n",
        "name\tWall thickness\taxial_force\nПростенок 1\t0,38 м\t1,2 МН\nСтолб, А/3\t51 cm\t610.5 kN\n",
        "sep=;\n№;name;thickness;axial_force\n;;м;МН\n1;Простенок 1;0,38;1,200\n2;Столб, А/3;510 мм;0,6105\n",
    ],
    ids=["clean", "english", "russian", "own-units", "units-row"],
)
def test_a_schedule_as_people_save_it(tmp_path, text, encoding):
    assert meaning(schedule(tmp_path, text.encode(encoding))) == ROWS


def test_a_workbook_with_a_title_text_numbers_and_a_merged_cell(tmp_path):
    rows = [["Piers"], [], ["name", "thickness, m", "axial_force, kN"], ["A", 0.38, "1 200"], ["B", None, 610.5]]
    content = workbook(rows, lambda sheet: sheet.merge_cells("B4:B5"))
    assert meaning(schedule(tmp_path, content)) == [("A", 0.38, 1200e3), ("B", 0.38, 610.5e3)]


def test_a_formula_without_its_result_does_not_fall_back_on_the_template(tmp_path):
    [entry] = schedule(tmp_path, workbook([["name", "thickness [mm]"], ["A", "=100+20"]])).entries
    assert [error.key for error in entry.errors] == ["formula_without_value"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,thicknes [mm]\nA,1", "unknown_column_suggestion"),
        ("name,colour\nA,red", "unknown_column"),
        ("name,thickness [kN]\nA,1", "column_unit"),
        ("thickness [mm],Wall thickness [m]\n1,1", "column_twice"),
        ("name,thickness [mm]\n", "schedule_empty"),
        ("", "schedule_empty"),
        ("A,380,1\nname,thickness [mm],length [m]\nB,250,1", "row_above_header"),
    ],
)
def test_a_header_that_is_not_understood_stops_the_schedule(tmp_path, text, cause):
    found = schedule(tmp_path, text)
    assert ([error.key for error in found.errors], found.entries) == ([cause], [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,length [m]\nA,1,16\nB,2", "cell_without_header"),
        ("name,length\nA,1\nB,2 m", "cell_unit_missing"),
        ('name,axial_force [kN]\nA,"1,200"\nB,2', "doubtful_comma"),
        ("name;axial_force [kN]\nA;1.200\nB;2,5", "doubtful_comma"),
    ],
)
def test_a_bad_row_is_known_by_its_number_and_stops_no_other(tmp_path, text, cause):
    assert [(e.number, [error.key for error in e.errors]) for e in schedule(tmp_path, text).entries] == [
        (2, [cause]),
        (3, []),
    ]


def packed(size):
    content = io.BytesIO()
    with (
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("sheet", "w") as member,
    ):
        for _ in range(size):
            member.write(bytes(1_000_000))
    return content.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: packed(101), "workbook_too_large"),
        (lambda: packed(1), "not_a_workbook"),
        (lambda: b"\xd0\xcf\x11\xe0", "not_a_workbook"),
        (lambda: "name\n" + "a\n" * 100_001, "schedule_too_large"),
        (lambda: 'name,length [m]\n"A,1\nB,2\nC,3\n', "unclosed_quote"),
    ],
)
def test_a_file_past_a_limit_or_damaged_is_refused(tmp_path, make, cause):
    with pytest.raises(RefusalError, match=cause):
        schedule(tmp_path, make())


PIECES = [
    "name",
    "thickness",
    " [mm]",
    "mortar",
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    '"',
    "1",
    "200",
    ".",
    "м",
    "=",
    "#",
    "(",
    " ",
    "\x1b",
    "Итого",
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join), st.booleans())
def test_any_text_gives_rows_or_errors(text, has_header):
    try:
        found = read_schedule(text_readings("name;thickness [mm];mortar\n" * has_header + text), HEADERS)
    except RefusalError:
        return
    assert bool(found.errors) != bool(found.entries)
