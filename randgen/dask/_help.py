"""The help of a lazy method, made from that of the local one."""

import inspect
import re

from randgen.generator import Generator

# What an example passes: by method, else by required parameter, else 2.
EXAMPLE_CALLS = {
    "categorical": "[1, 2, 3]",
    "choice": "[10, 20, 30]",
    "dirichlet": "[1, 2, 3]",
    "hyperexponential": "[1, 3], [1, 10]",
    "integers": "1, 7",
    "inverse_wishart": "5, [[2, 1], [1, 2]]",
    "multinomial": "10, [0.3, 0.7]",
    "multivariate_hypergeometric": "[5, 10], 4",
    "multivariate_normal": "[0, 0], [[2, 1], [1, 2]]",
    "subsets": "52, 5",
    "wishart": "5, [[2, 1], [1, 2]]",
}
EXAMPLE_VALUES = {"p": "0.5", "left": "0", "right": "3"}

OUT = "out : None\n    A lazy array has no memory to fill."
TEMPLATE = """{summary}

The lazy form of `randgen.Generator.{name}`, which describes the law. A parameter may be a Dask array too.

Parameters
----------
{parameters}
chunks : int, tuple, dict or str, default "auto"
    How to cut the result, in any form that Dask takes. It changes no value.

Returns
-------
dask.array.Array
    The values that the local method would give.

Raises
------
TypeError, ValueError
    As the local method does, or if `chunks` does not fit the shape. The values of a Dask array are checked
    only when they are computed.

Examples
--------
>>> import numpy as np
>>> import randgen
>>> x = randgen.dask.default_rng(1).{name}({arguments}size=10, chunks=4)
>>> np.array_equal(x.compute(), randgen.default_rng(1).{name}({arguments}size=10))
True
"""


def lazy_help(name: str, signature: inspect.Signature) -> str:
    local = inspect.getdoc(getattr(Generator, name)) or ""
    section = re.search(r"^Parameters\n-+\n(.*?)(?:\n+^[^\n]+\n-+$|\Z)", local, re.MULTILINE | re.DOTALL)
    parameters = re.sub(r"^out :.*(\n+ .*)*", OUT, section[1] if section else "", flags=re.MULTILINE)
    required = [key for key, each in signature.parameters.items() if each.default is each.empty][1:]
    given = [EXAMPLE_CALLS[name]] if name in EXAMPLE_CALLS else [EXAMPLE_VALUES.get(k, "2") for k in required]
    arguments = "".join(f"{text}, " for text in given)
    return TEMPLATE.format(
        summary=local.partition("\n")[0], name=name, parameters=parameters, arguments=arguments
    )
