"""Opora's calculations, free of any terminal."""

from .cases import calculate
from .sheet import Sheet
from .version import VERSION

__all__ = ["VERSION", "Sheet", "calculate"]
