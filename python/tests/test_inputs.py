"""Frames, geometries, files and set systems."""
import gzip
import io
import pickle
import tempfile
from decimal import Decimal
from pathlib import Path

import geopandas
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
import shapely

import minstab

X, Y, IDS, NAMES = [1.5, 4, 9], [7, 2.25, 3], [10, 11, 12], ["a", "b", "c"]
ROWS = [list(row) for row in zip(X, Y)]


def held(data, **options):
    return minstab.as_points(data, **options).exact().tolist()


@pytest.mark.parametrize("columns", [
    {"x": X, "y": Y},
    {"id": IDS, "Y": Y, "name": NAMES, "X": X},
    {"lat": Y, "lon": X, "people": IDS},
    {'a "b", c': X, "d;\ne": Y},
    {"x": list(map(str, X)), "y": list(map(Decimal, Y)), "weight": IDS},
    {"x": pd.array(X, dtype="Float64"), "y": np.float32(Y)},
    {0: X, 1: Y},
], ids=lambda columns: repr(list(columns)))
def test_the_coordinates_of_a_frame_are_found(columns):
    assert held(pd.DataFrame(columns).set_axis([5, 3, 4])) == ROWS


@pytest.mark.parametrize("columns", [
    {"name": NAMES, "a": X, "b": Y},
    {"a": X, "b": Y, "when": pd.date_range("2020", periods=3), "seen": [True] * 3},
    {"id": IDS, "pos_y": Y, "pos_x": X},
    {0: NAMES, 1: X, 2: Y},
], ids=lambda columns: repr(list(columns)))
def test_a_guess_among_columns_gives_a_notice(columns):
    with pytest.warns(minstab.Notice, match="took the columns"):
        assert held(pd.DataFrame(columns)) == ROWS


@pytest.mark.parametrize("columns", [
    {"id": IDS, "a": X},
    {"index": IDS, "a": X},
    {"Unnamed: 0": IDS, "a": X},
    {"a": X, "b": Y, "c": IDS},
    {0: IDS, 1: X, 2: Y},
    {"x": NAMES, "y": Y, "z": X},
    {"a": ["?", "1", "2"], "b": Y, "c": X},
    {"a": X},
    {},
], ids=lambda columns: repr(list(columns)))
def test_an_ambiguous_frame_asks_for_columns(columns):
    with pytest.raises(minstab.InputError, match="columns="):
        minstab.as_points(pd.DataFrame(columns))


def test_a_series_of_pairs_is_rows():
    assert held(pd.Series(list(zip(X, Y)), index=NAMES)) == ROWS


def test_a_repeated_name_is_refused():
    with pytest.raises(minstab.InputError, match="columns"):
        minstab.as_points(pd.DataFrame([[1, 2, 3]], columns=list("xxy")))


def test_columns_can_be_named():
    frame = pd.DataFrame({"c": IDS, "b": Y, "a": X})
    assert held(frame, columns=("a", "b")) == held(frame, columns="A, b") == ROWS
    assert held(frame.to_records(), columns=["a", "b"]) == ROWS
    assert minstab.as_points(frame, columns=list("abc")).dimension == 3
    for columns in (("a", "z"), ("a", "a"), ()):
        with pytest.raises(minstab.InputError, match="columns"):
            minstab.as_points(frame, columns=columns)
    with pytest.raises(minstab.InputError, match="slice"):
        minstab.as_points(frame.to_numpy(), columns=(1, 2))


@pytest.mark.parametrize("other", [np.array([0.5]), np.array([2**63], dtype="u8")])
def test_a_column_of_integers_is_not_rounded_to_suit_another(other):
    assert held(pd.DataFrame({"x": [2**53 + 1], "y": other})) == [[2**53 + 1, other.item()]]


@pytest.mark.parametrize("gap", [[1, None, 2], pd.array([1, None, 2], dtype="Int64"),
                                 ["1", None, "2"]])
def test_a_gap_in_a_frame_is_refused(gap):
    with pytest.raises(minstab.InputError, match="(point|row) 1"):
        minstab.as_points(pd.DataFrame({"x": X, "y": gap}))


def test_geometries_are_points():
    series = geopandas.GeoSeries.from_xy(X, Y)
    frame = geopandas.GeoDataFrame({"x": IDS, "y": IDS}, geometry=series)
    for data in (frame, series, series.values, list(series), shapely.points(ROWS),
                 shapely.MultiPoint(ROWS), shapely.GeometryCollection(list(series)),
                 frame.__geo_interface__):
        assert held(data) == ROWS
    assert held(frame, columns="x,y") == [[i, i] for i in IDS]
    assert held(shapely.Point(0.1, 0.2)) == held([(0.1, 0.2)])


def test_an_altitude_is_ignored_with_a_notice():
    with pytest.warns(minstab.Notice, match="altitudes"):
        assert held(shapely.Point(1, 2, 3)) == [[1, 2]]
    assert held(shapely.Point(1, 2, 3), dimension=3) == [[1, 2, 3]]


@pytest.mark.parametrize("second, message", [
    (shapely.LineString(ROWS), "LineString"), (None, "point 1"), (shapely.Point(), "point 1"),
    (shapely.MultiPoint(), "point 1"),
])
def test_other_geometries_are_refused(second, message):
    for container in (list, geopandas.GeoSeries):
        with pytest.raises(minstab.InputError, match=message):
            minstab.as_points(container([shapely.Point(0, 0), second]))


def test_files_are_read_exactly():
    text = "name;b;a\nUlm;0,1;2\nHof;3;4\n"
    Path("towns.gz").write_bytes(gzip.compress(text.encode()))
    for file in ("towns.gz", Path("towns.gz"), io.StringIO(text), io.BytesIO(text.encode())):
        points = minstab.read_points(file, columns=("a", "b"), decimal_mark=",")
        assert held(points) == [[2, Decimal("0.1")], [4, 3]]
        assert "semicolon" in points.reading
    assert minstab.solve("tree", "towns.gz", columns="a,b").points[0].tolist() == [2, 0.1]


def test_a_bad_file_is_named():
    Path("bad.txt").write_text("1 2\n3 4\n5 x\n")
    Path("empty.txt").touch()
    with pytest.raises(minstab.InputError, match="bad.txt:3"):
        minstab.read_points("bad.txt")
    with pytest.raises(minstab.InputError, match="empty.txt"):
        minstab.read_points("empty.txt")
    with pytest.raises(FileNotFoundError, match="absent.txt"):
        minstab.solve("tree", "absent.txt")


def family(data, **options):
    result = minstab.evaluate(data, [], **options)
    return result.n, result.family_hash


def test_all_forms_of_a_set_system_agree():
    matrix = np.array([[1, 0, 1, 0], [0, 0, 0, 0], [0, 1, 1, 0]], dtype=bool)
    cancelling = scipy.sparse.coo_array(([1, 2, 1, 1, 5, -5, 0],
                                         ([0, 0, 2, 2, 1, 1, 1], [0, 2, 1, 2, 3, 3, 0])))
    expected = family(minstab.set_system([{2, 0}, [], np.array([1, 2, 2])], 4))
    for data in (matrix, matrix.tolist(), np.asfortranarray(matrix), cancelling,
                 scipy.sparse.csc_matrix(matrix), scipy.sparse.dok_array(matrix)):
        assert family(data) == expected
    assert cancelling.nnz == 7


@pytest.mark.parametrize("ranges, n", [([[0, -1]], None), ([[0.5]], None), ([[2**32]], None),
                                       ([[3]], 3), ([[True, False]], None), ([[(0, 1)]], None)])
def test_bad_members_are_refused(ranges, n):
    with pytest.raises(minstab.InputError):
        minstab.set_system(ranges, n)


@pytest.mark.parametrize("vertices", [
    [30, -4, 7, 10**30, 8], ["target", "source", "b", "é", "a"], ["7", "007", 7, "a b", "#"],
    [(0, 1), (0, 0), 2.5, frozenset(), '"'],
], ids=["integers", "words", "lookalikes", "objects"])
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
def test_a_graph_keeps_its_vertices(vertices, kind):
    graph = kind()
    graph.add_nodes_from(vertices)
    graph.add_edges_from((vertices[a], vertices[b]) for a, b in [(0, 1), (1, 0), (3, 1), (2, 2)])
    labels = list(pickle.loads(pickle.dumps(minstab.solve("path", graph))).labels)
    assert labels == (sorted(vertices) if vertices[0] == 30 else vertices)
    assert family(graph) == family(minstab.set_system(
        [[labels.index(w) for w in nx.all_neighbors(graph, v) if w != v] for v in labels], 5))


def test_a_set_system_takes_no_lines():
    with pytest.raises(minstab.InputError, match="own ranges"):
        minstab.solve("tree", nx.path_graph(3), lines="axis")


@pytest.mark.parametrize("vertices", [["New York", "O’Hare", 'a "b",\n#c'], ["a", 1, 2.5],
                                      [(0, 0), (0, 1), (1, 1)], ["10", "9", "007"]])
def test_a_result_saves_the_labels_of_a_graph(vertices):
    graph = nx.path_graph(vertices)
    result = minstab.solve("path", graph, certify=True)
    assert result.to_dict()["labels"] == list(map(str, vertices))
    assert minstab.verify(graph, result).optimal
    with pytest.raises(minstab.VerificationError, match="other points"):
        minstab.verify(nx.path_graph("xyz"), result)


def test_places_stand_in_for_labels_that_have_no_lasting_text():
    saved = minstab.solve("path", nx.path_graph([object(), object(), object()])).to_dict()
    assert saved["labels"] == [0, 1, 2]
    assert minstab.verify(nx.path_graph(["New York", "Reno", "El Paso"]), saved).value == 1


def test_the_edges_of_a_graph_are_edges_and_a_graph():
    graph = nx.path_graph(["c", "New York", "a", "b"])
    value = minstab.evaluate(graph, [(0, 1), (1, 2), (2, 3)]).value
    for edges in (graph.edges, graph.edges(), graph.edges(data=True), nx.MultiGraph(graph).edges):
        assert minstab.evaluate(graph, edges).value == value
        assert family(edges) == family(graph)
    assert minstab.evaluate(ROWS, nx.path_graph(3).edges).edges.tolist() == [[0, 1], [1, 2]]
    assert len(minstab.solve("tree", ROWS, start={(0, 1), (1, 2)}).edges) == 2
    with pytest.raises(minstab.InputError, match="no vertex"):
        minstab.evaluate(graph, nx.path_graph("cz").edges)


@pytest.mark.parametrize("form", [list, np.array, pd.DataFrame, scipy.sparse.csr_array,
                                  scipy.sparse.coo_matrix, lambda rows: np.array(rows, dtype=bool),
                                  lambda rows: np.array(rows, dtype=float)])
def test_set_system_takes_a_matrix(form):
    elements = minstab.set_system(form([[1, 0, 1, 0], [0, 0, 1, 1]]))
    assert len(elements) == 4 and family(elements) == family(minstab.set_system([[0, 2], [2, 3]]))


def test_members_may_mix_kinds_of_integer():
    assert family(minstab.set_system([[np.int32(0), 2], [1, np.uint8(2)]])) == family(
        minstab.set_system(np.array([[0, 2], [1, 2]])))
    assert len(minstab.set_system([[0, 1], [1, 0]])) == 2
    assert minstab.evaluate(ROWS, [(np.int32(0), 2)]).edges.tolist() == [[0, 2]]


@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
def test_repeated_entries_are_read_as_scipy_reads_them(symmetry):
    Path("m.mtx").write_text(f"%%MatrixMarket matrix coordinate real {symmetry}\n4 4 8\n"
                             "2 1 1.5\n2 1 -1.5\n3 1 2\n3 1 -1\n4 1 0.1\n"
                             "4 1 0.2\n4 1 -0.3\n4 3 1\n")
    assert family("m.mtx") == family(scipy.io.mmread("m.mtx"))


def test_a_multipoint_among_rows_is_told():
    pair, point = shapely.MultiPoint(ROWS[:2]), shapely.Point(ROWS[2])
    for data in ([pair, point], geopandas.GeoSeries([pair, point])):
        with pytest.warns(minstab.Notice, match="geometry 0 holds 2 points"):
            assert held(data) == ROWS
    assert held(pair) == ROWS[:2]


def test_a_frame_of_edges_gets_a_hint():
    with pytest.warns(minstab.Notice, match="from_pandas_edgelist"):
        held(pd.DataFrame({"source": IDS, "target": IDS[::-1]}))
    with pytest.raises(minstab.InputError, match="from_pandas_edgelist"):
        held(pd.DataFrame({"source": NAMES, "target": NAMES[::-1]}))


def test_a_temporary_file_is_a_file():
    with tempfile.NamedTemporaryFile("w+") as file:
        file.write("1 3 4\n2 4\n")
        file.seek(0)
        assert minstab.solve("tree", file, format="sets", first_element=1).n == 4
