"""Write rows of node ids as text: pairs, weights and communities.

Integer ids are turned into digits by a kernel, with no Python object for each.
`tests/io/test_writers.py` reads the files back with other libraries.
"""

import bz2
import gzip
import lzma
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from motifcut.io.escapes import table_text
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import kernel
from motifcut.runtime.files import PathLike, atomic_file
from motifcut.runtime.threads import even_spans

COMPRESSORS: dict[str, Any] = {
    ".gz": lambda file: gzip.GzipFile("", "wb", 3, file, mtime=0),
    ".bz2": lambda file: bz2.BZ2File(file, "wb"),
    ".xz": lambda file: lzma.LZMAFile(file, "wb"),  # noqa: SIM115
}


@contextmanager
def output_file(path: PathLike) -> Iterator[Any]:
    """An atomic file, compressed if its name asks for that."""
    compressor = COMPRESSORS.get(Path(path).suffix.lower())
    with atomic_file(path) as file:
        if compressor:
            with compressor(file) as packed:
                yield packed
        else:
            yield file


def write_columns(
    file: Any, ids: Array, nodes: Array, *values: Array | None, delimiter: str = "\t"
) -> None:
    """A line each: the ids of each row of `nodes`, then its values."""
    for start, stop in even_spans(len(nodes), 2**18):
        columns = [ids[nodes[start:stop]]]
        columns += [column[start:stop] for column in values if column is not None]
        if all(column.dtype.kind == "i" for column in columns):
            text = integer_lines(np.column_stack(columns).astype(np.int64))
            if delimiter != "\t":
                text[text == ord("\t")] = ord(delimiter)
            file.write(text.data)
        else:
            rows = np.column_stack([part.astype(object) for part in columns]).tolist()
            file.write(table_text(rows, delimiter).encode())


def write_communities(communities: Iterable[Iterable[Any]], path: PathLike) -> None:
    with output_file(path) as file:
        file.write(table_text(communities).encode())


@kernel
def integer_lines(table: Array) -> Array:
    """The table as text, written from the end because digits come out last first."""
    text = np.empty(table.size * 21, np.uint8)
    start = len(text)
    for row in range(len(table) - 1, -1, -1):
        for column in range(table.shape[1] - 1, -1, -1):
            start -= 1
            text[start] = 10 if column == table.shape[1] - 1 else 9
            rest = np.uint64(abs(table[row, column]))
            while True:
                start -= 1
                text[start] = np.uint64(48) + rest % np.uint64(10)
                rest //= np.uint64(10)
                if rest == 0:
                    break
            if table[row, column] < 0:
                start -= 1
                text[start] = 45
    return text[start:]
