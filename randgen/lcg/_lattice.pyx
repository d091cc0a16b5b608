"""Shortest vectors of the dual lattice of a congruential generator, in integers throughout.

Determinants reach m^2 and their products m^4, so the entries are Python integers; the indices are typed.

The reduction is that of Lenstra, A. K., Lenstra, H. W. and Lovász, L. (1982), Factoring polynomials with
rational coefficients, Mathematische Annalen, 261, 515-534. The search is that of Fincke, U. and Pohst, M.
(1985), Improved methods for calculating vectors of short length in a lattice, including a complexity
analysis, Mathematics of Computation, 44, 463-471.
"""
cimport cython

from math import isqrt


@cython.final
cdef class DualLattice:
    """The integer vectors v with v[0] + v[1] a + ... + v[t-1] a^(t-1) = 0 mod m, from t = 1 up.

    The basis is kept LLL-reduced by the fraction-free form of the algorithm. `volume[i]` is the Gram
    determinant of the first i rows, and `shadow[k][j]` is volume[j + 1] times the Gram-Schmidt
    coefficient of row k on row j. Both are integers.
    """

    cdef object m, a
    cdef list rows, volume, shadow
    cdef readonly int dim

    def __init__(self, m, a):
        self.m, self.a, self.dim = m, a, 1
        self.rows, self.volume, self.shadow = [[m]], [1, m * m], [[]]

    def grow(self):
        """Add one dimension."""
        cdef int k = self.dim, i, j
        cdef list row, shadow = []
        for row in self.rows:
            row.append(0)
        first = -pow(self.a, k, self.m)
        for j in range(k):
            value = first * self.rows[j][0]
            for i in range(j):
                value = (self.volume[i + 1] * value - shadow[i] * self.shadow[j][i]) // self.volume[i]
            shadow.append(value)
        self.rows.append([first] + [0] * (k - 1) + [1])
        self.shadow.append(shadow)
        self.volume.append(self.volume[k])  # the new row stands at height 1 above the others
        self.dim += 1
        self.reduce(k)

    cdef reduce(self, int k):
        """Reduce the basis, whose rows before k are reduced already, with Lovász's constant 3/4."""
        cdef int j
        cdef list volume = self.volume
        while k < self.dim:
            self.shorten(k, k - 1)
            overlap = self.shadow[k][k - 1]
            swapped = (volume[k - 1] * volume[k + 1] + overlap * overlap) // volume[k]
            if 4 * swapped < 3 * volume[k]:
                self.swap(k, swapped)
                k = max(k - 1, 1)
            else:
                for j in range(k - 2, -1, -1):
                    self.shorten(k, j)
                k += 1

    cdef shorten(self, int k, int j):
        """Subtract from row k the nearest whole multiple of row j."""
        cdef int i
        cdef list row = self.rows[k], other = self.rows[j]
        cdef list shadow = self.shadow[k], other_shadow = self.shadow[j]
        unit = self.volume[j + 1]
        times = (2 * shadow[j] + unit) // (2 * unit)
        if times:
            for i in range(self.dim):
                row[i] -= times * other[i]
            for i in range(j):
                shadow[i] -= times * other_shadow[i]
            shadow[j] -= times * unit

    cdef swap(self, int k, object swapped):
        """Exchange rows k - 1 and k, after which volume[k] is `swapped`."""
        cdef int i
        cdef list shadow, volume = self.volume
        overlap = self.shadow[k].pop()
        self.rows[k - 1], self.rows[k] = self.rows[k], self.rows[k - 1]
        self.shadow[k - 1], self.shadow[k] = self.shadow[k], self.shadow[k - 1] + [overlap]
        for i in range(k + 1, self.dim):
            shadow = self.shadow[i]
            old = shadow[k]
            shadow[k] = (volume[k + 1] * shadow[k - 1] - overlap * old) // volume[k]
            shadow[k - 1] = (swapped * old + overlap * shadow[k]) // volume[k + 1]
        volume[k] = swapped

    def shortest(self):
        """The shortest non-zero vector, with its first non-zero entry positive.

        Ties go to the least sum of absolute values, and then to the last in lexicographic order.
        """
        cdef list found = []
        bound = min([sum([entry * entry for entry in row]) for row in self.rows])
        self.collect(self.dim - 1, [0] * self.dim, 0, bound, found)
        return max(found)[2]

    cdef collect(self, int k, list weights, object height, object bound, list found):
        """List the vectors of squared length up to `bound` whose weights beyond row k are the given ones.

        `height` is volume[k + 1] times their squared distance from the span of rows 0 to k.
        """
        cdef int i, j
        if k < 0:
            vector = tuple([
                sum([weights[j] * self.rows[j][i] for j in range(self.dim)]) for i in range(self.dim)
            ])
            if vector > (0,) * self.dim:
                found.append((-height, -sum([max(entry, -entry) for entry in vector]), vector))
            return
        below, unit = self.volume[k], self.volume[k + 1]
        centre = sum([weights[j] * self.shadow[j][k] for j in range(k + 1, self.dim)])
        reach = isqrt(below * (bound * unit - height))
        for weight in range(-((reach + centre) // unit), (reach - centre) // unit + 1):
            weights[k] = weight
            offset = weight * unit + centre
            self.collect(k - 1, weights, (below * height + offset * offset) // unit, bound, found)
