from typing import assert_type

import randgen

rng = randgen.default_rng(1)

assert_type(rng.normal(), float)
