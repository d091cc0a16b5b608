# Made by tools/make_stubs.py. Do not edit.
from randgen._kernels.core.row_task import Task

class Gather(Task):
    ...
