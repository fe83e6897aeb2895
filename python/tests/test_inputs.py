import datetime

import igraph
import networkx
import numpy
import pandas
import pytest

from patient_zero import InputError, locate

EDGES = [(node, node + 1) for node in range(6)]


@pytest.mark.parametrize(
    "network",
    [
        networkx.Graph(EDGES),
        networkx.MultiGraph(EDGES + EDGES),
        igraph.Graph(EDGES),
        EDGES,
        numpy.array(EDGES),
        pandas.DataFrame(EDGES, columns=["from", "to"]),
        pandas.DataFrame(EDGES),
    ],
)
def test_every_kind_of_network_gives_the_only_possible_source(network, one_step):
    best = locate(network, [2, 3, 4], **one_step).ranking[0]
    assert (best.node, best.probability) == (3, pytest.approx(1))


@pytest.mark.parametrize(
    "cases",
    [
        {2, 3, 4},
        ["2", "3", "4"],
        {1: "S", 2: "I", 3: "I", 4: "I"},
        {1: False, 2: True, 3: True, 4: True},
        pandas.Series([2.0, 3.0, 4.0]),
        pandas.DataFrame({"id": [1, 2, 3, 4], "status": pandas.Categorical(["healthy", "ill", "ill", "ill"])}),
        pandas.DataFrame({"id": [1, 2, 3, 4], "state": ["S", "I", "I", "I"]}).set_index("id"),
    ],
)
def test_every_kind_of_case_list_gives_the_only_possible_source(cases, path, one_step):
    result = locate(path, cases, **one_step)
    assert [each.node for each in result.ranking] == [3, 2, 4]


def test_nodes_come_back_as_the_objects_that_went_in(one_step):
    nodes = [object(), "1", 1, (0, "a"), " x\n", "NA", frozenset([2]), "", "'=1+1", -1, 'é,"', "#a", "end"]
    result = locate(networkx.path_graph(nodes), nodes[:-1], method="degree")
    assert {id(each.node) for each in result.ranking} == set(map(id, nodes[:-1]))
    assert locate(networkx.path_graph(nodes), ["1", 1, (0, "a")], **one_step).credible_set.nodes == [1]


def test_a_frame_gives_back_its_ids_and_not_a_look_alike_from_another_column(one_step):
    frame = pandas.DataFrame({"hours": range(1, 7), "from": list("012345"), "to": list("123456")})
    assert locate(frame, ["2", "3", "4"], **one_step).ranking[0].node == "3"


def test_named_vertices_of_igraph_go_by_name(one_step):
    graph = igraph.Graph.TupleList(["ab", "bc", "cd", "de"])
    assert locate(graph, ["b", "c", "d"], **one_step).ranking[0].node == "c"


def test_a_directed_graph_is_directed_unless_told_otherwise(one_step):
    graph = networkx.DiGraph([("b", "a"), ("c", "b")])
    assert locate(graph, ["a", "b"], **one_step).ranking[0].node == "b"
    assert locate(graph, ["a", "b"], directed=False, **one_step).ranking[0].node == "a"


def test_weights_come_from_the_named_attribute():
    # Whoever has the heavy edge to a healthy node would have passed it on.
    for heavy, source in ("a", "b"), ("b", "a"):
        edges = [("a", "b", {"hours": 1}), (heavy, "x", {"hours": 9.5}), (source, "y", {"hours": 1})]
        result = locate(networkx.Graph(edges), ["a", "b"], weights="hours", p=0.3, q=0, steps=1)
        assert result.ranking[0].node == source


@pytest.mark.parametrize("first", [1, 5])
def test_dates_are_onsets(first, path):
    days = {node: datetime.date(2024, 3, 1 + 2 * abs(node - first)) for node in range(1, 6)}
    frame = pandas.DataFrame({"id": list(days), "onset": pandas.to_datetime(list(days.values()))})
    frame.loc[2, "onset"] = pandas.NaT
    assert locate(path, days).ranking[0].node == first
    assert locate(path, frame).ranking[0].node == first


def test_paths_and_frames_of_the_same_files_agree(examples):
    files = examples / "contacts.csv", str(examples / "cases.csv")
    assert locate(*files).ranking == locate(*map(pandas.read_csv, files)).ranking


def test_a_prior_may_be_a_dict(path):
    assert locate(path, [2, 3, 4], prior={4: 1, 0: 1}, p=0.5, q=0, steps=2).ranking[0].node == 4


@pytest.mark.parametrize(
    ("network", "cases", "cause"),
    [
        (7, [1], "A network is"),
        (["ab"], [1], "An edge is"),
        (EDGES, 3, "The cases are"),
        (EDGES, {2: 1, 3: 0}, "states or onsets"),
        (igraph.Graph(n=2, vertex_attrs={"name": ["a", "a"]}), ["a"], "same name"),
    ],
)
def test_what_cannot_be_read_one_way_is_refused(network, cases, cause):
    with pytest.raises(InputError, match=cause):
        locate(network, cases)
