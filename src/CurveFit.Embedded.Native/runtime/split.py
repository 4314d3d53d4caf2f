#!/usr/bin/env python3
"""Writes what the exports of a NativeAOT object reach, as assembly with a section for each function and constant.

    split.py MACHINE OBJDUMP COMPILED.o GLUE_SYMBOL... > SPLIT.s

A linker can then drop all that its host does not call. The code keeps its bytes, but for the addresses in it. Each throw
becomes a jump to the glue's fault hook. The unwind tables are left out: they are wrong in epilogues, where a backtrace
from a signal would crash, and without them it just stops. It fails if proof.py finds a flaw.
"""
import subprocess
import sys
from typing import Iterator

from elf import Atom, ElfObject
from machines import MACHINES
from proof import FROM_HOST, LITERAL, Proof

FAULT_HOOK = "RhpThrowEx"

ELF_ATOM = """.section .{section}.curvefit.{number}, "{flags}", %progbits
.balign {alignment}; .globl {name}; .type {name}, %{kind}
{name}:
{body}
.size {name}, . - {name}"""

# Windows unwinds the stack for a longjmp, as from a fault handler. rbp always points to the last frame that has one.
COFF_FUNCTION = """.text; .balign {alignment}; .globl {name}; .seh_proc {name}
{name}: .seh_pushreg %rbp; .seh_setframe %rbp, 0; .seh_endprologue
{body}
.seh_endproc"""
COFF_DATUM = """.section .rdata, "dr"; .balign {alignment}
{name}:
{body}"""


class Writer:
    def __init__(self, proof: Proof, is_windows: bool) -> None:
        self.proof, self.elf, self.machine, self.is_windows = proof, proof.elf, proof.machine, is_windows

    def label(self, atom: Atom) -> str:
        """What has C of ours between it and the host gives up its name to that. The glue needs no thunk."""
        name = atom.name.removesuffix("$thunk") if atom.name.removesuffix("$thunk") in self.proof.glue else atom.name
        is_adapted = name == "curvefit_warm_up" or (self.is_windows and (name.startswith("curvefit_") or name in FROM_HOST))
        return f'"managed_{name}"' if is_adapted else f'"{name}"'

    def raw(self, atom: Atom, start: int, end: int) -> Iterator[str]:
        middle = min(max(start, self.proof.code_end(atom)), end)
        for directive, size, first, last in ((self.machine.words, self.machine.word_size, start, middle), (".byte", 1, middle, end)):
            data = self.elf.contents(atom.section, first, last)
            if data:
                yield f"{directive} " + ",".join(str(int.from_bytes(data[i:i + size], "little")) for i in range(0, len(data), size))

    def body(self, atom: Atom) -> Iterator[str]:
        if atom in self.proof.throws:
            yield f"{self.machine.jump} {FAULT_HOOK}"
            return
        edits = [(at, at + self.machine.relocation_size, self.machine.relocations[kind], target, addend)
                 for at, kind, target, addend in self.elf.relocations[atom] if not atom.name.startswith(LITERAL)]
        for start, end, address, text in self.proof.readings[atom].references:
            target = self.elf.atom_at(atom.section, address)
            edits.append((start, end, text, target, address - target.start))
        done = atom.start
        for start, end, text, target, addend in sorted(edits):
            yield from self.raw(atom, done, start)
            yield text.replace("{}", f"{self.label(target)}{addend:+}")
            done = end
        yield from self.raw(atom, done, atom.end)

    def assembly(self) -> Iterator[str]:
        yield self.machine.preamble if self.is_windows else self.machine.preamble + '\n.section .note.GNU-stack, "", %progbits'
        for number, atom in enumerate(sorted({*self.proof.readings, *self.proof.throws})):
            is_code, offset = self.elf.is_code(atom), self.elf.sections[atom.section].align | atom.start
            section, flags, kind = ("text", "ax", "function") if is_code else ("rodata", "a", "object")
            if self.label(atom).strip('"') not in self.proof.glue:
                yield (ELF_ATOM if not self.is_windows else COFF_FUNCTION if is_code else COFF_DATUM).format(
                    name=self.label(atom), number=number, section=section, flags=flags, kind=kind,
                    alignment=max(offset & -offset, self.machine.word_size), body="\n".join(self.body(atom)))


def main(machine: str, objdump: str, compiled: str, *glue: str) -> None:
    listing = subprocess.run([objdump, "-dz", "--no-show-raw-insn", compiled], capture_output=True, text=True, check=True).stdout
    proof = Proof(ElfObject(compiled), MACHINES[machine], listing, set(glue))
    if proof.flaws:
        sys.exit("\n".join(proof.flaws))
    print("\n".join(Writer(proof, machine == "windows").assembly()))


if __name__ == "__main__":
    main(*sys.argv[1:])
