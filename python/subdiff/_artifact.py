"""Opens an HDF5 artifact, but only while it is the one that the results were made from."""

import contextlib
import io
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import NDArray

from ._errors import ResultError

Floats = NDArray[np.float64]
FORMAT_VERSION = 1


@dataclass(frozen=True)
class Artifact:
    """A file with its fingerprint, and perhaps a copy. No file stays open."""

    path: Path
    fingerprint: str
    copy: bytes | None = field(repr=False)

    @classmethod
    def of(cls, path: Path, fingerprint: str, keep: bool) -> "Artifact":
        """An empty fingerprint stands for the one that the file has now."""
        with reading(path):
            copy = path.read_bytes() if keep else None
        with cls(path, fingerprint, copy).open() as file:
            return cls(path, attribute(file, "fingerprint"), copy)

    @contextlib.contextmanager
    def open(self) -> Iterator[h5py.File]:
        source = self.path if self.copy is None else io.BytesIO(self.copy)
        with reading(self.path), h5py.File(source, "r") as file:
            if file.attrs["format_version"] > FORMAT_VERSION:
                raise ResultError(f"{self.path} has a newer format; upgrade this Python module")
            if self.fingerprint not in ("", attribute(file, "fingerprint")):
                raise ResultError(
                    f"{self.path} has been replaced by a later run; run the case again, and to"
                    " keep the results of both give each its own `results` folder"
                )
            yield file


@contextlib.contextmanager
def reading(path: Path) -> Iterator[None]:
    """Names the file if it is missing or lacks a part."""
    try:
        yield
    except (OSError, KeyError, ValueError) as error:
        raise ResultError(f"cannot read {path} ({error}); run its case again") from error


def attribute(file: h5py.File, name: str) -> str:
    """Empty if it is not there."""
    return bytes(file.attrs.get(name, b"")).decode()


def strings(file: h5py.File, name: str) -> list[str]:
    """subdiff leaves out a dataset of text that would be empty."""
    return list(file[name].asstr("utf-8")[:]) if name in file else []
