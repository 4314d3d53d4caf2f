#!/usr/bin/env python3
"""Writes the C that joins the compiled code, which has the calling convention of Linux, to a Windows host and its libm.

    windows.py HEADER ADAPTERS.c EXPORTS.def
"""
import re
import sys
from pathlib import Path

from proof import FROM_HOST

IN_GLUE = {"curvefit_warm_up", "curvefit_set_fault_handler"}
MANAGED = "__attribute__((sysv_abi))"


def arguments(parameters: str) -> str:
    return ", ".join(re.findall(r"(\w+)\s*(?:,|$)", parameters)).replace("void", "")


def main(header: str, adapters: str, definitions: str) -> None:
    declarations = re.sub(r"/\*.*?\*/", "", Path(header).read_text(), flags=re.S)
    exports = re.findall(r"^(\w[\w ]* \*?)(curvefit_\w+)\(([^)]*)\);", declarations, flags=re.M)
    lines = ["#include <math.h>", "#include <string.h>", f'#include "{Path(header).resolve()}"']
    for name, (result, parameters) in FROM_HOST.items():
        lines.append(f"{MANAGED} {result} managed_{name}({parameters}) {{ return {name}({arguments(parameters)}); }}")
    for result, name, parameters in exports:
        if name not in IN_GLUE:
            lines.append(f"{MANAGED} {result} managed_{name}({parameters});")
            lines.append(f"{result} {name}({parameters}) {{ return managed_{name}({arguments(parameters)}); }}")
    Path(adapters).write_text("\n".join([*lines, ""]))
    Path(definitions).write_text("\n".join(["LIBRARY curvefit.dll", "EXPORTS", *sorted({name for _, name, _ in exports} | IN_GLUE), ""]))


if __name__ == "__main__":
    main(*sys.argv[1:])
