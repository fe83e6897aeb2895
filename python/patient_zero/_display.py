"""Shows a result in a terminal or a notebook. Users' names stay text in both."""

from __future__ import annotations

from html import escape
from typing import Any

SHOWN = 20


def names(nodes: list[Any]) -> str:
    return ", ".join(map(str, nodes[:SHOWN])) + (", ..." if len(nodes) > SHOWN else "")


def as_text(rows: list[dict[str, Any]], remarks: list[str]) -> str:
    table = _table(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = ["  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=True)) for row in table]
    return "\n".join([*lines, *map(_printable, [*_rest(rows), *remarks])])


def as_html(rows: list[dict[str, Any]], remarks: list[str]) -> str:
    def line(tag: str, cells: list[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    header, *body = _table(rows)
    table = f"<thead>{line('th', header)}</thead><tbody>{''.join(line('td', row) for row in body)}</tbody>"
    paragraphs = "".join(f"<p>{escape(remark)}</p>" for remark in [*_rest(rows), *remarks])
    # Without these classes a notebook would typeset a name with dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore"><table>{table}</table>{paragraphs}</div>'


def _table(rows: list[dict[str, Any]]) -> list[list[str]]:
    header = list(dict.fromkeys(key for row in rows[:SHOWN] for key in row))
    return [header, *([_cell(key, row.get(key)) for key in header] for row in rows[:SHOWN])]


def _rest(rows: list[dict[str, Any]]) -> list[str]:
    return [f"... and {len(rows) - SHOWN} more; to_pandas() has all."] if len(rows) > SHOWN else []


def _cell(key: str, value: object) -> str:
    if isinstance(value, float) and key != "node":
        return f"{value:.4g}"
    return "" if value is None else _printable(str(value))


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)
