"""The command's JSON as objects. The fields below are typed; any other is there too, under its name in snake_case."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from . import _display

if TYPE_CHECKING:
    import pandas

Self = TypeVar("Self", bound="Record")

NODE_FIELDS = frozenset({"node", "nodes", "sources", "infector", "from", "to"})


class Record:
    """A JSON object. Its fields are attributes, and items too."""

    def __init__(self, **fields: Any) -> None:
        vars(self).update(fields)

    @classmethod
    def of(cls: type[Self], fields: Mapping[str, Any], node: Callable[[str], Any]) -> Self:
        """Reads JSON, with the user's objects in place of the nodes' names."""
        return cls(**{_snake_case(key): _read(key, value, node) for key, value in fields.items()})

    def __getitem__(self, field: str) -> Any:
        return vars(self)[field]

    def __contains__(self, field: str) -> bool:
        return field in vars(self)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{key}={value!r}' for key, value in vars(self).items())})"

    if TYPE_CHECKING:

        def __getattr__(self, field: str) -> Any: ...


class Candidate(Record):
    """A possible source. The score is None for an impossible one, and the probability for most methods."""

    node: Any
    rank: int
    score: float | None
    probability: float | None = None


class CredibleSet(Record):
    """Nodes among which the source is, with the chance `level`."""

    level: float
    nodes: list[Any]


class Case(Record):
    """A node that a simulated outbreak reached."""

    node: Any
    state: str
    onset: float | None
    infector: Any


class MethodAccuracy(Record):
    """How often a method put the true source first, in the top 5 and in the top tenth."""

    method: str
    top1: float
    top5: float
    top10_percent: float
    auc: float


class Result(Record):
    """What a call returns: a table, with notes on how the input was read and reasons for doubt."""

    notes: list[str]
    warnings: list[str]

    def to_pandas(self) -> pandas.DataFrame:
        """The whole table."""
        import pandas

        return pandas.DataFrame(self._rows())

    def __repr__(self) -> str:
        return _display.as_text(self._rows(), self._remarks())

    def _repr_html_(self) -> str:
        return _display.as_html(self._rows(), self._remarks())

    def _rows(self) -> list[dict[str, Any]]:
        raise NotImplementedError

    def _remarks(self) -> list[str]:
        return [*(f"Warning: {each}" for each in self.warnings), *(f"Note: {each}" for each in self.notes)]


class LocateResult(Result):
    """The possible sources of an outbreak, best first."""

    method: str
    ranking: list[Candidate]
    parameters: dict[str, Record]
    find_out_next: list[Record]
    warning_codes: list[str]
    credible_set: CredibleSet | None = None
    sources: list[Any] | None = None
    unlisted_source: float | None = None

    def _rows(self) -> list[dict[str, Any]]:
        if self.credible_set is None:
            return [_cells(each) for each in self.ranking]
        credible = set(self.credible_set.nodes)
        return [{**_cells(each), "in_credible_set": each.node in credible} for each in self.ranking]

    def _remarks(self) -> list[str]:
        said = [f"Method: {self.method}."]
        if self.sources is not None:
            said.append(f"Best set of sources: {_display.names(self.sources)}")
        if chosen := self.credible_set:
            said.append(f"With {chosen.level:.0%} chance the source is among: {_display.names(chosen.nodes)}")
        if self.unlisted_source is not None:
            chance = "under 1%" if 0 < self.unlisted_source < 0.01 else f"{self.unlisted_source:.0%}"
            said.append(f"The chance that the source is none of the candidates is {chance}.")
        return [*said, *super()._remarks()]


class Outbreak(Result):
    """A simulated outbreak. `locate` takes it as its cases, onsets included."""

    model: str
    sources: list[Any]
    steps: int
    nodes: list[Case]

    @property
    def cases(self) -> list[Case]:
        """The nodes that were reported as reached."""
        return self.nodes

    def _rows(self) -> list[dict[str, Any]]:
        return [_cells(each) for each in self.nodes]


class Evaluation(Result):
    """How well each method found the sources of the same simulated outbreaks."""

    experiments: int
    methods: list[MethodAccuracy]

    def _rows(self) -> list[dict[str, Any]]:
        return [_cells(each) for each in self.methods]


KINDS: dict[str, type[Record]] = {
    "ranking": Candidate,
    "credibleSet": CredibleSet,
    "nodes": Case,
    "methods": MethodAccuracy,
}

# The keys of these objects are data, such as the user's own names for parameters.
MAPS = frozenset({"parameters", "warningCounts", "columns"})


def _read(key: str, value: Any, node: Callable[[str], Any]) -> Any:
    if isinstance(value, list):
        return [_read(key, each, node) for each in value]
    if isinstance(value, dict):
        if key in MAPS:
            return {name: _read("", each, node) for name, each in value.items()}
        return KINDS.get(key, Record).of(value, node)
    return node(value) if key in NODE_FIELDS and isinstance(value, str) else value


def _snake_case(key: str) -> str:
    return re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", key).lower()


def _cells(record: Record) -> dict[str, Any]:
    return {
        key: value
        for key, value in vars(record).items()
        if key in NODE_FIELDS or not isinstance(value, Record | dict | list)
    }
