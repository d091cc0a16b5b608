from randgen._driver.stream cimport Stream
from randgen._kernels.rows cimport Task


cpdef object perform(Stream stream, Task task)
