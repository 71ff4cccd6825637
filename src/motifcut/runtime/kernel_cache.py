"""Where compiled kernels are kept.

numba's own cache notices a change only in a kernel's file, so it keeps stale code when a callee
in another file changes. Here each module's folder is named by the digest of all that it imports.
The cache may be shared by many jobs, read-only, or full.
"""

import fcntl
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, ClassVar

from numba.core import caching
from numba.core.runtime import rtsys

from motifcut.runtime.files import cache_root
from motifcut.runtime.version import module_digest

_LONGEST_SAVE_SECONDS = 60


class _Locator(caching._CacheLocator):
    def __init__(self, function: Any, file: str) -> None:
        self._py_file, self._line = file, function.__code__.co_firstlineno

    @classmethod
    def from_function(cls, function: Any, file: str) -> "_Locator":
        return cls(function, file)

    def get_cache_path(self) -> str:
        return f"{cache_root()}/{_folder_name(self._py_file)}"

    def get_source_stamp(self) -> str:
        return _folder_name(self._py_file)

    def get_disambiguator(self) -> str:
        return str(self._line)


@cache
def _folder_name(file: str) -> str:
    return f"{Path(file).stem}-{module_digest(Path(file).resolve())}"


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """On a file system without `flock`, making a folder is the step that only one process wins."""
    with (folder / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX)
        except OSError:
            pass
        else:
            yield
            return
    turn = folder / "turn"
    with suppress(FileNotFoundError):
        if time.time() - turn.stat().st_mtime > _LONGEST_SAVE_SECONDS:  # its holder was killed
            turn.rmdir()
    turn.mkdir()  # if another process has the turn, this kernel is left for a later run to save
    try:
        yield
    finally:
        turn.rmdir()


class _Storage(caching.CompileResultCacheImpl):
    _locator_classes: ClassVar = [_Locator]


class KernelCache(caching.FunctionCache):
    _impl_class = _Storage

    def holds(self, signature: Any, context: Any) -> bool:
        with suppress(Exception):  # an unreadable or damaged index holds nothing
            return self._index_key(signature, context.codegen()) in self._cache_file._load_index()
        return False

    def load_overload(self, signature: Any, context: Any) -> Any:
        """numba would first load all of its compiler's tables, which cached code does not need."""
        try:
            rtsys.initialize(context)
            return self._load_overload(signature, context)
        except Exception:  # an unreadable or damaged entry is compiled again
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """Under a lock: two writers could otherwise give two signatures the same file."""
        folder = Path(self.cache_path)
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            with _locked(folder):
                super().save_overload(signature, compiled)
