"""Notes on what was inferred, and small helpers for wording."""

from collections.abc import Sequence

LOGGER = "currentgraphs"


def note(message: str) -> None:
    """Say what was inferred. With logging left alone, this reaches standard error."""
    import logging

    logging.getLogger(LOGGER).warning("%s", message)


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Sequence[object], most: int = 8) -> str:
    shown = [str(item) for item in items[:most]]
    if len(items) > most:
        shown.append(f"{len(items) - most:,} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def quoted(text: str, most: int = 40) -> str:
    return repr(text if len(text) <= most else text[:most] + "...")


def symbol(m: int, n: int, s: int, t: int) -> str:
    return f"H({n};{s})" if (m, s) == (n, t) else f"H({m},{n};{s},{t})"


def group_name(modulus: int | None) -> str:
    return f"Z_{modulus}" if modulus else "Z"
