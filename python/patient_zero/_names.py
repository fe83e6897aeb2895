"""The command knows nodes by name. This gives each of the user's objects one, and finds the object again."""

from __future__ import annotations

import datetime
import numbers
import sys
from collections.abc import Hashable, Iterable
from typing import Any

SECONDS_A_DAY = 86_400


def is_missing(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    if value is None or (pandas is not None and (value is pandas.NA or value is pandas.NaT)):
        return True
    return isinstance(value, numbers.Real) and value != value


def plain(value: Any) -> Any:
    """A NumPy scalar as Python's own."""
    if type(value).__module__ != "numpy":
        return value
    # Times finer than Python's would come out as bare integers.
    return (value.astype(f"{value.dtype.kind}8[us]") if value.dtype.kind in "mM" else value).tolist()


def text_of(value: object) -> str:
    """A value as the command reads it."""
    value = plain(value)
    if is_missing(value):
        return ""
    if isinstance(value, float) and value.is_integer():
        # pandas turns a column of whole ids into floats when one is missing.
        return str(int(value))
    if isinstance(value, datetime.datetime) and value.tzinfo is None and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return text_of(value.total_seconds() / SECONDS_A_DAY)
    return str(value)


class Names:
    """Nodes go by their own text where that survives a file, so that messages and reports make sense."""

    def __init__(self) -> None:
        self._name_of: dict[Hashable, str] = {}
        self._node_of: dict[str, Any] = {}

    def declare(self, node: Hashable) -> str:
        """Names a node of a graph. Distinct nodes, such as 1 and "1", get distinct names."""
        if node not in self._name_of:
            name = text_of(node)
            if not name or name != name.strip() or name.startswith("'") or not name.isprintable():
                name = f"<{node!a}>"
            while name in self._node_of:
                name += "*"
            self._name_of[node] = name
            self._node_of[name] = node
        return self._name_of[node]

    def mention(self, value: object) -> str:
        """The text of a cell that may hold a node."""
        try:
            return self._name_of.get(value) or text_of(value)
        except TypeError:
            return text_of(value)

    def learn(self, values: Iterable[object]) -> None:
        """Takes the cells of a column of nodes as the objects behind their names."""
        for value in values:
            self._node_of.setdefault(self.mention(value).strip(), value)

    def node(self, name: str) -> Any:
        """The object that went in under this name; for a node that only a file has, the name."""
        return self._node_of.get(name, name)
