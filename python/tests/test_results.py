import io
import multiprocessing
import os
import pickle
import resource
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import minstab


@pytest.fixture
def result(points):
    return minstab.solve("triangulation", points, lines="axis", certify=True, statistics=True)


@pytest.mark.parametrize("measure", ["crossing", "average"])
def test_every_field_is_an_attribute(points, measure):
    options = {"lines": "axis", "measure": measure}
    for result in (minstab.solve("triangulation", points, statistics=True, **options),
                   minstab.solve("path", points, at_most=1),
                   minstab.bound("tree", points, **options),
                   minstab.evaluate(points, [(0, 1)], **options)):
        fields = result.to_dict()
        assert result.seconds == pytest.approx(fields.pop("seconds"), abs=2e-6)
        for name, value in fields.items():
            attribute = getattr(result, name)
            assert value == (attribute.tolist() if isinstance(attribute, np.ndarray) else attribute)
            assert name in dir(result)


def test_a_result_shows_what_it_has(result):
    assert isinstance(result.triangles, np.ndarray) and not hasattr(result, "order")
    assert f"value={result.value}, lower_bound={result.value}, status='optimal'" in repr(result)


def test_a_bound_has_edges_and_weights(points):
    result = minstab.bound("matching", points, lines="axis")
    assert np.column_stack([result.edges, result.weights]).tolist() == result.support
    assert np.bincount(result.edges.ravel(), result.weights.repeat(2)) == pytest.approx(1)


@pytest.mark.parametrize("make", [
    lambda: minstab.as_points([(0.1, 0), (1, 2), (3, 1)]),
    lambda: minstab.as_points([("0.1", 10**30), (1, 2), (3, 1)]),
    lambda: minstab.read_points(io.StringIO("a b c\n0.1 0 0\n1 2 0\n"), columns="b,a"),
    lambda: minstab.read_points(io.StringIO('u "v w"\nu z\n'), format="graph"),
    lambda: minstab.generate("convex", 5, seed=4),
    lambda: minstab.set_system([[0, 1], [1, 2]]),
])
def test_a_pickle_keeps_the_exact_points(make):
    result = minstab.solve("tree", make(), certify=True)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.to_json(), copy.labels) == (result.to_json(), result.labels)
    assert np.array_equal(copy.edges, result.edges)
    assert minstab.verify(copy.points, copy).optimal


def test_results_and_errors_cross_processes(points):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert minstab.verify(points, pool.submit(minstab.solve, "matching", points).result())
        with pytest.raises(minstab.NoStructureError):
            pool.submit(minstab.solve, "triangulation", [(0, 0), (1, 1), (2, 2)]).result()


def test_save_keeps_a_link_and_the_permissions(result):
    Path("real.json").touch(0o600)
    os.symlink("real.json", "link.JSON")
    result.save("link.JSON")
    assert Path("real.json").read_text() == result.to_json()
    assert os.path.islink("link.JSON") and os.stat("real.json").st_mode & 0o777 == 0o600


def test_a_failed_save_leaves_the_old_file(result):
    Path("old.json").write_text("old")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    with pytest.raises(OSError, match="old.json"):
        resource.setrlimit(resource.RLIMIT_FSIZE, (10, limits[1]))
        try:
            result.save("old.json")
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    with pytest.raises(minstab.InputError, match=".json, .pdf"):
        result.save("result.doc")
    assert os.listdir() == ["old.json"] and Path("old.json").read_text() == "old"


@pytest.mark.parametrize("name, mark", [("a.png", b"PNG"), ("a.pdf", b"%PDF"), ("a.svg", b"<svg")])
def test_pictures_are_saved(result, name, mark):
    result.save(name)
    assert mark in Path(name).read_bytes()[:300]


@pytest.mark.parametrize("family", [{}, {"lines": "axis"}, {"normals": [(1, 2), (3, -1)]},
                                    {"lines": [(1, 2, 3), (2, -1, 0.5)]}])
def test_the_drawn_line_touches_as_many_edges_as_the_value(points, family):
    result = pickle.loads(pickle.dumps(minstab.solve("matching", points, **family)))
    axes = Figure().add_subplot()
    assert result.plot(axes) is axes
    segments = np.array(axes.collections[0].get_segments())
    assert np.array_equal(segments, points[result.edges])
    start, end = np.array([axes.lines[-1].get_xy1(), axes.lines[-1].get_xy2()])
    heights = ((segments - start) @ ((end - start)[::-1] * (1, -1))).round(9)
    assert (heights.prod(axis=1) <= 0).sum() == result.value


def test_a_bound_is_drawn_by_weight(points):
    result = minstab.bound("tree", points, lines="axis")
    widths = result.plot(Figure().add_subplot()).collections[0].get_linewidths()
    assert np.array(widths) / max(widths) == pytest.approx(result.weights / result.weights.max())


def test_only_the_plane_is_drawn():
    assert minstab.solve("tree", [(1, 1)]).plot(Figure().add_subplot()).get_title()
    with pytest.raises(minstab.InputError, match="plane"):
        minstab.solve("tree", minstab.set_system([[0, 1]])).plot()


def test_an_uncounted_result_has_no_value(monkeypatch):
    points = minstab.generate("uniform", 12)
    value = minstab.solve("tree", points, lines="axis").value
    monkeypatch.setattr(minstab._result.library, "minstab_result_is_counted", lambda result: 0)
    result = minstab.solve("tree", points, lines="axis", count="estimate")
    assert (result.value, result.value_at_least, result.status) == (None, value, "uncounted")
    with pytest.raises(minstab.InputError, match="count must be one of"):
        minstab.solve("tree", points, count="roughly")
