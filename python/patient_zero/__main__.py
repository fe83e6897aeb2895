"""Puts the carried command on the PATH, as ``patient-zero`` and ``python -m patient_zero``."""

import os
import signal
import subprocess
import sys

from ._command import find_command


def main() -> None:
    line = [find_command(), *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(line[0], line)
    # Windows cannot replace a process. Ctrl-C reaches the command too, which then ends by itself.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(line))


if __name__ == "__main__":
    main()
