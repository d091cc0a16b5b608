/* An extension that uses randgen.h as a user's would. */
#define PY_SSIZE_T_CLEAN
#include <randgen.h>

static PyObject *steps(PyObject *module, PyObject *arguments) {
    PyObject *generator;
    randgen_stream stream;
    double x = 1, total = 0;
    int n;
    if (!PyArg_ParseTuple(arguments, "Oi", &generator, &n) || randgen_open(&stream, generator) < 0) return NULL;
    for (int i = 0; i < n; i++) {
        x = randgen_gamma(&stream, 2 + randgen_poisson(&stream, x), 0.5);
        double step = randgen_normal(&stream, x, 0.3); /* C does not fix the order of operands */
        step += randgen_random(&stream);
        step += randgen_integers(&stream, -5, 5);
        total += step + randgen_binomial(&stream, 7, 0.5);
    }
    int status = randgen_check(&stream);
    randgen_close(&stream);
    return status < 0 ? NULL : PyFloat_FromDouble(total);
}

/* The bytes of n values of any law. */
static PyObject *values(PyObject *module, PyObject *arguments) {
    PyObject *generator, *result;
    randgen_stream stream;
    const char *given;
    double parameters[4];
    Py_ssize_t length, n;
    int law, itemsize, one_by_one;
    if (!PyArg_ParseTuple(arguments, "Oiy#inp", &generator, &law, &given, &length, &itemsize, &n, &one_by_one))
        return NULL;
    if (randgen_open(&stream, generator) < 0) return NULL;
    memcpy(parameters, given, sizeof parameters);
    result = PyBytes_FromStringAndSize(NULL, n * itemsize);
    if (result) {
        char *out = PyBytes_AS_STRING(result);
        Py_BEGIN_ALLOW_THREADS
        if (one_by_one)
            for (Py_ssize_t i = 0; i < n; i++)
                stream.head.table->draw(&stream, law, parameters, itemsize, out + i * itemsize);
        else
            randgen_fill(&stream, law, parameters, itemsize, out, n);
        Py_END_ALLOW_THREADS
        if (randgen_check(&stream) < 0) Py_CLEAR(result);
    }
    randgen_close(&stream);
    return result;
}

static PyMethodDef methods[] = {{"steps", steps, METH_VARARGS}, {"values", values, METH_VARARGS}, {NULL}};
static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "in_c", NULL, -1, methods};

PyMODINIT_FUNC PyInit_in_c(void) {
    PyObject *module = PyModule_Create(&definition);
#ifdef Py_GIL_DISABLED
    if (module) PyUnstable_Module_SetGIL(module, Py_MOD_GIL_NOT_USED);
#endif
    return module;
}
