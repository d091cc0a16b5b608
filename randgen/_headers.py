"""Where the files of the C interface are."""

import os


def get_include() -> str:
    """The folder that holds ``randgen.h`` and ``crandgen.pxd``, for extensions in C, C++ or Cython.

    Returns
    -------
    str
        Put it among the compiler's ``include_dirs``, and for Cython in the ``include_path`` too.

    Examples
    --------
    >>> import os
    >>> import randgen
    >>> sorted(os.listdir(randgen.get_include()))
    ['crandgen.pxd', 'randgen.h']
    """
    return os.path.join(os.path.dirname(os.path.abspath(__file__)), "include")
