"""Test the tests: change one coefficient, sign or comparison at a time, and list the changes that no test catches.

    python scripts/mutate.py DISCIPLINE [--count 15] [--seed 1] [--only N...]

It works on a copy of the source. Figures are left alone: they decide no verdict.
"""

import argparse
import ast
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parent.parent
OPPOSITES = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}


class Change(NamedTuple):
    path: Path
    node: ast.expr
    text: str


def _calculating(node: ast.AST, is_inside: bool = False) -> Iterator[ast.AST]:
    """What stands in functions, other than those that draw, and other than indexes."""
    if isinstance(node, ast.FunctionDef) and any(name in ast.unparse(node.args) for name in ("Drawing", "Chart")):
        return
    if is_inside:
        yield node
    for child in ast.iter_child_nodes(node):
        if not (isinstance(node, ast.Subscript) and child is node.slice):
            yield from _calculating(child, is_inside or isinstance(node, ast.FunctionDef))


def changes_in(path: Path) -> Iterator[Change]:
    for node in _calculating(ast.parse(path.read_text())):
        match node:
            case ast.Constant(value=int() | float() as number) if number and not isinstance(number, bool):
                yield Change(path, node, repr(number * 1.1 if isinstance(number, float) or number > 9 else number + 1))
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                yield Change(path, node, ast.unparse(ast.BinOp(node.left, OPPOSITES[type(node.op)](), node.right)))
            case ast.Compare(ops=[first, *others]) if type(first) in OPPOSITES:
                signs = [OPPOSITES[type(first)](), *others]
                yield Change(path, node, ast.unparse(ast.Compare(node.left, signs, node.comparators)))


def changed_source(change: Change) -> bytes:
    lines, node = change.path.read_bytes().splitlines(keepends=True), change.node
    before = b"".join(lines[: node.lineno - 1]) + lines[node.lineno - 1][: node.col_offset]
    after = lines[node.end_lineno - 1][node.end_col_offset :] + b"".join(lines[node.end_lineno :])
    return before + f"({change.text})".encode() + after


def tests_pass(copy: Path, discipline: str) -> bool:
    # With -S the copy's package is found, and not the installed one.
    paths = os.pathsep.join([str(copy), *(path for path in sys.path if path.endswith("site-packages"))])
    tests = ["tests/cases/test_worked_examples.py", f"tests/cases/{discipline}", "-k", discipline]
    command = [sys.executable, "-S", "-m", "pytest", "-q", "-x", "-p", "no:cacheprovider", *tests]
    try:
        return not subprocess.run(
            command, cwd=copy, env=os.environ | {"PYTHONPATH": paths}, capture_output=True, timeout=400
        ).returncode
    except subprocess.TimeoutExpired:
        return False


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("discipline")
    parser.add_argument("--count", type=int, default=15)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", type=int, nargs="*", help="numbers from an earlier run, to try again")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for source, target in (
            ("core", "opora/core"),
            ("tui", "opora/tui"),
            ("report_templates", "opora/report_templates"),
            ("tests", "tests"),
        ):
            shutil.copytree(ROOT / source, copy / target)
        shutil.copy(ROOT / "pyproject.toml", copy)
        if not tests_pass(copy, arguments.discipline):
            sys.exit("The tests fail before any change.")
        files = [
            path
            for path in sorted((copy / "opora/core/cases" / arguments.discipline).glob("*.py"))
            if "figure" not in path.name
        ]
        sample = random.Random(arguments.seed).sample(
            [change for path in files for change in changes_in(path)], arguments.count
        )
        for number, change in enumerate(sample, 1):
            if not arguments.only or number in arguments.only:
                original = change.path.read_bytes()
                change.path.write_bytes(changed_source(change))
                outcome = "NOT CAUGHT" if tests_pass(copy, arguments.discipline) else "caught"
                change.path.write_bytes(original)
                print(
                    number,
                    outcome,
                    f"{change.path.name}:{change.node.lineno}",
                    ast.unparse(change.node),
                    "->",
                    change.text,
                    flush=True,
                )


if __name__ == "__main__":
    main()
