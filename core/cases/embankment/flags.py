"""Results that are 1 or 0 to a program, and yes or no to a reader."""

from ...sheet import Reference, Sheet


def write_flag(sheet: Sheet, key: str, holds: bool, ref: Reference) -> None:
    sheet.put(key, holds)
    sheet.part(suffix="in_words").state(key, holds, ref=ref)
