"""Positions for the elements of rows, where a row has taken a single position."""

from randgen._driver.stream import Stream

def for_elements(held: Stream, width: int) -> Stream: ...
