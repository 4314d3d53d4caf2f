"""Just enough of a little-endian ELF object to cut it into its functions and data, and to follow their references."""
import struct
from bisect import bisect_right
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

SYMTAB, RELA, REL = 2, 4, 9
WRITABLE, LOADED, EXECUTABLE = 1, 2, 4
FUNCTION, SECTION_SYMBOL = 2, 3


class Section(NamedTuple):
    name: str
    type: int
    flags: int
    address: int
    offset: int
    size: int
    link: int
    info: int
    align: int
    entry_size: int


class Symbol(NamedTuple):
    name: str
    kind: int
    section: int
    value: int
    size: int


class Atom(NamedTuple):
    """A function or a datum: the least that can be kept or dropped. One of the host's has no section."""
    name: str
    section: int = 0
    start: int = 0
    end: int = 0


class Relocation(NamedTuple):
    """At this offset of its section, the linker is to write the address of the target plus the addend."""
    offset: int
    kind: int
    target: Atom
    addend: int


class ElfObject:
    def __init__(self, path: str) -> None:
        self.bytes = Path(path).read_bytes()
        self.is_wide = self.bytes[4] == 2
        word = "Q" if self.is_wide else "I"
        table, entry_size, count, names = struct.unpack_from(f"<24x{word}{word}{word}10xHHH", self.bytes)[2:]
        headers = [struct.unpack_from("<II{0}{0}{0}{0}II{0}{0}".format(word), self.bytes, table + entry_size * i) for i in range(count)]
        self.sections = [Section(self.text(headers[names][4], name), *rest) for name, *rest in headers]
        self.symbols = self.read_symbols()
        self.atoms = self.cut()
        self.starts = [(atom.section, atom.start) for atom in self.atoms]
        self.relocations: defaultdict[Atom, list[Relocation]] = defaultdict(list)
        for section in self.sections:
            if section.type in (RELA, REL) and self.sections[section.info].flags & LOADED:
                for offset, info, *addend in self.entries(section, "<QQq" if self.is_wide else "<II"):
                    index, kind = divmod(info, 1 << (32 if self.is_wide else 8))
                    self.relocations[self.atom_at(section.info, offset)].append(self.resolve(offset, kind, self.symbols[index], sum(addend)))

    def text(self, strings: int, start: int) -> str:
        return self.bytes[strings + start:self.bytes.index(0, strings + start)].decode()

    def entries(self, section: Section, form: str) -> list[tuple[Any, ...]]:
        return [struct.unpack_from(form, self.bytes, at) for at in range(section.offset, section.offset + section.size, section.entry_size)]

    def read_symbols(self) -> list[Symbol]:
        table = next(section for section in self.sections if section.type == SYMTAB)
        rows = self.entries(table, "<IBxHQQ") if self.is_wide else [(a, d, e, b, c) for a, b, c, d, e in self.entries(table, "<IIIBxH")]
        # The lowest bit of a 32-bit function's address only marks it as Thumb code.
        return [Symbol(self.text(self.sections[table.link].offset, name), info & 15, section,
                       value & ~1 if info & 15 == FUNCTION and not self.is_wide else value, size)
                for name, info, section, value, size in rows]

    def cut(self) -> list[Atom]:
        """An atom runs from its symbol for that symbol's size, or else to the next. An export's name beats its others."""
        first = {(index, 0): Symbol(section.name, 0, index, 0, 0) for index, section in enumerate(self.sections)}
        for symbol in sorted(self.symbols, key=lambda each: each.name.startswith("curvefit_")):
            if 0 < symbol.section < len(self.sections) and symbol.kind != SECTION_SYMBOL and not symbol.name.startswith(("$", "_fram")):
                first[symbol.section, symbol.value] = symbol
        places = sorted(first)
        return [Atom(first[section, start].name, section, start,
                     start + first[section, start].size if first[section, start].size else
                     after if section == next_section else self.sections[section].size)
                for (section, start), (next_section, after) in zip(places, [*places[1:], (-1, 0)])]

    def atom_at(self, section: int, offset: int) -> Atom:
        return self.atoms[bisect_right(self.starts, (section, offset)) - 1]

    def resolve(self, offset: int, kind: int, symbol: Symbol, addend: int) -> Relocation:
        if not symbol.section:
            return Relocation(offset, kind, Atom(symbol.name), addend)
        target = self.atom_at(symbol.section, symbol.value + (addend if symbol.kind == SECTION_SYMBOL else 0))
        return Relocation(offset, kind, target, symbol.value + addend - target.start)

    def contents(self, section: int, start: int, end: int) -> bytes:
        return self.bytes[self.sections[section].offset + start:self.sections[section].offset + end]

    def is_code(self, atom: Atom) -> bool:
        return bool(self.sections[atom.section].flags & EXECUTABLE)

    def unwound_lengths(self) -> dict[Atom, list[int]]:
        """For each function, the bytes of code in its body and in each of its exception handlers. Constants may follow."""
        lengths = defaultdict(list)
        for atom, relocations in self.relocations.items():
            table = self.sections[atom.section].name
            for at, _, function, _ in relocations:
                if self.is_code(function) and (table == ".eh_frame" or table.startswith(".ARM.exidx")):
                    in_table = int.from_bytes(self.contents(atom.section, at + 4, at + 8), "little")
                    lengths[function].append(in_table if table == ".eh_frame" else function.end - function.start)
        return lengths
