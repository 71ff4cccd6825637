"""The errors that a user can cause. Each message is one line and names the cause."""

import difflib
from collections.abc import Iterable


class MotifcutError(Exception):
    """Base of the errors that the command reports without a traceback."""

    exit_code = 2


class InputError(MotifcutError, ValueError):
    """A file, graph or parameter cannot be used."""


class Unsuited(InputError):
    """The method does not apply to this motif or graph, though nothing is wrong with either."""


class NoInstance(Unsuited):
    """The graph has no instance of the motif."""


#: Each kind of limit that this process has met, even where the work then went on.
LIMITS_REACHED: set[str] = set()


class LimitError(MotifcutError, RuntimeError):
    """A limit was reached. `limit` is "time", "memory" or "size"."""

    exit_code = 3

    def __init__(self, message: str, limit: str = "size") -> None:
        super().__init__(message)
        self.limit = limit
        LIMITS_REACHED.add(limit)


def require(condition: object, message: str, error: type[InputError] = InputError) -> None:
    """Raise an `InputError` unless the condition holds."""
    if not condition:
        raise error(message)


def suggestion(word: str, known: Iterable[str]) -> str:
    """A "did you mean" clause for a misspelt word; empty when nothing is near."""
    known = list(known)
    if word in known:  # messages are put together before their check is made
        return ""
    by_folded = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word.casefold(), by_folded, n=3)
    return f" (did you mean {' or '.join(repr(by_folded[name]) for name in near)}?)" if near else ""


def one_line(error: BaseException) -> str:
    """Another library's error as a short clause for a message of ours."""
    text = error.strerror if isinstance(error, OSError) and error.strerror else str(error)
    return " ".join(text.split())[:200] or type(error).__name__
