"""Reading a result by its path."""


def cell(sheet, path):
    """`settlement` or `layers.0.settlement`, in the unit that it is shown in; None if it was left out."""
    key, *place = path.split(".")
    found = sheet.record.results.get(key)
    if place:
        found = found.rows[int(place[0])].get(place[1])
    return None if found is None else found.si / found.unit.size
