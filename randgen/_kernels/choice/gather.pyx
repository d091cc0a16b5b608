"""A sample with replacement from an array. Its indexes never leave the batch in which they are drawn."""
cimport cython
from libc.stdint cimport int64_t

from randgen._kernels.choice.items cimport AHEAD, CACHED, copy_item, prefetch_item
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.row_task cimport Rows, interrupted, run_of
from randgen._kernels.core.scratch cimport Scratch, new_integers, open_scratch

cnp.import_array()


cdef inline void copy_items(char* out, const char* items, Py_ssize_t stride, size_t size, const int64_t* at,
                            Py_ssize_t n, bint far) noexcept nogil:
    cdef Py_ssize_t i, j, fetched = max(n - AHEAD, 0) if far else 0
    for i in range(fetched):
        prefetch_item(items + at[i + AHEAD] * stride, size)
        copy_item(out + i * size, items + at[i] * stride, size)
    i = fetched
    while size <= 8 and i + 4 <= n:
        for j in range(4):
            copy_item(out + (i + j) * size, items + at[i + j] * stride, size)
        i += 4
    for j in range(i, n):
        copy_item(out + j * size, items + at[j] * stride, size)


@cython.final
cdef class Gather(Task):
    cdef Law law
    cdef object held
    cdef const char* items
    cdef Py_ssize_t stride, size
    cdef int64_t bounds[2]

    cdef void copy(self, Rows* rows, char* out, const int64_t* at, Py_ssize_t n) noexcept nogil:
        cdef Py_ssize_t i, stride = self.stride, size = self.size
        cdef bint far = self.bounds[1] * max(stride, -stride) > CACHED
        if size == 8:
            copy_items(out, self.items, stride, 8, at, n, far)
        elif size == 4:
            copy_items(out, self.items, stride, 4, at, n, far)
        elif size == 1:
            copy_items(out, self.items, stride, 1, at, n, far)
        elif 16 <= size < 32:  # in each such range the compiler drops the choice of a way to copy
            copy_items(out, self.items, stride, size, at, n, far)
        elif 32 <= size <= 64:
            copy_items(out, self.items, stride, size, at, n, far)
        elif size <= 1024:
            copy_items(out, self.items, stride, size, at, n, far)
        else:
            for i in range(n):
                copy_item(out + i * size, self.items + at[i] * stride, size)
                if interrupted(rows, self.cost):
                    return
        interrupted(rows, n)

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef int64_t* at = new_integers(scratch)
        cdef Batch batch
        while start < stop and not rows.stopped:
            batch = run_of(rows, start, min(stop - start, rows.step))
            batch.parameters, batch.table = 2, self.law.table
            batch.column[0], batch.column[1] = <double*>&self.bounds[0], <double*>&self.bounds[1]
            self.law.kernel(&batch, at)
            if rows.source.stalled:  # the values are no indexes
                return
            self.copy(rows, self.out + start * self.size, at, batch.n)
            start += batch.n


cdef Task gathered(Law law, cnp.ndarray items, cnp.ndarray result):
    """Fills a C-contiguous result with items[i], for indexes i from the law, whose parameters are 0 and
    len(items) if it has any. Each item is C-contiguous, has some bytes, and holds no objects."""
    cdef Gather task = Gather.__new__(Gather)
    task.law, task.held, task.items = law, items, cnp.PyArray_BYTES(items)
    task.bounds[1], task.stride = cnp.PyArray_DIM(items, 0), cnp.PyArray_STRIDE(items, 0)
    task.size = cnp.PyArray_NBYTES(items) // task.bounds[1]
    task.writes(result, cnp.PyArray_NBYTES(result) // task.size, 1)
    task.cost = 1 + task.size // 32
    return task
