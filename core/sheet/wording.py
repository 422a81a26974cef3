"""A glossary in one language and unit system: values, ranges, messages and references as people read them."""

import math
from typing import Any

from .digits import printed, utilisation_text
from .entries import Check, Result
from .fields import Field
from .figures import Caption
from .glossary import Glossary, Term, with_subscript
from .linear_text import amount_text, number_text, separator
from .messages import Message, Word
from .notation import Amount
from .references import Reference
from .units import Language, Unit, UnitSystem
from .values import Label, Leaf, Value


class Wording:
    def __init__(self, glossary: Glossary, language: Language, units: UnitSystem) -> None:
        self.glossary = glossary
        self.language = language
        self.units = units

    def say(self, key: str, /, **arguments: object) -> str:
        return self.message(Message(key, None, arguments))

    def caption(self, key: str) -> str:
        return self.glossary.text("captions", key, self.language)

    def heading(self, label: Label) -> str:
        return self._with_row(self.glossary.title("captions", label, self.language), label)

    def check_title(self, label: Label) -> str:
        return self._with_row(self.glossary.title("checks", label, self.language), label)

    def term(self, label: Label) -> Term:
        return self.glossary.term(label, self.language)

    def title(self, label: Label) -> str:
        return self._with_row(self.term(label).title, label)

    def _with_row(self, title: str, label: Label) -> str:
        return title if label.row is None else self.say("in_row", title=title, row=label.row + 1)

    def symbol(self, label: Label, row: str | None = None) -> str:
        """With the row's number from 1, or `row` in its place, as a subscript."""
        symbol = self.term(label).symbol
        return symbol if label.row is None else with_subscript(symbol, str(label.row + 1) if row is None else row)

    def unit(self, unit: Unit) -> str:
        return unit.in_system(self.units).written(self.language)

    def amount(self, value: Value, digits: int = 4) -> Amount:
        shown, is_typed = value.natural_unit().in_system(self.units), isinstance(value, Leaf) and value.is_typed
        return Amount(printed(value.si / shown.size, digits, is_typed=is_typed), shown)

    def quantity(self, value: Value, digits: int = 4) -> str:
        return amount_text(self.amount(value, digits), self.language)

    def number(self, number: float) -> str:
        return number_text(printed(number), self.language)

    def result(self, key: str, result: Result | Value | int | float) -> str:
        if isinstance(result, Value):
            return self.quantity(result)
        return self.glossary.choice(key, result, self.language)

    def word(self, key: str, word: str | bool) -> str:
        """A table's cell, which may be a user's own name for the row."""
        choices = self.glossary.sections["choices"]
        is_known = isinstance(word, bool) or word in choices or f"{key}.{word}" in choices
        return self.result(key, word) if is_known else str(word)

    def utilisation(self, check: Check) -> str:
        if check.utilisation is None:
            return "∞" if check.has_no_capacity else ""
        return number_text(utilisation_text(check.utilisation, check.passed), self.language)

    def range(self, field: Field[Any]) -> str:
        """What a number field allows: "from 100 mm to 600 mm"; empty if anything."""
        limits = field.range
        low, high = (
            self.quantity(Leaf(si, field.unit)) if math.isfinite(si) else "" for si in (limits.low, limits.high)
        )
        if low and high and not (limits.low_open or limits.high_open):
            return self.say("range_between", low=low, high=high)
        sides = [
            low and self.say("range_above" if limits.low_open else "range_least", limit=low),
            high and self.say("range_below" if limits.high_open else "range_most", limit=high),
        ]
        return ", ".join(filter(None, sides))

    def message(self, message: Message) -> str:
        template = self.glossary.text("messages", message.key, self.language)
        return template.format_map({name: self._argument(given) for name, given in message.arguments.items()})

    def _argument(self, argument: object) -> str:
        match argument:
            case Value():
                return self.quantity(argument)
            case Message():
                return self.message(argument)
            case Label():
                return self.title(argument)
            case Word(section="choices"):
                return self.glossary.choice("", argument.key, self.language)
            case Word():
                return (
                    self.glossary.text(argument.section, argument.key, self.language)
                    if argument.section
                    else argument.key
                )
            case Unit():
                return self.unit(argument)
            case Field():
                return self.range(argument)
            case float():
                return self.number(argument)
            case tuple():
                return ", ".join(self.glossary.text("parts", part, self.language) for part in argument)
        text = str(argument)
        return text if len(text) <= 2000 else text[:80] + "…"

    def figure_text(self, caption: Caption) -> str:
        """Symbols keep their underscore, after which a subscript runs to the next space."""
        match caption:
            case None:
                return ""
            case Leaf(label=Label() as label) if self.symbol(label):
                return f"{self.symbol(label)} = {self.quantity(caption)}"
            case Value() | Word():
                return self._argument(caption)
            case str():
                return self.caption(caption)
        text = ""
        for before, item in zip((None, *caption), caption, strict=False):
            are_values = isinstance(before, Leaf) and isinstance(item, Leaf) and before.label and item.label
            text += (f"{separator(self.language)} " if are_values else " ") + self.figure_text(item)
        return " ".join(text.split())

    def reference(self, reference: Reference | None) -> str:
        """ "formula 5.1", or another text's name, or what kind of rule it is."""
        if reference is None:
            return self.say("given_by_user")
        place = reference.kind and self.say(f"cite_{reference.kind}", number=reference.number)
        other = self.glossary.citation(reference.note, self.language)
        return ", ".join(filter(None, (other, place))) or self.say(f"basis_{reference.basis}")
