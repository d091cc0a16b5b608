"""The steps of a method that cannot be written in Python: calls of hooks, and reading a run."""

import functools
from collections.abc import Callable, Sequence
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic
from numba.np.numpy_support import as_dtype

from randgen._capi.draws import NUMBERS
from randgen._capi.laws import LAWS
from randgen.numba._generator import (
    ATOMIC,
    PRIVATE,
    allocate,
    generator_type,
    members,
    own_state,
    set_bit_generator,
)
from randgen.numba._linking import (
    POINTER,
    STALE,
    STATUS,
    WORD,
    address_of,
    call,
    call_or_raise,
    find_table,
    raise_if,
)

DOUBLE = ir.DoubleType()
LEAST_NORMAL_BITS, INFINITY_BITS = 1 << 52, 0x7FF << 52

# A caller's fastmath goes to each instruction that has no flag, and would fuse `loc + scale * x` into other
# bits. This flag concerns only library functions.
EXACT = ("afn",)

# randgen_run and randgen_head, of include/randgen.h.
RUN = ir.LiteralStructType([WORD, WORD, DOUBLE.as_pointer(), WORD])
HEAD = ir.LiteralStructType([POINTER, WORD.as_pointer(), STATUS, STATUS, ir.ArrayType(RUN, 3)])

# The laws whose values generated code takes straight from a run, and the law of that run.
FROM_RUNS = {
    "random": "random",
    "standard_normal": "standard_normal",
    "standard_exponential": "standard_exponential",
    "uniform": "random",
    "normal": "standard_normal",
    "exponential": "standard_exponential",
}


def _slot(builder: Any, kind: Any) -> Any:
    """Unlike numba's own, it is not cleared, which would cost every draw a store."""
    with builder.goto_entry_block():
        return builder.alloca(kind)


def _as_count(context: Any, builder: Any, name: str, kind: Any, value: Any) -> Any:
    if isinstance(kind, types.Float):
        kind, value = types.float64, context.cast(builder, value, kind, types.float64)
        magnitude = builder.and_(builder.bitcast(value, WORD), WORD(2**63 - 1))
        beyond = builder.icmp_unsigned(">=", magnitude, builder.bitcast(DOUBLE(2.0**63), WORD))
        raise_if(context, builder, beyond, ValueError, f"{name} must be a count that fits int64")
    return context.cast(builder, value, kind, types.int64)


def _unpacked(builder: Any, kinds: Any, values: Any) -> list[tuple[Any, Any]]:
    return list(zip(kinds, cgutils.unpack_tuple(builder, values), strict=True))


def _parameter_words(
    context: Any, builder: Any, law: str, parameters: Sequence[tuple[Any, Any]]
) -> list[Any]:
    words = []
    for rule, (kind, value) in zip(LAWS[law].parameters, parameters, strict=False):
        if rule.integer:
            words.append(_as_count(context, builder, rule.name, kind, value))
        else:
            words.append(builder.bitcast(context.cast(builder, value, kind, types.float64), WORD))
    return words


def _request(builder: Any, generator: Any, law: str, words: list[Any], itemsize: int) -> list[Any]:
    """The first arguments of the hooks `draw` and `fill`."""
    packed = _slot(builder, ir.ArrayType(WORD, 4))
    for place, word in enumerate(words):
        builder.store(word, cgutils.gep_inbounds(builder, packed, 0, place))
    return [own_state(builder, generator), STATUS(NUMBERS[law]), packed, STATUS(itemsize)]


def _read_run(builder: Any, generator: Any, law: str, words: list[Any], missed: Any) -> Any:
    """The usual way of `draw` in draws.pyx, without a call. Anything else jumps to `missed`."""

    def require(condition: Any) -> None:
        block = builder.append_basic_block()
        builder.cbranch(condition, block, missed).set_weights([999, 1])
        builder.position_at_end(block)

    def member(*path: int) -> Any:
        return builder.load(cgutils.gep_inbounds(builder, head, 0, *path))

    require(builder.icmp_unsigned("==", generator.use, STATUS(PRIVATE)))
    reals = [builder.bitcast(word, DOUBLE) for word in words]
    if law == "uniform":  # high - low is finite, positive and not subnormal
        reals.append(builder.fsub(reals[1], reals[0], flags=EXACT))
        above_least = builder.sub(builder.bitcast(reals[-1], WORD), WORD(LEAST_NORMAL_BITS))
        require(builder.icmp_unsigned("<", above_least, WORD(INFINITY_BITS - LEAST_NORMAL_BITS)))
    elif words:  # the scale is finite and not negative
        require(builder.icmp_unsigned("<", words[-1], WORD(INFINITY_BITS)))
    if law == "normal":  # the location is finite
        require(builder.icmp_unsigned("<", builder.and_(words[0], WORD(2**63 - 1)), WORD(INFINITY_BITS)))
    head, run = builder.bitcast(generator.state, HEAD.as_pointer()), NUMBERS[FROM_RUNS[law]]
    counter = member(1)
    position = builder.load(counter)
    offset = builder.sub(position, member(4, run, 0))
    require(builder.icmp_unsigned("<", offset, member(4, run, 1)))
    value = builder.load(builder.gep(member(4, run, 2), [offset]))
    if reals:
        value = builder.fmul(reals[-1], value, flags=EXACT)
    if len(reals) > 1:
        value = builder.fadd(reals[0], value, flags=EXACT)
    if law == "uniform":
        require(builder.fcmp_ordered("<", value, reals[1], flags=EXACT))
    builder.store(builder.add(position, WORD(1)), counter)
    return value


def one_value(
    context: Any, builder: Any, generator: Any, law: str, item: Any, parameters: Sequence[tuple[Any, Any]]
) -> Any:
    """Generates one draw of type `item`, for parameters that are each a type and a value."""
    words = _parameter_words(context, builder, law, parameters)
    missed, done = builder.append_basic_block("missed"), builder.append_basic_block("done")
    ways = []
    if law in FROM_RUNS and item == types.float64:
        ways.append((_read_run(builder, generator, law, words, missed), builder.block))
        builder.branch(done)
    else:
        builder.branch(missed)
    builder.position_at_end(missed)
    out = _slot(builder, context.get_value_type(item))
    request = _request(builder, generator, law, words, item.bitwidth // 8)
    call_or_raise(context, builder, generator.table, "draw", [*request, out])
    ways.append((builder.load(out), builder.block))
    builder.branch(done)
    builder.position_at_end(done)
    value = builder.phi(context.get_value_type(item))
    for way in ways:
        value.add_incoming(*way)
    return value


@functools.cache
def drawer(law: str, item: Any) -> Any:
    """``draw(rng, parameters)`` gives one value of the law, of type `item`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        parameters = _unpacked(builder, signature.args[1], arguments[1])
        return one_value(context, builder, members(context, builder, arguments[0]), law, item, parameters)

    def draw(typing: Any, rng: Any, parameters: Any) -> Any:
        return item(rng, parameters), generate

    return intrinsic(draw)


@functools.cache
def filler(law: str) -> Any:
    """``fill(rng, parameters, out)`` fills a contiguous array with values of the law."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        generator = members(context, builder, arguments[0])
        words = _parameter_words(context, builder, law, _unpacked(builder, signature.args[1], arguments[1]))
        out = context.make_array(signature.args[2])(context, builder, arguments[2])
        request = _request(builder, generator, law, words, as_dtype(signature.args[2].dtype).itemsize)
        call_or_raise(context, builder, generator.table, "fill", [*request, out.data, out.nitems])
        return context.get_dummy_value()

    def fill(typing: Any, rng: Any, parameters: Any, out: Any) -> Any:
        return types.none(rng, parameters, out), generate

    return intrinsic(fill)


def _as_word(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    signed = isinstance(kind, types.Integer) and kind.signed
    return context.cast(builder, value, kind, types.int64 if signed else types.uint64)


def _hook_arguments(context: Any, builder: Any, kinds: Any, values: Any) -> list[Any]:
    """Each integer as 64 bits, and each array as its data."""
    return [
        context.make_array(kind)(context, builder, value).data
        if isinstance(kind, types.Array)
        else _as_word(context, builder, kind, value)
        for kind, value in _unpacked(builder, kinds, values)
    ]


def _hook(name: str) -> Callable[..., None]:
    """``hook(rng, arguments)`` calls that hook on the generator's state."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        generator = members(context, builder, arguments[0])
        rest = _hook_arguments(context, builder, signature.args[1], arguments[1])
        call_or_raise(context, builder, generator.table, name, [own_state(builder, generator), *rest])
        return context.get_dummy_value()

    def hook(typing: Any, rng: Any, arguments: Any) -> Any:
        return types.none(rng, arguments), generate

    return intrinsic(hook)  # type: ignore[no-any-return]


fill_choices, fill_dirichlet, fill_integers = _hook("choice"), _hook("dirichlet"), _hook("integers")
fill_multinomial, fill_order = _hook("multinomial"), _hook("order")


def _one_word(context: Any, builder: Any, generator: Any, hook: str, words: list[Any], count: int) -> Any:
    """The int64 that the hook writes when it is asked for `count` values."""
    out = _slot(builder, WORD)
    arguments = [own_state(builder, generator), *words, out, WORD(count)]
    call_or_raise(context, builder, generator.table, hook, arguments)
    return builder.load(out)


@intrinsic
def one_choice(typing: Any, rng: Any, arguments: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        words = _hook_arguments(context, builder, signature.args[1], values[1])
        return _one_word(context, builder, members(context, builder, values[0]), "choice", words, 1)

    return types.int64(rng, arguments), generate


def _with_sign(context: Any, builder: Any, kind: Any, value: Any) -> list[Any]:
    """An integer's low 64 bits, and whether it is negative."""
    word = _as_word(context, builder, kind, value)
    return [word, builder.lshr(word, WORD(63)) if getattr(kind, "signed", False) else WORD(0)]


def one_integer(
    context: Any, builder: Any, generator: Any, low: Any, high: Any, endpoint: Any, limits: Sequence[int]
) -> Any:
    """Generates one draw of `integers`, as an int64. A bound or `endpoint` is a type and a value."""
    closed = builder.zext(context.is_true(builder, *endpoint), WORD)
    words = [*_with_sign(context, builder, *low), *_with_sign(context, builder, *high), closed]
    return _one_word(context, builder, generator, "integers", words + [WORD(int(x)) for x in limits], -1)


def _follow(context: Any, builder: Any, child: Any, kind: Any, label: Any) -> Any:
    if isinstance(kind, types.Integer):
        words = _with_sign(context, builder, kind, label)
        return call(builder, child.table, "follow_integer", [child.state, *words])
    text = context.make_helper(
        builder, types.unicode_type, context.cast(builder, label, kind, types.unicode_type)
    )
    length = context.cast(builder, text.length, types.intp, types.int64)
    return call(
        builder, child.table, "follow_string", [child.state, text.data, length, builder.zext(text.kind, WORD)]
    )


@intrinsic
def branch_of(typing: Any, rng: Any, labels: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        parent = members(context, builder, arguments[0])
        child = allocate(context, builder, parent.table)
        raise_if(context, builder, cgutils.is_null(builder, child.meminfo), MemoryError)
        child.state, child.use = context.nrt.meminfo_data(builder, child.meminfo), STATUS(PRIVATE)
        set_bit_generator(
            context, builder, child, address_of(builder, child.table, "of_branches"), child.state
        )

        def check(status: Any) -> None:
            with cgutils.if_unlikely(builder, cgutils.is_not_null(builder, status)):
                context.nrt.decref(builder, generator_type, child._getvalue())
                raise_if(context, builder, cgutils.true_bit)

        check(call(builder, child.table, "branch", [child.state, parent.state]))
        for kind, label in _unpacked(builder, signature.args[1], arguments[1]):
            check(_follow(context, builder, child, kind, label))
        return child._getvalue()

    return generator_type(rng, labels), generate


def _table_or_raise(context: Any, builder: Any) -> Any:
    table = find_table(context, builder)
    raise_if(context, builder, cgutils.is_null(builder, table), RuntimeError, STALE)
    return table


@intrinsic
def legacy(typing: Any) -> Any:
    """The generator behind `randgen.random`, for one call of a method."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        made = members(context, builder)
        made.table, made.use = _table_or_raise(context, builder), STATUS(ATOMIC)
        made.state = call(builder, made.table, "legacy", [], POINTER)
        return made._getvalue()

    return generator_type(), generate


@intrinsic
def seed_legacy(typing: Any, arguments: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        words = _hook_arguments(context, builder, signature.args[0], values[0])
        call_or_raise(context, builder, _table_or_raise(context, builder), "seed", words)
        return context.get_dummy_value()

    return types.none(arguments), generate
