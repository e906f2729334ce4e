"""Drawings in one house style, legible in black and white. Each takes the data a block hands over."""
