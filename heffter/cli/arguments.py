"""Arguments and options that several commands share."""

import re
import sys
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import click

import currentgraphs as cg
from currentgraphs._support.wording import quoted
from currentgraphs.catalogue import METHODS
from currentgraphs.existence import Request, request_of

from ..formats.writing import FORMATS

Command = TypeVar("Command", bound=Callable[..., Any])

SIZE = "N K | M N S T"
SIZE_OR_FILE = f"{SIZE} | FILE"


def _together(*decorators: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def apply(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


modular = click.option("--modular", is_flag=True, help="Allow sums that are zero only mod v.")
shiftable = click.option(
    "--shiftable", is_flag=True, help="As many positive as negative entries in each line."
)
method = click.option("--method", type=click.Choice(METHODS), help="The construction to use.")
relative = click.option(
    "--relative",
    type=click.IntRange(min=1),
    metavar="J",
    help="Entries fill Z_v less its subgroup of order J, where v = 2ms+J. By default J is 1.",
)
globally_simple = click.option(
    "--globally-simple", is_flag=True, help="Every row and column is simple as it stands."
)
seed = click.option(
    "--seed",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="Another seed gives another array, and the same seed the same one.",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Answer in JSON.")
format_name = click.option(
    "--format",
    metavar="FMT",
    help=f"For standard output, or a file whose suffix does not say: {', '.join(FORMATS)}.",
)
outputs = click.option(
    "-o",
    "--output",
    "outputs",
    metavar="FILE",
    multiple=True,
    help="Write a file, in the format of its suffix; - is standard output. May be repeated.",
)
construction = _together(modular, shiftable, globally_simple, method, seed)
file_options = _together(
    click.option(
        "--table",
        type=click.IntRange(min=1),
        metavar="N",
        help="Take the Nth numeric table of FILE.",
    ),
    click.option("--current", metavar="NAME", help="The GraphML attribute with the currents."),
    relative,
)


def request_from(words: Sequence[str], relative: int | None = None, **options: Any) -> Request:
    for word in words:
        if not re.fullmatch("[0-9]+", word):
            raise click.UsageError(f"{quoted(word)} is not a positive whole number.")
    sys.set_int_max_str_digits(0)  # `explain` answers at any size
    try:
        return request_of(tuple(map(int, words)), relative=relative or 1, **options)
    except cg.BadArgument as error:
        raise click.UsageError(str(error)) from None
