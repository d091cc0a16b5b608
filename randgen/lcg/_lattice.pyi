"""Shortest vectors of the dual lattice of a congruential generator, in integers throughout.

Determinants reach m^2 and their products m^4, so the entries are Python integers; the indices are typed.

The reduction is that of Lenstra, A. K., Lenstra, H. W. and Lovász, L. (1982), Factoring polynomials with
rational coefficients, Mathematische Annalen, 261, 515-534. The search is that of Fincke, U. and Pohst, M.
(1985), Improved methods for calculating vectors of short length in a lattice, including a complexity
analysis, Mathematics of Computation, 44, 463-471.
"""

class DualLattice:
    """The integer vectors v with v[0] + v[1] a + ... + v[t-1] a^(t-1) = 0 mod m, from t = 1 up.

    The basis is kept LLL-reduced by the fraction-free form of the algorithm. `volume[i]` is the Gram
    determinant of the first i rows, and `shadow[k][j]` is volume[j + 1] times the Gram-Schmidt
    coefficient of row k on row j. Both are integers.
    """

    def __init__(self, m: int, a: int) -> None: ...
    @property
    def dim(self) -> int: ...
    def grow(self) -> None:
        """Add one dimension."""

    def shortest(self) -> tuple[int, ...]:
        """The shortest non-zero vector, with its first non-zero entry positive.

        Ties go to the least sum of absolute values, and then to the last in lexicographic order.
        """
