"""How a kernel is declared to the driver: its parameters, their ranges and its kind of output."""
cimport cython
from libc.float cimport DBL_MAX


@cython.final
cdef class Parameter:
    """A parameter valid from `low` to `high`, both included. `rule` says so in words, after "must be"."""

    def __init__(self, name, rule, low=-DBL_MAX, high=DBL_MAX, *, integer=False):
        self.name, self.rule, self.integer = name, rule, integer
        self.low = low if integer else <object>rank(low, False)
        self.high = high if integer else <object>rank(high, False)

    cdef int first_invalid(self, const double* values, int n) noexcept nogil:
        """The index of the first value out of range, or -1."""
        cdef int64_t low = self.low, high = self.high, invalid = 0
        cdef bint integer = self.integer
        cdef int i
        for i in range(n):
            invalid |= (rank(values[i], integer) < low) | (rank(values[i], integer) > high)
        if invalid:
            for i in range(n):
                if not low <= rank(values[i], integer) <= high:
                    return i
        return -1


def finite(name):
    return Parameter(name, "finite")


def extended(name):
    return Parameter(name, "a number", -float("inf"), float("inf"))


def non_negative(name):
    """As in NumPy, -0.0 counts as negative."""
    return Parameter(name, "non-negative and finite", 0.0)


def positive(name):
    return Parameter(name, "positive and finite", 5e-324)


def probability(name):
    return Parameter(name, "between 0 and 1", -0.0, 1.0)


def count(name, high=2**63 - 1):
    return Parameter(name, f"an integer between 0 and {high}", 0, high, integer=True)


def any_word(name):
    """64 bits that the caller has checked."""
    return Parameter(name, "an integer", -2**63, 2**63 - 1, integer=True)


LOCATION_SCALE = (finite("loc"), non_negative("scale"))


@cython.final
cdef class Law:
    """A kernel with what the driver must know: `continuous` or `discrete`, then any of these methods."""

    def __init__(self):
        raise TypeError("a Law is declared by a kernel module")

    cdef Law with_float32(self, Kernel kernel32):
        """Without a kernel of its own, float32 is the float64 value rounded."""
        self.kernel32 = kernel32
        return self

    cdef Law with_check(self, Kernel check, tuple problems):
        """For conditions that join parameters. Like `derive`, `check` writes 0 or a problem's number.

        A problem is an exception type, and a message or a function that makes one from the parameters.
        """
        self.check, self.problems = check, problems
        return self

    cdef Law with_table(self, const void* table, object owner):
        """Data for the kernel, which `owner` keeps alive."""
        self.table, self.owner = table, owner
        return self

    cdef Law in_order(self, int dealt=1):
        """A sequential source serves one item (or pair) to its end before the next, as textbooks do."""
        self.dealt = dealt
        return self

    cdef Law costly(self):
        """An item may take milliseconds, so batches are short and Ctrl-C is looked for after each."""
        self.slow = True
        return self


cdef Law continuous(Kernel kernel, tuple parameters):
    """A law whose kernel writes float64."""
    cdef Law law = Law.__new__(Law)
    law.kernel, law.parameters, law.dealt = kernel, parameters, SEQUENTIAL_BATCH
    return law


cdef Law discrete(Kernel kernel, tuple parameters):
    """A law whose kernel writes int64."""
    cdef Law law = continuous(kernel, parameters)
    law.integer = True
    return law
