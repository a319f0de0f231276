"""Arguments and options that several commands share."""

import re
import sys
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any, TypeVar, cast

import click

import currentgraphs as cg
from currentgraphs._support.limits import DEFAULT_TIME_LIMIT
from currentgraphs._support.wording import quoted
from currentgraphs.arrays.existence import Request, request_of
from currentgraphs.catalogue.plans import METHODS
from currentgraphs.graph.variants import ORDINARY, Variant, asked_variant
from currentgraphs.io.suffixes import usual_suffixes

from ..formats.writing import OutputKind

Command = TypeVar("Command", bound=Callable[..., Any])

SIZE = "N K | M N S T"
SIZE_OR_FILE = f"{SIZE} | FILE"
# The shell completes a name of this type. It is not checked here, as readers explain more.
FILE = click.Path(readable=False)


def completing(names: Sequence[str]) -> Callable[[click.Context, click.Parameter, str], list[str]]:
    """Return a shell completer for these names. Unlike click.Choice, it allows others too."""
    return lambda _, __, start: [name for name in names if name.startswith(start)]


def together(*decorators: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def apply(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def outputs(
    kind: OutputKind, *other_flags: str, details: str = "", required: bool = False
) -> Callable[[Command], Command]:
    """The options -o and --format."""
    details = details or f"Write a file: {usual_suffixes(kind.formats)}."
    output = click.option(
        "-o",
        "--output",
        *other_flags,
        "outputs",
        type=FILE,
        metavar="FILE",
        multiple=True,
        required=required,
        help=f"{details} - is standard output. May be repeated.",
    )
    format = click.option(
        "--format",
        metavar="FMT",
        shell_complete=completing(kind.formats),
        help=f"One of {', '.join(kind.formats)}. With one output, it overrides the suffix. With "
        "several, it applies where the suffix is unknown.",
    )
    return together(output, format)


def _group_order(_: click.Context, __: click.Parameter, name: str | None) -> int | None:
    if name is None:
        return None
    from currentgraphs.conversion.header import parse_group

    if (order := parse_group(re.sub("^Z?(?=[0-9])", "Z_", name))) is None:
        raise click.BadParameter("give the order of a finite group")
    return order


def _values(_: click.Context, __: click.Parameter, texts: Sequence[str]) -> dict[str, int] | None:
    values: dict[str, int] = {}
    for text in ",".join(texts).split(",") if texts else ():
        if not (found := re.fullmatch(r"\s*(\w+)\s*=\s*([+-]?[0-9]{1,18})\s*", text)):
            raise click.BadParameter(f"{quoted(text)} is not a name and a whole number, as m=3 is")
        if values.setdefault(found[1], int(found[2])) != int(found[2]):
            raise click.BadParameter(f"{found[1]} has two values")
    return values or None


def _as_one_variant(command: Command) -> Command:
    """Give the command a `variant`, or None, in place of the three options that name it."""

    @wraps(command)
    def run(fold: int | None, non_zero_sum: bool, signed_magic: bool, **options: Any) -> Any:
        return command(variant=asked_variant(fold, non_zero_sum, signed_magic), **options)

    return cast(Command, run)


size_or_file = click.argument("words", nargs=-1, type=FILE, metavar=SIZE_OR_FILE)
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
time_limit = click.option(
    "--time-limit",
    type=float,
    default=DEFAULT_TIME_LIMIT,
    show_default=True,
    metavar="S",
    help="Give up after this many seconds.",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Answer in JSON.")
current = click.option("--current", metavar="NAME", help="The edge attribute with the currents.")
group = click.option(
    "--group", metavar="V", callback=_group_order, help="FILE holds logs or a variant, over Z_V."
)
infer_twists = click.option(
    "--infer-twists",
    is_flag=True,
    help="Star the currents of logs or a rotation table, where that gives a triangulation.",
)
at = click.option(
    "--at",
    metavar="NAME=N",
    multiple=True,
    callback=_values,
    help="FILE is a family: take its instance at this value. May be repeated.",
)
variant = together(
    click.option(
        "--fold",
        type=click.IntRange(min=1),
        metavar="L",
        help="Entries and their negatives cover each element L times, and v = 2ms/L+J.",
    ),
    click.option("--non-zero-sum", is_flag=True, help="No row or column sums to zero mod v."),
    click.option(
        "--signed-magic",
        is_flag=True,
        help="Entries are x and -x for x up to ms/2, and 0 if ms is odd.",
    ),
    _as_one_variant,
)
construction = together(modular, shiftable, globally_simple, method, seed)
file_options = together(
    click.option(
        "--table",
        type=click.IntRange(min=1),
        metavar="N",
        help="Take the Nth numeric table of FILE.",
    ),
    current,
    relative,
    group,
    infer_twists,
    at,
)


def _numbers_of_symbol(symbol: str) -> list[str]:
    if not re.fullmatch(r"H\([0-9]+(?:[;,][0-9]+)+\)", "".join(symbol.split())):
        raise click.UsageError(
            f"{quoted(symbol)} is not one size, as H(13;3) is. Give any condition as an option, "
            "such as --relative 3; for a claim about every n, use `heffter find`."
        )
    return re.findall("[0-9]+", symbol)


def request_from(
    words: Sequence[str],
    relative: int | None = None,
    variant: Variant | None = None,
    **options: Any,
) -> Request:
    if len(words) == 1 and words[0].lstrip().startswith("H"):
        words = _numbers_of_symbol(words[0])
    for word in words:
        if not re.fullmatch("[0-9]+", word):
            raise click.UsageError(f"{quoted(word)} is not a positive whole number.")
    sys.set_int_max_str_digits(0)  # `explain` answers at any size
    try:
        size = tuple(map(int, words))
        return request_of(size, relative=relative or 1, variant=variant or ORDINARY, **options)
    except cg.BadArgument as error:
        raise click.UsageError(str(error)) from None
