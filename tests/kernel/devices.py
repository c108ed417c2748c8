"""Builds devices.c, and turns its log into a capture that the chip models can replay."""

import os
import subprocess
from collections.abc import Iterator
from pathlib import Path

# A time in nanoseconds, a wire and its level.
Change = tuple[int, str, int]
# Linux can stop a program between two edges for any time; the capture keeps at most this of it.
LONGEST_GAP = 100_000


def environment(folder: Path, answers: str) -> dict[str, str]:
    """For a program whose devices are stand-ins. It starts an empty log."""
    library, log = folder / "devices.so", folder / "kernel.log"
    if not library.exists():
        source = Path(__file__).with_suffix(".c")
        subprocess.run(["gcc", "-shared", "-fPIC", "-Wall", "-Werror", "-o", library, source, "-ldl"], check=True)
    log.write_text("")
    return os.environ | {"LD_PRELOAD": str(library), "KERNEL_LOG": str(log), "KERNEL_ANSWERS": answers}


def bits(data: bytes) -> list[int]:
    return [byte >> place & 1 for byte in data for place in range(7, -1, -1)]


def spi(messages: list[list[str]]) -> Iterator[Change]:
    """Each device file's name is its chip select's. A controller adds no time of its own."""
    idle, now = int(messages[0][1]) >> 1, 2_000_000
    yield from [(0, "clk", idle), (0, "data", 0), *((0, message[0], 1) for message in messages)]
    for select, _, hz, *steps in messages:
        half = 500_000_000 // int(hz)
        yield now, select, 0
        for data, delay in (step.split("+") for step in steps):
            for bit in bits(bytes.fromhex(data)):
                yield from [(now, "clk", 0), (now, "data", bit), (now + half, "clk", 1)]
                now += 2 * half
            yield now, "clk", idle
            now += 1000 * int(delay)
        yield now, select, 1
        now += 10_000


def i2c(messages: list[list[str]]) -> Iterator[Change]:
    """At 100 kHz, with every byte acknowledged."""
    now = 0
    yield from [(0, "scl", 1), (0, "sda", 1)]
    for address, data in messages:
        now += 2_000_000
        yield now, "sda", 0
        for bit in [*(bit for byte in [2 * int(address, 16), *bytes.fromhex(data)] for bit in bits(bytes([byte])) + [0]), 0]:
            yield from [(now + 5000, "scl", 0), (now + 7000, "sda", bit), (now + 10_000, "scl", 1)]
            now += 10_000
        yield now + 5000, "sda", 1


def gpio(changes: list[list[str]]) -> Iterator[Change]:
    """The wires are named by their lines' numbers."""
    now, last = 0, int(changes[0][0])
    for time, line, level in changes:
        now, last = now + min(int(time) - last, LONGEST_GAP), int(time)
        yield now, f"line{line}", int(level)


def capture(folder: Path) -> Path:
    """The log so far, as a VCD file."""
    rows = [line.split() for line in (folder / "kernel.log").read_text().split("\n")[:-1]]
    changes = list({"spi": spi, "i2c": i2c, "line": gpio}[rows[0][0]]([row[1:] for row in rows])) if rows else []
    head = [f"$var wire 1 {wire} {wire} $end" for wire in sorted({wire for _, wire, _ in changes})]
    body = [f"#{time} {level}{wire}" for time, wire, level in changes]
    (folder / "kernel.vcd").write_text("\n".join(["$timescale 1ns $end", *head, "$enddefinitions $end", *body, ""]))
    return folder / "kernel.vcd"
