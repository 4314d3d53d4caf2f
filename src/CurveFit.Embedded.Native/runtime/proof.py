"""Proves that the exports of a NativeAOT object need no runtime.

It follows every reference from the exports. They may lead to code, to constants, to the glue, to libm and to mem*.
Anything else is a flaw, and so is a helper that a later compiler adds. The walk stops at a throw.
"""
import re
from bisect import bisect_left
from collections import defaultdict, deque
from graphlib import CycleError, TopologicalSorter

from elf import WRITABLE, Atom, ElfObject
from machines import Instruction, Machine, Reading

# Each function of the host's that may be called, with its result and its parameters.
FROM_HOST = {
    **dict.fromkeys("acos asin atan cbrt ceil cos exp floor log log2 sin tan".split(), ("double", "double x")),
    **dict.fromkeys("atan2 fmod pow".split(), ("double", "double x, double y")),
    **dict.fromkeys("memcpy memmove".split(), ("void *", "void *to, const void *from, size_t size")),
    "memset": ("void *", "void *to, int value, size_t size"),
    "modf": ("double", "double x, double *whole"),
    "fma": ("double", "double x, double y, double z"),
}
THROW = re.compile(r"__(Throw\w*|Fail)(<.*>)?$")
LITERAL = "__Str_"  # a string's characters are constant; its reference to its type is not needed
HEADING = re.compile(r"Disassembly of section (\S+):")
INSTRUCTION = re.compile(r" *([0-9a-f]+):\t([^<]*)(<?)")


class Proof:
    """The atoms that are reached, those among them that only throw, and the flaws with the path to each."""

    def __init__(self, elf: ElfObject, machine: Machine, listing: str, glue: set[str]) -> None:
        self.elf, self.machine, self.glue = elf, machine, glue
        self.lengths = elf.unwound_lengths()
        self.lines: defaultdict[int, list[tuple[int, str, bool]]] = defaultdict(list)
        section = 0
        for line in listing.splitlines():
            if heading := HEADING.match(line):
                section = next(index for index, each in enumerate(elf.sections) if each.name == heading[1])
            elif found := INSTRUCTION.match(line):
                self.lines[section].append((int(found[1], 16), found[2], bool(found[3])))

        self.came_from: dict[Atom, Atom | None] = {atom: None for atom in elf.atoms if atom.name.startswith("curvefit_")}
        self.readings: dict[Atom, Reading] = {}
        self.throws: set[Atom] = set()
        self.flaws: list[str] = []
        self.walk()

    def code_end(self, atom: Atom) -> int:
        return atom.start + self.lengths[atom][0] if atom in self.lengths else atom.end if self.elf.is_code(atom) else atom.start

    def instructions(self, function: Atom) -> list[Instruction]:
        lines, end = self.lines[function.section], self.code_end(function)
        own = lines[bisect_left(lines, (function.start,)):bisect_left(lines, (end,))]
        relocated = {relocation.offset for relocation in self.elf.relocations[function]}
        return [Instruction(start, after, " ".join(re.split(r" # |//|@", text)[0].split()),
                            int(text.split()[-1], 16) if shows else None, not relocated.isdisjoint(range(start, after)))
                for (start, text, shows), after in zip(own, [*(line[0] for line in own[1:]), end])]

    def objection(self, atom: Atom, reading: Reading) -> str | None:
        if "ClassConstructorRunner" in atom.name or "StaticBase" in atom.name:
            return "a static constructor"
        if not atom.section:
            return None if atom.name in FROM_HOST else "an allocation" if re.match("Rhp?(New|Alloc)", atom.name) else "a runtime helper"
        if self.elf.sections[atom.section].flags & WRITABLE and not atom.name.startswith(LITERAL):
            return "data that the runtime must set up"
        if len(self.lengths.get(atom, [])) > 1:
            return "a catch or a finally, which would never run"
        if self.elf.is_code(atom) and not (reading.leaves or reading.references or self.elf.relocations[atom]):
            return "a recursion that has become an endless loop"
        return reading.flaw

    def walk(self) -> None:
        queue, callees = deque(self.came_from), {}
        while queue:
            atom = queue.popleft()
            reading = self.machine.read(atom, self.instructions(atom))
            if atom.name in self.glue and not atom.name.startswith("curvefit_"):  # the glue stands in for it
                continue
            if atom.section and THROW.search(atom.name) and not reading.leaves and len(self.lengths.get(atom, [])) < 2:
                self.throws.add(atom)
            elif reason := self.objection(atom, reading):
                self.complain(reason, atom)
            elif atom.section:
                self.readings[atom] = reading
                targets = {relocation.target for relocation in self.elf.relocations[atom] if not atom.name.startswith(LITERAL)}
                callees[atom] = targets | {self.elf.atom_at(atom.section, each.address) for each in reading.references}
                for target in sorted(callees[atom] - self.came_from.keys()):
                    self.came_from[target] = atom
                    queue.append(target)
        while True:
            try:
                return TopologicalSorter(callees).prepare()
            except CycleError as cycle:
                self.complain("a recursion, whose stack has no bound", cycle.args[1][0])
                del callees[cycle.args[1][0]]

    def complain(self, reason: str, atom: Atom | None) -> None:
        path: list[str] = []
        while atom is not None:
            path, atom = [atom.name, *path], self.came_from[atom]
        self.flaws.append(f"error : an export reaches {reason}: {' -> '.join(path)}")
