"""The steps that the solvers for lateral load share."""
