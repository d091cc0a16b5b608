"""A bit generator that plays chosen 64-bit words, to reach a kernel's rare branches on purpose."""

import ctypes
import itertools
import threading

ONES = 2**64 - 1
_WORD = ctypes.CFUNCTYPE(ctypes.c_uint64, ctypes.c_void_p)
_HALF = ctypes.CFUNCTYPE(ctypes.c_uint32, ctypes.c_void_p)
_UNIFORM = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_void_p)
_capsule = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_void_p)(
    ("PyCapsule_New", ctypes.pythonapi)
)


class _Bitgen(ctypes.Structure):
    _fields_ = (
        ("state", ctypes.c_void_p),
        ("word", _WORD),
        ("half", _HALF),
        ("uniform", _UNIFORM),
        ("raw", _WORD),
    )


class Scripted:
    """Plays `words`, then the words of a fixed good generator. `used` counts them."""

    def __init__(self, words):
        filler = (pow(0x9E3779B97F4A7C15, k, 2**89 - 1) & ONES for k in itertools.count(5))
        self._words, self.used = itertools.chain(words, filler), 0
        word = _WORD(lambda _: self._next())
        half, uniform = _HALF(lambda _: self._next() >> 32), _UNIFORM(lambda _: (self._next() >> 11) / 2**53)
        self._struct = _Bitgen(None, word, half, uniform, word)
        self.capsule = _capsule(ctypes.addressof(self._struct), b"BitGenerator", None)
        self.lock = threading.Lock()

    def _next(self):
        self.used += 1
        return next(self._words)
