"""The command group, and the one place where errors become messages and exit statuses."""

import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

import click

import currentgraphs as cg

from .commands import NAMES
from .terminal import complain

_INTERRUPTED = 130
_BROKEN_PIPE = 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(NAMES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in NAMES:
            return None
        command: click.Command = getattr(
            import_module(f".commands.{cmd_name}", __package__), cmd_name
        )
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="currentgraphs")
def heffter() -> None:
    """Build, check and draw Heffter arrays and their current graphs.

    \b
    Examples:
      heffter build 13 3 -o ladder.svg -o ladder.graphml -o array.csv
      heffter check array.csv
      heffter embed 5 3

    \b
    Exit status:
      0  yes
      1  no: invalid, or proved impossible
      2  bad call, unreadable file, or past a limit
      3  unknown: no construction here, or out of time
    """


def exit_status(error: cg.CurrentGraphsError) -> int:
    if isinstance(error, cg.Impossible | cg.Invalid):
        return 1
    return 3 if isinstance(error, cg.NoConstruction) else 2


def run(arguments: Sequence[str]) -> int:
    try:
        with heffter.make_context("heffter", list(arguments) or ["--help"]) as context:
            status: int = heffter.invoke(context) or 0
        sys.stdout.flush()
        return status
    except click.exceptions.Exit as request:
        return request.exit_code
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "heffter"
        complain(f"{error.format_message().rstrip('.')}. See `{command} --help`.")
    except cg.CurrentGraphsError as error:
        complain(str(error))
        return exit_status(error)
    except KeyboardInterrupt:
        complain("Interrupted.")
        return _INTERRUPTED
    except MemoryError:
        complain("There is not enough memory for this request.")
    except OSError as error:
        # Python would try the unwritten output again on its way out, and print a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _BROKEN_PIPE
        complain(f"Input or output failed: {error.strerror}.")
    return 2


def main() -> NoReturn:
    # Leaving by an exception lets a write in progress remove its draft.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    sys.exit(run(sys.argv[1:]))
