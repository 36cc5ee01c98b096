"""A pack: one number for each of WIDTH half-waves, held in vector registers.

The matrices of finite strips are too large for the 128 lanes of other kernels, and one section seldom needs
that many half-waves. With packs, linear algebra is written as for single numbers. `packs(a)` shows an array
whose last axis has WIDTH entries as an array of packs. In plain Python a pack is a NumPy array, and may be a
view: write `x = x - y`, and never `x -= y`, where x is a variable.
"""

import math
import operator
from collections.abc import Callable
from itertools import accumulate
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import ConcreteTemplate, infer_global, make_intrinsic_template, signature
from numba.extending import intrinsic, lower_builtin, models, register_model

from kernels.runtime.compile import Function, formula

WIDTH = 16

Pack: TypeAlias = Any

_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)


class _PackType(types.Type):  # type: ignore[misc]
    """Numba's type of a pack."""


_PACK = _PackType("pack")


@register_model(_PackType)
class _PackModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


def _vector(builder: Any, value: Any) -> Any:
    """A pack as it is, or a float in every lane."""
    if value.type == _VECTOR:
        return value
    first = builder.insert_element(_VECTOR(ir.Undefined), value, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WIDTH)(None))


def _define(instruction: str, *operators: Callable[..., Any]) -> None:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return getattr(builder, instruction)(*(_vector(builder, value) for value in arguments))

    pairs = (_PACK, _PACK), (_PACK, types.float64), (types.float64, _PACK)
    for each in operators:
        cases = [signature(_PACK, *pair) for pair in pairs]
        infer_global(each)(type("PackOperator", (ConcreteTemplate,), {"cases": cases}))
        for pair in pairs:
            lower_builtin(each, *pair)(generate)


_define("fadd", operator.add, operator.iadd)
_define("fsub", operator.sub, operator.isub)
_define("fmul", operator.mul, operator.imul)
_define("fdiv", operator.truediv)


@intrinsic  # type: ignore[untyped-decorator]
def _packs(context: Any, array: Any) -> Any:
    result = types.Array(_PACK, array.ndim - 1, "C", aligned=False)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        floats, view = (
            context.make_array(array)(context, builder, arguments[0]),
            context.make_array(result)(context, builder),
        )
        context.populate_array(
            view,
            data=builder.bitcast(floats.data, _VECTOR.as_pointer()),
            shape=cgutils.unpack_tuple(builder, floats.shape)[:-1],
            strides=cgutils.unpack_tuple(builder, floats.strides)[:-1],
            itemsize=8 * WIDTH,
            meminfo=None,
        )
        return view._getvalue()

    return result(array), generate


@intrinsic  # type: ignore[untyped-decorator]
def _if_above(context: Any, value: Any, limit: Any, then: Any, otherwise: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        value, limit, then, otherwise = (_vector(builder, each) for each in arguments)
        return builder.select(builder.fcmp_ordered(">", value, limit), then, otherwise)

    return _PACK(
        *(_PACK if each == _PACK else types.float64 for each in (value, limit, then, otherwise))
    ), generate


@intrinsic  # type: ignore[untyped-decorator]
def _root(context: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR])
        return builder.call(
            cgutils.get_or_insert_function(builder.module, kind, f"llvm.sqrt.v{WIDTH}f64"), arguments
        )

    return _PACK(_PACK), generate


def _in_kernels(compiled: Any) -> Callable[[Function], Function]:
    """The function stays plain Python, and a kernel emits the intrinsic in its place."""

    def mark(function: Function) -> Function:
        vars(function)["_numba_type_"] = types.Function(
            make_intrinsic_template(compiled, compiled._defn, function.__name__)
        )
        return function

    return mark


@_in_kernels(_packs)
def packs(array: Any) -> Any:
    """The same memory as an array of packs, with one axis less."""
    return array


@_in_kernels(_if_above)
def if_above(value: Pack, limit: Pack, then: Pack, otherwise: Pack) -> Pack:
    """`then` in the lanes where value > limit. Each of the four may be a float."""
    return np.where(value > limit, then, otherwise) + np.zeros(WIDTH)


@_in_kernels(_root)
def root(value: Pack) -> Pack:
    return np.sqrt(value)


@formula
def filled(value: float) -> Pack:
    return if_above(1.0, 0.0, value, value)


def record(**shapes: tuple[int, ...]) -> np.dtype[Any]:
    """The dtype of a record of aligned float arrays, whose shapes are constants to the compiler."""
    sizes = [-(-8 * math.prod(shape) // 64) * 64 if shape else 8 for shape in shapes.values()]
    layout: Any = {
        "names": list(shapes),
        "formats": [(np.float64, shape) for shape in shapes.values()],
        "offsets": list(accumulate(sizes[:-1], initial=0)),
        "itemsize": -(-sum(sizes) // 64) * 64,
    }
    return np.dtype((np.record, np.dtype(layout, align=True)))
