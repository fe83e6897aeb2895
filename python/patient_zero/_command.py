"""Runs the command and sorts what it prints."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._errors import InputError, PatientZeroError

BAD_INPUT = 2
INTERRUPTED = 130
SECONDS_TO_STOP = 5


@dataclass(frozen=True)
class Reply:
    fields: dict[str, Any]
    notes: list[str]
    warnings: list[str]


def find_command() -> str:
    """The command that the wheel carries, unless PATIENT_ZERO_COMMAND names another."""
    carried = Path(__file__).parent / "bin" / ("patient-zero.exe" if sys.platform == "win32" else "patient-zero")
    return os.environ.get("PATIENT_ZERO_COMMAND") or str(carried)


def run(arguments: list[str], scratch: Path) -> Reply:
    """Runs the command. Messages name the files in the scratch folder without the folder."""
    status, output, messages = _communicate([find_command(), *arguments, "--format=json"])
    lines = messages.replace(f"{scratch}{os.sep}", "").splitlines()

    def said(kind: str) -> list[str]:
        return [line.removeprefix(f"{kind}: ") for line in lines if line.startswith(f"{kind}: ")]

    if status == INTERRUPTED:
        raise KeyboardInterrupt
    if status != 0:
        failure = InputError if status == BAD_INPUT else PatientZeroError
        raise failure("\n".join(said("error") or lines) or f"The command ended with status {status}.")
    return Reply(json.loads(output), said("read") + said("note"), said("warning"))


def _communicate(line: list[str]) -> tuple[int, str, str]:
    try:
        process = subprocess.Popen(
            line, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8"
        )
    except OSError as error:
        raise PatientZeroError(f"The command {line[0]} cannot be started: {error.strerror}.") from error
    with process:
        try:
            output, messages = process.communicate()
        except BaseException:
            # A notebook interrupts Python alone, so the command has to be told.
            _stop(process)
            raise
    return process.returncode, output, messages


def _stop(process: subprocess.Popen[str]) -> None:
    process.terminate()
    try:
        process.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
