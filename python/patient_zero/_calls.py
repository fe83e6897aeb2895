"""The three calls."""

from __future__ import annotations

import tempfile
import warnings
from pathlib import Path
from typing import Any, TypeVar

from . import _command, _options
from ._errors import PatientZeroWarning
from ._inputs import Inputs
from ._results import Evaluation, LocateResult, Outbreak, Result

AnyResult = TypeVar("AnyResult", bound=Result)


def locate(network: Any, cases: Any, **options: Any) -> LocateResult:
    """Rank the possible sources of an outbreak.

    Args:
        network: A networkx or igraph graph, a data frame of edges, a list of edges, or a path.
        cases: A list of reached nodes, a dict from node to state or onset, a data frame, an `Outbreak`, or a path.
        **options: Any option of ``patient-zero locate``, such as ``p=0.3``, ``weights="hours"`` or
            ``report="report.html"``. None is needed.

    Raises:
        InputError: The data or the options are wrong.
    """
    return _call(LocateResult, "locate", network, [cases], options)


def simulate(network: Any, **options: Any) -> Outbreak:
    """Spread a contagion on a network, given as for `locate`.

    The options are those of ``patient-zero simulate``, such as ``p=0.3, q=0.2, steps=8, source=17, seed=2``.
    """
    return _call(Outbreak, "simulate", network, [], options)


def evaluate(network: Any, **options: Any) -> Evaluation:
    """Measure how well each method finds a known source on a network, given as for `locate`.

    The options are those of ``patient-zero evaluate``, such as ``method=["posterior", "jordan"], experiments=200``.
    """
    return _call(Evaluation, "evaluate", network, [], options)


def _call(kind: type[AnyResult], verb: str, network: Any, cases: list[Any], options: dict[str, Any]) -> AnyResult:
    if hasattr(type(network), "is_directed"):
        options = {"directed": network.is_directed(), **options}
    with tempfile.TemporaryDirectory(prefix="patient-zero-") as scratch:
        inputs = Inputs(Path(scratch))
        files = [inputs.network(network), *map(inputs.cases, cases)]
        reply = _command.run([verb, *files, *_options.arguments(options, inputs)], Path(scratch))
    inputs.learn_nodes(reply.fields.get("inputs", []))
    for message in reply.warnings:
        warnings.warn(message, PatientZeroWarning, stacklevel=3)
    return kind.of({**reply.fields, "notes": reply.notes, "warnings": reply.warnings}, inputs.names.node)
