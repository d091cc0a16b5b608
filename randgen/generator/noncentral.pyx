"""Generator methods for noncentral laws."""
from randgen._driver.call cimport draw_for

import numpy as np

from randgen._kernels.continuous.noncentral import NONCENTRAL_CHISQUARE, NONCENTRAL_F
from randgen.generator.base import Base


class Noncentral(Base):
    __slots__ = ()

    def noncentral_chisquare(self, df, nonc, size=None, *, dtype=np.float64, out=None):
        """Sums of the squares of `df` unit normals, the squares of whose means add up to `nonc`."""
        return draw_for(self, NONCENTRAL_CHISQUARE, size, dtype, out, df, nonc)

    def noncentral_f(self, dfnum, dfden, nonc, size=None, *, dtype=np.float64, out=None):
        """Fisher's F with `noncentral_chisquare(dfnum, nonc)` in its numerator."""
        return draw_for(self, NONCENTRAL_F, size, dtype, out, dfnum, dfden, nonc)
