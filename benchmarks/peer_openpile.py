"""Prints openpile's warm time, head deflection and greatest moment for the API sand case, as JSON.

It runs in an environment of its own; calcdoc does not depend on openpile.
"""

import contextlib
import io
import json

from openpile.construct import Layer, Model, Pile, SoilProfile
from openpile.soilmodels import API_sand
from openpile.winkler import winkler
from timing import best_of

pile = Pile.create_tubular(name="P", top_elevation=0, bottom_elevation=-20, diameter=1, wt=0.02)
sand = API_sand(phi=35, kind="static", initial_subgrade_modulus=40_000)
layers = [Layer(name="Sand", top=0, bottom=-30, weight=18, lateral_model=sand)]
soil = SoilProfile(name="B", top_elevation=0, water_line=-100, layers=layers)
model = Model(name="M", pile=pile, soil=soil, element_type="EulerBernoulli", coarseness=0.1)
model.set_support(elevation=-20, Tz=True)
model.set_pointload(elevation=0, Py=600)
with contextlib.redirect_stdout(io.StringIO()):
    result = winkler(model)
    seconds = best_of(5, lambda: winkler(model))
deflection, moment = result.deflection["Deflection [m]"].iloc[0], result.forces["M [kNm]"].abs().max()
print(json.dumps({"seconds": seconds, "y": deflection, "M": moment}))
