"""The command group, and the one place where errors become messages and exit statuses."""

import errno
import gc
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

import click

import currentgraphs as cg
from currentgraphs._support.advice import Spelling, spelled
from currentgraphs._support.wording import printable
from currentgraphs.errors import FailedCheck
from currentgraphs.io.files import is_stream
from currentgraphs.io.ledger import recording_inputs

from .commands import NAMES
from .example_files import example_hint
from .status import status_line
from .terminal import complain, discard_unwritten, secure_streams

# Not 1, which is for a proof.
_OUR_FAULT = 70
_INTERRUPTED = 130
_BROKEN_PIPE = 141
_ENDING_SIGNALS = "SIGTERM", "SIGHUP", "SIGQUIT", "SIGXCPU", "SIGBREAK"
_COMPLETION_VARIABLE = "_HEFFTER_COMPLETE"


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

    `heffter examples` writes the files that the examples of each command read.

    \b
    Examples:
      heffter build 13 3 -o ladder.svg -o ladder.graphml -o array.csv
      heffter check array.csv
      heffter embed 5 3
      heffter examples
      heffter prove mobius.family -o proof.tex

    \b
    Exit status:
      0  yes
      1  no: invalid, false, or proved impossible
      2  bad call, unreadable file, or past a limit
      3  unknown: no construction here, undecided, or out of time
     70  a fault in this program

    \b
    For completion with Tab, put this in ~/.bashrc (for zsh, zsh_source after compinit):
      eval "$(_HEFFTER_COMPLETE=bash_source heffter)"
    """


def exit_status(error: cg.CurrentGraphsError) -> int:
    if isinstance(error, cg.Impossible | cg.Invalid):
        return 1
    return 3 if isinstance(error, cg.NoConstruction) else 2


def _flag(name: str, value: object) -> str:
    if isinstance(value, dict):
        return " ".join(_flag(name, f"{key}={x}") for key, x in value.items())
    return f"--{name.replace('_', '-')}" + ("" if value is True or value is None else f" {value}")


def _command_line(name: str, size: Sequence[int], flags: Sequence[str]) -> str:
    return " ".join(["heffter", name, *map(str, size), *flags])


def _may_be_the_terminal(word: str) -> bool:
    """Whether a word names a stream. If so, the clock must not tick over its text."""
    path = word.partition("=")[2] if word.startswith("--") else word
    return path == "-" or (os.path.exists(path) and not os.path.isdir(path) and is_stream(path))


def run(arguments: Sequence[str]) -> int:
    try:
        with (
            spelled(Spelling(_flag, "`heffter {}`".format, _command_line)),
            recording_inputs(),
            status_line(has_clock=not any(map(_may_be_the_terminal, arguments))),
            heffter.make_context("heffter", list(arguments) or ["--help"]) as context,
        ):
            status: int = heffter.invoke(context) or 0
        sys.stdout.flush()
        return status
    except click.exceptions.Exit as request:
        return request.exit_code
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "heffter"
        message = printable(error.format_message().rstrip("."))
        complain(f"{message}{'' if message.endswith('?') else '.'} See `{command} --help`.")
    except FailedCheck as error:
        return _ask_for_a_report(error)
    except cg.CurrentGraphsError as error:
        complain(f"{error}{example_hint(error)}")
        return exit_status(error)
    except KeyboardInterrupt:
        complain("Interrupted.")
        return _INTERRUPTED
    except MemoryError:
        complain("There is not enough memory for this request.")
    except OSError as error:
        discard_unwritten(sys.stdout)
        # Windows reports a closed pipe as an invalid argument.
        if isinstance(error, BrokenPipeError) or (sys.platform, error.errno) == (
            "win32",
            errno.EINVAL,
        ):
            return _BROKEN_PIPE
        closed = error.errno == errno.EBADF
        cause = "a standard stream is closed" if closed else error.strerror or error
        complain(f"Input or output failed: {cause}.")
    except Exception as error:
        return _ask_for_a_report(error)
    return 2


def _ask_for_a_report(error: Exception) -> int:
    from traceback import extract_tb

    frame = extract_tb(error.__traceback__)[-1]
    place = f"{os.path.basename(frame.filename)}, line {frame.lineno}"
    complain(
        printable(f"This is a fault in currentgraphs, not an answer: {error!r} in {place}. ")
        + "Please report it, with the command and its input."
    )
    return _OUR_FAULT


def _complete(instruction: str) -> int:
    """Answer a shell that asks for its completion script, or for the ways to end a word."""
    from click.shell_completion import shell_complete

    if shell_complete(heffter, {}, "heffter", _COMPLETION_VARIABLE, instruction) == 0:
        return 0
    complain(f"{_COMPLETION_VARIABLE} must be bash_source, zsh_source or fish_source.")
    return 2


def main() -> NoReturn:
    # Imported modules are never garbage, and scanning them is a good part of a short command.
    gc.freeze()
    secure_streams()
    # A signal raises SystemExit, so that a write in progress removes its draft.
    # A signal that is ignored, as under nohup, stays ignored.
    for name in _ENDING_SIGNALS:
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda number, _: sys.exit(128 + number))
    instruction = os.environ.get(_COMPLETION_VARIABLE)
    status = _complete(instruction) if instruction else run(sys.argv[1:])
    with suppress(OSError):
        sys.stderr.flush()
    discard_unwritten(sys.stderr)
    sys.exit(status)
