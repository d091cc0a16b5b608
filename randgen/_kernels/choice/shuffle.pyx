"""The Fisher-Yates shuffle, run forwards: item i changes places with an item picked from 0 to i.

Item i's pick takes position i, so the order depends on the length alone and not on what is shuffled. The
picks are made a batch ahead of the swaps, which lets them vectorise and lets the swaps prefetch.

R. Durstenfeld (1964). Algorithm 235: random permutation. Communications of the ACM 7(7), 420.
D. Lemire (2019). Fast random integer generation in an interval. ACM Transactions on Modeling and Computer
Simulation 29(1), article 3.
"""
cimport cython
cimport numpy as cnp
from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memcpy, memset

from randgen._kernels.core.batch cimport Batch, part
from randgen._kernels.core.row_task cimport Task, interrupted, run_of
from randgen._kernels.core.scratch cimport (
    BATCH,
    Scratch,
    new_bytes,
    new_half_words,
    new_indexes,
    new_words,
    open_scratch,
)
from randgen._kernels.core.source cimport half_words
from randgen._kernels.core.subbatch cimport Subset, select
from randgen._kernels.discrete.integers cimport below_bound

cnp.import_array()


cdef extern from *:
    void prefetch "__builtin_prefetch"(const void* place, int for_writing) noexcept nogil

cdef enum:
    NARROW = 1 << 26  # frozen: up to this bound a pick reads 32 bits, and at most 1 in 64 needs a second look
    AHEAD = 24  # swaps between a prefetch and its use
    CACHED = 1 << 19  # bytes within which a prefetch costs more than it saves
    MAX_DIMENSIONS = 64

ctypedef fused Index:
    uint32_t
    int64_t


cdef void wide_picks(const Batch* batch, const uint64_t* bounds, uint64_t* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef uint64_t* zeros = new_words(scratch)
    cdef Batch bounded = part(batch, 1, <double*>zeros)
    memset(zeros, 0, 8 * batch.n)
    bounded.parameters, bounded.varies, bounded.column[1] = 2, True, <const double*>bounds
    below_bound(&bounded, out)
    if batch.source.stalled:  # the call will raise, but until then these are used as indexes
        memset(out, 0, 8 * batch.n)


cdef void redo_rejected(const Batch* batch, const uint32_t* bits, const uint32_t* bounds,
                        uint64_t* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Subset* subset = <Subset*>new_bytes(scratch, sizeof(Subset))
    cdef uint64_t* wide = new_words(scratch)
    cdef uint64_t* redone = new_words(scratch)
    cdef int* at = new_indexes(scratch)
    cdef int i, n = 0
    for i in range(batch.n):
        if bits[i] * bounds[i] < bounds[i] and bits[i] * bounds[i] < <uint32_t>(0 - bounds[i]) % bounds[i]:
            at[n], wide[n] = i, bounds[i]
            n += 1
    if n:
        select(subset, batch, at, n)
        wide_picks(&subset.batch, wide, redone)
        for i in range(n):
            out[at[i]] = redone[i]


cdef inline void narrow_picks(const Batch* batch, const uint32_t* bounds, uint32_t most,
                              uint64_t* out) noexcept nogil:
    """Lemire's method, for bounds up to `most`."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef uint32_t* bits = new_half_words(scratch)
    cdef uint32_t least = 0xFFFFFFFFU
    cdef int i, n = batch.n
    half_words(batch, bits)
    for i in range(n):
        out[i] = <uint64_t>bits[i] * bounds[i] >> 32
        least = min(least, bits[i] * bounds[i])
    if least < most:
        redo_rejected(batch, bits, bounds, out)


cdef void rising_picks(Rows* rows, Py_ssize_t offset, int n, uint64_t least, uint64_t most,
                       uint64_t* out) noexcept nogil:
    """out[i] is uniform below least + i. `most` is the greatest bound of the whole call."""
    cdef Batch batch = run_of(rows, offset, n)
    cdef Scratch scratch = open_scratch(rows.source)
    cdef uint32_t* narrow = new_half_words(scratch)
    cdef uint64_t* wide = new_words(scratch)
    cdef int i
    if most <= NARROW:
        for i in range(n):
            narrow[i] = <uint32_t>least + i
        narrow_picks(&batch, narrow, least + n - 1, out)
    else:
        for i in range(n):
            wide[i] = least + i
        wide_picks(&batch, wide, out)


cdef inline void swap(char* a, char* b, size_t size) noexcept nogil:
    """For a constant size of at most 32 bytes."""
    cdef char first[32]
    cdef char second[32]
    memcpy(first, a, size)
    memcpy(second, b, size)
    memcpy(a, second, size)
    memcpy(b, first, size)


cdef inline void swap_bytes(char* a, char* b, size_t size) noexcept nogil:
    cdef size_t done = 0
    while done + 32 <= size:
        swap(a + done, b + done, 32)
        done += 32
    while done + 8 <= size:
        swap(a + done, b + done, 8)
        done += 8
    if done + 4 <= size:
        swap(a + done, b + done, 4)
        done += 4
    while done < size:
        swap(a + done, b + done, 1)
        done += 1


cdef inline void swap_run(char* lane, Py_ssize_t stride, size_t size, Py_ssize_t first, const uint64_t* picks,
                          int n) noexcept nogil:
    cdef Py_ssize_t i, fetched = max(n - AHEAD, 0) if first * max(stride, -stride) > CACHED else 0
    for i in range(fetched):
        prefetch(lane + <Py_ssize_t>picks[i + AHEAD] * stride, 1)
        swap_bytes(lane + (first + i) * stride, lane + <Py_ssize_t>picks[i] * stride, size)
    for i in range(fetched, n):
        swap_bytes(lane + (first + i) * stride, lane + <Py_ssize_t>picks[i] * stride, size)


@cython.final
cdef class Shuffle(Task):
    """Shuffles axis 1 of an array that holds no objects, anew for each index of axis 0."""

    cdef Py_ssize_t lane_stride, stride
    cdef Py_ssize_t size  # contiguous bytes of an item
    cdef int ndim  # of an item, beyond those bytes
    cdef Py_ssize_t shape[MAX_DIMENSIONS]
    cdef Py_ssize_t strides[MAX_DIMENSIONS]
    cdef Py_ssize_t item_cost

    def __init__(self, cnp.ndarray lanes):
        cdef cnp.npy_intp* shape = cnp.PyArray_DIMS(lanes)
        cdef cnp.npy_intp* strides = cnp.PyArray_STRIDES(lanes)
        cdef int axis
        self.writes(lanes, shape[0], shape[1])
        self.lane_stride, self.stride, self.size, self.item_cost = strides[0], strides[1], self.itemsize, 1
        for axis in range(cnp.PyArray_NDIM(lanes) - 1, 1, -1):
            if strides[axis] == self.size or shape[axis] <= 1:
                self.size *= shape[axis]
            else:
                self.shape[self.ndim], self.strides[self.ndim] = shape[axis], strides[axis]
                self.item_cost *= shape[axis]
                self.ndim += 1
        self.item_cost *= 1 + self.size // 32
        self.cost *= self.item_cost

    cdef void swap_strided(self, char* a, char* b, int axis) noexcept nogil:
        cdef Py_ssize_t i, stride = self.strides[axis], size = self.size
        if axis:
            for i in range(self.shape[axis]):
                self.swap_strided(a + i * stride, b + i * stride, axis - 1)
        elif size == 8:
            for i in range(self.shape[0]):
                swap(a + i * stride, b + i * stride, 8)
        else:
            for i in range(self.shape[0]):
                swap_bytes(a + i * stride, b + i * stride, size)

    cdef inline void swaps(self, Rows* rows, char* lane, Py_ssize_t first, const uint64_t* picks,
                           int n) noexcept nogil:
        """Ctrl-C comes only between swaps, so that no item is ever lost."""
        cdef Py_ssize_t i, stride = self.stride
        if self.ndim or self.size > 1024:
            for i in range(n):
                if self.ndim:
                    self.swap_strided(lane + (first + i) * stride, lane + picks[i] * stride, self.ndim - 1)
                else:
                    swap_bytes(lane + (first + i) * stride, lane + picks[i] * stride, self.size)
                if interrupted(rows, self.item_cost):
                    return
            return
        if self.size == 8:
            swap_run(lane, stride, 8, first, picks, n)
        elif self.size == 4:
            swap_run(lane, stride, 4, first, picks, n)
        elif self.size == 1:
            swap_run(lane, stride, 1, first, picks, n)
        else:
            swap_run(lane, stride, self.size, first, picks, n)
        interrupted(rows, n)

    cdef void fill_short(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        """Several lanes share a batch of picks."""
        cdef Scratch scratch = open_scratch(rows.source)
        cdef uint32_t* bounds = new_half_words(scratch)
        cdef uint64_t* picks = new_words(scratch)
        cdef Batch batch
        cdef Py_ssize_t lane, i, k = self.width, group = min(rows.step // k, stop - start)
        for lane in range(group):
            for i in range(k):
                bounds[lane * k + i] = i + 1
        while start < stop:
            group = min(group, stop - start)
            batch = run_of(rows, start * k, group * k)
            narrow_picks(&batch, bounds, k, picks)
            for lane in range(group):
                self.swaps(rows, self.out + (start + lane) * self.lane_stride, 1, picks + lane * k + 1, k - 1)
            start += group
            if interrupted(rows, group):
                return

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef uint64_t* picks = new_words(scratch)
        cdef Py_ssize_t lane, done, n, k = self.width
        if k <= rows.step:
            self.fill_short(rows, start, stop)
            return
        for lane in range(start, stop):
            done = 0
            while done < k and not rows.stopped:
                n = min(k - done, rows.step)
                rising_picks(rows, lane * k + done, n, done + 1, k, picks)
                self.swaps(rows, self.out + lane * self.lane_stride, done, picks, n)
                done += n


cdef inline void insert(Index* order, Py_ssize_t item, uint64_t place) noexcept nogil:
    order[item] = order[place]
    order[place] = <Index>item


cdef void insert_all(Rows* rows, Index* order, Py_ssize_t k) noexcept nogil:
    """Item i is known to be i when its turn comes, which saves filling the array and reading it."""
    cdef Scratch scratch = open_scratch(rows.source)
    cdef uint64_t* picks = new_words(scratch)
    cdef Py_ssize_t i, n, fetched, done = 0
    while done < k:
        n = min(k - done, rows.step)
        rising_picks(rows, done, n, done + 1, k, picks)
        fetched = max(n - AHEAD, 0) if done * sizeof(Index) > CACHED else 0
        for i in range(fetched):
            prefetch(order + picks[i + AHEAD], 1)
            insert(order, done + i, picks[i])
        for i in range(fetched, n):
            insert(order, done + i, picks[i])
        done += n
        if interrupted(rows, n):
            return


cdef void order_within(Rows* rows, uint32_t* order, Py_ssize_t k) noexcept nogil:
    """Shuffles in a type that takes less cache, then widens to int64 in place, from the end."""
    cdef Scratch scratch = open_scratch(rows.source)
    cdef uint32_t* held = new_half_words(scratch)
    cdef int i, n
    insert_all(rows, order, k)
    while k and not rows.stopped:
        n = min(k, BATCH)
        k -= n
        memcpy(held, order + k, 4 * n)
        for i in range(n):
            (<int64_t*>order)[k + i] = held[i]
        if interrupted(rows, n):
            return


@cython.final
cdef class Order(Task):
    """Fills an int64 array with its own indexes, as `Shuffle` would leave them."""

    def __init__(self, result):
        self.writes(result, 1, result.size)

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        if self.width <= 1LL << 32:
            order_within(rows, <uint32_t*>self.out, self.width)
        else:
            insert_all(rows, <int64_t*>self.out, self.width)
