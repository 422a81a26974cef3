import csv
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from opora.core.cases import case_ids
from opora.core.study import running, verification
from opora.tui import command_line

WALL = "masonry.wall_compression"
OPORA = str(Path(sys.executable).with_name("opora"))
SCHEDULE = "name,thickness [mm],axial_force [kN]\n=1+1,,\n-Б,250,610.5\n@bad,thick,300\n+cut,380,1,2\n"


@pytest.fixture
def opora(capsys, monkeypatch, tmp_path):
    """Runs a command in a folder that holds wall.toml; gives its exit status, output and errors."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("OPORA_DEBUG", "1")

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["opora", *arguments])
        with pytest.raises(SystemExit) as stop:
            command_line.main()
        output, errors = capsys.readouterr()
        return stop.value.code, json.loads(output) if "--json" in arguments else output, errors

    assert run("new", WALL, "-o", "wall.toml")[0] == 0
    return run


def test_the_json_of_the_contract(opora):
    status, result, _ = opora("run", "wall.toml", "--json")
    [calc] = result["calcs"]
    assert (status, calc["file"], calc["case"], calc["status"]) == (0, "wall.toml", WALL, "pass")
    assert calc["values"]["axial_resistance"] == {"value": pytest.approx(701.12, rel=1e-4), "unit": "kN"}
    assert {"key": "thickness", "utilisation": None, "passed": True} in calc["checks"]
    assert {
        "key": "reduction_factor_top",
        "formula": "max(1 - 2 * e_1 / t, 0)",
        "substituted": "max(1 - 2 * (33.57 mm) / (380 mm), 0)",
        "value": pytest.approx(0.82331, rel=1e-4),
        "unit": "",
        "reference": "formula 5.1",
        "basis": "source",
    } in calc["steps"]


def test_one_bad_file_stops_no_other(opora):
    status, result, _ = opora("run", "absent.toml", "wall.toml", "--json")
    assert (status, [(calc["case"], calc["status"]) for calc in result["calcs"]]) == (
        2,
        [(None, "invalid"), (WALL, "pass")],
    )


def test_set_changes_an_input_and_refuses_an_unknown_one(opora):
    status, output, _ = opora("run", "wall.toml", "--set", "Thickness=200 mm", "--steps")
    assert (status, "FAIL" in output, "N_Rd,1 = " in output) == (1, True, True)
    status, output, errors = opora("run", "wall.toml", "--set", "thicknes=200 mm")
    assert (status, "PASS" in output, "“thickness”" in errors) == (2, False, True)


def test_flags_win_over_the_file_and_the_file_over_the_locale(opora, monkeypatch):
    monkeypatch.setenv("LC_ALL", "ru_RU.UTF-8")
    assert "PASS" in opora("run", "wall.toml")[1]
    assert "ПРОХОДИТ" in opora("run", "wall.toml", "--lang", "ru")[1]
    assert "Стена" in opora("cases")[1]
    calc = opora("run", "wall.toml", "--json", "--units", "technical", "--lang", "ru")[1]["calcs"][0]
    assert calc["values"]["axial_resistance"] == {"value": pytest.approx(701.12 / 9.80665, rel=1e-4), "unit": "tf"}


def test_cases_lists_every_case_with_its_inputs(opora):
    listed = {entry["id"]: entry for entry in opora("cases", "--json")[1]}
    assert tuple(listed) == case_ids()
    assert ("thickness", "mm", True) in [
        (each["key"], each["unit"], each["required"]) for each in listed[WALL]["inputs"]
    ]


def test_new_keeps_an_existing_file(opora):
    Path("mine.toml").write_text("work")
    assert (opora("new", WALL, "-o", "mine.toml")[0], Path("mine.toml").read_text()) == (2, "work")
    assert WALL in opora("new", "masonry.wall_compresion")[2]


def test_a_failing_report_is_written_and_a_refused_one_is_not(opora):
    Path("wall.toml").write_text(Path("wall.toml").read_text().replace('"380 mm"', '"200 mm"'))
    assert opora("report", "wall.toml", "-o", "r.html")[0] == 1
    assert "FAIL" in Path("r.html").read_text()
    assert [opora("report", "wall.toml", "-o", name)[0] for name in ("wall.toml", "absent/r.html")] == [2, 2]


def test_size(opora):
    status, result, _ = opora(
        "size", "wall.toml", "--vary", "thickness", "--from", "200 mm", "--to", "0,4 м", "--step", "50 mm", "--json"
    )
    assert (status, result["key"], result["value"], result["unit"], result["calc"]["status"]) == (
        0,
        "thickness",
        300,
        "mm",
        "pass",
    )
    status, output, _ = opora("size", "wall.toml", "--vary", "thickness", "--to", "250 mm")
    assert (status, "In the way: Compression at the top" in output) == (1, True)
    for wrong in (
        ["--vary", "colour"],
        ["--vary", "thickness", "--from", "200"],
        ["--vary", "thickness", "--calc", "2"],
    ):
        status, result, _ = opora("size", "wall.toml", *wrong, "--json")
        assert (status, result["value"], result["calc"]["status"]) == (2, None, "invalid")


def test_sweep(opora):
    sweep = ["sweep", "wall.toml", "--vary", "thickness", "--from", "200 mm", "--to", "400 mm", "--count"]
    status, result, _ = opora(*sweep, "3", "--json")
    assert (status, [calc["values"]["effective_thickness"]["value"] for calc in result["calcs"]]) == (
        1,
        [200, 300, 400],
    )
    assert "steps" not in result["calcs"][0]
    assert "limit" in opora(*sweep, "3", "--show", "axial_resistance", "-o", "s.xlsx")[1]
    header, first, *_ = openpyxl.load_workbook("s.xlsx").active.values
    assert (header[0], header[5], first[:2], first[5]) == (
        "thickness [mm]",
        "axial_resistance [kN]",
        (200, "FAIL"),
        pytest.approx(297.7, abs=0.1),
    )
    assert [opora(*sweep, *more)[0] for more in (["10001"], ["3", "--show", "nothing"])] == [2, 2]


def test_a_batch_reports_bad_rows_and_keeps_names_as_text(opora):
    Path("rows.csv").write_text(SCHEDULE)
    status, result, errors = opora("batch", "wall.toml", "rows.csv", "--json", "-o", "out.csv")
    assert (status, [calc["status"] for calc in result["calcs"]]) == (2, ["pass", "fail", "invalid", "invalid"])
    assert result["calcs"][0]["values"] == opora("run", "wall.toml", "--json")[1]["calcs"][0]["values"]
    assert "row 4" in errors
    rows = list(csv.reader(Path("out.csv").read_text("utf-8-sig").splitlines()))
    assert [(row[0], row[3]) for row in rows[1:]] == [
        ("'=1+1", "PASS"),
        ("'-Б", "FAIL"),
        ("'@bad", "INVALID"),
        ("'+cut", "INVALID"),
    ]
    opora("batch", "wall.toml", "rows.csv", "-o", "out.xlsx")
    cell = openpyxl.load_workbook("out.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert opora("batch", "wall.toml", "out.xlsx", "--json")[1]["calcs"][1] == result["calcs"][1]


def test_a_batch_as_a_project_keeps_bad_rows_invalid_and_its_template_whole(opora):
    Path("rows.csv").write_text(SCHEDULE)
    opora("batch", "wall.toml", "rows.csv", "-o", "all.toml")
    assert [calc["status"] for calc in opora("run", "all.toml", "--json")[1]["calcs"]] == [
        "pass",
        "fail",
        "invalid",
        "invalid",
    ]
    assert "left as it is" in opora("batch", "wall.toml", "rows.csv", "-o", "wall.toml")[2]


@pytest.mark.slow
def test_rows_shared_among_cores_come_back_in_order(opora, monkeypatch):
    monkeypatch.setattr(running, "_WORTH_SHARING", 0)
    Path("rows.csv").write_text("axial_force [kN]\n" + "".join(f"{force}\n" for force in range(100, 1100)))
    calcs = opora("batch", "wall.toml", "rows.csv", "--json")[1]["calcs"]
    assert [round(calc["values"]["axial_force_bottom"]["value"]) for calc in calcs] == list(range(132, 1132))


@pytest.mark.slow
def test_ctrl_c_stops_a_batch_cleanly_and_leaves_the_earlier_output(opora):
    Path("rows.csv").write_text("axial_force [kN]\n" + "420\n" * 60_000)
    Path("out.csv").write_text("earlier")
    command = [OPORA, "batch", "wall.toml", "rows.csv", "-o", "out.csv"]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits it ignored
    ) as process:
        while not (line := process.stderr.readline()).startswith("Row") or line.startswith("Row 1 "):
            assert line
        os.killpg(process.pid, signal.SIGINT)
        errors = process.stderr.read()
    assert (process.returncode, "Stopped" in errors, "Traceback" in errors, Path("out.csv").read_text()) == (
        2,
        True,
        False,
        "earlier",
    )


def test_verify_fails_on_any_difference_and_writes_its_manual(opora, monkeypatch):
    source = next(path for path in verification.example_files() if path.stem == "wall_compression_brick_pier")
    monkeypatch.setattr("opora.tui.commands.verify.example_files", lambda: [Path("example.toml")])
    Path("example.toml").write_text(source.read_text())
    assert opora("verify")[0] == 0
    Path("example.toml").write_text(source.read_text().replace("701.12 kN", "705 kN"))
    status, output, _ = opora("verify", "-o", "manual.html")
    assert (status, "resistance_top is 701.1 kN, expected 705 kN" in output) == (1, True)
    assert all(
        text in Path("manual.html").read_text() for text in ("DIFFERS", "−0.55 %", "only model-written recomputation")
    )


def test_without_pango_only_pdf_is_refused_and_the_package_is_named(opora, monkeypatch):
    assert opora("doctor")[0] == 0
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    Path("r.pdf").write_text("earlier")
    status, _, errors = opora("report", "wall.toml", "-o", "r.pdf")
    assert (status, "libpango-1.0-0" in errors, Path("r.pdf").read_text()) == (2, True, "earlier")
    assert "libpango-1.0-0" in opora("doctor")[1]
    assert opora("report", "wall.toml", "-o", "r.html")[0] == 0


def test_a_fault_of_the_program_shows_no_traceback(opora, monkeypatch):
    monkeypatch.delenv("OPORA_DEBUG")
    monkeypatch.setattr("opora.tui.commands.run.print_sheet", None)
    status, _, errors = opora("run", "wall.toml")
    assert (status, errors.count("\n"), "TypeError" in errors) == (2, 1, True)


def test_a_wall_check_loads_nothing_heavy_and_no_other_case(opora):
    script = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    script += "; import opora.tui.command_line as c; c.main()"
    loaded = subprocess.run(
        [sys.executable, "-c", script, "run", "wall.toml"], capture_output=True, text=True, check=True
    ).stderr.split()
    assert not {"scipy", "numpy", "matplotlib", "weasyprint", "textual", "jinja2"} & set(loaded)
    assert [case for case in case_ids() if f"opora.core.cases.{case}" in loaded] == [WALL]
