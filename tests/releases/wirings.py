"""Writes seeded layouts with irregular fields into a folder: wirings.py FOLDER COMMIT."""

import random
import sys
from pathlib import Path

STROKES = {
    "7seg": "a b c d e f g".split(),
    "14seg": "a b c d e f g1 g2 h i j k l m".split(),
    "16seg": "a1 a2 b c d1 d2 e f g1 g2 h i j k l m".split(),
}
# Other forms, for digits that lack a stroke.
FONT = "7 a b c f | a b c\n6 a c d e f g | c d e f g\n9 a b c d f g | a b c f g\n- g | d\n"
# An HT1626 has 48 SEGs of 16 COMs.
HEAD, BITS, COMS = 'format = 1\ncontroller = "ht1626"\n', 768, 16


def segment(bit: int) -> str:
    return str(list(divmod(bit, COMS)))


def places(source: random.Random, count: int, width: int) -> list[list[int]]:
    """The bits of each digit: alike, on byte boundaries or off them, in any direction; or scattered."""
    if source.random() < 0.25:
        bits = source.sample(range(count * width), count * width)
        return [bits[digit * width:][:width] for digit in range(count)]
    pattern, start = source.sample(range(width), width), source.choice([0, 0, 0, 4])
    digits = [[start + digit * width + bit for bit in pattern] for digit in range(count)]
    return digits[::source.choice([1, 1, -1])]


def field(source: random.Random, name: str, first_bit: int, is_first_release: bool) -> str:
    """A field within 256 bits."""
    kind = source.choice(["7seg", "7seg", "7seg", "14seg", "16seg"])
    width = {"7seg": 8, "14seg": 16, "16seg": 24}[kind]
    spare = iter(range(first_bit + 255, first_bit, -1))
    is_faulty, has_all_points = source.random() < 0.4, source.random() < 0.6
    digits = []
    for bits in places(source, source.randint(1, 12 if kind == "7seg" else 9), width):
        wired = {stroke: first_bit + bit for stroke, bit in zip([*STROKES[kind], "dp", "colon"], bits)}
        if not has_all_points and source.random() < 0.5:
            del wired["dp"]
        if kind == "7seg" and source.random() < 0.15:
            wired["colon"] = next(spare)
        match source.randrange(8) if is_faulty else None:
            case 0:
                wired = {stroke: wired[stroke] for stroke in ("b", "c", "dp") if stroke in wired}
            case 1:
                del wired[source.choice(STROKES[kind])]
            case 2:
                wired[STROKES[kind][0]] = wired[STROKES[kind][3]]
        digits.append("{ " + ", ".join(f"{stroke} = {segment(bit)}" for stroke, bit in wired.items()) + " }")

    # Each key with the share of the fields that have it.
    keys = {f"minus = {segment(next(spare))}": 0.3, 'align = "right"': 0.4}
    if not is_first_release:
        keys |= {f"plus = {segment(next(spare))}": 0.15, 'numbers = "left"': 0.2, "rotate = 180": 0.1}
        if kind == "7seg":
            keys |= {"approximate = true": 0.3, 'font = "forms.font"': 0.4}
    if not is_faulty:
        keys['overflow = "E"'] = 0.3
    lines = [f"[fields.{name}]", f'kind = "{kind}"', *(key for key, share in keys.items() if source.random() < share)]
    return "\n".join([*lines, "digits = [", *(f"  {digit}," for digit in digits), "]", ""])


def main() -> None:
    folder, commit = Path(sys.argv[1]), sys.argv[2]
    source = random.Random(commit)
    (folder / "forms.font").write_text(FONT)
    for number in range(40):
        fields = [field(source, f"f{bit // 256}", bit, commit == "0ddebb4") for bit in range(0, BITS, 256)]
        (folder / f"wiring-{number:02}.toml").write_text("\n".join([HEAD, *fields]))


if __name__ == "__main__":
    main()
