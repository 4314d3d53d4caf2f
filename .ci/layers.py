#!/usr/bin/env python3
"""Fails if a folder uses a type from a layer above its own, or from a neighbour in its layer, which rules out cycles.
It also fails if a public type is not in a file of its own name.

    layers.py [ROOT]

A use is a mention of a type's name outside comments and strings. A folder's subfolders are part of it.
"""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# From the bottom up. Folders in one entry are neighbours, and "." is the project's own folder.
LAYERS = {
    "CurveFit.Embedded": ["Core", "Simd", "Numerics", "Points", "Geometry", "Moments", "Statistics", "Circles", "Curves",
                          "Ellipses Surfaces Tracks", "Streaming Robust Metrology", "Finding"],
    "CurveFit.Embedded.Cli": ["Common", "Input", "Plots", "Shapes", "Output", "Lab", "Commands", "."],
}

TEXT = re.compile(r'//[^\n]*|/\*.*?\*/|\$*""".*?"""|\$?@\$?"(?:""|[^"])*"|\$?"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\\n])\'', re.S)
DECL = re.compile(r"^(?:public|internal|file)\s[\w ]*?\b(?:record\s+struct|record\s+class|class|struct|interface|enum|record)\s+(\w+)", re.M)
NESTED = re.compile(r"^\s+(?:public|internal|private|protected)\s[\w ]*?\b(?:record\s+struct|class|struct|interface|enum|record)\s+(\w+)", re.M)
PUBLIC = re.compile(r"^public\s[\w ]*?\b(?:record\s+struct|class|struct|interface|enum)\s+(\w+)", re.M)
ALIAS = re.compile(r"^global using (\w+)\s*=", re.M)


def strip(source: str) -> str:
    def keep(match: re.Match[str]) -> str:
        text = match.group()
        holes = " ".join(re.findall(r"\{([^{}]*)\}", text)) if text[0] == "$" else ""
        return " " + holes.replace("\n", " ") + " " + "\n" * text.count("\n")

    return TEXT.sub(keep, source).replace("CurveFit.Embedded.", "")


def refers(code: str, name: str) -> bool:
    if name in NESTED.findall(code):
        return False
    if not re.search(rf"(?<![\w.]){name}\b(?!\s*=[^=>])", code):
        return False
    is_member = re.search(rf"\b(?:public|private|internal|protected)\b[^(=;{{\n]*[\w>?\],] {name}\b\s*[({{=;,]", code)
    is_member = is_member or re.search(rf"^\s+{name}(?: = \d+)?,$", code, re.M)
    as_type = re.search(rf"(?<![\w.]){name}(?:<[^;()]*>)?[?\[\]]* +(?!is\b|with\b|switch\b)\w|new {name}\b|<{name}[,>]", code)
    return bool(as_type) or not is_member


def faults(project: Path, layers: list[str]) -> Iterator[str]:
    rank = {folder: level for level, names in enumerate(layers) for folder in names.split()}
    files = {path.relative_to(project): strip(path.read_text(encoding="utf-8")) for path in sorted(project.rglob("*.cs"))}
    files = {path: code for path, code in files.items() if path.parts[0] not in ("bin", "obj")}
    folder = {path: path.parts[0] if len(path.parts) > 1 else "." for path in files}
    if strays := set(folder.values()) - set(rank):
        yield f"{', '.join(sorted(strays))}: in no layer"
        return

    homes = {(name, folder[path]) for path, code in files.items() for name in DECL.findall(code) + ALIAS.findall(code)}
    for path, code in files.items():
        for name in PUBLIC.findall(code):
            if path.name.split(".")[0] != name:
                yield f"{path}: the public type {name} needs a file of its own"
        for name, home in sorted(homes):
            if home != folder[path] and rank[home] >= rank[folder[path]] and refers(code, name):
                yield f"{path}: uses {name} from {home}, which is not below {folder[path]}"


root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[1]
found = [f"{name}/{fault}" for name, layers in LAYERS.items() for fault in faults(root / "src" / name, layers)]
sys.exit("\n".join(found) or None)
