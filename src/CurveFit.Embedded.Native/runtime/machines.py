"""What differs between the instruction sets: how a function refers to others, and how to write that for the assembler.

The compiler resolves most calls itself, so they are found in objdump's listing, and given back as relocations.
"""
import re
from dataclasses import dataclass, field
from typing import Callable, NamedTuple

from elf import Atom

THROUGH_A_POINTER = "a call through a pointer, which cannot be followed"


class Instruction(NamedTuple):
    start: int
    end: int
    text: str  # with single spaces, and no comment
    shown: int | None  # the address that objdump works out for an operand
    is_relocated: bool


class Reference(NamedTuple):
    """These bytes lead to an address, and are to be replaced by this text, with {} for the address."""
    start: int
    end: int
    address: int
    text: str


@dataclass
class Reading:
    references: list[Reference] = field(default_factory=list)
    leaves: bool = False  # by a return or a tail call
    flaw: str | None = None


def is_outside(function: Atom, address: int | None) -> bool:
    return address is not None and not function.start <= address < function.end


def is_switch(function: Atom, before: list[Instruction], pattern: str) -> bool:
    """A switch jumps to the sum of an entry of its table and an address in its own function."""
    return (bool(re.fullmatch(pattern, "; ".join(each.text for each in before)))
            and not before[0].is_relocated and not is_outside(function, before[0].shown))


def read_x64(function: Atom, code: list[Instruction]) -> Reading:
    reading = Reading()
    for i, (_, end, text, shown, is_relocated) in enumerate(code):
        if re.match(r"(rex\S* )?(call|jmp) \*", text):
            if not is_switch(function, code[max(0, i - 2):i + 1], r"lea \S+\(%rip\),(\S+); add \1,(\S+); jmp \*\2"):
                reading.flaw, reading.leaves = THROUGH_A_POINTER, reading.leaves or "jmp" in text
        elif re.match(r"i?div[bwlq]? ", text) and "_Integers__" not in function.name:
            reading.flaw = "an integer division, which could trap and pass the fault handler by (use Integers)"
        elif shown is not None and not is_relocated and is_outside(function, shown):
            reading.references.append(Reference(end - 4, end, shown, ".long {} - . - 4"))
        reading.leaves |= text.startswith("ret") or (text.startswith("j") and (is_relocated or is_outside(function, shown)))
    return reading


def read_arm64(function: Atom, code: list[Instruction]) -> Reading:
    reading = Reading()
    for i, (start, end, text, shown, is_relocated) in enumerate(code):
        operation = text.split()[0]
        if operation in ("blr", "br"):
            if not is_switch(function, code[max(0, i - 2):i + 1], r"adr (\S+), \S+; add (\S+), \2, \1; br \2"):
                reading.flaw, reading.leaves = THROUGH_A_POINTER, reading.leaves or operation == "br"
        elif shown is not None and not is_relocated and (operation == "bl" or is_outside(function, shown)):
            reading.references.append(Reference(start, end, shown, text.rsplit(" ", 1)[0] + " {}"))
        reading.leaves |= operation == "ret" or (operation == "b" and (is_relocated or is_outside(function, shown)))
    return reading


class Machine(NamedTuple):
    read: Callable[[Atom, list[Instruction]], Reading]
    relocations: dict[int, str]
    jump: str
    words: str  # the directive for code, which keeps it apart from data for the linker and the disassembler
    word_size: int
    preamble: str = ""


MACHINES = {
    "x64": Machine(read_x64, {4: "R_X86_64_PLT32"}, "jmp", ".byte", 1),
    "arm64": Machine(read_arm64, {275: "R_AARCH64_ADR_PREL_PG_HI21", 277: "R_AARCH64_ADD_ABS_LO12_NC", 283: "R_AARCH64_CALL26"},
                     "b", ".inst", 4),
}
