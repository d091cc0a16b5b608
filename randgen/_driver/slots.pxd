"""Where an object keeps an attribute that its class lists in `__slots__`."""
from cpython.object cimport PyObject


cdef extern from *:
    """
    #include "structmember.h"
    #define slot_offset(slot) (((PyMemberDescrObject *)(slot))->d_member->offset)
    #define slot_at(owner, offset) ((PyObject **)((char *)(owner) + (offset)))
    """
    Py_ssize_t slot_offset(object slot)  # of a MemberDescriptorType
    PyObject** slot_at(object owner, Py_ssize_t offset)
