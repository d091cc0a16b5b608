"""The pinned streams: each call, as source text, with a hash of what it gives from seed 1.

Run as a script, it checks them all with the installed randgen, and needs nothing but NumPy.
"""

import hashlib
import json
import sys
from pathlib import Path

import numpy as np

import randgen

PINS = Path(__file__).parent.parent / "fixtures" / "streams-1.json"


def digest(call, seed=1, start=0):
    """The hash covers the values and the position afterwards. `mt` is a sequential source."""
    rng, mt = randgen.Generator(randgen.ARS(seed).advance(start)), randgen.Generator(randgen.MT19937(seed))
    values = np.asarray(eval(call, {"randgen": randgen, "np": np, "inf": np.inf, "rng": rng, "mt": mt}))
    assert values.dtype != object
    return hashlib.sha256(values.tobytes() + str(rng.bit_generator.position).encode()).hexdigest()[:16]


def load():
    return json.loads(PINS.read_text())


if __name__ == "__main__":
    pins = load()
    changed = [call for call, pinned in pins.items() if digest(call) != pinned]
    info = randgen.cpu_info()
    print(
        f"target {info['target']}, AES {info['aes']}: {len(pins) - len(changed)} of {len(pins)} hashes match"
    )
    sys.exit("\n".join(changed) or None)
