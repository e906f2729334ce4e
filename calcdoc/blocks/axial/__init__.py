"""The steps that the axial solvers share."""
