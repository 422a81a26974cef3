"""Road embankments on weak soils."""
