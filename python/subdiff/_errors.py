"""The exceptions, and the category of subdiff's warnings."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._result import Result


class SubdiffError(Exception):
    """subdiff could not be started, or has failed."""


class CaseError(SubdiffError):
    """The case is wrong. The message is subdiff's own."""


class StoppedError(CaseError):
    """A run has stopped early, as when it blows up. `result` has all runs as far as they got."""

    result: "Result"


class ResultError(SubdiffError):
    """Results are missing, damaged, or have been replaced by those of a later run."""


class SubdiffWarning(UserWarning):
    """One of `Result.warnings`."""
