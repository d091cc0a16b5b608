"""The pinned streams: each call, as source text, with a hash of what it gives from seed 1.

Run as a script, it checks them all with the installed randgen, and needs nothing but NumPy and SciPy.
"""

import hashlib
import json
import sys
from pathlib import Path

import numpy as np

import randgen

FIXTURES = Path(__file__).parent.parent / "fixtures"
STREAMS, PICKLES = FIXTURES / "streams-1.json", FIXTURES / "pickles.json"


def restored(bit_generator, state):
    bit_generator.state = state
    return bit_generator


def by_recipe(rng, name, shapes):
    """What `from_scipy` draws for that law of SciPy's, without SciPy."""
    from randgen.samplers._from_scipy.ways import ByRecipe

    way = ByRecipe(name, tuple(map(np.array, shapes)))
    out = np.empty((999, *np.broadcast_shapes(*map(np.shape, shapes))), way.dtype)
    return way.values(rng._stream.reserve(len(out)), out)


def evaluate(source, **names):
    names["by_recipe"] = by_recipe
    return eval(source, {"randgen": randgen, "np": np, "inf": np.inf, "restored": restored, **names})


def digest(call, seed=1, start=0, **names):
    """The hash covers the values and the position afterwards. `mt` is a sequential source."""
    rng, mt = randgen.Generator(randgen.ARS(seed).advance(start)), randgen.Generator(randgen.MT19937(seed))
    values = np.asarray(evaluate(call, rng=rng, mt=mt, **names))
    assert values.dtype != object
    return hashlib.sha256(values.tobytes() + str(rng.bit_generator.position).encode()).hexdigest()[:16]


def load(path):
    return json.loads(path.read_text()) if path.exists() else {}


def mismatches():
    return [call for call, pinned in load(STREAMS).items() if digest(call) != pinned]


if __name__ == "__main__":
    pins, changed = load(STREAMS), mismatches()
    info = randgen.cpu_info()
    print(
        f"target {info['target']}, AES {info['aes']}: {len(pins) - len(changed)} of {len(pins)} hashes match"
    )
    sys.exit("\n".join(changed) or not pins)
