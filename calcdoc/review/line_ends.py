"""Telling files that differ by their line ends alone, as after git's conversion."""

import hashlib
from collections.abc import Mapping


def checksums_with_other_line_ends(data: bytes) -> set[str]:
    unix = data.replace(b"\r\n", b"\n")
    return {hashlib.sha256(other).hexdigest() for other in (unix, unix.replace(b"\n", b"\r\n")) if other != data}


def converted(old: Mapping[str, bytes], new: Mapping[str, bytes]) -> list[str]:
    """The names in `new` of files that `old` has with other line ends, under whatever name."""
    others = {data.replace(b"\r\n", b"\n") for data in old.values()}
    return [name for name, data in new.items() if data not in old.values() and data.replace(b"\r\n", b"\n") in others]
