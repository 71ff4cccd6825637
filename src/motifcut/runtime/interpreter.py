"""Run a kernel's own source in Python, with the compiled code's arithmetic.

On a small graph that takes milliseconds, where compiling takes seconds. Array elements become
Python numbers, and whole numbers wrap at 64 bits. Every write is logged, so a call that takes too
long, or does something that is not copied here, is undone and left to the compiler.
`tests/runtime/test_interpreter.py` checks that each method's answer is the compiled one.
"""

import ast
import inspect
import math
import threading
import time
from collections.abc import Callable, Iterator
from functools import cache, partial
from types import SimpleNamespace
from typing import Any

import numpy as np

from motifcut.runtime.arrays import Array

_HALF, _WORD = 2**63, 2**64 - 1
#: The log and the deadline belong to the one call that holds the lock.
_LOCK = threading.Lock()
_WRITES: list[tuple[Array, Any, Any]] = []
_DEADLINE = [math.inf]
_get, _set = np.ndarray.__getitem__, np.ndarray.__setitem__


class GaveUp(Exception):
    """The call has left no trace."""


class _Cells(np.ndarray[Any, Any]):
    """An array whose elements are Python numbers. Those of uint64 keep NumPy's unsigned rules."""

    def __getitem__(self, key: Any) -> Any:
        if type(key) is int and self.ndim == 1:
            return self.item(key)
        value = _get(self, key)
        return value if isinstance(value, np.ndarray) else value.item()

    def __setitem__(self, key: Any, value: Any) -> None:
        before = self[key]
        _WRITES.append((self, key, before.copy() if isinstance(before, np.ndarray) else before))
        try:
            _set(self, key, value)
        except OverflowError:
            _set(self, key, np.uint64(value & _WORD).astype(self.dtype))
        if not len(_WRITES) & 4095:
            _check_time()

    def __iter__(self) -> Iterator[Any]:
        return (self[place] for place in range(len(self)))

    def sum(self) -> Any:  # type: ignore[override]
        """In order, as numba adds. NumPy adds in pairs, which rounds differently."""
        return np.cumsum(np.asarray(self))[-1].item() if self.size else 0

    def any(self) -> bool:  # type: ignore[override]
        return bool(np.asarray(self).any())


class _UnsignedCells(_Cells):
    def __getitem__(self, key: Any) -> Any:
        return _get(self, key)


def _check_time() -> None:
    if time.perf_counter() > _DEADLINE[0]:
        raise GaveUp


def _range(*bounds: int) -> range:
    _check_time()
    return range(*bounds)


def _wrapped(value: Any) -> Any:
    if type(value) is int:
        return value if -_HALF <= value < _HALF else (value + _HALF & _WORD) - _HALF
    if isinstance(value, np.ndarray):  # `array += …` would no longer change it in place
        raise GaveUp
    return value


def _inverted(value: Any) -> Any:
    return not value if type(value) is bool else ~value


def _each(convert: Callable[[Any], Any], value: Any) -> Any:
    """Through tuples, named or not."""
    if not isinstance(value, tuple):
        return convert(value)
    return getattr(value, "_make", tuple)(_each(convert, one) for one in value)


def _taken_in(value: Any) -> Any:
    if getattr(value, "dtype", None) == np.float32 and not isinstance(value, _Cells):
        raise GaveUp  # its products would be rounded
    if isinstance(value, np.ndarray):
        return _cells(value)
    return value.item() if isinstance(value, np.generic) else value


def _cells(array: Array) -> Array:
    return array.view(_UnsignedCells if array.dtype == np.uint64 else _Cells)


def _given_back(value: Any) -> Any:
    return np.asarray(value) if isinstance(value, np.ndarray) else value


def _cast(kind: type, convert: Callable[[int], Any]) -> Any:
    """Stands for a NumPy type, both as a cast and as an array's type."""
    cast = lambda value: convert(int(value))  # noqa: E731
    cast.dtype = np.dtype(kind)  # type: ignore[attr-defined]
    return cast


def _making(make: Callable[..., Array]) -> Callable[..., Array]:
    return lambda *arguments: _cells(make(*arguments))


_NUMPY = SimpleNamespace(
    uint8=_cast(np.uint8, lambda value: value & 0xFF),
    uint32=_cast(np.uint32, lambda value: value & 0xFFFFFFFF),
    int32=_cast(np.int32, lambda value: (value + 2**31 & 0xFFFFFFFF) - 2**31),
    int64=_cast(np.int64, _wrapped),
    uintp=_cast(np.uintp, lambda value: value & _WORD),
    uint64=_cast(np.uint64, lambda value: np.uint64(value & _WORD)),
    empty=_making(np.zeros),
    empty_like=_making(np.zeros_like),
    floor=lambda value: float(np.floor(value)),
    searchsorted=lambda *arguments, **side: int(np.searchsorted(*arguments, **side)),
    **{name: _making(getattr(np, name)) for name in ("zeros", "ones", "full", "concatenate")},
    **{name: getattr(np, name) for name in ("bool_", "int8", "float32", "float64", "inf")},
)
#: What the machine instructions of `bits.py` and `vectors.py` do.
_INSTRUCTIONS: dict[str, Callable[..., Any]] = {
    "_popcount": lambda word: (word & _WORD).bit_count(),
    "_lowest_bit": lambda word: (word & -word).bit_length() - 1 if word else 64,
    "_compare_products": lambda a, b, c, d: (a * b > c * d) - (a * b < c * d),
    "_prefetch": lambda *_: None,
    "_eight_bytes": lambda array, at: _wrapped(
        int.from_bytes(array[at : at + 8].tobytes(), "little")
    ),
    "_places_of": lambda values, one: sum(
        1 << at for at, value in enumerate(values) if value == one
    ),
}


class _MachineArithmetic(ast.NodeTransformer):
    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        can_overflow = isinstance(node.op, ast.Add | ast.Sub | ast.Mult | ast.LShift | ast.Pow)
        return _call("_wrapped", node) if can_overflow else node

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        self.generic_visit(node)
        return _call("_inverted", node.operand) if isinstance(node.op, ast.Invert) else node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.stmt:
        if not isinstance(node.target, ast.Name):  # an array wraps what is stored in it
            return ast.AugAssign(self.visit(node.target), node.op, self.visit(node.value))
        value = ast.BinOp(ast.Name(node.target.id, ast.Load()), node.op, self.visit(node.value))
        return ast.Assign([node.target], _call("_wrapped", value))


def _call(name: str, argument: ast.expr) -> ast.expr:
    return ast.Call(ast.Name(name, ast.Load()), [argument], [])


def _stand_in(value: Any) -> Any:
    """For a name that a kernel takes from its module."""
    if hasattr(value, "py_func"):
        return _translated(value.py_func)
    if value is np:
        return _NUMPY
    return _INSTRUCTIONS.get(getattr(value, "__name__", "")) or _each(_taken_in, value)


@cache
def _translated(function: Any) -> Callable[..., Any]:
    (definition,) = ast.parse(inspect.getsource(function)).body
    assert isinstance(definition, ast.FunctionDef)
    definition.decorator_list, definition.returns = [], None
    for argument in definition.args.args:
        argument.annotation = None
    used = {node.id for node in ast.walk(definition) if isinstance(node, ast.Name)}
    names = {
        name: _stand_in(function.__globals__[name]) for name in used & set(function.__globals__)
    }
    names |= {"_wrapped": _wrapped, "_inverted": _inverted, "range": _range}
    tree = ast.fix_missing_locations(ast.Module([_MachineArithmetic().visit(definition)], []))
    exec(compile(tree, function.__code__.co_filename, "exec"), names)
    return names[function.__name__]


def interpret(function: Callable[..., Any], arguments: tuple[Any, ...], seconds: float) -> Any:
    """The kernel's result, or `GaveUp`."""
    with _LOCK, np.errstate(all="ignore"):
        try:
            work = partial(_translated(function), *_each(_taken_in, arguments))
            _DEADLINE[0] = time.perf_counter() + seconds
            return _each(_given_back, work())
        except Exception as error:
            for array, key, before in reversed(_WRITES):
                if array.flags.writeable:
                    _set(array, key, before)
            raise GaveUp from error
        finally:
            _WRITES.clear()
