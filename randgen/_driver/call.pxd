from randgen._driver.stream cimport Stream
from randgen._kernels.core.law cimport Law


cpdef object draw(Stream stream, Law law, tuple parameters, object size=*, object dtype=*, object out=*)
cdef object draw_for(generator, Law law, size, dtype, out, a=*, b=*, c=*, d=*)
cdef Law by_method(dict laws, object method)
