"""The blocks' declarations as text, for `calcdoc blocks` and the manual."""

import sys
from pathlib import Path

from ..blocks.declaration import Block, Field
from ..blocks.inputs import range_text
from ..blocks.registry import BLOCKS


def _allowed(spec: Field) -> str:
    if spec.is_numeric:
        return ", ".join((range_text(spec), *(f"`{word}`" for word in spec.words)))
    return ", ".join(f"`{word}`" for word in spec.words) if spec.kind == "choice" else spec.kind


def _table(header: tuple[str, ...], rows: list[tuple[str, ...]]) -> str:
    widths = [max(len(row[i]) for row in (header, *rows)) for i in range(len(header) - 1)]
    lines = (header, (*("-" * width for width in widths), "---"), *rows)
    return "\n".join("| " + " | ".join((*map(str.ljust, row, widths), row[-1])) + " |" for row in lines)


def block_reference(block: Block) -> str:
    """Markdown that also reads well in a terminal."""
    sections = [f"## {block.name}", block.summary]
    for title, specs in (("Input", block.inputs), ("Column", block.columns)):
        rows: list[tuple[str, ...]] = [
            (f"`{spec.name}`", _allowed(spec), "required" if spec.required else spec.default or "", spec.help)
            for spec in specs
        ]
        sections += [_table((title, "Values", "Default", "Meaning"), rows)] if rows else []
    rows = [(f"`{result.name}`", result.unit, result.help) for result in block.results]
    sections += [_table(("Result", "Unit", "Meaning"), rows)] if rows else []
    return "\n\n".join(sections)


def overview() -> str:
    return "\n".join(f"{block.name:<16} {block.summary}" for block in BLOCKS.values())


def manual() -> str:
    intro = (
        "# Block reference\n\n"
        "Generated from the blocks' declarations by `make docs`; `calcdoc blocks NAME` prints the same.\n"
        "A value outside its range is refused as a slip of unit.\n"
        "A final `i` in a result's name stands for a row's number."
    )
    return "\n\n".join((intro, *map(block_reference, BLOCKS.values()))) + "\n"


PAGES = {"blocks.md": manual}

if __name__ == "__main__":
    for name, page in PAGES.items():
        Path(sys.argv[1], name).write_text(page(), "utf-8", newline="\n")
