"""`python -m randgen` is the `randgen` command."""

import sys

from randgen.cli import main

if __name__ == "__main__":
    sys.exit(main())
