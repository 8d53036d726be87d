"""The part of minstab.h that the package uses, declared for ctypes."""
import ctypes
from ctypes import CFUNCTYPE, c_char, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint64
from ctypes import c_void_p as pointer
from importlib import resources
from typing import Any, Literal

from ._errors import InputError, LimitError, NoStructureError, VerificationError

# Each lists its words in the order of the C enumeration.
Structure = Literal["matching", "tree", "triangulation", "path"]
Lines = Literal["all", "axis"]
Family = Literal[Lines, "normals", "given", "ranges"]
Measure = Literal["stabbing", "crossing", "average"]
Method = Literal["auto", "search", "exact", "rounding", "one-shot"]
Relaxation = Literal["best", "degree", "cuts"]
Count = Literal["exact", "estimate"]
Kernels = Literal["best", "scalar", "avx2", "avx512", "neon"]
Format = Literal["auto", "text", "tsplib", "solomon", "node", "rbox", "json", "geojson", "wkt",
                 "list", "ipe", "off", "sets", "mtx", "graph", "dimacs", "pace", "metis",
                 "hmetis", "konect"]
Distribution = Literal["uniform", "grid", "clusters", "convex"]
Recount = Literal["none", "plain", "pruned"]

EXCEPTIONS: dict[int, type[Exception]] = {
    1: InputError, 2: InputError, 3: LimitError, 4: MemoryError, 5: OSError, 6: NoStructureError,
    7: VerificationError,
}

TextCallback = CFUNCTYPE(None, c_char_p, pointer)
HandleCallback = CFUNCTYPE(None, pointer, pointer)

# The type of the result, and then those of the arguments.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "context_new": (pointer,),
    "context_free": (None, pointer),
    "error_message": (c_char_p, pointer),
    "cancel": (None, pointer),
    "set_lines": (c_int, pointer, c_int),
    "set_normals_from_text": (c_int, pointer, c_char_p),
    "set_given_lines": (c_int, pointer, pointer, c_size_t, c_int),
    "set_given_lines_from_strings": (c_int, pointer, pointer, c_size_t, c_int),
    "read_given_lines": (c_int, pointer, pointer, c_char_p),
    "set_measure": (c_int, pointer, c_int),
    "set_method": (c_int, pointer, c_int),
    "set_relaxation": (c_int, pointer, c_int),
    "set_count": (c_int, pointer, c_int),
    "set_time_limit": (c_int, pointer, c_double),
    "set_work_limit": (c_int, pointer, c_uint64),
    "set_threads": (c_int, pointer, c_int),
    "set_seed": (c_int, pointer, c_uint64),
    "set_at_most": (c_int, pointer, c_int64),
    "set_start": (c_int, pointer, pointer, c_size_t),
    "set_certify": (c_int, pointer, c_int),
    "set_kernels": (c_int, pointer, c_int),
    "set_statistics": (c_int, pointer, c_int),
    "set_parameter": (c_int, pointer, c_char_p, c_double),
    "set_dimension": (c_int, pointer, c_int),
    "set_format": (c_int, pointer, c_int),
    "set_columns": (c_int, pointer, c_char_p),
    "set_decimal_mark": (c_int, pointer, c_char),
    "set_first_element": (c_int, pointer, c_int),
    "set_progress_callback": (None, pointer, HandleCallback, pointer),
    "set_notice_callback": (None, pointer, TextCallback, pointer),
    "set_log_callback": (None, pointer, TextCallback, pointer),
    "set_checkpoint": (c_int, pointer, c_double, HandleCallback, pointer),
    "progress_seconds": (c_double, pointer),
    "progress_value": (c_int64, pointer),
    "progress_lower_bound": (c_int64, pointer),
    "progress_counted": (c_double, pointer),
    "points_from_double_rows": (c_int, pointer, pointer, c_size_t, c_int, pointer),
    "points_from_integer_rows": (c_int, pointer, pointer, c_size_t, c_int, pointer),
    "points_from_string_rows": (c_int, pointer, pointer, c_size_t, c_int, pointer),
    "points_from_ranges": (c_int, pointer, c_size_t, pointer, pointer, c_size_t, pointer),
    "points_from_graph": (c_int, pointer, pointer, c_size_t, pointer, c_size_t, pointer),
    "points_read": (c_int, pointer, pointer, c_char_p, pointer),
    "points_generate": (c_int, pointer, c_int, c_size_t, c_double, pointer),
    "generate_lines": (c_int, pointer, pointer, c_size_t, pointer),
    "points_free": (None, pointer),
    "points_count": (c_size_t, pointer),
    "points_dimension": (c_int, pointer),
    "points_range_count": (c_size_t, pointer),
    "points_label": (c_char_p, pointer, c_size_t),
    "points_reading": (c_char_p, pointer),
    "points_coordinate": (c_double, pointer, c_size_t, c_int),
    "points_coordinate_text": (c_size_t, pointer, c_size_t, c_int, pointer, c_size_t),
    "solve": (c_int, pointer, pointer, c_int, pointer),
    "bound": (c_int, pointer, pointer, c_int, pointer),
    "eval": (c_int, pointer, pointer, pointer, c_size_t, pointer),
    "verify": (c_int, pointer, pointer, pointer, c_char_p, pointer),
    "edges_read": (c_int, pointer, pointer, pointer, c_char_p, pointer),
    "segments_read": (c_int, pointer, pointer, c_char_p, pointer, pointer),
    "result_write_json": (c_int, pointer, pointer, pointer, pointer),
    "result_free": (None, pointer),
    "result_structure": (c_int, pointer),
    "result_lines": (c_int, pointer),
    "result_measure": (c_int, pointer),
    "result_value": (c_int64, pointer),
    "result_value_at_least": (c_int64, pointer),
    "result_is_counted": (c_int, pointer),
    "result_lower_bound": (c_int64, pointer),
    "result_length": (c_double, pointer),
    "result_length_bound": (c_double, pointer),
    "result_relaxation_value": (c_double, pointer),
    "result_seconds": (c_double, pointer),
    "result_answer": (c_int, pointer),
    "result_is_optimal": (c_int, pointer),
    "result_is_certified": (c_int, pointer),
    "result_recount": (c_int, pointer),
    "result_unchecked": (c_char_p, pointer),
    "result_edge_count": (c_size_t, pointer),
    "result_edges": (pointer, pointer),
    "result_weights": (pointer, pointer),
    "result_triangle_count": (c_size_t, pointer),
    "result_triangles": (pointer, pointer),
    "result_order_count": (c_size_t, pointer),
    "result_order": (pointer, pointer),
    "result_omitted_count": (c_size_t, pointer),
    "result_omitted": (pointer, pointer),
    "result_hyperplane": (c_double, pointer, c_size_t, c_int),
}


def load(path: str | None, prefix: str, signatures: dict[str, tuple[Any, ...]]) -> ctypes.CDLL:
    """Open a shared library. ctypes releases the GIL for each call into it."""
    loaded = ctypes.CDLL(path)
    for name, (result, *arguments) in signatures.items():
        function = getattr(loaded, prefix + name)
        function.restype, function.argtypes = result, arguments
    return loaded


library = load(str(resources.files("minstab") / "libminstab.so"), "minstab_", SIGNATURES)


class Handle(pointer):
    """A pointer that is freed with its last reference, so never while a call still uses it."""

    free: Any

    def __del__(self) -> None:
        self.free(self)


class ContextHandle(Handle):
    free = library.minstab_context_free


class PointsHandle(Handle):
    free = library.minstab_points_free


class ResultHandle(Handle):
    free = library.minstab_result_free
