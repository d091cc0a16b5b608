"""A Generator as a value in compiled code, and its ways in and out.

The value points to a state of `_capi/draws.pyx`, and says how it may be used. A generator starts out PRIVATE
to the calls that it is passed down, which then draw without a call or an atomic instruction. It turns SHARED
wherever another thread could come by it: when it is stored, and when it enters a function with
``parallel=True``, as the body of a ``prange`` is.
"""

from contextlib import ExitStack
from typing import Any

from numba.core import cgutils, types
from numba.core.targetconfig import ConfigStack
from numba.core.typeconv import Conversion
from numba.extending import NativeValue, box, lower_cast, models, register_model, typeof_impl, unbox
from numba.np.random import generator_core  # noqa: F401  (it registers the models of NumPy's types)

from randgen._capi.hooks import STATE_BYTES
from randgen.generator import Generator
from randgen.numba._linking import (
    LAYOUT,
    POINTER,
    STALE,
    STATUS,
    WORD,
    Failure,
    address_of,
    call,
    find_table,
    raise_if,
)

PRIVATE = 0
ATOMIC = 1  # the state is this thread's, but others may take positions from its generator
SHARED = 2  # the thread must borrow a state of its own


class GeneratorType(types.NumPyRandomGeneratorType):
    """It passes for NumPy's type, and converts to it. Its name keeps other versions' cached code away."""

    def __init__(self) -> None:
        super().__init__("")
        self.name = f"randgen.Generator_{LAYOUT}"

    def can_convert_to(self, typingctx: Any, other: Any) -> Any:
        return Conversion.safe if other == types.npy_rng else None


generator_type = GeneratorType()


@typeof_impl.register(Generator)
def _typeof(value: Generator, context: Any) -> GeneratorType:
    return generator_type


def _has_option(name: str) -> bool:
    """Whether the function that is being compiled is ``parallel``, or ``nogil``."""
    flags = ConfigStack.top_or_none()
    return flags is not None and bool(
        flags.auto_parallel.enabled if name == "parallel" else flags.release_gil
    )


@register_model(GeneratorType)
class _Model(models.StructModel):
    def __init__(self, manager: Any, kind: GeneratorType) -> None:
        members = [
            ("bit_generator", types.npy_bitgen),  # these three are as in NumPy's type
            ("meminfo", types.MemInfoPointer(types.voidptr)),
            ("parent", types.pyobject),
            ("table", types.voidptr),
            ("state", types.voidptr),
            ("use", types.int32),
        ]
        super().__init__(manager, kind, members)

    def as_data(self, builder: Any, value: Any) -> Any:
        return super().as_data(builder, self.set(builder, value, STATUS(SHARED), "use"))

    def from_argument(self, builder: Any, value: Any) -> Any:
        value = super().from_argument(builder, value)
        return self.set(builder, value, STATUS(SHARED), "use") if _has_option("parallel") else value


def members(context: Any, builder: Any, value: Any = None) -> Any:
    return cgutils.create_struct_proxy(generator_type)(context, builder, value=value)


def allocate(context: Any, builder: Any, table: Any) -> Any:
    """A value whose state is yet to be started. Its `meminfo` is null if there is no memory."""
    made = members(context, builder)
    made.table = table
    destroy = address_of(builder, table, "destroy")
    made.meminfo = context.nrt.meminfo_alloc_dtor_unchecked(builder, cgutils.intp_t(STATE_BYTES), destroy)
    return made


def set_bit_generator(context: Any, builder: Any, made: Any, bitgen: Any, state: Any = None) -> Any:
    """Fills in what NumPy's algorithms read, from a bitgen_t. Returns that member."""
    words = builder.bitcast(bitgen, cgutils.intp_t.as_pointer())
    source = cgutils.create_struct_proxy(types.npy_bitgen)(
        context, builder, ref=made._get_ptr_by_name("bit_generator")
    )
    for place, name in enumerate(("state", "fnptr_next_uint64", "fnptr_next_uint32", "fnptr_next_double")):
        setattr(source, name, builder.load(builder.gep(words, [WORD(place)])))
    if state is not None:
        source.state = builder.ptrtoint(state, cgutils.intp_t)
    source.state_address, source.bit_generator = source.state, builder.ptrtoint(bitgen, cgutils.intp_t)
    return source


def own_state(builder: Any, generator: Any) -> Any:
    """The state from which this thread draws."""
    before = builder.block
    state = generator.state
    with builder.if_then(builder.icmp_unsigned("==", generator.use, STATUS(SHARED))):
        borrowed, borrowing = call(builder, generator.table, "borrow", [state], POINTER), builder.block
    either = builder.phi(POINTER)
    either.add_incoming(state, before)
    either.add_incoming(borrowed, borrowing)
    return either


def _raise_kept(python: Any) -> None:
    python.raise_object(python.unserialize(python.serialize_object(Failure)))


@unbox(GeneratorType)
def _unbox(kind: GeneratorType, parent: Any, c: Any) -> Any:
    context, builder, python = c.context, c.builder, c.pyapi
    result = members(context, builder)
    failed = cgutils.alloca_once_value(builder, cgutils.true_bit)
    with ExitStack() as stack:
        table = find_table(context, builder)
        with cgutils.early_exit_if_null(builder, stack, table):
            python.err_set_string("PyExc_RuntimeError", STALE)
        bit_generator = python.object_getattr_string(parent, "bit_generator")
        with cgutils.early_exit_if_null(builder, stack, bit_generator):
            pass
        bitgen = call(builder, table, "bitgen_of", [bit_generator], POINTER)
        python.decref(bit_generator)  # the generator keeps it
        with cgutils.early_exit_if_null(builder, stack, bitgen):
            pass
        made = allocate(context, builder, table)
        with cgutils.early_exit_if_null(builder, stack, made.meminfo):
            python.err_set_none("PyExc_MemoryError")
        made.state, made.parent = context.nrt.meminfo_data(builder, made.meminfo), parent
        without_gil = WORD(int(_has_option("nogil") or _has_option("parallel")))
        made.use = call(builder, table, "enter", [made.state, parent, without_gil])
        with cgutils.early_exit_if(builder, stack, builder.icmp_signed("<", made.use, STATUS(0))):
            context.nrt.decref(builder, kind, made._getvalue())
            _raise_kept(python)
        set_bit_generator(context, builder, made, bitgen).parent = bit_generator
        result._setvalue(made._getvalue())
        builder.store(cgutils.false_bit, failed)
    value = result._getvalue()

    def leave() -> None:
        generator = members(context, builder, value)
        with builder.if_then(cgutils.is_not_null(builder, generator.state)):
            call(builder, generator.table, "leave", [generator.state])

    return NativeValue(value, is_error=builder.load(failed), cleanup=leave)


@box(GeneratorType)
def _box(kind: GeneratorType, value: Any, c: Any) -> Any:
    generator = members(c.context, c.builder, value)
    parent = call(c.builder, generator.table, "hand_over", [generator.state], c.pyapi.pyobj)
    c.pyapi.incref(parent)
    c.context.nrt.decref(c.builder, kind, value)
    with cgutils.if_unlikely(c.builder, cgutils.is_null(c.builder, parent)):
        _raise_kept(c.pyapi)
    return parent


@lower_cast(GeneratorType, types.NumPyRandomGeneratorType)
def _as_numpy(context: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    """NumPy's type can be returned to Python as it is, so a branch must get its object here."""
    generator = members(context, builder, value)
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, generator.parent)):
        generator.parent = call(
            builder, generator.table, "as_object", [generator.state], generator.parent.type
        )
        raise_if(context, builder, cgutils.is_null(builder, generator.parent))
    result = cgutils.create_struct_proxy(target)(context, builder)
    for name in ("bit_generator", "meminfo", "parent"):
        setattr(result, name, getattr(generator, name))
    return result._getvalue()
