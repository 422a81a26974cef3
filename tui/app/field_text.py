"""Between the text of a form and the value that a file holds."""

from typing import Any

from ...core.project.template import default_of
from ...core.sheet import RefusalError
from ...core.sheet.digits import significant
from ...core.sheet.fields import Field
from ...core.sheet.input_reader import plain_key, read_option
from ...core.sheet.messages import Message
from ...core.sheet.typed_quantities import Comma, read_quantity
from ...core.sheet.units import LANGUAGES
from ...core.sheet.values import Leaf
from ...core.sheet.wording import Wording


class FieldText:
    """A form shows numbers in the field's own unit, so that a bare number means what it seems to."""

    def __init__(self, field: Field[Any], wording: Wording, comma: Comma) -> None:
        self.field = field
        self._wording = wording
        self._comma = comma
        self._unit = field.unit.in_system(wording.units)

    @property
    def unit(self) -> str:
        return self._unit.written(self._wording.language)

    def option_name(self, option: object) -> str:
        return self._wording.glossary.choice(self.field.key, option, self._wording.language)

    def default(self) -> str:
        return self.shown(default_of(self.field))

    def option(self, raw: object) -> Any:
        try:
            return read_option(self.field, raw, self._wording.glossary)
        except RefusalError:
            return None

    def shown(self, raw: object) -> str:
        """What cannot be read is shown as it was typed."""
        if raw is None:
            return ""
        if isinstance(raw, list):
            return "; ".join(map(self.shown, raw))
        if self.field.options:
            return str(raw) if (option := self.option(raw)) is None else self.option_name(option)
        try:
            si = read_quantity(str(raw), self.field.unit, self._comma).si
        except RefusalError:
            return str(raw)
        number = significant(si / self._unit.size, 7)
        return (
            str(raw)
            if self.field.kind == "text"
            else number.replace(".", ",")
            if self._wording.language == "ru"
            else number
        )

    def stored(self, text: str) -> object:
        """A readable value in its plain spelling; anything else as typed, so that nothing is lost."""
        text = text.strip()
        if not text or self.field.kind == "text":
            return text or None
        if self.field.options:
            return self._stored_option(text)
        if self.field.kind == "list":
            return [self._stored_number(item.strip()) for item in text.split(";") if item.strip()]
        return self._stored_number(text)

    def _stored_option(self, text: str) -> object:
        if (option := self.option(text)) is not None:
            return option
        glossary, start = self._wording.glossary, plain_key(text)
        begun = [
            option
            for option in self.field.options
            for names in [(option, *(glossary.choice(self.field.key, option, language) for language in LANGUAGES))]
            if any(plain_key(name).startswith(start) for name in names)
        ]
        return begun[0] if len(begun) == 1 else text

    def _typing_comma(self) -> Comma:
        return "decimal" if self._wording.language == "ru" else self._comma

    def _stored_number(self, text: str) -> object:
        try:
            reading = read_quantity(text, self.field.unit, self._typing_comma(), self._unit)
        except RefusalError:
            return text
        number = f"{reading.number:.12g}"
        if reading.unit.text:
            return f"{number} {reading.unit.text}"
        return int(number) if number.lstrip("-").isdigit() else float(number)

    def reading(self, text: str) -> tuple[str, tuple[Message, ...]]:
        """How typed text is understood, and what to warn of; empty where it is not understood."""
        if self.field.options:
            option = self.option(self.stored(text)) if text.strip() else None
            return "" if option is None else self.option_name(option), ()
        try:
            reading = read_quantity(text, self.field.unit, self._typing_comma(), self._unit)
        except RefusalError:
            return "", ()
        return self._wording.quantity(Leaf(reading.si, self.field.unit)), reading.warnings
