"""Renders the benchmark's lines with handcalcs and pdflatex, in the folder given.

It runs in an environment of its own; calcdoc does not depend on handcalcs.
"""

import math
import subprocess
import sys
from pathlib import Path

from handcalcs.handcalcs import LatexRenderer
from lines import INPUTS, lines

values = {name: value for name, (value, _) in INPUTS.items()} | {"sqrt": math.sqrt}
code = [f"{name} = {formula}  # {text}" for name, formula, _, text in lines(int(sys.argv[2]))]
options = {"override": "", "precision": None, "sci_not": None}
blocks = []
for start in range(0, len(code), 15):
    source = "\n".join(code[start : start + 15])
    exec(source, values)
    blocks.append(LatexRenderer(source, values, options).render())
document = (
    "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n" + "\n".join(blocks) + "\n\\end{document}\n"
)
Path(sys.argv[1], "peer.tex").write_text(document)
subprocess.run(["pdflatex", "-interaction=batchmode", "peer.tex"], cwd=sys.argv[1], check=True, capture_output=True)
