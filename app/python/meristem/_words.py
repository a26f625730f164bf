"""Keywords, spelt as the flags of a command line. No shell reads them."""
import datetime
import numbers
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ._faults import SCRATCH_PREFIX, Error

FileName = str | os.PathLike[str]
# These shape a model as it is opened, and would be passed over in silence later.
OPENING = frozenset({"steps", "time", "seed", "set", "format", "option", "max_modules"})


def spell(value: Any, separator: str = ",") -> str:
    """A value as it would be typed. Numbers read back exactly."""
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0:
        return separator.join(map(spell, value))
    return repr(float(value))


def flags(**options: Any) -> list[str]:
    """True is a switch, None and False are left out, and each entry of a mapping is a NAME=VALUE of its own."""
    words = []
    for keyword, value in options.items():
        flag = "--" + keyword.replace("_", "-")
        if value is True:
            words.append(flag)
        elif isinstance(value, Mapping):
            words += [f"{flag}={name}" + ("" if each is None else f"={spell(each)}") for name, each in value.items()]
        elif value is not None and value is not False:
            text = spell(value, "x" if keyword == "size" else ",")
            if not text:
                raise Error(f"{keyword} is empty")
            words.append(f"{flag}={text}")
    return words


def refuse_opening(options: Mapping[str, Any]) -> None:
    """Raises Error for an option that comes too late."""
    for keyword in OPENING.intersection(options):
        raise Error(f"{keyword} cannot be given here, but only where the model is opened or varied")


def command(verb: str, files: Iterable[str], words: Iterable[str]) -> list[bytes]:
    """All that follows `meristem`."""
    encoded = [os.fsencode(word) for word in (verb, *words, "--", *files)]
    if any(b"\0" in word for word in encoded):
        raise Error("a name or a value holds a null character")
    return encoded


@contextmanager
def scratch() -> Iterator[Path]:
    """A folder for what passes to a command or back as a file. It is removed afterwards."""
    with tempfile.TemporaryDirectory(prefix=SCRATCH_PREFIX) as folder:
        yield Path(folder)
