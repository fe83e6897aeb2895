"""Turns keywords into the command's options, by the type of each value, so that new options need nothing here."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InputError
from ._inputs import Inputs, is_frame, is_series
from ._names import plain, text_of

ALIASES = {"seed": "random-seed"}
REPEATED = ("param", "assume")


def arguments(options: Mapping[str, Any], inputs: Inputs) -> list[str]:
    words = []
    for keyword, value in options.items():
        name = ALIASES.get(keyword, keyword.replace("_", "-"))
        if name in ("format", "output", "o", "help", "h"):
            raise InputError(f"'{keyword}' has no use from Python: the result is returned. Save it with to_pandas().")
        flag = f"-{name}" if len(name) == 1 else f"--{name}"
        for text in _values(name, value, inputs):
            if text == "":
                raise InputError(f"'{keyword}' is empty.")
            words.append(flag if text is None else f"{flag}={text}")
    return words


def _values(name: str, value: Any, inputs: Inputs) -> list[str | None]:
    """One text for each time that the option is given; None for a bare flag."""
    if value is None:
        return []
    if name == "source":
        # A tuple may itself be a node.
        return [inputs.names.mention(node) for node in (value if isinstance(value, list | set) else [value])]
    if is_frame(value):
        return [inputs.frame(name, value)]
    if name == "prior" and (isinstance(value, Mapping) or is_series(value)):
        return [inputs.mapping(name, value, "weight")]
    value = plain(value)
    if isinstance(value, bool):
        if name.endswith("header"):
            return ["yes" if value else "no"]
        return [None] if value else []
    if isinstance(value, Mapping):
        value = [f"{text_of(key)}={_text(each)}" for key, each in value.items()]
    if name in REPEATED and not isinstance(value, str):
        return [_text(each) for each in value]
    return [_text(value)]


def _text(value: Any) -> str:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(text_of, value))
    return text_of(value)
