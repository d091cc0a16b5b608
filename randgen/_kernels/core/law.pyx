"""How a kernel is declared to the driver: its parameters, their ranges and its kind of output."""
cimport cython
from libc.float cimport DBL_MAX
from libc.math cimport INFINITY


cdef inline bint is_outside(double value, int64_t low, int64_t high, bint integer,
                            bint admits_nan) noexcept nogil:
    cdef bint outside = (rank(value, integer) < low) | (rank(value, integer) > high)
    return outside & (value == value) if admits_nan else outside


cdef inline bint plainly_inside(const double* values, int n, int64_t low, int64_t high,
                                bint integer) noexcept nogil:
    """True only if all values are in the range, by one comparison for each. It may miss negative reals.

    The bits of a real without its sign are its rank. So it is enough that they lie in the range's upper half,
    if the value is not negative or the lower half is as long.
    """
    cdef uint64_t sign = 1ULL << 63, kept = ~0ULL
    cdef int64_t outside = 0
    cdef int i
    if not integer and low < 0 <= high:
        low, kept = 0, ~sign if ~low >= high else kept
    cdef uint64_t shift = sign - <uint64_t>low  # takes `low` to the least int64
    cdef int64_t top = <int64_t>(<uint64_t>high + shift)
    for i in range(n):
        outside += <int64_t>((as_bits(values[i]) & kept) + shift) > top
    return outside == 0 and low <= high and (integer or low >= 0)


cdef inline int first_outside(const double* values, int n, int64_t low, int64_t high, bint integer,
                              bint admits_nan) noexcept nogil:
    cdef int64_t found = 0
    cdef int i
    if n > 1 and plainly_inside(values, n, low, high, integer):
        return -1
    for i in range(n):
        found |= is_outside(values[i], low, high, integer, admits_nan)
    if found:
        for i in range(n):
            if is_outside(values[i], low, high, integer, admits_nan):
                return i
    return -1


@cython.final
cdef class Parameter:
    """A parameter whose ordinary range runs from `low` to `high`, both included.

    `limits` is a wider range that is admitted too, as is NaN if `nan`; `at_limits` handles those values.
    `rule` says what is admitted in words, after "must be".
    """

    def __init__(self, name, rule, low=-DBL_MAX, high=DBL_MAX, *, integer=False, limits=None, nan=False):
        self.name, self.rule, self.integer, self.admits_nan = name, rule, integer, nan
        self.ordinary = low, high
        ends = (low, high, *(limits or (low, high)))
        self.low, self.high, self.least, self.most = ends if integer else [rank(end, False) for end in ends]

    cdef int first_unusual(self, const double* values, int n) noexcept nogil:
        """The index of the first value outside the ordinary range, or -1."""
        return first_outside(values, n, self.low, self.high, self.integer, False)

    cdef int first_refused(self, const double* values, int n) noexcept nogil:
        """The index of the first value that is not admitted, or -1."""
        if self.admits_nan:
            return first_outside(values, n, self.least, self.most, False, True)
        return first_outside(values, n, self.least, self.most, self.integer, False)


# Parameters of continuous laws, which admit infinity and NaN. As in NumPy, -0.0 counts as negative.

def real(name):
    return Parameter(name, "a real number", limits=(-INFINITY, INFINITY), nan=True)


def non_negative(name):
    return Parameter(name, "non-negative", 0.0, limits=(0.0, INFINITY), nan=True)


def positive(name):
    return Parameter(name, "positive", 5e-324, limits=(5e-324, INFINITY), nan=True)


def bound(name):
    """An end of an interval, for which infinity is ordinary."""
    return Parameter(name, "a real number", -INFINITY, INFINITY, nan=True)


# Parameters that admit neither.

def probability(name):
    return Parameter(name, "between 0 and 1", -0.0, 1.0)


def count(name, high=2**63 - 1):
    return Parameter(name, f"an integer between 0 and {high}", 0, high, integer=True)


def any_word(name):
    """64 bits that the caller has checked."""
    return Parameter(name, "an integer", -2**63, 2**63 - 1, integer=True)


LOCATION_SCALE = (real("loc"), non_negative("scale"))


@cython.final
cdef class Law:
    """A kernel with what the driver must know: `continuous` or `discrete`, then any of these methods."""

    def __init__(self):
        raise TypeError("a Law is declared by a kernel module")

    cdef Law with_float32(self, Kernel kernel32):
        """Without a kernel of its own, float32 is the float64 value rounded."""
        self.kernel32 = kernel32
        return self

    cdef Law with_shortcut(self, Shortcut shortcut):
        """See lookahead.pxd. It must give UNDECIDED for parameters that `check` would refuse."""
        self.shortcut = shortcut
        return self

    cdef Law with_check(self, Kernel check, tuple problems):
        """For conditions that join parameters. `check` classifies each item as 0 or a problem's number.

        A problem is an exception type, and a message or a function that makes one from the parameters.
        """
        self.check, self.problems = check, problems
        return self

    cdef Law with_limits(self, Kernel correct, Kernel correct32=NULL):
        """At a limit, the kernel is given the nearest ordinary value. Where that is not the same law to every
        bit, `correct` turns the values, in place and in float64, into those at the limit."""
        self.limits.correct, self.limits.correct32 = correct, correct32
        return self

    cdef Law taking_infinity(self):
        """The kernel's own arithmetic gives the limit at an infinite parameter."""
        cdef int k
        for k in range(len(self.parameters)):
            self.limits.low[k], self.limits.high[k] = -INFINITY, INFINITY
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
    for k, parameter in enumerate(parameters):
        law.limits.low[k], law.limits.high[k] = (<Parameter>parameter).ordinary
    return law


cdef Law discrete(Kernel kernel, tuple parameters):
    """A law whose kernel writes int64."""
    cdef Law law = continuous(kernel, parameters)
    law.integer = law.limits.integer = True
    return law
