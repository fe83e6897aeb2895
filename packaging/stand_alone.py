"""Publishes the command as one file that needs no .NET."""

from __future__ import annotations

import os
import platform
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import notices

ROOT = Path(__file__).resolve().parent.parent
VERSION = ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version", "")
NOTICES = "THIRD-PARTY-NOTICES.txt"
WHEEL_TAGS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "win-x64": "win_amd64",
    "osx-arm64": "macosx_14_0_arm64",
}


class BuildError(Exception):
    """The build cannot be done on this machine."""


@dataclass(frozen=True)
class Built:
    """A folder with the command for one platform, and its notices."""

    rid: str
    folder: Path

    @property
    def command(self) -> Path:
        return self.folder / ("patient-zero.exe" if self.rid.startswith("win") else "patient-zero")

    @property
    def legal(self) -> list[Path]:
        return [ROOT / "LICENSE", self.folder / NOTICES]


def host_rid() -> str:
    system = {"darwin": "osx", "win32": "win"}.get(sys.platform, sys.platform)
    machine = platform.machine().lower()
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}.get(machine, machine)
    rid = f"{system}-{processor}"
    if rid not in WHEEL_TAGS:
        raise BuildError(f"There is no build for {rid}. There are builds for {', '.join(WHEEL_TAGS)}.")
    return rid


def for_host(out: Path) -> Built:
    """The command for this machine. PATIENT_ZERO_BUILT may name a folder that packaging/build has filled."""
    if earlier := os.environ.get("PATIENT_ZERO_BUILT"):
        return Built(host_rid(), Path(earlier))
    return publish(host_rid(), out)


def publish(rid: str, out: Path) -> Built:
    if shutil.which("dotnet") is None:
        raise BuildError("Building from source needs the .NET 10 SDK. A built package needs no .NET.")
    built = Built(rid, out)
    out.mkdir(parents=True, exist_ok=True)
    artifacts = ROOT / "artifacts" / "stand-alone"
    with tempfile.TemporaryDirectory() as published:
        settings = ["StandAlone=true", "RunAnalyzers=false", "EnforceCodeStyleInBuild=false", "DebugType=none"]
        publishing = ["dotnet", "publish", "src/PatientZero.Cli", "--runtime", rid, "--verbosity", "quiet"]
        places = ["--artifacts-path", str(artifacts), "--output", published]
        subprocess.run([*publishing, *places, *(f"-p:{each}" for each in settings)], cwd=ROOT, check=True)
        shutil.copy(Path(published, "PatientZero.Cli" + built.command.suffix), built.command)
    built.command.chmod(0o755)
    text = notices.collect(artifacts / "obj" / "PatientZero.Cli" / "project.assets.json", rid)
    (out / NOTICES).write_text(text, encoding="utf-8")
    return built


if __name__ == "__main__":
    # For r/configure: puts the command and its notices into the folder given.
    with tempfile.TemporaryDirectory() as scratch:
        made = for_host(Path(scratch))
        for file in [made.command, *made.legal]:
            shutil.copy(file, sys.argv[1])
