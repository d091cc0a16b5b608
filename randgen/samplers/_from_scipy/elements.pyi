"""Positions for the elements of rows, where a row has taken a single position."""

from randgen._driver.stream import Stream

def for_elements(held: Stream, width: int) -> Stream:
    """A stream with `width` positions for each that is held, under a key of its own.

    Frozen: element j of the row at position p is at p * (width | 1) + j. Positions wrap, and with an even
    factor the rows at p and at p + 2^63 would coincide.
    """
