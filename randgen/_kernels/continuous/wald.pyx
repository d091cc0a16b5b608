"""The inverse Gaussian law, as one of the two roots of a quadratic in a chi-square.

J. R. Michael, W. R. Schucany and R. W. Haas (1976). Generating random variates using transformations with
multiple roots. The American Statistician 30(2), 88-90.
"""
from randgen._kernels.continuous.ziggurat cimport normals
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.formula cimport apply
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.lookahead cimport Lookahead, normal_ahead, uniform_ahead
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._math.bits cimport fma, greater, lesser, pick, sqrt

from randgen._kernels.core.law import positive


cdef inline double root(double z, double u, double mean, double scale) noexcept nogil:
    """With w = Z^2 mean / (2 scale), the roots are mean / r and mean r, for r = 1 + w + sqrt(w (w + 2)).

    Written so, nothing cancels. Once w passes 1e30 the smaller root is scale / Z^2, and is always the one.
    """
    cdef double w = z * z * lesser(0.5 * (mean / scale), 1e300)
    cdef double r = 1 + w + sqrt(w * (w + 2))
    cdef double smaller = pick(w > 1e30, scale, mean) / pick(w > 1e30, z * z, r)
    return greater(pick((w <= 1e30) & (fma(u, r, u) > r), mean * r, smaller), 5e-324)


cdef void wald(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* z = new_doubles(scratch)
    cdef double* u = new_doubles(scratch)
    normals(batch, 0, z)
    uniforms(batch, 1, u)
    apply(root, batch, z, u, <double*>out)


cdef double shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    return root(normal_ahead(ahead, 0), uniform_ahead(ahead, 1), parameters[0], parameters[1])


WALD = continuous(wald, (positive("mean"), positive("scale"))).taking_infinity().with_shortcut(shortcut)
