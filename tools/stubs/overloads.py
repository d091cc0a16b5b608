"""The overloads of the Generator's methods: which arguments give which type of result.

A checker takes the first overload that fits, so each list goes from the narrowest case to the widest. The
names of the types are those of randgen/generator/hints.py.
"""

from collections.abc import Iterator
from typing import NamedTuple

Argument = tuple[str, str, bool]  # name, type, whether it has a default


class Case(NamedTuple):
    """The result for arguments of these types. A type that ends in "!" makes its argument required."""

    result: str
    types: dict[str, str]


# These arguments mean the same in every method. Any other is a parameter of the law.
OPTIONS = {
    "size": "Size | None",
    "out": "NDArray[Any] | None",
    "dtype": "DTypeLike | None",
    "method": "str",
    "check_valid": "str",
    "tol": "float",
    "axis": "int",
    "length": "SupportsIndex",
    **dict.fromkeys(["endpoint", "replace", "shuffle"], "bool"),
}
INTEGER_TYPES = ["bool", *(f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64))]
LIST_ITEMS = {"bool": "np.bool", "int": "np.int64", "float": "np.float64", "str": "np.str_"}
INT64 = "NDArray[np.int64]"
ANY_ITEMS = "ArrayLike | Sequence[object]"

FLOAT_ARRAYS = [
    Case("NDArray[np.float64]", {"dtype": "Float64"}),
    Case("NDArray[np.float32]", {"dtype": "Float32"}),
    Case("NDArray[np.floating[Any]]", {}),
]


def lone(parameters: list[str], kind: str = "Real") -> dict[str, str]:
    """The arguments that ask for one value rather than an array."""
    return {"size": "None", "out": "None", **dict.fromkeys(parameters, kind)}


def or_array(scalars: list[Case], arrays: list[Case]) -> list[Case]:
    """A `size` and None get overloads of their own, so that one that may be either gives a union."""
    sized = [Case(result, types | {"size": size}) for size in ("Size", "None") for result, types in arrays]
    return [*scalars, *sized]


def by_integer_type(scalars: dict[str, str], default: str) -> list[Case]:
    """For a method that takes any integer type or bool. `default` is its lone value without a `dtype`."""
    dtypes = {  # with the type of a lone value, and of an array's items
        "type[np.int64]": (default, "np.int64"),
        "type[bool]": ("bool", "np.bool"),
        "type[int]": ("int", "np.int64"),
        "type[Whole] | np.dtype[Whole]": ("Whole", "Whole"),
        **{f'Literal["{name}"]': (f"np.{name}", f"np.{name}") for name in INTEGER_TYPES},
        OPTIONS["dtype"]: ("int | np.integer[Any] | np.bool", "np.integer[Any] | np.bool"),
    }
    return or_array(
        [Case(value, scalars | {"dtype": dtype}) for dtype, (value, _) in dtypes.items()],
        [Case(f"NDArray[{item}]", {"dtype": dtype}) for dtype, (_, item) in dtypes.items()],
    )


def arrays_of_items(name: str) -> Iterator[Case]:
    """For a result that holds the items of the argument `name`."""
    yield Case("NDArray[Item]", {name: "NDArray[Item]"})
    for given, item in LIST_ITEMS.items():
        yield Case(f"NDArray[{item}]", {name: f"Sequence[{given}]"})
    yield Case("NDArray[Any]", {name: ANY_ITEMS})


def choice() -> Iterator[Case]:
    """An array's type does not tell its number of axes, so one choice from it is an item or a slice."""
    yield Case("int", {"a": "Integer", "size": "None"})
    yield Case("Item | NDArray[Item]", {"a": "NDArray[Item]", "size": "None"})
    for given, item in LIST_ITEMS.items():
        yield Case(item, {"a": f"Sequence[{given}]", "size": "None"})
    yield Case("Any", {"a": ANY_ITEMS, "size": "None"})
    for result, types in [Case(INT64, {"a": "Integer"}), *arrays_of_items("a")]:
        yield Case(result, types | {"size": "Size"})


def categorical() -> Iterator[Case]:
    for result, rows in [
        ("int", "Sequence[Real]"),
        (INT64, "Sequence[Sequence[Real]]"),
        (f"int | {INT64}", "ArrayLike"),
    ]:
        yield Case(result, lone(["weights", "logits"], rows))
    yield Case(INT64, {"size": "Size"})


def cases(method: str, parameters: list[str], takes_dtype: bool) -> list[Case]:
    """A method that is not named here draws one number for each set of parameters."""
    match method:
        case "bytes":
            return [Case("builtins.bytes", {})]
        case "shuffle":
            return [Case("None", {"x": "Shuffleable"})]
        case "permutation":
            return [Case(INT64, {"x": "int | np.integer[Any]"}), *arrays_of_items("x")]
        case "permuted":
            copies = [Case(result, types | {"out": "None"}) for result, types in arrays_of_items("x")]
            return [*copies, Case("Out", {"x": ANY_ITEMS, "out": "Out!"})]
        case "choice":
            return list(choice())
        case "categorical":
            return list(categorical())
        case "integers" | "bernoulli":
            return by_integer_type(lone(parameters), "np.int64" if method == "integers" else "int")
        case "multinomial" | "multivariate_hypergeometric":
            return [Case(INT64, {"nsample": "SupportsIndex"})]
        case "subsets":
            return [Case(INT64, {"n": "SupportsIndex", "k": "SupportsIndex"})]
        case "dirichlet" | "multivariate_normal" | "wishart" | "inverse_wishart":
            return FLOAT_ARRAYS
        case "hyperexponential":
            return or_array([Case("float", lone([]))], FLOAT_ARRAYS)
    if takes_dtype:
        return or_array([Case("float", lone(parameters))], FLOAT_ARRAYS)
    return or_array([Case("int", lone(parameters))], [Case(INT64, {})])


def overloads(
    method: str, given: list[Argument], may_be_none: set[str]
) -> Iterator[tuple[list[Argument], str]]:
    """Each overload's arguments and result. `may_be_none` names the arguments whose default is None."""
    names = [name for name, _, _ in given]
    parameters = [name for name in names if name not in ("self", "*", *OPTIONS)]
    for result, types in cases(method, parameters, "dtype" in names):
        typed = []
        for name, _, has_default in given:
            kind = types.get(name) or OPTIONS.get(name, "ArrayLike")
            if kind.endswith("!"):
                kind, has_default = kind[:-1], False
            elif name in may_be_none and name != "size" and not kind.endswith("None"):
                kind += " | None"
            typed.append((name, kind, has_default))
        yield typed, result
