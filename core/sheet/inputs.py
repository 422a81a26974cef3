"""A case's inputs once they are read: given values, and defaults noted as the case uses them."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, ClassVar

from .fields import Field
from .messages import RefusalError
from .values import Label, Leaf


class Inputs:
    """Subclass this and declare fields. Groups are reused by inheritance; a class's own fields come first."""

    fields: ClassVar[dict[str, Field[Any]]] = {}

    def __init_subclass__(cls, group: str = "") -> None:
        inherited: dict[str, Field[Any]] = {}
        for base in cls.__mro__[1:]:
            for key in vars(base).get("fields", {}):
                inherited.setdefault(key, getattr(cls, key))
        own = {}
        for key, declared in list(vars(cls).items()):
            if isinstance(declared, Field):
                if hasattr(Inputs, key):
                    raise TypeError(f"{key} cannot name a field")
                own[key] = replace(declared, key=key, group=declared.group or group)
                setattr(cls, key, own[key])
        cls.fields = own | {key: field for key, field in inherited.items() if key not in own}

    def __init__(self, table: str = "", row: int | None = None) -> None:
        self._table = table
        self._row = row
        self._given: set[str] = set()

    def given(self, key: str) -> bool:
        """True if the user gave this input, rather than leaving it to its default."""
        if key not in self.fields:
            raise KeyError(key)
        return key in self._given

    def was_used(self, key: str) -> bool:
        """True if the input was given, or the calculation has read its default."""
        return vars(self).get(key) not in (None, ())

    def label_of(self, key: str) -> Label:
        return Label(key, key, (), self._table, self._row)

    def path_of(self, key: str) -> str:
        """The key as an error names it: `layers.1.thickness` in a row."""
        return self.label_of(key).path

    def all_or_none(self, *keys: str) -> bool:
        """True if all of these are given; refuses where only some are."""
        absent = [key for key in keys if not self.given(key)]
        if absent and len(absent) < len(keys):
            present = next(key for key in keys if key not in absent)
            raise RefusalError(self.path_of(absent[0]), "needed_with", other=self.label_of(present))
        return not absent

    def store(self, key: str, value: object) -> None:
        vars(self)[key] = value
        self._given.add(key)

    def discard(self, key: str) -> None:
        del vars(self)[key]
        self._given.remove(key)

    def fall_back(self, field: Field[Any]) -> object:
        value = field.default
        if value is None and field.presence != "optional":
            raise RefusalError(self.path_of(field.key), "missing")
        if value is not None and field.kind == "number":
            value = Leaf(value, field.unit, self.label_of(field.key))
        vars(self)[field.key] = value
        return value

    def applies(self, field: Field[Any]) -> bool | None:
        """Whether the field bears on these inputs; None if that hangs on another which is missing."""
        try:
            return field.when is None or bool(field.when(self))
        except RefusalError:
            return None
