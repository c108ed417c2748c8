#!/usr/bin/env python3
"""Writes NAME.frames and NAME.hex for each layout given. Needs Python 3.11."""

import pathlib
import shlex
import sys
import tomllib


def ram_map(controller, duty):
    """The RAM's bits, and the bit of a segment."""
    if controller == "ht1629g":
        return (240, lambda seg, com: seg) if duty == "static" else (480, lambda seg, com: 2 * seg + com)
    if controller == "ht1628":
        return (116, lambda seg, com: seg ^ 3) if duty == "static" else (232, lambda seg, com: 2 * (seg ^ 1) + com)
    segs, stride = {"ht1620": (32, 4), "ht1621": (32, 4), "ht9b92": (36, 4), "ht1622": (32, 8),
                    "ht16220": (32, 8), "ht1623": (48, 8), "ht1625": (64, 8), "ht1626": (48, 16)}[controller]
    return segs * stride, lambda seg, com: stride * seg + com


def segments(value, base=0):
    if isinstance(value, dict):
        value = value["segment"]
    return {(seg + base, com) for seg, com in ([value] if value and isinstance(value[0], int) else value)}


def font(path):
    lines = (line.split() for line in path.read_text(encoding="utf-8").splitlines())
    lines = (words for words in lines if words and words[0] not in ("#", "format", "kind"))
    return {chr(int(first[2:], 16)) if len(first) > 1 else first: strokes for first, *strokes in lines}


def field_values(field, folder):
    forms = font(folder / field.get("font", field["kind"] + ".font"))
    digits = []
    for entry in field["digits"]:
        own = dict(entry) if isinstance(entry, dict) else {"base": entry}
        base = own.pop("base", None)
        digit = {} if base is None else {k: segments(v, base) for k, v in field["pattern"].items()}
        digits.append(digit | {stroke: segments(value) for stroke, value in own.items()})

    characters = list(forms) if "font" in field else "0123456789" + ("" if field["kind"] == "7seg" else "XT")
    for turn in range(len(characters)):
        text, lit = "", set()
        if "minus" in field and turn % 2:
            text, lit = "-", segments(field["minus"])
        for place, digit in enumerate(digits):
            character = characters[(turn + place) % len(characters)]
            character = character if set(forms[character]) <= set(digit) else "1"
            mark, stroke = [("", None), (".", "dp"), (":", "colon")][(turn + place) % 3]
            text += character + (mark if stroke in digit else "")
            lit = lit.union(*(digit[name] for name in forms[character]), digit.get(stroke, ()))
        yield text, lit


def matrix_values(matrix):
    columns = matrix["columns"]
    step = columns.get("step", 1 + max(seg for seg, _ in matrix["pattern"]))
    for period in (1, 2, 3):
        rows = [[(x + 2 * y) % period == 0 for x in range(columns["count"])] for y in range(len(matrix["pattern"]))]
        dots = (segments(matrix["pattern"][y], columns["base"] + x * step)
                for y, row in enumerate(rows) for x, on in enumerate(row) if on)
        yield "/".join("".join("#" if on else "." for on in row) for row in rows), set().union(*dots)


def values(layout, folder):
    """Each element's values, with the segments that they light."""
    for name, field in layout.get("fields", {}).items():
        yield name, list(field_values(field, folder))
    for name, icon in layout.get("icons", {}).items():
        yield name, [("on", segments(icon)), ("off", set())]
    for name, bar in layout.get("bars", {}).items():
        sets = [segments(step) for step in [bar.get("outline", []), *bar["steps"]]]
        yield name, [(str(level), set().union(*sets[:level + 1])) for level in range(len(sets))]
    for name, choice in layout.get("choices", {}).items():
        yield name, [(option, segments(value)) for option, value in choice["options"].items()]
    for name, matrix in layout.get("matrices", {}).items():
        yield name, list(matrix_values(matrix))


for path in map(pathlib.Path, sys.argv[1:]):
    layout = tomllib.loads(path.read_text(encoding="utf-8"))
    bits, bit = ram_map(layout["controller"], layout.get("duty"))
    elements = dict(values(layout, path.parent))
    size, shown, frames, images = (bits + 7) // 8, {}, "", ""
    for turn in range(max(map(len, elements.values()))):
        changes = {name: states[turn] for name, states in elements.items() if turn < len(states)}
        shown |= changes
        frames += " ".join("--set " + shlex.quote(f"{name}={text}") for name, (text, _) in changes.items()) + "\n"
        image = sum(1 << 8 * size - 1 - bit(*segment) for _, lit in shown.values() for segment in lit)
        images += image.to_bytes(size).hex(" ").upper() + "\n"
    path.with_suffix(".frames").write_text(frames, encoding="utf-8")
    path.with_suffix(".hex").write_text(images)
