"""Deck slabs of road bridges, after a course guide to SP 35.13330.2011."""
