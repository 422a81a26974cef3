"""Plain and reinforced masonry, after a teaching course on TKP 45-5.02-308-2017."""
