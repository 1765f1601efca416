"""The `climabr` command."""

from __future__ import annotations

import sqlite3
import sys
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from ..errors import ClimabrError
from .arguments import parser


def _matching(pattern: Path) -> list[Path]:
    """Windows' shells leave wildcards to the program."""
    return [pattern] if pattern.exists() else sorted(pattern.parent.glob(pattern.name)) or [pattern]


def main(argv: Sequence[str] | None = None) -> int:
    """The exit status: 0, 1 for an error, 2 for wrong arguments, and 130 when stopped."""
    arguments = parser().parse_args(argv)
    if "files" in arguments:
        arguments.files = [path for pattern in arguments.files for path in _matching(pattern)]
    try:
        from . import commands  # after the arguments, so that --help is instant
        from .terminal import Terminal

        with closing(Terminal(arguments.quiet)) as feedback:
            getattr(commands, arguments.command)(arguments, feedback)
    except (ClimabrError, OSError, sqlite3.Error) as error:
        message = str(error)
    except ImportError as error:
        message = f'{error}. Install CLIMABR with its libraries: pip install ".[dask]" has them all.'
    except MemoryError:
        message = "the computer ran out of memory. Run fewer stations or years at a time."
    except KeyboardInterrupt:
        print("climabr: stopped.", file=sys.stderr)
        return 130
    else:
        return 0
    print(f"climabr: error: {message}", file=sys.stderr)
    return 1
