"""Just enough of a 64-bit, little-endian ELF object to follow its references and to edit it in place."""
import struct
from bisect import bisect_right
from pathlib import Path
from typing import Any, NamedTuple

Atom = tuple[int, int]
Target = Atom | str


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
    info: int
    other: int
    section: int
    value: int
    size: int


class Relocation(NamedTuple):
    entry: int
    section: int
    offset: int
    kind: int
    symbol: int
    addend: int


SYMTAB, RELA = 2, 4
WRITABLE, LOADED, EXECUTABLE = 1, 2, 4
SECTION_SYMBOL, AARCH64 = 3, 183


class ElfObject:
    def __init__(self, path: str) -> None:
        self.bytes = bytearray(Path(path).read_bytes())
        machine, table, count, names = struct.unpack_from("<18xH20xQ12xHH", self.bytes)
        self.is_arm = machine == AARCH64
        raw = [Section("", *struct.unpack_from("<4xIQQQQIIQQ", self.bytes, table + 64 * i)) for i in range(count)]
        self.sections = [section._replace(name=self.text(raw[names], *struct.unpack_from("<I", self.bytes, table + 64 * i)))
                         for i, section in enumerate(raw)]
        self.symbol_table = next(section for section in self.sections if section.type == SYMTAB)
        self.symbols = [Symbol(self.text(raw[self.symbol_table.link], name), *rest)
                        for _, (name, *rest) in self.entries(self.symbol_table, "<IBBHQQ")]
        self.relocations = [Relocation(entry, section.info, *fields)
                            for section in self.sections if section.type == RELA and raw[section.info].flags & LOADED
                            for entry, fields in self.entries(section, "<QIIq")]

        # An atom is a function or a datum: all from one symbol to the next, as (section, start).
        self.names = {(s.section, s.value): s.name for s in self.symbols if s.section and s.info & 15 != SECTION_SYMBOL}
        self.names.update({(s.section, s.value): s.name for s in self.symbols if s.name.startswith("curvefit_")})
        self.atoms = sorted({*self.names, *((index, 0) for index in range(count))})

    def text(self, strings: Section, start: int) -> str:
        return self.bytes[strings.offset + start:self.bytes.index(0, strings.offset + start)].decode()

    def entries(self, section: Section, form: str) -> list[tuple[int, tuple[Any, ...]]]:
        return [(at, struct.unpack_from(form, self.bytes, at))
                for at in range(section.offset, section.offset + section.size, section.entry_size)]

    def atom_at(self, section: int, offset: int) -> Atom:
        return self.atoms[bisect_right(self.atoms, (section, offset)) - 1]

    def name_of(self, atom: Target) -> str:
        return atom if isinstance(atom, str) else self.names.get(atom, self.sections[atom[0]].name)

    def target_of(self, relocation: Relocation) -> Target:
        """An atom, or the name of a symbol that the object does not define."""
        symbol = self.symbols[relocation.symbol]
        if not symbol.section:
            return symbol.name
        return self.atom_at(symbol.section, symbol.value + (relocation.addend if symbol.info & 15 == SECTION_SYMBOL else 0))

    def set_relocation(self, relocation: Relocation, offset: int = 0, kind: int = 0, symbol: int = 0, addend: int = 0) -> None:
        """With the defaults, it does nothing any more."""
        struct.pack_into("<QIIq", self.bytes, relocation.entry, offset, kind, symbol, addend)

    def jump_to(self, atom: Atom, name: str, spare: Relocation) -> None:
        """Makes a function start with a jump to an outside symbol, by reusing a spare relocation of its section."""
        symbol = next(index for index, each in enumerate(self.symbols) if each.name == name)
        code, at, kind, addend = (b"\0\0\0\x14", 0, 282, 0) if self.is_arm else (b"\xe9\0\0\0\0", 1, 4, -4)  # JUMP26, PLT32
        start = self.sections[atom[0]].offset + atom[1]
        self.bytes[start:start + len(code)] = code
        self.set_relocation(spare, atom[1] + at, kind, symbol, addend)
