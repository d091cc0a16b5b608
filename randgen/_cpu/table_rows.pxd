cdef extern from "randgen/_cpu/table_rows.h" nogil:
    enum:
        ROW
        ROW_BLOCK

    void take_rows(const double* rows, const int* at, int width, double (*columns)[ROW_BLOCK], int n)
