"""Rewriting an SVG file in the plain terms that WeasyPrint draws right."""
