"""A parameter gives the same values, and the same errors, whatever its layout and type."""

import numpy as np
import pytest

import randgen
from randgen._driver.vectors import checked
from randgen._kernels.core.law import Parameter

WIDTHS = [2, 3, 4, 5, 8, 9, 16, 17, 130, 264, 265, 1500]


def echo(loc, size=None):
    """The parameter as the kernel saw it."""
    return randgen.default_rng(1).normal(loc, 0.0, size)


@pytest.mark.parametrize("dtype", ["f8", "f4", "i8", "i2"])
@pytest.mark.parametrize("width", WIDTHS)
def test_rows_of_any_layout_are_read_in_c_order(width, dtype):
    rows = 2 + 3000 // width
    table = np.arange(3 * rows * (width + 1)).reshape(3, rows, width + 1).astype(dtype)
    shape = (3, rows, width)
    for view in (
        table[:, :, :1],
        table[:, ::-1, :1],
        table[0, :, :1],
        table[:, :1, :1],
        table[:, :1, 1:],
        table[0, 0, 1:],
        table[:, :, 1:],
        table[::-1, ::-1, :0:-1],
        np.asfortranarray(table[:, :, 1:]),
    ):
        assert (echo(view, shape) == view).all()


@pytest.mark.parametrize("width", WIDTHS)
def test_a_column_of_integers_keeps_all_its_bits(width):
    low = (2**63 - 1 - 2**50 * np.arange(700))[:, None]
    assert (randgen.default_rng(1).integers(low, low, (700, width), endpoint=True) == low).all()
    table = np.asfortranarray(low - np.arange(width))
    assert (randgen.default_rng(1).integers(table, table, endpoint=True) == table).all()


def test_integers_become_the_nearest_reals():
    rng = randgen.default_rng(2)
    ties = [
        sign * (2**power + 2 ** (power - 53) * odd)
        for sign in (1, -1)
        for power in (53, 62)
        for odd in (1, 3)
    ]
    whole = rng.integers(-(2**63), 2**63, 5000) >> rng.integers(0, 64, 5000)
    whole = np.concatenate([[0, -1, 2**63 - 1, -(2**63), *ties], whole])
    for given in whole, whole.tolist(), tuple(whole.tolist()), whole.view(np.uint64):
        assert echo(given).tolist() == [float(item) for item in given]


@pytest.mark.parametrize(
    "items", [[], [1, 2.5], (3, 4), [1.5, True], [1.5, np.float32(2)], [1.0, 2**64], [[1.0], [2]]], ids=repr
)
def test_a_list_is_read_as_numpy_reads_it(items):
    expected = np.array(items, float)
    for found in echo(items), checked(Parameter("x", "real"), items):
        assert found.shape == expected.shape
        assert (found == expected).all()


EDGES = [-np.inf, -1e308, -2.0, -1.0, -5e-324, -0.0, 0.0, 5e-324, 1.0, 2.0, 1e308, np.inf]


def refusal(parameter, values):
    try:
        checked(parameter, np.array(values))
    except ValueError as error:
        return str(error)
    return None


@pytest.mark.parametrize(
    ("edges", "outcasts"), [(EDGES, [np.nan, -np.nan]), ([-(2**63), -5, -1, 0, 1, 2**63 - 1], [])]
)
def test_an_array_is_refused_just_when_an_item_is_out_of_range(edges, outcasts):
    for first, low in enumerate(edges):
        for last, high in list(enumerate(edges))[first:]:
            parameter = Parameter("x", "in range", low, high, integer=isinstance(low, int))
            for i, value in enumerate(edges + outcasts):
                error = f"x must be in range, got {value} at index 9"
                assert refusal(parameter, [high] * 9 + [value, high, high]) == (
                    None if first <= i <= last else error
                )


@pytest.mark.parametrize("first", [(1,), (0,), (3,), (2, 1), (1, 3), (4, 1, 1), (2, 0)])
@pytest.mark.parametrize("second", [(1,), (0,), (3,), (2, 3), (5, 1, 1, 2)])
def test_shapes_broadcast_as_in_numpy(first, second):
    draw = randgen.default_rng(1).normal
    try:
        shape = np.broadcast_shapes(first, second)
    except ValueError:
        with pytest.raises(ValueError, match="cannot broadcast loc"):
            draw(np.ones(first), np.ones(second))
    else:
        assert draw(np.ones(first), np.ones(second)).shape == shape


@pytest.mark.parametrize("place", [0, 1023, 1024, 2999])
@pytest.mark.parametrize("value", [-1.0, -0.0, -1e-45, -np.inf, 0.0, np.inf, np.nan, -np.nan])
def test_float32_parameters_are_judged_as_their_float64_values(value, place):
    def outcome(scale):
        try:
            return randgen.default_rng(1).gamma(2.0, scale).tobytes()
        except ValueError as error:
            return str(error)

    scale = np.linspace(1, 2, 3000, dtype=np.float32)
    scale[place] = value
    assert outcome(scale) == outcome(scale.astype(float))


def test_each_thread_enters_a_repeated_row_at_the_right_item():
    row = np.arange(7.0)
    assert (randgen.default_rng(1, threads=3).normal(row, 0.0, (60_000, 7)) == row).all()
