"""Generator methods for noncentral laws."""
from randgen._driver.call cimport draw

import numpy as np

from randgen._kernels.noncentral import NONCENTRAL_CHISQUARE, NONCENTRAL_F
from randgen.generator.base import Base


class Noncentral(Base):
    __slots__ = ()

    def noncentral_chisquare(self, df, nonc, size=None, *, dtype=np.float64, out=None):
        """Sums of the squares of `df` unit normals, the squares of whose means add up to `nonc`."""
        return draw(self._stream, NONCENTRAL_CHISQUARE, (df, nonc), size, dtype, out)

    def noncentral_f(self, dfnum, dfden, nonc, size=None, *, dtype=np.float64, out=None):
        """Fisher's F with `noncentral_chisquare(dfnum, nonc)` in its numerator."""
        return draw(self._stream, NONCENTRAL_F, (dfnum, dfden, nonc), size, dtype, out)
