ADDRESSES: dict[str, int]
VERSION: tuple[int, int]
STATE_BYTES: int

def kept_exception() -> BaseException: ...
