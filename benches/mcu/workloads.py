"""The inputs of the benchmark's programs, and other wirings of its glasses."""

import random
import re
import struct
import tomllib
from collections.abc import Iterator
from pathlib import Path

UPDATES = 500
# The struct Input of src/lib.rs.
INPUT = struct.Struct("<7i4B3?x")
WIRINGS = ["reordered", "straddling", "scattered"]


def workloads() -> dict[str, list[list[int]]]:
    """The inputs of each update. The first update of each only fills the glass."""
    source = random.Random(1)

    def pick(low: int, high: int) -> int:
        return low + int(source.random() * (high - low + 1))  # Only random() is stable.

    def drift() -> Iterator[list[int]]:
        numbers, load = [23005, 23005, 22935, 23095, 12345678, 95, 5000], 12
        steps = [(-8, 8)] * 4 + [(0, 2), (-1, 1), (-2, 2)]
        while True:
            yield [*numbers, load, 3, 2, 0, False, False, False]
            numbers = [number + pick(*step) for number, step in zip(numbers, steps)]
            numbers[5] = min(numbers[5], 100)
            load = max(0, min(load + pick(-1, 1), 24))

    def every_digit(count: int) -> Iterator[int]:
        digits = [1] * count
        while True:
            digits = [(digits[0] + pick(0, 7)) % 9 + 1] + [(d + pick(1, 9)) % 10 for d in digits[1:]]
            yield int("".join(map(str, digits)))

    def everything() -> Iterator[list[int]]:
        for n, numbers in enumerate(zip(*map(every_digit, [6, 4, 4, 4, 8, 3, 4]))):
            phases = [10 * tenths + pick(-5, 4) for tenths in numbers[1:4]]
            yield [numbers[0], *phases, *numbers[4:], 7 * n % 25, n % 5, n % 4, n % 3, *[n % 2] * 3]

    def edges() -> Iterator[list[int]]:
        near = [10**power + step for power in range(10) for step in (-6, -5, -1, 0, 4, 5)]
        for n, number in enumerate([*near, *(-number for number in near), 2**31 - 1, -2**31]):
            yield [*[number] * 7, *[255 if n == 99 else n % 30] * 4, n & 1, n & 2, n & 4]
        while True:
            numbers = [pick(-2**31, 2**31 - 1) >> pick(0, 31) for _ in range(7)]
            yield [*numbers, *(pick(0, most) for most in (26, 5, 4, 3, 1, 1, 1))]

    streams = {"drift": drift(), "all": everything(), "edges": edges()}
    inputs = {name: [next(stream) for _ in range(UPDATES + 1)] for name, stream in streams.items()}
    return inputs | {"idle": inputs["drift"][:1] * (UPDATES + 1)}


def write_workloads(folder: Path) -> None:
    """Also `float-NAME`, in which the reading is the nearest f32 of its value."""
    for name, inputs in workloads().items():
        floats = [[*struct.unpack("<i", struct.pack("<f", first / 100)), *rest] for first, *rest in inputs]
        for prefix, rows in [("", inputs), ("float-", floats)]:
            packed = b"".join(INPUT.pack(*values) for values in rows)
            (folder / f"{prefix}{name}.bin").write_bytes(struct.pack("<I", len(rows)) + packed)


def rewired(text: str, wiring: str) -> str:
    """A layout with its segments moved. In each byte of the RAM the bits are `reordered`; or all
    move on by half a byte, `straddling` its ends; or they are `scattered` within runs of 32."""
    layout = tomllib.loads(text)
    coms, bits = (4, 128) if layout["controller"] == "ht1621" else (2, 480)
    source = random.Random(2)

    def shuffled(count: int) -> list[int]:
        return sorted(range(count), key=lambda _: source.random())

    order = shuffled(8)
    places = {
        "reordered": [bit - bit % 8 + order[bit % 8] for bit in range(bits)],
        "straddling": [(bit + 4) % bits for bit in range(bits)],
        "scattered": [start + bit for start in range(0, bits, 32) for bit in shuffled(32)],
    }[wiring]

    def move(value: object, base: int = 0) -> str:
        match value:
            case [int(seg), int(com)]:
                return str(list(divmod(places[coms * (seg + base) + com], coms)))
            case {"segment": segment}:
                return move(segment)
            case _:
                assert isinstance(value, list)
                return f"[{', '.join(move(item, base) for item in value)}]"

    lines = [re.split(r"^\[", text, flags=re.MULTILINE)[0]]
    for name, field in layout["fields"].items():
        lines += [f"[fields.{name}]", *(f"{key} = {field[key]!r}" for key in ("kind", "align", "overflow") if key in field)]
        lines += [f"minus = {move(field['minus'])}"] if "minus" in field else []
        lines.append("digits = [")
        for digit in field["digits"]:
            own = dict(digit) if isinstance(digit, dict) else {"base": digit}
            strokes = {key: move(value, own["base"]) for key, value in field["pattern"].items()}
            strokes |= {key: move(value) for key, value in own.items() if key != "base"}
            lines.append(f"{{ {', '.join(f'{key} = {value}' for key, value in strokes.items())} }},")
        lines.append("]")
    for kind, keys in [("icons", ["segment"]), ("bars", ["outline", "steps"])]:
        for name, table in layout.get(kind, {}).items():
            lines += [f"[{kind}.{name}]", *(f"{key} = {move(table[key])}" for key in keys if key in table)]
    for name, choice in layout.get("choices", {}).items():
        lines += [f"[choices.{name}.options]", *(f"{key} = {move(value)}" for key, value in choice["options"].items())]
    return "\n".join(lines) + "\n"
