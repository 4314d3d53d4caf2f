#!/usr/bin/env python3
"""Writes what the exports of a NativeAOT object reach, as assembly with a section for each function and constant.

    split.py MACHINE OBJDUMP COMPILED.o GLUE.o > SPLIT.s

A linker can then drop all that its host does not call. The code keeps its bytes, but for the addresses in it. Each throw
becomes a jump to the glue's fault hook. The unwind tables are left out: they are wrong in epilogues, where a backtrace
from a signal would crash, and without them it just stops. It fails if proof.py finds a flaw.
"""
import subprocess
import sys
from typing import Iterator

from elf import Atom, ElfObject
from machines import MACHINES
from proof import LITERAL, Proof

FAULT_HOOK = "RhpThrowEx"


def label(atom: Atom) -> str:
    return f'"{atom.name}"'


def raw(proof: Proof, atom: Atom, start: int, end: int) -> Iterator[str]:
    middle = min(max(start, proof.code_end(atom)), end)
    for directive, size, first, last in ((proof.machine.words, proof.machine.word_size, start, middle), (".byte", 1, middle, end)):
        data = proof.elf.contents(atom.section, first, last)
        if data:
            yield f"{directive} " + ",".join(str(int.from_bytes(data[i:i + size], "little")) for i in range(0, len(data), size))


def body(proof: Proof, atom: Atom) -> Iterator[str]:
    if atom in proof.throws:
        yield f"{proof.machine.jump} {FAULT_HOOK}"
        return
    edits = [(at, at, f".reloc ., {proof.machine.relocations[kind]}, {label(target)}{addend:+}")
             for at, kind, target, addend in proof.elf.relocations[atom] if not atom.name.startswith(LITERAL)]
    for start, end, address, text in proof.readings[atom].references:
        target = proof.elf.atom_at(atom.section, address)
        edits.append((start, end, text.replace("{}", f"{label(target)}{address - target.start:+}")))
    done = atom.start
    for start, end, text in sorted(edits):
        yield from raw(proof, atom, done, start)
        yield text
        done = end
    yield from raw(proof, atom, done, atom.end)


def assembly(proof: Proof) -> Iterator[str]:
    yield proof.machine.preamble
    for number, atom in enumerate(sorted({*proof.readings, *proof.throws})):
        section, flags, kind = (".text", "ax", "function") if proof.elf.is_code(atom) else (".rodata", "a", "object")
        alignment = proof.elf.sections[atom.section].align | atom.start
        yield f'.section {section}.curvefit.{number}, "{flags}", %progbits'
        yield f".balign {max(alignment & -alignment, proof.machine.word_size)}"
        yield f".globl {label(atom)}; .type {label(atom)}, %{kind}"
        yield f"{label(atom)}:"
        yield from body(proof, atom)
        yield f".size {label(atom)}, . - {label(atom)}"
    yield '.section .note.GNU-stack, "", %progbits'


def main(machine: str, objdump: str, compiled: str, glue: str) -> None:
    listing = subprocess.run([objdump, "-dz", "--no-show-raw-insn", compiled], capture_output=True, text=True, check=True).stdout
    proof = Proof(ElfObject(compiled), MACHINES[machine], listing, {symbol.name for symbol in ElfObject(glue).symbols if symbol.section})
    if proof.flaws:
        sys.exit("\n".join(proof.flaws))
    print("\n".join(assembly(proof)))


if __name__ == "__main__":
    main(*sys.argv[1:])
