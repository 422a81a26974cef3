"""A 50-step sheet, calculated and rendered to HTML, beside efficalc and handcalcs on the same formulas."""

import math
import runpy
import tempfile
from pathlib import Path

from efficalc.report_builder import ReportBuilder
from fifty_steps import STEPS, efficalc_result, efficalc_sheet, formulas, handcalcs_source
from handcalcs.decorator import handcalc
from measuring import Figure, processor_time

from opora.core.report.calc_section import Basis, CalcSection
from opora.core.report.document import PHRASES
from opora.core.report.fonts import text_width
from opora.core.report.html import environment
from opora.core.sheet import Sheet, formula, sqrt
from opora.core.sheet.digits import printed
from opora.core.sheet.glossary import Phrases
from opora.core.sheet.linear_text import amount_text
from opora.core.sheet.presenter import Presenter

TERMS = {name: [name, "Step", "Шаг"] for name in ("a", "b", *(f"x_{index}" for index in range(STEPS + 1)))}


def opora_html() -> tuple[str, float]:
    sheet, say = Sheet(), Phrases(PHRASES, "en")
    sheet.glossary.sections["terms"] |= TERMS
    x, a, b = sheet.put("x_0", 1.2), sheet.put("a", 2.5), sheet.put("b", 3.1)
    for index in range(STEPS):
        x = sheet.let(f"x_{index + 1}", formulas(x, a, b, sqrt, lambda value: value)[index % 5](), ref=formula("5.1"))
    section = CalcSection(Presenter(sheet), say, 1, Basis(), is_brief=False)
    macros = environment().get_template("blocks.html.jinja").make_module({"say": say})
    return "".join(macros.Working(section.step(step)) for step in sheet.record.entries), x.si


def afresh() -> None:
    """With no number remembered from the run before."""
    for remembering in (printed, amount_text, text_width):
        remembering.cache_clear()
    opora_html()


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "sheet.py"  # handcalcs reads the function's source
        path.write_text(handcalcs_source())
        rendered = handcalc()(runpy.run_path(str(path))["sheet"])
        results = (opora_html()[1], efficalc_result(), rendered(1.2, 2.5, 3.1)[1])
        if not math.isclose(min(results), max(results)):
            raise ValueError(f"the three sheets differ: {results}")
        peers = {
            "efficalc": (processor_time(lambda: ReportBuilder(efficalc_sheet).get_html_as_str()), 30),
            "handcalcs": (processor_time(lambda: rendered(1.2, 2.5, 3.1), 3), 100),
        }
    ours = processor_time(afresh, 30)
    return [
        Figure(
            f"Sheet of 50 steps, rendered: times as fast as {name}",
            theirs / ours,
            least=least,
            detail=f"{ours * 1e3:.1f} ms, {theirs * 1e3:.0f} ms",
        )
        for name, (theirs, least) in peers.items()
    ]
