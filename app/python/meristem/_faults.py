"""What Meristem has to say, as exceptions, warnings and log records."""
import inspect
import logging
import os
import re
import warnings

from . import _core

NOTE, WARNING, ERROR = range(3)
SCRATCH_PREFIX = "meristem-scratch-"
KEYWORDS = {"set": "constants", "option": "options", "from": "points", "output": "path"}


class Error(Exception):
    """A fault in a file or a call, or a limit. Its text is the located message, as the command line prints it.

    Attributes:
        file: The file of the first fault, or None.
        line, column: Its place, counted from 1, or None.
    """

    def __init__(self, message: str, file: str | None = None, line: int | None = None,
                 column: int | None = None) -> None:
        super().__init__(message)
        self.file = file
        self.line = line
        self.column = column


class Warning(UserWarning):
    """Something doubtful, after which the work went on."""


def _readable(text: bytes, file: bytes) -> str:
    """A message with keywords in place of flags, and without the folders of our own scratch files."""
    message = re.sub(rf"\S*/{SCRATCH_PREFIX}\w+/", "", text.decode(errors="replace")).rstrip()
    if file:
        return message
    message = re.sub(r"(?<![\w'-])--([a-z][a-z-]+)", lambda flag: KEYWORDS.get(flag[1], flag[1].replace("-", "_")),
                     message)
    return re.sub(r"^(meristem: )?(error|warning): ", "", message).replace(" has no flag ", " has no option ")


def _depth_of_caller() -> int:
    """The stack level, for warnings.warn() in check(), of the first frame outside the package."""
    depth, frame = 0, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        depth, frame = depth + 1, frame.f_back
    return depth


def check(answer: _core.Answer, *, errors_are_warnings: bool = False) -> _core.Answer:
    """Passes on an answer's messages, and raises Error if the call failed."""
    errors = []
    for severity, text, file, line, column in answer.messages:
        message = _readable(text, file)
        if severity == NOTE:
            logging.getLogger("meristem").warning("%s", message)
        elif severity == WARNING or errors_are_warnings:
            warnings.warn(message, Warning, stacklevel=_depth_of_caller())
        else:
            errors.append(Error(message, os.fsdecode(file) or None, line or None, column or None))
    if errors:
        raise Error("\n".join(map(str, errors)), errors[0].file, errors[0].line, errors[0].column)
    return answer
