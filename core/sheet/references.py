"""Where a step comes from: its place in the document, and how far the document supports it."""

from typing import Literal, NamedTuple

Basis = Literal["source", "corrected", "derived", "outside", "assumed", "unconfirmed"]


class Reference(NamedTuple):
    """`note` is a key of the glossary's [basis]; the report lists each note that a calculation used."""

    kind: str = ""
    number: str = ""
    basis: Basis = "source"
    note: str = ""


_NOWHERE = Reference()


def section(number: str) -> Reference:
    return Reference("section", number)


def clause(number: str) -> Reference:
    return Reference("clause", number)


def formula(number: str) -> Reference:
    return Reference("formula", number)


def table(number: str) -> Reference:
    return Reference("table", number)


def appendix(number: str) -> Reference:
    return Reference("appendix", number)


def corrected(note: str, at: Reference = _NOWHERE) -> Reference:
    """The document prints something else; the note gives the printed form and the reason."""
    return Reference(at.kind, at.number, "corrected", note)


def derived(note: str = "mechanics", at: Reference = _NOWHERE) -> Reference:
    """Follows from mechanics or geometry."""
    return Reference(at.kind, at.number, "derived", note)


def outside(note: str, at: Reference = _NOWHERE) -> Reference:
    """Taken from another text, which the note names."""
    return Reference(at.kind, at.number, "outside", note)


def assumed(note: str, at: Reference = _NOWHERE) -> Reference:
    """The program's own rule, where the document is silent."""
    return Reference(at.kind, at.number, "assumed", note)


def unconfirmed(note: str, at: Reference = _NOWHERE) -> Reference:
    """Believed to be a standard's rule, but not checked against its text."""
    return Reference(at.kind, at.number, "unconfirmed", note)
