"""Letters as `text` elements of one line each, in which only `dx` and `dy` move the pen."""

from xml.etree.ElementTree import Element, SubElement

from .letters import Letter


def set_lines(letters: list[Letter], x: float = 0, y: float = 0, anchor: str = "") -> list[Element]:
    lines: list[Element] = []
    before, pen = None, y
    for letter in letters:
        place, style = letter.place, letter.style
        y = place.get("y", y) + place.get("dy", 0)
        level, dx = y - letter.rise, place.get("dx", 0)
        if before is None or "x" in place:
            start = {"x": f"{place.get('x', x) + dx:.7g}", "y": f"{level:.7g}", "xml:space": "preserve"}
            lines.append(Element("text", start))
            if side := anchor or style.get("text-anchor"):
                lines[-1].set("text-anchor", side)
            before, pen, dx = None, level, 0
        if before is None or before.own != letter.own or level != pen or dx or "rotate" in before.place | place:
            run = SubElement(lines[-1], "tspan", letter.own | {"xml:space": "preserve"})
            moves = {"dx": dx, "dy": level - pen}
            run.attrib |= {key: f"{value:.7g}" for key, value in moves.items() if value}
            if place.get("rotate"):
                run.set("rotate", f"{place['rotate']:g}")
            if style.get("paint-order", "").startswith("stroke") and style.get("fill") != "none":
                run.set("stroke", "none")  # WeasyPrint would paint the halo over the letter
        run.text = (run.text or "") + letter.character
        before, pen = letter, level
    return lines
