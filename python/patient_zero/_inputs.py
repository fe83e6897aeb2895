"""Writes the user's objects as files that the command reads."""

from __future__ import annotations

import csv
import json
import numbers
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ._errors import InputError
from ._names import Names, is_missing, plain, text_of
from ._results import Outbreak

Edge = tuple[Any, Any, Mapping[Any, Any]]
Columns = dict[str, Sequence[Any]]

NODE_ROLES = ("source", "target", "node")


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and (hasattr(value, "iloc") or hasattr(value, "to_pandas"))


def is_series(value: object) -> bool:
    return hasattr(value, "iloc") and not is_frame(value)


class Inputs:
    """The files of one call."""

    def __init__(self, folder: Path) -> None:
        self.names = Names()
        self._folder = folder
        self._tables: dict[str, Columns] = {}

    def network(self, network: Any) -> str:
        if isinstance(network, str | os.PathLike):
            return _path(network)
        if is_frame(network):
            return self.table("network", _columns(network))
        if hasattr(network, "get_edgelist"):
            return self._graph(*_from_igraph(network), directed=network.is_directed())
        if hasattr(network, "is_multigraph"):
            return self._graph(network.nodes, network.edges(data=True), directed=network.is_directed())
        if isinstance(network, Iterable) and not isinstance(network, Mapping):
            return self._graph([], map(_edge, network), directed=None)
        raise InputError(f"A network is a graph, a data frame, a list of edges or a path, not {_kind(network)}.")

    def cases(self, cases: Any) -> str:
        if isinstance(cases, str | os.PathLike):
            return _path(cases)
        if isinstance(cases, Outbreak):
            fields = ("node", "state", "onset")
            return self.table("cases", {field: [getattr(case, field) for case in cases.cases] for field in fields})
        if is_frame(cases):
            return self.table("cases", _columns(cases))
        if isinstance(cases, Mapping) or (is_series(cases) and _index_holds_nodes(cases.index)):
            return self.mapping("cases", cases, _heading([value for _, value in cases.items()]))
        if isinstance(cases, Iterable):
            nodes = list(cases)
            return self.table("cases", {"node": nodes, "state": ["yes"] * len(nodes)})
        raise InputError(f"The cases are a list, a dict, a data frame or a path, not {_kind(cases)}.")

    def frame(self, name: str, frame: Any) -> str:
        return self.table(name, _columns(frame))

    def mapping(self, name: str, values: Any, heading: str) -> str:
        pairs = list(values.items())
        return self.table(name, {"node": [node for node, _ in pairs], heading: [value for _, value in pairs]})

    def table(self, name: str, columns: Columns) -> str:
        path = self._folder / f"{name}.csv"
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, quoting=csv.QUOTE_ALL)
            # A frame made without column names numbers them from 0.
            if list(columns) != [str(place) for place in range(len(columns))]:
                writer.writerow(columns)
            writer.writerows(zip(*(map(self.names.mention, cells) for cells in columns.values()), strict=True))
        self._tables[str(path)] = columns
        return str(path)

    def learn_nodes(self, readings: Iterable[Mapping[str, Any]]) -> None:
        """Remembers the objects in the tables, first those in the columns that the command took for nodes."""
        for reading in readings:
            columns = self._tables.get(reading["file"], {})
            for role in NODE_ROLES:
                self.names.learn(columns.get(reading["columns"].get(role), ()))
        for columns in self._tables.values():
            for cells in columns.values():
                self.names.learn(cells)

    def _graph(self, nodes: Iterable[Any], edges: Iterable[Edge], directed: bool | None) -> str:
        # Unlike a table, node-link JSON has room for nodes without edges, and no name in it means "missing".
        name = self.names.declare
        declared = [name(node) for node in nodes]
        links = [{**_attributes(data), "source": name(one), "target": name(other)} for one, other, data in edges]
        ids = dict.fromkeys([*declared, *(link[end] for link in links for end in ("source", "target"))])
        graph = {"directed": directed, "nodes": [{"id": each} for each in ids], "edges": links}
        path = self._folder / "network.json"
        path.write_text(json.dumps(graph, indent=0), encoding="utf-8")
        return str(path)


def _kind(value: object) -> str:
    return f"a value of type {type(value).__name__}"


def _path(path: str | os.PathLike[str]) -> str:
    text = os.fspath(path)
    return f".{os.sep}{text}" if text.startswith("-") else text


def _attributes(data: Mapping[Any, Any]) -> dict[str, str]:
    return {str(key): text_of(value) for key, value in data.items() if not is_missing(value)}


def _edge(row: Any) -> Edge:
    match list(row) if isinstance(row, Iterable) and not isinstance(row, str) else None:
        case [one, other]:
            return one, other, {}
        case [one, other, third]:
            return one, other, third if isinstance(third, Mapping) else {"weight": third}
    raise InputError(f"An edge is two nodes, and perhaps a weight or a dict of attributes, not {row!r}.")


def _from_igraph(graph: Any) -> tuple[list[Any], list[Edge]]:
    nodes = graph.vs["name"] if "name" in graph.vs.attributes() else list(range(graph.vcount()))
    if len(set(nodes)) < len(nodes):
        raise InputError("Two vertices of the graph have the same name.")
    return nodes, [(nodes[edge.source], nodes[edge.target], edge.attributes()) for edge in graph.es]


def _index_holds_nodes(index: Any) -> bool:
    """An unnamed index of integers is taken for row numbers."""
    return any(name is not None for name in index.names) or index.dtype.kind not in "iu"


def _columns(frame: Any) -> Columns:
    frame = frame if hasattr(frame, "iloc") else frame.to_pandas()
    columns: Columns = {}
    if len(frame) > 0 and _index_holds_nodes(frame.index):
        named = [name for name in frame.index.names if name is not None and name not in frame.columns]
        columns = {str(name): frame.index.get_level_values(name).tolist() for name in named}
        if all(name is None for name in frame.index.names):
            columns = {"index" if "node" in frame.columns else "node": frame.index.tolist()}
    for heading, cells in frame.items():
        if str(heading) in columns:
            raise InputError(f"The data frame has two columns named '{heading}'.")
        columns[str(heading)] = cells.tolist()
    return columns


def _heading(values: list[Any]) -> str:
    """Whether the values of a dict of cases are states or onsets."""
    given = [plain(value) for value in values if not is_missing(value)]
    if all(isinstance(value, bool) or (isinstance(value, str) and not value[:1].isdigit()) for value in given):
        return "state"
    if all(isinstance(value, numbers.Real) and value in (0, 1) for value in given):
        raise InputError(
            "The cases have only the values 0 and 1, which could be states or onsets. "
            "Use False and True for states, or a data frame with an 'onset' column."
        )
    return "onset"
