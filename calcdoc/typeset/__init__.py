"""Formulas as positioned glyphs, with emitters for PDF and SVG. All lengths are in em."""
