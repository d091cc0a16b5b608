"""Moves items of any size. Where the size is a constant, each move comes down to a few instructions."""
from libc.string cimport memcpy


cdef extern from *:
    """
    typedef char Piece __attribute__((vector_size(32), aligned(1), may_alias));
    """
    # 32 bytes at any address. GCC would split a memcpy of them in two, and pass it through the stack.
    ctypedef struct Piece:
        pass

    void prefetch "__builtin_prefetch"(const void* place) noexcept nogil

cdef enum:
    AHEAD = 32  # items between a prefetch and its use
    CACHED = 1 << 19  # bytes within which a prefetch costs more than it saves


cdef inline void prefetch_item(const char* item, size_t size) noexcept nogil:
    prefetch(item)
    if size > 16:
        prefetch(item + size - 1)


cdef inline void copy_piece(char* to, const char* item, size_t piece) noexcept nogil:
    if piece == 32:
        (<Piece*>to)[0] = (<const Piece*>item)[0]
    else:
        memcpy(to, item, piece)


cdef inline void copy_ends(char* to, const char* item, size_t size, size_t piece) noexcept nogil:
    """For a constant `piece`, and a size from that to twice as much."""
    copy_piece(to, item, piece)
    if size > piece:
        copy_piece(to + size - piece, item + size - piece, piece)


cdef inline void copy_item(char* to, const char* item, size_t size) noexcept nogil:
    """For a size of at least 1. Short items go in two pieces that may overlap, which spares a call."""
    if size > 128:
        memcpy(to, item, size)
    elif size > 64:
        copy_ends(to, item, size, 64)
    elif size >= 32:
        copy_ends(to, item, size, 32)
    elif size >= 16:
        copy_ends(to, item, size, 16)
    elif size >= 8:
        copy_ends(to, item, size, 8)
    elif size >= 4:
        copy_ends(to, item, size, 4)
    elif size >= 2:
        copy_ends(to, item, size, 2)
    else:
        to[0] = item[0]


cdef inline void swap_piece(const char* new, char* last, char* picked, size_t size) noexcept nogil:
    """For a constant size of at most 8 bytes."""
    cdef char first[8]
    cdef char second[8]
    memcpy(first, new, size)
    memcpy(second, picked, size)
    memcpy(last, second, size)
    memcpy(picked, first, size)


cdef inline void swap_item(const char* new, char* last, char* picked, size_t size) noexcept nogil:
    """The picked item moves to `last`, and the new one takes its place. It is a swap if `new` is `last`."""
    cdef Piece held
    cdef size_t done = 0
    while done + 32 <= size:
        held = (<const Piece*>(new + done))[0]
        (<Piece*>(last + done))[0] = (<Piece*>(picked + done))[0]
        (<Piece*>(picked + done))[0] = held
        done += 32
    while done + 8 <= size:
        swap_piece(new + done, last + done, picked + done, 8)
        done += 8
    if done + 4 <= size:
        swap_piece(new + done, last + done, picked + done, 4)
        done += 4
    while done < size:
        swap_piece(new + done, last + done, picked + done, 1)
        done += 1
