"""Writes results to a stream, or to a file that appears whole or not at all, and makes text safe to write."""

import codecs
import errno
import io
import itertools
import os
import re
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO, TypeVar, cast

from .errors import ComarcaError

Item = TypeVar("Item")
Target = Path | BinaryIO

_BINARY_FORMATS = ("xlsx", "mrc")
_PAUSES = (0.02, 0.05, 0.1, 0.3, 0.5, 1)  # seconds between the tries to replace a file
_FORMULA_SIGNS = ("=", "+", "-", "@")
_SPREADSHEET_EXTENSIONS = (".xlsx", ".csv", ".tsv")
_FIRST_CONTROL_PICTURE = 0x2400  # Unicode has a symbol for each control below the space, from here on

# What XML cannot hold: most controls, halves of surrogate pairs and two non-characters.
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# What could command a terminal: controls, separators of lines, switches of direction and halves of surrogate pairs.
_NOT_TERMINAL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
# The same but for tabs and the ends of lines, which a table needs.
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]|\r(?!\n)")


def picture(match: re.Match[str]) -> str:
    """Returns the symbol for a matched control character, or U+FFFD for a character that has none."""
    code = ord(match.group())
    if code < ord(" "):
        return chr(_FIRST_CONTROL_PICTURE + code)
    return "\ufffd"


def xml_safe(text: str) -> str:
    """Returns the text with a symbol for each character that XML cannot hold."""
    return NOT_XML.sub(picture, text)


def one_line(text: str) -> str:
    """Returns the text so that it cannot move the cursor, recolour a terminal or pose as another line."""
    return _NOT_TERMINAL.sub(picture, text)


def without_controls(text: str) -> str:
    """Returns the text so that it cannot command a terminal. Tabs and line breaks stay."""
    return _CONTROLS.sub(picture, text)


def escaped_controls(text: str) -> str:
    """Returns JSON or TSV with an escape for each character that could command a terminal.

    Nothing is lost: in those formats such characters stand only in strings, which have escapes.
    """
    return _CONTROLS.sub(lambda found: f"\\u{ord(found.group()):04X}", text)


def cell_safe(text: str) -> str:
    """Returns the text so that a spreadsheet will not run it as a formula when it opens a CSV file."""
    if text.lstrip().startswith(_FORMULA_SIGNS) or text.startswith(("\t", "\r")):
        return "'" + text
    return text


class _Screen(io.BufferedIOBase):
    """A stream to a terminal that replaces control characters, whatever format is being written."""

    def __init__(self, terminal: BinaryIO) -> None:
        self._terminal = terminal
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        text = self._decoder.decode(bytes(data))
        self._terminal.write(without_controls(text).encode())
        return len(data)


def started(items: Iterable[Item]) -> Iterator[Item]:
    """Returns the same items, having fetched the first, so that a bad source fails before anything is written."""
    rest = iter(items)
    first = list(itertools.islice(rest, 1))
    return itertools.chain(first, rest)


def chosen_format(form: str | None, target: Target | None, formats: Mapping[str, str]) -> str | None:
    """Returns the format that was asked for, or else the one that a file's extension picks.

    `formats` has the job's formats by extension. A stream has no extension, so it gets None unless one was asked for.
    """
    if form and form not in formats.values():
        raise ComarcaError(f'"{form}" is no format of this job; use one of {" ".join(formats.values())}')
    if form or not isinstance(target, Path):
        return form
    if target.suffix.lower() not in formats:
        raise ComarcaError(f"{target}: the extension picks the format; use one of {' '.join(formats)}")
    return formats[target.suffix.lower()]


@contextmanager
def opened(target: Target, form: str | None = None) -> Iterator[BinaryIO]:
    """Opens a target for output in this format. A file appears only once it has been written whole."""
    if isinstance(target, Path) and not _is_pipe_or_device(target):  # those must not be replaced
        with _replacing(target) as stream:
            yield stream
        return
    try:
        with ExitStack() as stack:
            stream = stack.enter_context(target.open("wb")) if isinstance(target, Path) else target
            yield _safe_for_a_terminal(stream, form)
            stream.flush()
    except OSError as error:
        if error.errno != errno.ENOSPC:
            raise
        name = target if isinstance(target, Path) else "the output"
        raise ComarcaError(f"{name}: cannot write: {error.strerror}") from error


def _is_pipe_or_device(path: Path) -> bool:
    if not path.exists():
        return False
    return not (path.is_file() or path.is_dir())


def _safe_for_a_terminal(stream: BinaryIO, form: str | None) -> BinaryIO:
    """Returns the stream, behind a filter of control characters if it is a terminal."""
    if not stream.isatty():
        return stream
    if form == "text":  # a text report is safe as it is, and has colours of its own
        return stream
    if form in _BINARY_FORMATS:
        raise ComarcaError("this format is not for a terminal; give -o FILE")
    return cast(BinaryIO, _Screen(stream))


def _replace_patiently(draft: Path, target: Path) -> None:
    """Moves the draft over the target, and tries again for a while if that is refused.

    Windows refuses while anyone has the target open, as a server or a virus scanner does for a moment.
    """
    for pause in _PAUSES:
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(pause)
    draft.replace(target)


def _who_holds(file: Path) -> str:
    """Returns a hint at the program that has a file open, to end an error message with."""
    # Excel keeps a file of its own beside a workbook, but none beside CSV.
    if file.with_name(f"~${file.name}").exists():
        return "; it is open in Excel, so close it there and try again"
    if file.suffix.lower() in _SPREADSHEET_EXTENSIONS:
        return " (is it open in Excel or another program?)"
    return " (is it open in another program?)"


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    """Opens a draft beside the file, which takes the file's place if all goes well and is removed if not."""
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with draft.open("wb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.is_file():
            draft.chmod(target.stat().st_mode)
        _replace_patiently(draft, target)
    except BrokenPipeError:
        raise
    except OSError as error:
        is_about_another_file = error.filename is not None and str(error.filename) != str(draft)
        if is_about_another_file:
            raise
        hint = ""
        if isinstance(error, PermissionError) and target.exists():
            hint = _who_holds(target)
        raise ComarcaError(f"{path}: cannot write: {error.strerror or error}{hint}") from error
    finally:
        if draft.exists():
            draft.unlink()
