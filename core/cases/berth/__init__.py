"""Marine berths, to VSN 3-67."""
