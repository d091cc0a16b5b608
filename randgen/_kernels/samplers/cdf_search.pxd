from libc.stdint cimport uint64_t

from randgen._kernels.core.batch cimport Source


# A partition of (0, 1]: cell k ends at upper[k], and the last ends at 1.
cdef struct Partition:
    const double* upper
    const int* start  # for each bucket, the first cell that can hold a uniform of that bucket
    bint flagged  # whether `start` holds ~k for a bucket that reaches beyond its first cell k
    double buckets
    int n
    int origin  # where a search outward begins
    const double* rows  # ROW numbers for each cell, or NULL


cdef class Cells:
    cdef Partition partition
    cdef readonly object upper, start, rows


cdef uint64_t locate(Source* source, const Partition* cells, const double* u, int* at, int n) noexcept nogil
