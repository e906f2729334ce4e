"""Where the files that ship with calcdoc are: inside the package in a wheel, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_BUNDLED = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

TEMPLATES = _BUNDLED / "templates"
EXAMPLES = _BUNDLED / "cases"
FONTS = _PACKAGE / "typeset" / "fonts"
