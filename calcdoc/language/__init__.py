"""The case language: text to syntax tree, units, evaluation, diagnostics. Knows no pile and no PDF."""
