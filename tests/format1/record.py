#!/usr/bin/env python3
"""Writes NAME.frames and NAME.hex for each layout given. Needs Python 3.11."""

import shlex
import sys
import tomllib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

Segment = tuple[int, int]
Table = dict[str, Any]
State = tuple[str, set[Segment]]


def ram_map(controller: str, duty: str | None) -> tuple[int, Callable[[int, int], int]]:
    """The RAM's bits, and the bit of a segment."""
    coms = 1 if duty in (None, "static") else int(duty[2:])
    own = {
        "ht1629g": (240 * coms, lambda seg, com: coms * seg + com),
        "ht1628": (116 * coms, lambda seg, com: coms * (seg ^ (3 if coms == 1 else 1)) + com),
        "ht16k33": (128, lambda seg, com: 16 * com + (seg ^ 7)),
        "tm1637": (48, lambda seg, com: 8 * com + seg),
        "tm1638": (128, lambda seg, com: 16 * com + seg),
        "tm1650": (32, lambda seg, com: 8 * com + (seg ^ 7)),
        "max7219": (64, lambda seg, com: 8 * com + (seg + 1) % 8),
        "direct": (64 * coms, lambda seg, com: 64 * com + (seg ^ 7)),
    }
    if controller in own:
        return own[controller]
    segs, stride = {"ht1620": (32, 4), "ht1621": (32, 4), "tm1621": (32, 4), "ht9b92": (36, 4), "bu9796": (20, 4),
                    "ht1622": (32, 8), "ht16220": (32, 8), "ht1623": (48, 8), "ht1625": (64, 8), "vk0192": (24, 8),
                    "ht1626": (48, 16), "pcf8576": (40, coms), "pcf85176": (40, coms)}[controller]
    return segs * stride, lambda seg, com: stride * seg + com


def segments(value: Table | list[Any], base: int = 0) -> set[Segment]:
    if isinstance(value, dict):
        value = value["segment"]
    return {(seg + base, com) for seg, com in ([value] if value and isinstance(value[0], int) else value)}


def font(path: Path) -> dict[str, list[str]]:
    """Each character's first form."""
    lines = (line.split() for line in path.read_text(encoding="utf-8").splitlines())
    lines = (words for words in lines if words and words[0] not in ("#", "format", "kind"))
    return {chr(int(first[2:], 16)) if len(first) > 1 else first: " ".join(strokes).split("|")[0].split()
            for first, *strokes in lines}


def is_exact(strokes: list[str], digit: dict[str, set[Segment]]) -> bool:
    """Whether a digit can light these strokes and no others."""
    lit = set().union(*(digit.get(name, ()) for name in strokes))
    return {name for name, own in digit.items() if own and own <= lit} == set(strokes)


def field_values(field: Table, folder: Path) -> Iterator[State]:
    forms = font(folder / field.get("font", field["kind"] + ".font"))
    digits = []
    for entry in field["digits"]:
        own = dict(entry) if isinstance(entry, dict) else {"base": entry}
        pattern = field["pattern"] if "base" in own or "com" in own else {}
        base, com = own.pop("base", 0), own.pop("com", 0)
        digit = {k: {(seg, own_com + com) for seg, own_com in segments(v, base)} for k, v in pattern.items()}
        digits.append(digit | {stroke: segments(value) for stroke, value in own.items()})

    characters = list(forms) if "font" in field else "0123456789" + ("" if field["kind"] == "7seg" else "XT")
    for turn in range(len(characters)):
        text, lit = "", set()
        if "minus" in field and turn % 2:
            text, lit = "-", segments(field["minus"])
        for place, digit in enumerate(digits):
            character = characters[(turn + place) % len(characters)]
            character = character if is_exact(forms[character], digit) else "1"
            mark, stroke = [("", None), (".", "dp"), (":", "colon")][(turn + place) % 3]
            text += character + (mark if digit.get(stroke) else "")
            lit = lit.union(*(digit[name] for name in forms[character]), digit.get(stroke, ()))
        yield text, lit


def matrix_values(matrix: Table) -> Iterator[State]:
    columns = matrix["columns"]
    step = columns.get("step", 1 + max(seg for seg, _ in matrix["pattern"]))
    for period in (1, 2, 3):
        rows = [[(x + 2 * y) % period == 0 for x in range(columns["count"])] for y in range(len(matrix["pattern"]))]
        dots = (segments(matrix["pattern"][y], columns["base"] + x * step)
                for y, row in enumerate(rows) for x, on in enumerate(row) if on)
        yield "/".join("".join("#" if on else "." for on in row) for row in rows), set().union(*dots)


def values(layout: Table, folder: Path) -> Iterator[tuple[str, list[State]]]:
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


for path in map(Path, sys.argv[1:]):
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
