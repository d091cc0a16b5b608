"""Programs written for `numpy.random`: a group for each, with that module and with `randgen.random`."""

import pytest

from randgen.bench.legacy import LIBRARIES, SIZES, cases, program_calls

pytestmark = pytest.mark.parametrize("library", LIBRARIES)


@pytest.mark.parametrize("row", program_calls(LIBRARIES["randgen"]))
def test_program(benchmark, library, row):
    benchmark.group = row
    benchmark(program_calls(LIBRARIES[library])[row])


@pytest.mark.filterwarnings("ignore:This function is deprecated")
@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("row", cases(None))
def test_function(benchmark, library, row, size):
    benchmark.group = f"{row}, size {size}"
    name, arguments = cases(size)[row]
    result = benchmark(getattr(LIBRARIES[library], name), *arguments)
    if size and name != "shuffle":
        assert len(result) == size
