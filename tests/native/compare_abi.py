#!/usr/bin/env python3
"""Fails unless curvefit.h and the exports agree in every symbol, signature, constant, struct size and field offset.

    compare_abi.py [--symbols-only] LIBRARY.so...

The layouts come from the two compilers: this writes a C and a C# program that print them for each field of the header.
"""
import re
import subprocess
import sys
import tempfile
from pathlib import Path

NATIVE = Path(__file__).resolve().parents[2] / "src" / "CurveFit.Embedded.Native"
HEADER = re.sub(r"/\*.*?\*/", "", (NATIVE / "curvefit.h").read_text(), flags=re.S)
SCALARS = {"int32_t": "int", "int64_t": "long", "size_t": "nuint", "char": "byte", "uint8_t": "byte",
           "curvefit_fault_handler": "delegate* unmanaged<void>"}

# For each enum, the prefix of its constants in C, and how the exports convert it.
ENUMS = {
    "FitStatus": ("", "{}.Code()"), "CircleMethod": ("", "{}"), "EllipseMethod": ("", "CEllipse.Methods[(int){}]"),
    "CircleModel": ("Model", "{}"), "ConicKind": ("Conic", "{}"), "RobustLoss": ("", "{}"), "ProbeSide": ("", "{}"),
    "AngleUnit": ("", "{}"), "FitWarnings": ("Warning", "{}"), "SurfaceKind": ("Surface", "{}"),
    "SurfaceMethod": ("", "{}"),
}
SPELLED_OTHERWISE = {
    "F64": "PointFormat.Double", "F32": "PointFormat.Single", "I32": "PointFormat.Int32", "I16": "PointFormat.Int16",
    "NO_PROBE": "ProbeSide.None", "SHAPE_CIRCLE": "AccumulatorExports.CircleShape",
    "SHAPE_ELLIPSE": "AccumulatorExports.EllipseShape",
}


def pascal(name):
    return "".join(word.capitalize() for word in name.split("_"))


def managed(c_type):
    """The C# spelling of a C type."""
    base = c_type.replace("const", "").replace("*", "").strip()
    name = SCALARS.get(base, "C" + pascal(base.removeprefix("curvefit_")) if base.startswith("curvefit_") else base)
    return name + "*" * c_type.count("*")


def run(*command):
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0:
        sys.exit(result.stdout + result.stderr)
    return result.stdout


def require_equal(what, in_header, in_library):
    if not in_header or in_header != in_library:
        sys.exit(f"{what} differ.\nOnly in the header: {in_header - in_library}\nOnly in the library: {in_library - in_header}")


def types_of(parameters):
    return [re.sub(r"\w+$", "", parameter.strip()) for parameter in parameters.split(",") if parameter not in ("", "void")]


def compare_functions():
    declared = {(name, managed(result), *map(managed, types_of(parameters)))
                for result, name, parameters in re.findall(r"^([\w ]+[ *])(curvefit_\w+)\((.*?)\);", HEADER, re.M | re.S)}
    source = "".join(path.read_text() for path in (NATIVE / "Exports").glob("*.cs"))
    source = source.replace("double* state", "void* state")  # opaque in C
    defined = {(name, result, *(kind.strip() for kind in types_of(parameters)))
               for name, result, parameters in re.findall(r'"(curvefit_\w+)"\)\]\s+public static (\S+) \w+\((.*?)\)', source, re.S)}
    require_equal("The signatures", declared, defined)
    for library in (word for word in sys.argv[1:] if word != "--symbols-only"):
        exported = set(re.findall(r" T (curvefit_\w+)", run("nm", "-D", "--defined-only", library)))
        require_equal(f"The symbols of {library}", {function[0] for function in declared}, exported)


def require_documented_parameters():
    """Each is in the table at the top of the header, or is named in a comment of its call's paragraph."""
    text = (NATIVE / "curvefit.h").read_text()
    common = set(re.findall(r"^ \*   (\w+)  ", text, re.M))
    for paragraph in text.split("\n\n"):
        known = common | set(re.findall(r"\w+", " ".join(re.findall(r"/\*.*?\*/", paragraph, re.S))))
        for name, parameters in re.findall(r"^\w[\w ]*[ *](curvefit_\w+)\((.*?)\);", paragraph, re.M | re.S):
            if missing := set(re.findall(r"(\w+)\s*(?:,|$)", parameters)) - known - {"void"}:
                sys.exit(f"{name} does not document {missing}.")


def constants():
    """Pairs of a constant of the header and the C# expression that must have its value."""
    source = "".join(path.read_text() for path in NATIVE.parent.glob("CurveFit.Embedded/*/*.cs"))
    members = {enum: re.findall(r"^    (\w+) =", body, re.M) for enum, body in re.findall(r"public enum (\w+)(.*?)\n}", source, re.S)}
    for name in re.findall(r"CURVEFIT_(\w+) =", HEADER):
        word = pascal(name)
        meanings = [SPELLED_OTHERWISE[name]] if name in SPELLED_OTHERWISE else [
            form.format(f"{enum}.{member}") for enum, (prefix, form) in ENUMS.items()
            for member in members[enum] if word == prefix + member] or [f"Status.{word}"]
        yield from ((f"CURVEFIT_{name}", meaning) for meaning in meanings)


def compare_layouts(folder):
    c_lines = [f'printf("{name} as {meaning} %d\\n", {name});' for name, meaning in constants()]
    cs_lines = [f'Console.WriteLine($"{name} as {meaning} {{(int){meaning}}}");' for name, meaning in constants()]
    for body, name in re.findall(r"typedef struct \w+ \{(.*?)\} (\w+);", HEADER, re.S):
        c_lines.append(f'printf("{name} %zu\\n", sizeof({name}));')
        cs_lines.append(f'{managed(name)} {name} = default; Console.WriteLine($"{name} {{sizeof({managed(name)})}}");')
        for field, length in re.findall(r"(\w+)(\[\d+\])?\s*[,;]", body):
            is_fixed_buffer = length not in ("", "[3]") or field == "reserved"  # three doubles are a Point3
            address = f"{'' if is_fixed_buffer else '&'}{name}.{pascal(field)}"
            c_lines.append(f'printf("{name}.{field} %zu\\n", offsetof({name}, {field}));')
            cs_lines.append(f'Console.WriteLine($"{name}.{field} {{(byte*){address} - (byte*)&{name}}}");')

    (folder / "layout.c").write_text('#include <curvefit.h>\n#include <stdio.h>\nint main(void) {' + "\n".join(c_lines) + "}")
    (folder / "Layout.cs").write_text("using CurveFit.Embedded;\nusing CurveFit.Embedded.Native;\nunsafe {" + "\n".join(cs_lines) + "}")
    (folder / "Layout.csproj").write_text(f"""<Project Sdk="Microsoft.NET.Sdk">
        <PropertyGroup><TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType><WarningLevel>0</WarningLevel>
        <ImplicitUsings>enable</ImplicitUsings><AllowUnsafeBlocks>true</AllowUnsafeBlocks></PropertyGroup>
        <ItemGroup><ProjectReference Include="{NATIVE}/CurveFit.Embedded.Native.csproj" /></ItemGroup></Project>""")
    run("cc", f"-I{NATIVE}", str(folder / "layout.c"), "-o", str(folder / "layout"))
    require_equal("The layouts", set(run(str(folder / "layout")).splitlines()),
                  set(run("dotnet", "run", "-c", "Release", "--project", str(folder)).splitlines()))


compare_functions()
require_documented_parameters()
if "--symbols-only" not in sys.argv:
    with tempfile.TemporaryDirectory() as scratch:
        compare_layouts(Path(scratch))
