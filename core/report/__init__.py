"""Reports as HTML, PDF and Word. Nothing heavy is imported until one is written."""
