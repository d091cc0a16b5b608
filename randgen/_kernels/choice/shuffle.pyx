"""The Fisher-Yates shuffle, run forwards: item i changes places with an item picked from 0 to i.

Item i's pick takes position i, so the order depends on the length alone and not on what is shuffled. The
picks are made a batch ahead of the swaps, which lets them vectorise and lets the swaps prefetch.

R. Durstenfeld (1964). Algorithm 235: random permutation. Communications of the ACM 7(7), 420.
D. Lemire (2019). Fast random integer generation in an interval. ACM Transactions on Modeling and Computer
Simulation 29(1), article 3.
"""
cimport cython
from cpython.list cimport PyList_GET_SIZE
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.sequence cimport PySequence_Fast_ITEMS
from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memset

from randgen._cpu.picks cimport scale_by_each
from randgen._kernels.choice.items cimport AHEAD, CACHED, copy_item, prefetch, prefetch_item, swap_item
from randgen._kernels.core.batch cimport Batch, part
from randgen._kernels.core.row_task cimport interrupted, run_of
from randgen._kernels.core.scratch cimport (
    BATCH,
    Scratch,
    new_bytes,
    new_half_words,
    new_indexes,
    new_words,
    open_scratch,
)
from randgen._kernels.core.subbatch cimport Subset, select
from randgen._kernels.discrete.integers cimport below_bound, first_tries, list_rejected

cnp.import_array()


cdef enum:
    NARROW = 1 << 26  # frozen: up to this bound a pick reads 32 bits, and at most 1 in 64 needs a second look
    MAX_DIMENSIONS = 64
    CACHE_LINE = 64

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


cdef void redo_rejected(const Batch* batch, const uint32_t* bits, const uint64_t* bounds,
                        uint64_t* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Subset* subset = <Subset*>new_bytes(scratch, sizeof(Subset))
    cdef uint32_t* counts = new_half_words(scratch)
    cdef uint64_t* wide = new_words(scratch)
    cdef uint64_t* redone = new_words(scratch)
    cdef int* at = new_indexes(scratch)
    cdef int i, n = batch.n
    for i in range(n):
        counts[i] = bounds[i]
    n = list_rejected(bits, counts, n, at)
    if n:
        for i in range(n):
            wide[i] = bounds[at[i]]
        select(subset, batch, at, n)
        wide_picks(&subset.batch, wide, redone)
        for i in range(n):
            out[at[i]] = redone[i]


cdef void narrow_picks(const Batch* batch, const uint64_t* bounds, uint32_t most,
                       uint64_t* out) noexcept nogil:
    """Lemire's method, for bounds up to `most`."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef const uint32_t* bits = first_tries(batch, new_words(scratch))
    if scale_by_each(bits, bounds, 0, out, batch.n) < most:
        redo_rejected(batch, bits, bounds, out)


cdef void rising_picks(Rows* rows, Py_ssize_t offset, int n, uint64_t least, uint64_t most,
                       uint64_t* out) noexcept nogil:
    """out[i] is uniform below least + i. `most` is the greatest bound of the whole call."""
    cdef Batch batch = run_of(rows, offset, n)
    cdef Scratch scratch = open_scratch(rows.source)
    cdef uint64_t* bounds = new_words(scratch)
    cdef const uint32_t* bits = first_tries(&batch, new_words(scratch)) if most <= NARROW else NULL
    cdef uint64_t i
    if bits and scale_by_each(bits, NULL, least, out, n) >= least + n - 1:
        return
    for i in range(<uint64_t>n):
        bounds[i] = least + i
    if bits:
        redo_rejected(&batch, bits, bounds, out)
    else:
        wide_picks(&batch, bounds, out)


cdef inline void swap_run(const char* source, char* lane, Py_ssize_t stride, size_t size, Py_ssize_t first,
                          const uint64_t* picks, Py_ssize_t n) noexcept nogil:
    """Brings in n items of `source` from `first` on. It may be the lane itself.

    For items of 4 to 8 bytes the picks are read four at a time, so that none waits for the swap before.
    """
    cdef const char* new = source + first * stride
    cdef char* last = lane + first * stride
    cdef Py_ssize_t four[4]
    cdef Py_ssize_t j, i = 0, fetched = n - AHEAD if first * max(stride, -stride) > CACHED else 0
    for j in range(<int>AHEAD if fetched > 0 else 0):
        prefetch_item(lane + <Py_ssize_t>picks[j] * stride, size)
    while 4 <= size <= 8 and i + 4 <= n:
        if i + 4 <= fetched:
            for j in range(4):
                prefetch_item(lane + <Py_ssize_t>picks[i + j + AHEAD] * stride, size)
        for j in range(4):
            four[j] = (<volatile const uint64_t*>picks)[i + j]
        for j in range(4):
            swap_item(new + (i + j) * stride, last + (i + j) * stride, lane + four[j] * stride, size)
        i += 4
    for j in range(i, n):
        if j < fetched:
            prefetch_item(lane + <Py_ssize_t>picks[j + AHEAD] * stride, size)
        swap_item(new + j * stride, last + j * stride, lane + <Py_ssize_t>picks[j] * stride, size)


cdef void shuffle_words(Rows* rows, Py_ssize_t offset, uint64_t* items, Py_ssize_t k) noexcept nogil:
    """Shuffles k items, with the positions from that offset on."""
    cdef Scratch scratch = open_scratch(rows.source)
    cdef uint64_t* picks = new_words(scratch)
    cdef Py_ssize_t n, done = 0
    while done < k and not rows.stopped:
        n = min(k - done, rows.step)
        rising_picks(rows, offset + done, n, done + 1, k, picks)
        swap_run(<char*>items, <char*>items, 8, 8, done, picks, n)
        done += n
        interrupted(rows, n)


# One thread's picks for the lanes up to `stop`. Short lanes share a batch.
cdef struct Supply:
    Rows* rows
    const uint64_t* bounds  # of a batch of short lanes
    uint64_t* picks
    Py_ssize_t lane, stop  # the next lane to be served
    Py_ssize_t made, used  # lanes of the current batch


cdef class Shuffle(Task):
    """Fills each lane of the result, a row of the task, with that of `source` in a new order."""

    cdef object held
    cdef const char* source  # with the result's strides; it may be the result
    cdef Py_ssize_t lane_stride, stride
    cdef Py_ssize_t size  # contiguous bytes of an item
    cdef int ndim  # of an item, beyond those bytes. Such items are shuffled in place
    cdef Py_ssize_t shape[MAX_DIMENSIONS]
    cdef Py_ssize_t strides[MAX_DIMENSIONS]
    cdef Py_ssize_t item_cost

    cdef void swap_strided(self, char* a, char* b, int axis) noexcept nogil:
        cdef Py_ssize_t i, stride = self.strides[axis], size = self.size
        if axis:
            for i in range(self.shape[axis]):
                self.swap_strided(a + i * stride, b + i * stride, axis - 1)
        elif size == 8:
            for i in range(self.shape[0]):
                swap_item(a + i * stride, a + i * stride, b + i * stride, 8)
        else:
            for i in range(self.shape[0]):
                swap_item(a + i * stride, a + i * stride, b + i * stride, size)

    cdef void swap_large(self, Rows* rows, const char* source, char* lane, Py_ssize_t first,
                         const uint64_t* picks, Py_ssize_t n) noexcept nogil:
        cdef Py_ssize_t i, last, stride = self.stride
        for i in range(n):
            last = (first + i) * stride
            if rows.stopped:
                return
            if self.ndim:
                self.swap_strided(lane + last, lane + <Py_ssize_t>picks[i] * stride, self.ndim - 1)
            else:
                swap_item(source + last, lane + last, lane + <Py_ssize_t>picks[i] * stride, self.size)
            interrupted(rows, self.item_cost)

    cdef void swaps(self, Rows* rows, const char* source, char* lane, Py_ssize_t lanes, Py_ssize_t first,
                    const uint64_t* picks, Py_ssize_t n) noexcept nogil:
        """n swaps in each of several lanes. Ctrl-C comes only between swaps, so that no item is ever lost."""
        cdef Py_ssize_t _, stride = self.stride, size = 0 if self.ndim else self.size, step = self.lane_stride
        if size == 8 and stride == 8 and first == 0:  # with these known, a short lane costs little to start
            for _ in range(lanes):
                swap_run(source, lane, 8, 8, 0, picks, n)
                source, lane, picks = source + step, lane + step, picks + n
            interrupted(rows, lanes * n)
            return
        for _ in range(lanes):
            if size == 8:
                swap_run(source, lane, stride, 8, first, picks, n)
            elif size == 4:
                swap_run(source, lane, stride, 4, first, picks, n)
            elif size == 1:
                swap_run(source, lane, stride, 1, first, picks, n)
            elif 0 < size <= 1024:
                swap_run(source, lane, stride, size, first, picks, n)
            else:
                self.swap_large(rows, source, lane, first, picks, n)
            source, lane, picks = source + step, lane + step, picks + n
        interrupted(rows, lanes * n)

    cdef void shuffle_lanes(self, Supply* supply, const char* source, char* lane,
                            Py_ssize_t count) noexcept nogil:
        """The supply's next `count` lanes."""
        cdef Rows* rows = supply.rows
        cdef Batch batch
        cdef Py_ssize_t lanes = 1, done, n, k = self.width
        while count and not rows.stopped:
            if k <= rows.step:
                if supply.used == supply.made:
                    supply.used, supply.made = 0, min(rows.step // k, supply.stop - supply.lane)
                    batch = run_of(rows, supply.lane * k, supply.made * k)
                    narrow_picks(&batch, supply.bounds, k, supply.picks)
                lanes = min(count, supply.made - supply.used)
                self.swaps(rows, source, lane, lanes, 0, supply.picks + supply.used * k, k)
                supply.used += lanes
            else:
                done = 0
                while done < k and not rows.stopped:
                    n = min(k - done, rows.step)
                    rising_picks(rows, supply.lane * k + done, n, done + 1, k, supply.picks)
                    self.swaps(rows, source, lane, 1, done, supply.picks, n)
                    done += n
            source, lane = source + lanes * self.lane_stride, lane + lanes * self.lane_stride
            supply.lane += lanes
            count -= lanes

    cdef void shuffle_all(self, Supply* supply) noexcept nogil:
        cdef Py_ssize_t offset = supply.lane * self.lane_stride
        self.shuffle_lanes(supply, self.source + offset, self.out + offset, supply.stop - supply.lane)

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef uint64_t* bounds = new_words(scratch)
        cdef Supply supply = Supply(rows, bounds, new_words(scratch), start, stop, 0, 0)
        cdef Py_ssize_t lane, i, k = self.width
        for lane in range(min(rows.step // k, stop - start)):
            for i in range(k):
                bounds[lane * k + i] = i + 1
        self.shuffle_all(&supply)


@cython.final
cdef class Columns(Shuffle):
    """For lanes that are the columns of matrices: neighbouring ones are shuffled in a tile, a compact copy.

    Where they lie, their items would share a few cache sets whenever a row's length is a power of two.
    """

    cdef Py_ssize_t columns  # of a matrix

    cdef void copy_rows(self, Rows* rows, char* to, Py_ssize_t to_stride, const char* items,
                        Py_ssize_t stride, size_t size) noexcept nogil:
        """Without `rows`, Ctrl-C must wait."""
        cdef Py_ssize_t i
        for i in range(self.width):
            copy_item(to + i * to_stride, items + i * stride, size)
            if rows and i % BATCH == 0 and interrupted(rows, BATCH):
                return

    cdef void shuffle_all(self, Supply* supply) noexcept nogil:
        cdef Rows* rows = supply.rows
        cdef char* tile = <char*>rows.space
        cdef Py_ssize_t column, count, offset, size = self.size, row = self.columns * size
        while supply.lane < supply.stop:
            column = supply.lane % self.columns
            count = min(self.stride // size, self.columns - column, supply.stop - supply.lane)
            offset = supply.lane // self.columns * self.width * row + column * size
            self.copy_rows(rows, tile, self.stride, self.source + offset, row, count * size)
            self.shuffle_lanes(supply, tile, tile, count)
            if rows.stopped:
                return
            self.copy_rows(NULL, self.out + offset, row, tile, self.stride, count * size)  # or items get lost


cdef Task slices_shuffled(cnp.ndarray array, int axis):
    """Shuffles the slices along an axis in place, for an array that holds no objects."""
    cdef Shuffle task = Shuffle.__new__(Shuffle)
    cdef cnp.npy_intp* shape = cnp.PyArray_DIMS(array)
    cdef cnp.npy_intp* strides = cnp.PyArray_STRIDES(array)
    cdef int other
    task.writes(array, 1, shape[axis])
    task.source, task.stride, task.size, task.item_cost = task.out, strides[axis], task.itemsize, 1
    for other in range(cnp.PyArray_NDIM(array) - 1, -1, -1):
        if other == axis:
            continue
        if strides[other] == task.size or shape[other] <= 1:
            task.size *= shape[other]
        else:
            task.shape[task.ndim], task.strides[task.ndim] = shape[other], strides[other]
            task.item_cost *= shape[other]
            task.ndim += 1
    task.item_cost *= 1 + task.size // 32
    task.cost *= task.item_cost
    return task


cdef Task lanes_shuffled(cnp.ndarray source, cnp.ndarray result, int axis):
    """Shuffles each lane along an axis anew. The two arrays are one, or lie apart and have the same shape
    and type. They are C-contiguous, have some bytes, and hold no objects."""
    cdef Py_ssize_t k = cnp.PyArray_DIM(result, axis), size = cnp.PyArray_ITEMSIZE(result), columns = 1
    cdef int later
    for later in range(axis + 1, cnp.PyArray_NDIM(result)):
        columns *= cnp.PyArray_DIM(result, later)
    cdef Shuffle task = Shuffle.__new__(Shuffle) if columns == 1 else Columns.__new__(Columns)
    task.writes(result, cnp.PyArray_SIZE(result) // k, k)
    task.held, task.source = source, cnp.PyArray_BYTES(source)
    task.size, task.item_cost = size, 1 + size // 32
    task.cost *= task.item_cost
    if columns == 1:
        task.lane_stride, task.stride = k * size, size
    else:
        (<Columns>task).columns, task.lane_stride = columns, size
        task.stride = size * max(min(columns, <int>CACHE_LINE // size, <int>CACHED // (k * size)), 1)
        task.space = k * task.stride // 8 + 1
    return task


cdef inline void insert(Index* order, Py_ssize_t item, uint64_t place) noexcept nogil:
    order[item] = order[place]
    order[place] = <Index>item


cdef void insert_all(Rows* rows, Index* order, Py_ssize_t k) noexcept nogil:
    """Item i is known to be i when its turn comes, which saves filling the array and reading it."""
    cdef Scratch scratch = open_scratch(rows.source)
    cdef uint64_t* picks = new_words(scratch)
    cdef uint64_t four[4]
    cdef Py_ssize_t i, j, n, fetched, done = 0
    while done < k:
        n = min(k - done, rows.step)
        rising_picks(rows, done, n, done + 1, k, picks)
        i, fetched = 0, n - AHEAD if done * sizeof(Index) > CACHED else 0
        while i + 4 <= n:
            if i + 4 <= fetched:
                for j in range(4):
                    prefetch(order + picks[i + j + AHEAD])
            for j in range(4):
                four[j] = (<volatile const uint64_t*>picks)[i + j]
            for j in range(4):
                insert(order, done + i + j, four[j])
            i += 4
        for j in range(i, n):
            insert(order, done + j, picks[j])
        done += n
        if interrupted(rows, n):
            return


cdef void order_within(Rows* rows, int64_t* out, Py_ssize_t k) noexcept nogil:
    """Shuffles in a type that takes less cache, in the second half of `out`, then widens from the start."""
    cdef uint32_t* order = <uint32_t*>out + k
    cdef Py_ssize_t i, first, last = 0
    insert_all(rows, order, k)
    while last < k and not rows.stopped:
        first, last = last, min(last + BATCH, k)
        for i in range(first, last):
            out[i] = order[i]
        interrupted(rows, last - first)


@cython.final
cdef class Order(Task):
    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        if self.width <= 1LL << 32:
            order_within(rows, <int64_t*>self.out, self.width)
        else:
            insert_all(rows, <int64_t*>self.out, self.width)


cdef Task indexes_shuffled(cnp.ndarray result):
    """Fills an int64 array with its own indexes, as a shuffle would leave them."""
    cdef Order task = Order.__new__(Order)
    task.writes(result, 1, cnp.PyArray_SIZE(result))
    return task


@cython.final
cdef class Picks(Task):
    def __dealloc__(self):
        PyMem_Free(self.out)

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Py_ssize_t n, done = 0
        while done < self.width and not rows.stopped:
            n = min(self.width - done, rows.step)
            rising_picks(rows, done, n, done + 1, self.width, <uint64_t*>self.out + done)
            done += n
            interrupted(rows, n)


cdef Task picks_for(Py_ssize_t n):
    """Draws and keeps the picks of a shuffle of n items, for `swap_references`."""
    cdef Picks task = Picks.__new__(Picks)
    task.out, task.count, task.width, task.cost = <char*>PyMem_Malloc(8 * n), 1, n, n
    if task.out == NULL:
        raise MemoryError(f"cannot allocate the picks for {n} items")
    return task


cdef int swap_references(Task picks, list items) except -1:
    """No other code sees the list between the first swap and the last. Returns 0 if its length is not that
    of the picks, and leaves it as it was."""
    cdef Py_ssize_t n, done = 0
    cdef char* lane
    cdef bint fits
    with cython.critical_section(items):
        fits = PyList_GET_SIZE(items) == picks.width
        while fits and done < picks.width:
            n = min(picks.width - done, BATCH)
            lane = <char*>PySequence_Fast_ITEMS(items)
            swap_run(lane, lane, sizeof(void*), sizeof(void*), done, <uint64_t*>picks.out + done, n)
            done += n
    return fits
