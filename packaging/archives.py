"""The archive of the command, and the R package that carries it."""

from __future__ import annotations

import re
import shutil
import tarfile
import tempfile
import time
import zipfile
from pathlib import Path

from stand_alone import ROOT, VERSION, Built

LAUNCHERS = {"linux": ("open.sh", ".sh"), "osx": ("open.sh", ".command"), "win": ("open.cmd", ".cmd")}


def write_download(built: Built, out: Path) -> Path:
    """The command with its licences, and a script that opens the page. An archive keeps the right to run them."""
    stem = f"patient-zero-{VERSION}-{built.rid}"
    files = {file.name: file for file in [built.command, *built.legal]}
    launcher, ending = LAUNCHERS[built.rid.split("-")[0]]
    files[f"Open PatientZero{ending}"] = ROOT / "packaging" / launcher
    if not built.rid.startswith("win"):
        return _write_tar(out / f"{stem}.tar.gz", files)
    with zipfile.ZipFile(out / f"{stem}.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, file in files.items():
            archive.write(file, name)
    return out / f"{stem}.zip"


def write_r_package(built: Built, out: Path) -> Path:
    """A source package as R CMD build lays it out, made without R."""
    with tempfile.TemporaryDirectory() as scratch:
        package = Path(scratch, "patientzero")
        shutil.copytree(ROOT / "r", package, ignore=shutil.ignore_patterns(".*", "configure", "bin"))
        (package / "inst" / "bin").mkdir(parents=True)
        for file in [built.command, *built.legal]:
            shutil.copy(file, package / "inst" / "bin")
        (package / "BinaryFiles").write_text(f"inst/bin/{built.command.name}\n", encoding="utf-8")
        description = (package / "DESCRIPTION").read_text(encoding="utf-8")
        description = re.sub(r"(?m)^Version: .*$", f"Version: {VERSION}", description)
        description += f"Packaged: {time.strftime('%Y-%m-%d %H:%M:%S', time.gmtime())} UTC; packaging\n"
        (package / "DESCRIPTION").write_text(description, encoding="utf-8")
        return _write_tar(out / f"patientzero_{VERSION}.tar.gz", {"patientzero": package})


def _write_tar(path: Path, files: dict[str, Path]) -> Path:
    with tarfile.open(path, "w:gz", compresslevel=6, format=tarfile.USTAR_FORMAT) as archive:
        for name, file in files.items():
            archive.add(file, name, filter=_without_owner)
    return path


def _without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    return entry
