"""Gathers the licences of the runtime and the packages that the command carries."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

STANDARD_TEXTS = Path(__file__).parent / "licences"
LEGAL_FILE = re.compile(r"licen[cs]e|notice", re.IGNORECASE)


def collect(assets_file: Path, rid: str) -> str:
    """Lists each package with its copyright, then each distinct text once."""
    listing = ["PatientZero carries the following software. The numbers refer to the texts below.\n"]
    texts: dict[str, int] = {}
    for folder in _package_folders(assets_file, rid):
        manifest = ElementTree.parse(next(folder.glob("*.nuspec")))
        name, version, owner, authors = (
            manifest.findtext(f"{{*}}metadata/{{*}}{field}") for field in ("id", "version", "copyright", "authors")
        )
        numbers = [texts.setdefault(text, len(texts) + 1) for text in _texts(folder, manifest.find(".//{*}license"))]
        listing.append(f"{name} {version}: {owner or f'Copyright (c) {authors}'} {numbers}")
    return "\n".join([*listing, *(f"\n{'=' * 30} [{number}] {'=' * 30}\n\n{text}" for text, number in texts.items())])


def _package_folders(assets_file: Path, rid: str) -> Iterator[Path]:
    assets = json.loads(assets_file.read_text(encoding="utf-8"))
    framework, settings = next(iter(assets["project"]["frameworks"].items()))
    runtimes = [
        f"{pack['name']}/{pack['version'].strip('[]').split(',')[0]}"
        for pack in settings["downloadDependencies"]
        if pack["name"].endswith(f".App.Runtime.{rid}")
    ]
    packages = [
        name
        for name, package in assets["targets"][f"{framework}/{rid}"].items()
        if package["type"] == "package" and any(file.endswith(".dll") for file in package.get("runtime", {}))
    ]
    for name in [*runtimes, *packages]:
        yield next(path for root in assets["packageFolders"] if (path := Path(root, name.lower())).is_dir())


def _texts(folder: Path, licence: ElementTree.Element | None) -> list[str]:
    files = sorted(file for file in folder.iterdir() if file.is_file() and LEGAL_FILE.search(file.name))
    if not any(file.name.lower().startswith("licen") for file in files):
        # A package without a licence file names a standard one. One that does neither is filed under its own name.
        files.insert(0, STANDARD_TEXTS / f"{folder.parent.name if licence is None else licence.text}.txt")
    return [file.read_text(encoding="utf-8-sig", errors="replace") for file in files]
