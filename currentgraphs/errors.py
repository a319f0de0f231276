"""One exception root, and a kind for each answer that a caller may treat differently."""


class CurrentGraphsError(Exception):
    """The root of every error that this project raises.

    Attributes
    ----------
    place : str
        The file, or the part of it, that is at fault. It may be empty.
    cause : str
        The rest of the message.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> try:
    ...     cg.build(6, 3)
    ... except cg.CurrentGraphsError as error:
    ...     print(type(error).__name__)
    Impossible
    """

    place = ""
    _cause: str | None = None

    @property
    def cause(self) -> str:
        return str(self) if self._cause is None else self._cause

    def locate(self, place: str) -> None:
        """Put a place at the front of the message, before any place that is already there."""
        self._cause, self.place = self.cause, f"{place}: {self.place}" if self.place else place
        self.args = (f"{self.place}: {self._cause}",)


class Impossible(CurrentGraphsError):
    """What was asked for is proved not to exist.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.build(6, 3)
    Traceback (most recent call last):
    currentgraphs.errors.Impossible: No integer H(6;3) exists: nk = 18 is 2 mod 4, ...
    """


class NoConstruction(CurrentGraphsError):
    """What was asked for may exist, but there is no way to make it here.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.build(8, 4, method="ladder")
    Traceback (most recent call last):
    currentgraphs.errors.NoConstruction: The method ladder does not give H(8;4): ...
    """


class OutOfTime(NoConstruction):
    """A search reached its time limit with neither an answer nor a proof.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.count(9, 3, time_limit=0.01)
    Traceback (most recent call last):
    currentgraphs.errors.OutOfTime: ...
    """


class Invalid(CurrentGraphsError):
    """A graph or an array lacks a property that the operation needs.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.embed([[1, 2], [3, 4]])
    Traceback (most recent call last):
    currentgraphs.errors.Invalid: This is not a valid current graph: ...
    """


class NotAnArray(Invalid):
    """A graph is not the graph of an array.

    Attributes
    ----------
    reason : str
        Why not, such as "it has no arcs".

    Examples
    --------
    >>> import currentgraphs as cg, heffter
    >>> heffter.from_graph(cg.CurrentGraph([0, 1, 2], [1, 2, 0], [1, 2, 3]))
    Traceback (most recent call last):
    currentgraphs.errors.NotAnArray: The graph is not an array: ...
    """

    reason = ""

    @classmethod
    def because(cls, reason: str) -> "NotAnArray":
        """The error whose message gives this `reason`."""
        error = cls(f"The graph is not an array: {reason}.")
        error.reason = reason
        return error


class Contradiction(Invalid):
    """Logs, rotations or faces do not fit together. The message has the first few `faults`."""

    def __init__(
        self, faults: list[str], subject: str = "The logs", predicate: str = "contradict each other"
    ) -> None:
        shown = [*faults[:3], "and more"] if len(faults) > 4 else faults
        text = "".join(f"\n  {x}" for x in shown) if faults[1:] else f" {''.join(faults)}."
        super().__init__(f"{subject} {predicate}:{text}")
        self.faults, self.subject, self.predicate = faults, subject, predicate

    def __reduce__(self) -> tuple[object, ...]:
        return Contradiction, (self.faults, self.subject, self.predicate)


class FailedCheck(Invalid):
    """Something that this project made fails the project's own check."""


class BadArgument(CurrentGraphsError, ValueError):
    """An argument makes no sense. It is a ValueError too.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.build(5, 3, relative=0)
    Traceback (most recent call last):
    currentgraphs.errors.BadArgument: relative must be at least 1, not 0.
    """


class NeedsValues(BadArgument):
    """A file holds a whole `family`, where one array was wanted."""

    def __init__(self, message: str, family: object = None) -> None:
        super().__init__(message)
        self.family = family


class BadFile(CurrentGraphsError):
    """A file is unreadable, ambiguous or cannot be written.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.read_graphml("no-such-file.graphml")
    Traceback (most recent call last):
    currentgraphs.errors.BadFile: ...no-such-file.graphml...
    """


class TooLarge(CurrentGraphsError):
    """A request is past one of the stated limits.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> cg.build(10**8, 4)
    Traceback (most recent call last):
    currentgraphs.errors.TooLarge: H(100000000;4) has 400,000,000 arcs, and the limit is ...
    """


class MissingDependency(CurrentGraphsError, ImportError):
    """A library that only one feature needs could not be loaded. It is an ImportError too.

    The library is pygraphviz, python-calamine, olefile or OR-Tools. The message says what to
    install.

    Examples
    --------
    >>> import currentgraphs as cg, figures
    >>> try:
    ...     figure = figures.graph(cg.build(4, 3), layout="neato")
    ... except cg.MissingDependency:
    ...     figure = figures.grid(cg.build(4, 3))
    """
