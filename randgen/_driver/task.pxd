from randgen._driver.stream cimport Stream
from randgen._kernels.core.row_task cimport Task


cpdef object perform(Stream stream, Task task)
