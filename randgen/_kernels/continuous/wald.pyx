"""The inverse Gaussian law, by the two roots of Michael, Schucany and Haas (1976)."""
from randgen._kernels.core.batch cimport BATCH, Batch, Item, apply
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.continuous.ziggurat cimport normals
from randgen._math.bits cimport fma, greater, lesser, pick, sqrt

from randgen._kernels.core.law import positive


cdef inline double root(double z, double u, Item p) noexcept nogil:
    """With w = Z^2 mean / (2 scale), the roots are mean / r and mean r, for r = 1 + w + sqrt(w (w + 2)).

    Written so, nothing cancels. Once w passes 1e30 the smaller root is scale / Z^2, and is always the one.
    """
    cdef double w = z * z * lesser(0.5 * (p.a / p.b), 1e300)
    cdef double r = 1 + w + sqrt(w * (w + 2))
    cdef double smaller = pick(w > 1e30, p.b, p.a) / pick(w > 1e30, z * z, r)
    return greater(pick((w <= 1e30) & (fma(u, r, u) > r), p.a * r, smaller), 5e-324)


cdef void wald(const Batch* batch, void* out) noexcept nogil:
    cdef double z[BATCH]
    cdef double u[BATCH]
    normals(batch, 0, z)
    uniforms(batch, 1, u)
    apply(root, batch, z, u, <double*>out)


WALD = continuous(wald, (positive("mean"), positive("scale")))
