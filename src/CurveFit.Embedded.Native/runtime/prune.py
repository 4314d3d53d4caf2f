#!/usr/bin/env python3
"""Proves that the exports of a NativeAOT object need no runtime, and writes a copy that refers to none.

    prune.py OBJDUMP COMPILED.o GLUE.o PRUNED.o

It follows every reference from the exports. They may lead to code, to constants, to the glue, to libm and to mem*.
Anything else fails the build, and the path to it is printed. So does a helper that a later compiler adds.

The walk stops at a throw, which is made to jump to the glue's fault hook. All that was not reached loses its
relocations, so the linker asks for none of the runtime's symbols.
"""
import re
import subprocess
import sys
from collections import defaultdict, deque
from pathlib import Path

from elf import EXECUTABLE, WRITABLE, Atom, ElfObject, Target

FROM_HOST = set("memcpy memmove memset acos asin atan atan2 cbrt cos exp fma fmod log log2 modf pow sin tan "
                "ceil floor".split())
FAULT_HOOK = "RhpThrowEx"

THROW = re.compile(r"__(Throw\w*|Fail)(<.*>)?$")
LITERAL = "__Str_"  # a string's characters are constant; its reference to its type is not needed
HEADING = re.compile(r"Disassembly of section (\S+):")
INSTRUCTION = re.compile(r" *([0-9a-f]+):\t(\S+)\s*(?:.*?\b([0-9a-f]+) <|(\*?))")


class Graph:
    """Who refers to whom. The compiler resolves calls within a section itself, so those come from the disassembly."""

    def __init__(self, elf: ElfObject, listing: str) -> None:
        self.references: defaultdict[Target, set[Target]] = defaultdict(set)
        self.returns: set[Atom] = set()
        self.calls_unknown: set[Atom] = set()
        relocated = set()
        for relocation in elf.relocations:
            self.references[elf.atom_at(relocation.section, relocation.offset)].add(elf.target_of(relocation))
            relocated.add((relocation.section, relocation.offset))

        section = 0
        constants_from: dict[Atom, int] = {}
        for line in listing.splitlines():
            if heading := HEADING.match(line):
                section = next(index for index, each in enumerate(elf.sections) if each.name == heading[1])
            elif instruction := INSTRUCTION.match(line):
                address, operation, target, star = int(instruction[1], 16), *instruction.groups()[1:]
                atom = elf.atom_at(section, address)
                if address >= constants_from.get(atom, address + 1):
                    continue
                if operation == "ldr" and target:  # on arm64 a function's constants follow its code, and are no code
                    constants_from[atom] = min(int(target, 16), constants_from.get(atom, sys.maxsize))
                elif operation == "ret":
                    self.returns.add(atom)
                elif operation == "blr" or (operation == "call" and star):
                    self.calls_unknown.add(atom)
                elif target and not self.is_placeholder(elf, relocated, section, address, int(target, 16)):
                    self.references[atom].add(elf.atom_at(section, int(target, 16)))

    @staticmethod
    def is_placeholder(elf: ElfObject, relocated: set[tuple[int, int]], section: int, address: int, target: int) -> bool:
        """Whether a relocation will replace the target shown. On x64 that is then the next instruction."""
        if elf.is_arm:
            return (section, address) in relocated
        return 0 < target - address <= 15 and any((section, at) in relocated for at in range(address, target))


def objection(elf: ElfObject, graph: Graph, atom: Target, provided: set[str]) -> str | None:
    name = elf.name_of(atom)
    if "ClassConstructorRunner" in name or "StaticBase" in name:
        return "a static constructor"
    if isinstance(atom, str):
        return None if name in provided else "an allocation" if re.match("Rhp?(New|Alloc)", name) else "a runtime helper"
    if atom in graph.calls_unknown:
        return "a call through a pointer, which cannot be followed"
    if elf.sections[atom[0]].flags & WRITABLE and not name.startswith(LITERAL):
        return "data that the runtime must set up"
    return None


def walk(elf: ElfObject, graph: Graph, provided: set[str]) -> tuple[set[Target], set[Atom], list[str]]:
    """Gives the atoms whose references are needed, the throws, and the complaints."""
    came_from: dict[Target, Target | None] = {atom: None for atom, name in elf.names.items() if name.startswith("curvefit_")}
    queue, needed, throws, complaints = deque(came_from), set(), set(), []
    while queue:
        atom = queue.popleft()
        name = elf.name_of(atom)
        if not isinstance(atom, str) and THROW.search(name) and atom not in graph.returns:
            throws.add(atom)
        elif reason := objection(elf, graph, atom, provided):
            path = [name]
            while (caller := came_from[atom]) is not None:
                path, atom = [elf.name_of(caller), *path], caller
            complaints.append(f"error : an export reaches {reason}: {' -> '.join(path)}")
        elif not name.startswith(LITERAL):
            needed.add(atom)
            for target in sorted(graph.references[atom] - came_from.keys(), key=elf.name_of):
                came_from[target] = atom
                queue.append(target)
    return needed, throws, complaints


def main(objdump: str, compiled: str, glue: str, pruned: str) -> None:
    elf = ElfObject(compiled)
    listing = subprocess.run([objdump, "-d", "--no-show-raw-insn", compiled], capture_output=True, text=True, check=True)
    provided = FROM_HOST | {symbol.name for symbol in ElfObject(glue).symbols if symbol.section}
    needed, throws, complaints = walk(elf, Graph(elf, listing.stdout), provided)
    if complaints:
        sys.exit("\n".join(complaints))

    spares = defaultdict(list)
    for relocation in elf.relocations:
        is_unwinding = elf.sections[relocation.section].name == ".eh_frame"  # kept, for debuggers and profilers
        if not is_unwinding and elf.atom_at(relocation.section, relocation.offset) not in needed:
            elf.set_relocation(relocation)
            spares[relocation.section].append(relocation)
    for atom in sorted(throws):
        assert elf.sections[atom[0]].flags & EXECUTABLE
        elf.jump_to(atom, FAULT_HOOK, spares[atom[0]].pop())
    Path(pruned).write_bytes(elf.bytes)


if __name__ == "__main__":
    main(*sys.argv[1:])
