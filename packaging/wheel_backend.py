"""Writes the wheel. It is also pip's build backend (PEP 517), so that building needs no Python package."""

from __future__ import annotations

import base64
import hashlib
import stat
import tempfile
import zipfile
from pathlib import Path

import stand_alone
from stand_alone import ROOT, VERSION, WHEEL_TAGS, Built

METADATA = f"""\
Metadata-Version: 2.1
Name: patient-zero
Version: {VERSION}
Summary: Finds where a contagion started, from a network and one snapshot of who was reached.
License: MIT
Classifier: Typing :: Typed
Requires-Python: >=3.10
Provides-Extra: pandas
Requires-Dist: pandas; extra == "pandas"
Description-Content-Type: text/markdown

"""


def write_wheel(built: Built, out: Path) -> Path:
    tag = f"py3-none-{WHEEL_TAGS[built.rid]}"
    about = f"patient_zero-{VERSION}.dist-info"
    command = f"patient_zero/bin/{built.command.name}"
    package = ROOT / "python" / "patient_zero"
    files = {f"patient_zero/{file.name}": file.read_bytes() for file in sorted(package.iterdir()) if file.is_file()}
    files[command] = built.command.read_bytes()
    files |= {f"{about}/licenses/{file.name}": file.read_bytes() for file in built.legal}
    files[f"{about}/METADATA"] = METADATA.encode() + (ROOT / "docs" / "python.md").read_bytes()
    files[f"{about}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: own\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{about}/entry_points.txt"] = b"[console_scripts]\npatient-zero = patient_zero.__main__:main\n"
    record = [f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items()]
    files[f"{about}/RECORD"] = "".join([*record, f"{about}/RECORD,,\n"]).encode()

    path = out / f"patient_zero-{VERSION}-{tag}.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | (0o755 if name == command else 0o644)) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        return write_wheel(stand_alone.for_host(Path(scratch)), Path(wheel_directory)).name


class UnsupportedOperation(Exception):
    """PEP 517's word for a backend that makes no source archive."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("The source is the git repository. Build a wheel.")


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
