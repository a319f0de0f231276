"""The text of a document: with the files that it inputs, and without what it hides."""

import os
import re
from bisect import bisect_right

from ..._support.wording import listed, note, printable
from ...conversion.numerals import plain
from ...errors import TooLarge
from ..decoding import MAX_TEXT_BYTES, text_of
from ..files import reading, require_size
from ..positions import LineCounter, PartLine, blanked

MAX_INPUT_DEPTH = 8
MAX_INPUTS = 2000
# Files that each input the next many times grow exponentially.
MAX_REPEATED_BYTES = 4 << 20
_HIDER = re.compile(
    r"\\[\\%]|\\(?:url|href)\{[^{}\n]{0,2000}\}|\\verb\*?([^\w\s*]).{0,200}?\1"
    r"|%[^\n]*|\\begin\{(comment|verbatim)\}|\\iffalse\b"
)
_INPUT = re.compile(
    r"\\(?:input|include|subfile|InputIfFileExists)\s*\{([^{}\n]{1,500})\}"
    r"|\\input[ \t]+([^\s{}\\]+)"
)


def visible(text: str) -> str:
    """Spaces in place of comments, verbatim text and what \\iffalse skips."""
    parts, done, position, never_closed = [], 0, 0, set()
    while match := _HIDER.search(text, position):
        position = match.end()
        if match[0] in ("\\\\", "\\%") or match[0] in never_closed:
            continue
        if match[2] or match[0] == "\\iffalse":
            closer = rf"\\end\{{{match[2]}\}}" if match[2] else r"\\(?:fi|else)\b"
            if not (end := re.compile(closer).search(text, position)):
                never_closed.add(match[0])
                continue
            position = end.end()
        parts += [text[done : match.start()], blanked(text[match.start() : position])]
        done = position
    return "".join([*parts, text[done:]])


class Document:
    """A text with each input file in its place. With no folder, no file is followed."""

    def __init__(self, text: str, folder: str | None) -> None:
        self._folder = None if folder is None else os.path.realpath(folder)
        self.inputs: list[str] = []
        self._parts: list[str] = []
        self._length = 0
        # Where each part starts in the whole, and the line of its own file that it starts on.
        self._starts: list[PartLine] = []
        self._next_line = 1
        self._input_count = self._repeated = 0
        # For each reason not to follow an input, the files and where each was first wanted.
        self._unread: dict[str, dict[str, PartLine]] = {}
        self._add(text, "", ())
        for reason, files in self._unread.items():
            (wanted, line), *others = files.items()
            more = f" The same goes for {listed([name for name, _ in others])}." if others else ""
            note(f"Line {line}: {wanted} is not read, as {reason}.{more}")
        self.text = "\n".join(self._parts)
        self._lines = LineCounter(self.text)

    def at(self, offset: int) -> PartLine:
        position = self._lines.at(offset)
        start = self._starts[bisect_right(self._starts, position) - 1]
        return PartLine(position, start.number + position - start, start.part)

    def _add(self, text: str, name: str, within: tuple[str, ...]) -> None:
        done, line = 0, 1
        matches = _INPUT.finditer(visible(text)) if re.search(r"\\([iI]n[pc]|subf)", text) else ()
        for match in matches:
            self._keep(text[done : match.start()], line, name)
            line, done = line + text.count("\n", done, match.end()), match.end()
            wanted = (match[1] or match[2]).strip().strip('"')
            path = self._path(wanted)
            reason = self._why_not(path, within)
            self._count(0 if reason else os.path.getsize(path), path, PartLine(0, line, name))
            if reason:
                self._unread.setdefault(reason, {}).setdefault(wanted, PartLine(0, line, name))
                continue
            self.inputs.append(path)
            with reading(path) as stream:
                inner = plain(text_of(stream))
            self._add(inner, printable(os.path.relpath(path, self._folder)), (*within, path))
        self._keep(text[done:], line, name)

    def _count(self, size: int, path: str, line: PartLine) -> None:
        self._input_count += 1
        self._repeated += size if path in self.inputs else 0
        if self._input_count > MAX_INPUTS or self._repeated > MAX_REPEATED_BYTES:
            raise TooLarge(
                f"line {line}: the document is past the limit of {MAX_INPUTS:,} inputs, or of "
                f"{MAX_REPEATED_BYTES >> 20} MiB that are input again."
            )
        require_size(self._length + size, MAX_TEXT_BYTES)

    def _keep(self, text: str, line: int, name: str) -> None:
        self._parts.append(text)
        self._starts.append(PartLine(self._next_line, line, name))
        self._next_line += text.count("\n") + 1
        self._length += len(text)

    def _path(self, wanted: str) -> str:
        path = os.path.join(self._folder or "", wanted)
        return os.path.realpath(f"{path}.tex" if os.path.isfile(f"{path}.tex") else path)

    def _why_not(self, path: str, within: tuple[str, ...]) -> str | None:
        if self._folder is None:
            return "this text has no folder"
        if not path.startswith(os.path.join(self._folder, "")):
            return "it is outside the document's folder"
        if not os.path.isfile(path):
            return "there is no such file"
        if path in within:
            return "it inputs itself"
        if len(within) >= MAX_INPUT_DEPTH:
            return f"inputs are followed only {MAX_INPUT_DEPTH} deep"
        return None
