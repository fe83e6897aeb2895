"""Writes all that users download for one platform: the command, its archive, the wheel and the R package."""

from __future__ import annotations

import argparse
import subprocess
import sys
from pathlib import Path

import archives
import stand_alone
import wheel_backend


def main() -> None:
    parser = argparse.ArgumentParser(prog="packaging/build", description=__doc__)
    parser.add_argument("rid", choices=list(stand_alone.WHEEL_TAGS), help="the platform")
    parser.add_argument("out", type=Path, help="the folder to write to")
    arguments = parser.parse_args()
    try:
        built = stand_alone.publish(arguments.rid, arguments.out)
    except (OSError, subprocess.CalledProcessError, stand_alone.BuildError) as error:
        sys.exit(f"error: {error}")
    packages = [
        archives.write_download(built, arguments.out),
        wheel_backend.write_wheel(built, arguments.out),
        archives.write_r_package(built, arguments.out),
    ]
    for path in [built.command, *packages]:
        print(f"{path.stat().st_size / 1e6:5.1f} MB  {path}")


if __name__ == "__main__":
    main()
