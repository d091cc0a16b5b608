"""Sampling kernels, one family a file.

Each file is compiled once per CPU target into a folder of that name. Putting the chosen folder on this
package's path makes every import and cimport of a kernel find that target's build.
"""

import os

from randgen._cpu import TARGET

__path__.append(os.path.join(__path__[0], TARGET))
