"""Spells Python's values as subdiff reads them: a dict as a case file, and `set` as --set."""

import datetime
import numbers
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

import numpy as np

Key = tuple[str, ...]
FILE_KEYS = re.compile(r"(mesh\.(cells_)?file|(series|fit\.curve)\..+\.file)")


def case_text(case: Mapping[str, Any]) -> str:
    """TOML in the dict's own order, on which overlapping regions depend."""
    plain, tables = [], []
    for name, value in case.items():
        key = (str(name),)
        if isinstance(value, Mapping):
            tables += ["", f"[{_name(name)}]", *_entries(value, key, True)]
        else:
            plain += _entries({name: value}, (), True)
    return "\n".join(plain + tables) + "\n"


def overrides(values: Mapping[Any, Any], from_here: bool) -> Iterator[str]:
    """Each as key=value. With `from_here`, text that names a file is relative to our folder."""
    for name, value in values.items():
        if isinstance(name, tuple):
            leaves = [(tuple(map(str, name)), value)]
        elif "." in name:
            yield f"{name}={_value(value, (name,), from_here)}"
            continue
        else:
            leaves = list(_leaves((name,), value))
        for key, leaf in leaves:
            yield f"{'.'.join(map(_name, key))}={_value(leaf, key, from_here)}"


# Were {"equation": {"alpha": 0.6}} set as a whole, the source would silently be gone.
def _leaves(key: Key, value: Any) -> Iterator[tuple[Key, Any]]:
    if isinstance(value, Mapping) and value:
        for name, inner in value.items():
            yield from _leaves((*key, str(name)), inner)
    else:
        yield key, value


def _entries(table: Mapping[Any, Any], key: Key, from_here: bool) -> list[str]:
    return [
        f"{_name(name)} = {_value(value, (*key, str(name)), from_here)}"
        for name, value in table.items()
        if value is not None
    ]


def _value(value: Any, key: Key, from_here: bool) -> str:
    if isinstance(value, os.PathLike) or (
        from_here and isinstance(value, str) and value and FILE_KEYS.fullmatch(".".join(key))
    ):
        return _text(os.path.join(os.getcwd(), os.fsdecode(value)))
    if isinstance(value, str):
        return _text(value)
    if isinstance(value, (bool, np.bool_)):
        return str(bool(value)).lower()
    if isinstance(value, np.datetime64):
        return _value(value.astype("datetime64[us]").item(), key, from_here)
    if isinstance(value, (datetime.date, datetime.time)):
        return _text(value.isoformat())
    # NumPy counts a duration among the integers, whatever its unit.
    if isinstance(value, (numbers.Real, Decimal)) and not isinstance(value, np.timedelta64):
        # TOML's integers have 64 bits.
        whole = isinstance(value, numbers.Integral) and abs(int(value)) < 2**63
        return repr(int(value) if whole else float(value))
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_entries(value, key, from_here)) + " }"
    if hasattr(value, "__array__") and not isinstance(value, np.generic):
        array = np.asanyarray(value)
        if not np.ma.is_masked(array):
            return _value(list(np.asarray(array)) if array.ndim else array[()], key, from_here)
    if isinstance(value, Sequence) and not isinstance(value, (bytes, bytearray)):
        return "[" + ", ".join(_value(item, key, from_here) for item in value) + "]"
    raise TypeError(
        f"{'.'.join(key)}: a case cannot hold {value!r}; give a number, a formula as text, a path,"
        " a date, or a list or dict of those"
    )


def _name(name: object) -> str:
    return str(name) if re.fullmatch(r"[A-Za-z0-9_-]+", str(name)) else _text(str(name))


# Only \uXXXX escapes, since subdiff reads \n or \t in a path as the start of a Windows folder.
def _text(text: str) -> str:
    return '"' + re.sub(r'[\x00-\x1f\x7f"\\]', lambda sign: f"\\u{ord(sign[0]):04x}", text) + '"'
