"""Adds the hashes and pickles that tests/fixtures lacks. It never rewrites one: those are released."""

import base64
import json
import pickle
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

from support import pinned_calls, pins


def main() -> None:
    streams, pickles = pins.load(pins.STREAMS), pins.load(pins.PICKLES)
    streams |= {call: pins.digest(call) for call in pinned_calls.CALLS if call not in streams}
    for name, (source, probe) in pinned_calls.PICKLES.items():
        if name not in pickles:
            made = pins.evaluate(source)
            stored = base64.b64encode(pickle.dumps(made, protocol=4)).decode()
            pickles[name] = {"probe": probe, "hash": pins.digest(probe, x=made), "pickle": stored}
    pins.STREAMS.write_text(json.dumps(streams, indent=1) + "\n")
    pins.PICKLES.write_text(json.dumps(pickles, indent=1) + "\n")


if __name__ == "__main__":
    main()
