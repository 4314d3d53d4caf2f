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
        elif shown is not None and not is_relocated and (text.startswith("call") or is_outside(function, shown)):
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


def read_arm32(function: Atom, code: list[Instruction]) -> Reading:
    """Every address is made by movw, movt and add pc, and a call goes through a register that holds one.

    The compiler may keep it for later in another register, or in the frame, so it is followed in the order of the code.
    """
    reading = Reading()
    addresses: set[str] = set()
    for i, (_, end, text, shown, is_relocated) in enumerate(code):
        operation, first = [*re.split(r",? ", text), ""][:2]
        if made := re.fullmatch(r"movw (\w+), #(\d+); movt \1, #(\d+); add \1, pc", "; ".join(each.text for each in code[max(0, i - 2):i + 1])):
            addresses.add(first)
            target = (end + 2 + int(made[2]) + (int(made[3]) << 16)) % 2**32 & ~1
            if not code[i - 1].is_relocated and (target == function.start or is_outside(function, target)):
                pair = f"movw {first}, #:lower16:({{}} - (. + 12)); movt {first}, #:upper16:({{}} - (. + 8))"
                reading.references.append(Reference(code[i - 2].start, code[i].start, target, pair))
        elif operation in ("blx", "bx") and text != "bx lr":
            reading.flaw = reading.flaw if first in addresses else THROUGH_A_POINTER
        elif first == "pc" or (shown is not None and not is_relocated and is_outside(function, shown)):
            reading.flaw = THROUGH_A_POINTER
        elif copy := re.fullmatch(r"(?:mov|ldr|str)(?:\.w)? \w+, (\w+|\[(?:sp|fp|r9)\b.*\])", text.replace(", #0]", "]")):
            source, to = (first, copy[1]) if operation.startswith("str") else (copy[1], first)
            addresses = addresses | {to} if source in addresses else addresses - {to}
        elif not re.match("v|str|stm|push|cmp|tst", operation):
            addresses -= {first, *(re.findall(r"\w+", text) if re.match("ldm|ldrd|pop|.mull", operation) else [])}
        reading.leaves |= operation == "bx" or text.endswith("pc}") or (operation == "b.w" and is_relocated)
    return reading


class Machine(NamedTuple):
    read: Callable[[Atom, list[Instruction]], Reading]
    relocations: dict[int, str]  # the assembler's text for each kind, with {} for the address
    relocation_size: int  # the bytes that this text replaces
    jump: str
    words: str  # the directive for code, which keeps it apart from data for the linker and the disassembler
    word_size: int
    preamble: str = ""


def named(kinds: dict[int, str]) -> dict[int, str]:
    return {kind: f".reloc ., {name}, {{}}" for kind, name in kinds.items()}


MACHINES = {
    "x64": Machine(read_x64, named({4: "R_X86_64_PLT32"}), 0, "jmp", ".byte", 1),
    "windows": Machine(read_x64, {4: ".long {} - ."}, 4, "jmp", ".byte", 1),
    "arm64": Machine(read_arm64, named({275: "R_AARCH64_ADR_PREL_PG_HI21", 277: "R_AARCH64_ADD_ABS_LO12_NC", 283: "R_AARCH64_CALL26"}),
                     0, "b", ".inst", 4),
    "arm32": Machine(read_arm32, named({30: "R_ARM_THM_JUMP24", 49: "R_ARM_THM_MOVW_PREL_NC", 50: "R_ARM_THM_MOVT_PREL"}),
                     0, "b.w", ".inst.n", 2, ".syntax unified; .thumb; .arch armv7; .fpu vfpv3-d16; .eabi_attribute Tag_ABI_VFP_args, 1"),
}
