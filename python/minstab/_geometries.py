"""Finds the points in anything with __geo_interface__, and in GeoJSON dictionaries.

The library's own reader would take each float as the decimal number that prints it."""
from collections.abc import Iterator, Mapping
from typing import Any

from ._errors import InputError, notify

MEMBERS = {"FeatureCollection": "features", "GeometryCollection": "geometries"}


def is_geometry(data: Any) -> bool:
    # The type is asked first, as a frame's property is slow.
    return (isinstance(data, Mapping) and "type" in data
            or hasattr(type(data), "__geo_interface__") or hasattr(data, "__geo_interface__"))


def positions(geometry: Any) -> Iterator[Any]:
    geometry = getattr(geometry, "__geo_interface__", geometry)
    kind = geometry.get("type") if isinstance(geometry, Mapping) else type(geometry).__name__
    if geometry is None:
        yield ()
    elif not isinstance(geometry, Mapping) or kind not in ("Point", "MultiPoint", "Feature",
                                                           *MEMBERS):
        raise InputError(f"only Point and MultiPoint geometries are points, not {kind}")
    elif kind == "Point":
        yield geometry.get("coordinates", ())
    elif kind == "MultiPoint":
        yield from geometry.get("coordinates") or [()]
    elif kind == "Feature":
        yield from positions(geometry.get("geometry"))
    else:
        for member in geometry.get(MEMBERS[kind], ()):
            yield from positions(member)


def parts(geometry: Any) -> list[Any]:
    """The rows of a frame or the members of a collection; else the geometry alone."""
    geometry = getattr(geometry, "__geo_interface__", geometry)
    members = MEMBERS.get(str(geometry.get("type"))) if isinstance(geometry, Mapping) else None
    return list(geometry.get(members, ())) if members else [geometry]


def geometry_rows(geometries: Any, dimension: int | None) -> list[Any]:
    """An empty geometry is refused: to skip it would shift the numbers of the points after it."""
    groups = [list(positions(geometry)) or [()] for geometry in geometries]
    rows = [row for group in groups for row in group]
    for point, row in enumerate(rows):
        if len(row) == 0:
            raise InputError(f"point {point} is an empty or missing geometry")
    if len(rows) > len(groups) > 1:
        place, size = next((i, len(group)) for i, group in enumerate(groups) if len(group) > 1)
        notify(f"geometry {place} holds {size} points, so the {len(rows)} points are not numbered "
               f"as the {len(groups)} geometries are; explode() gives each a row of its own")
    if dimension is None and any(len(row) > 2 for row in rows):
        notify("altitudes are ignored; dimension=3 keeps them")
    return [row[:max(2, dimension or 2)] for row in rows]
