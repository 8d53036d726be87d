"""ctypes checks nothing, so the declarations are compared with minstab.h."""
import ctypes
import re
from importlib import metadata
from pathlib import Path
from typing import get_args

import pytest

import minstab
from minstab import _library, _points

HEADER = re.sub(r"/\*.*?\*/", "", (Path(__file__).parents[2] / "include" / "minstab.h").read_text(),
                flags=re.DOTALL)
ENUMERATIONS = {name: re.findall(r"(MINSTAB_\w+) =\s+(-?\d+)", body)
                for body, name in re.findall(r"typedef enum \{(.*?)\} (\w+);", HEADER, re.DOTALL)}
SCALARS = {"void": None, "int": ctypes.c_int, "double": ctypes.c_double, "char": ctypes.c_char,
           "size_t": ctypes.c_size_t, "int64_t": ctypes.c_int64, "uint64_t": ctypes.c_uint64,
           **dict.fromkeys(ENUMERATIONS, ctypes.c_int)}


def fits(declaration, declared):
    if "*" in declaration:
        return declared in (ctypes.c_void_p, ctypes.c_char_p)
    name = declaration.split()[0]
    if name.endswith("_callback"):
        return declared in (_library.TextCallback, _library.HandleCallback)
    return SCALARS[name] is declared


def test_the_signatures_are_those_of_the_header():
    for name, types in _library.SIGNATURES.items():
        result, arguments = re.search(rf"MINSTAB_API ([\w *]+?)minstab_{name}\((.*?)\);", HEADER,
                                      re.DOTALL).groups()
        declarations = [result] + ([] if arguments == "void" else arguments.split(","))
        assert len(declarations) == len(types) and all(map(fits, declarations, types)), name


@pytest.mark.parametrize("name", ["Structure", "Family", "Measure", "Method", "Relaxation",
                                  "Count", "Kernels", "Format", "Distribution", "Recount"])
def test_the_words_are_those_of_the_header(name):
    constants = ENUMERATIONS["minstab_" + {"Family": "lines"}.get(name, name.lower())]
    words = get_args(getattr(_library, name))
    assert len(words) == len(constants)
    for constant, number in constants:
        assert constant.endswith("_" + words[int(number)].upper().replace("-", "_"))


def test_the_buffer_holds_any_coordinate():
    assert f"MINSTAB_COORDINATE_TEXT_SIZE {_points.COORDINATE_TEXT_SIZE}\n" in HEADER


def test_the_library_has_the_version_of_the_package():
    assert minstab.__version__ == metadata.version("minstab")


def test_the_licence_expression_names_what_the_wheel_bundles():
    has_libraries = any("minstab.libs" in file.parts for file in metadata.files("minstab") or ())
    terms = set(metadata.metadata("minstab")["License-Expression"].split(" AND "))
    assert terms > {"MIT", "EPL-1.0", "BSD-3-Clause"} if has_libraries else terms == {"MIT"}
