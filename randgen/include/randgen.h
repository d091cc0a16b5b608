/* randgen's C interface: the values of a randgen.Generator, one at a time or in arrays, without the GIL.
 *
 *     randgen_stream stream;
 *     if (randgen_open(&stream, generator) < 0) return NULL;
 *     double x = randgen_gamma(&stream, 2.5, 1.0);
 *     randgen_fill_poisson(&stream, x, counts, n);
 *     int status = randgen_check(&stream);
 *     randgen_close(&stream);
 *
 * There is nothing to link against: every call goes through a table that `randgen_open` takes from the installed
 * package. The manual's page "Compiled loops" has the rules.
 */
#ifndef RANDGEN_H
#define RANDGEN_H
#include <Python.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* It rises when a structure or a number changes. Entries and laws are added at the end, and leave it as it is. */
#define RANDGEN_ABI_VERSION 1

/* Each law's number of parameters, name, type of value and types of parameters. Names and parameters are those of
 * the Generator's methods; exponential_inv is exponential with method="inv". A law's place is its number. */
#define RANDGEN_LAWS(LAW) \
    LAW(0, random, double) \
    LAW(0, standard_normal, double) \
    LAW(0, standard_exponential, double) \
    LAW(2, normal, double, double, double) \
    LAW(1, exponential, double, double) \
    LAW(1, exponential_inv, double, double) \
    LAW(2, uniform, double, double, double) \
    LAW(2, integers, int64_t, int64_t, int64_t) \
    LAW(1, bernoulli, int64_t, double) \
    LAW(2, beta, double, double, double) \
    LAW(2, binomial, int64_t, int64_t, double) \
    LAW(1, chisquare, double, double) \
    LAW(1, exponential_power, double, double) \
    LAW(2, f, double, double, double) \
    LAW(2, gamma, double, double, double) \
    LAW(3, generalized_inverse_gaussian, double, double, double, double) \
    LAW(1, geometric, int64_t, double) \
    LAW(2, gumbel, double, double, double) \
    LAW(3, hypergeometric, int64_t, int64_t, int64_t, int64_t) \
    LAW(2, inverse_gamma, double, double, double) \
    LAW(2, laplace, double, double, double) \
    LAW(1, log_gamma, double, double) \
    LAW(2, logistic, double, double, double) \
    LAW(2, lognormal, double, double, double) \
    LAW(1, logseries, int64_t, double) \
    LAW(2, negative_binomial, int64_t, double, double) \
    LAW(2, noncentral_chisquare, double, double, double) \
    LAW(3, noncentral_f, double, double, double, double) \
    LAW(1, pareto, double, double) \
    LAW(1, poisson, int64_t, double) \
    LAW(1, power, double, double) \
    LAW(1, rayleigh, double, double) \
    LAW(4, stable, double, double, double, double, double) \
    LAW(0, standard_cauchy, double) \
    LAW(1, standard_gamma, double, double) \
    LAW(1, standard_t, double, double) \
    LAW(3, triangular, double, double, double, double) \
    LAW(4, truncated_gamma, double, double, double, double, double) \
    LAW(4, truncated_normal, double, double, double, double, double) \
    LAW(2, vonmises, double, double, double) \
    LAW(2, wald, double, double, double) \
    LAW(1, weibull, double, double) \
    LAW(1, zipf, int64_t, double)

#define RANDGEN_NUMBER(parameters, name, ...) RANDGEN_LAW_##name,
enum { RANDGEN_LAWS(RANDGEN_NUMBER) RANDGEN_LAW_COUNT };

/* The first laws have no parameters, and a stream keeps a run of each where inline code can read it. */
enum { RANDGEN_STANDARD_LAWS = 3 };

/* Values computed ahead, for `count` positions from `first` on. */
typedef struct {
    uint64_t first, count;
    double *values;
    int64_t streak; /* how well the last runs were used; it sets the length of the next */
} randgen_run;

typedef struct randgen_table randgen_table;

typedef struct {
    const randgen_table *table;
    uint64_t *position; /* the next one */
    int32_t atomic;     /* whether other threads may take positions too */
    int32_t failed;
    randgen_run runs[RANDGEN_STANDARD_LAWS];
} randgen_head;

/* One thread's way into a generator. Its members are not for users, and it must not be copied or moved. */
typedef struct {
    randgen_head head;
    uint64_t opaque[48];
} randgen_stream;

/* `parameters` are items of eight bytes. `itemsize` is 8, or 4 for float32, or 1, 2 or 4 for integers that fit. */
struct randgen_table {
    uint32_t version; /* these three come first in every version */
    uint32_t size;
    uint32_t laws;
    int (*open)(randgen_stream *stream, PyObject *generator);
    void (*close)(randgen_stream *stream);
    int (*check)(randgen_stream *stream);
    int (*draw)(randgen_stream *stream, int law, const void *parameters, int itemsize, void *out);
    int (*fill)(randgen_stream *stream, int law, const void *parameters, int itemsize, void *out, size_t n);
    int (*branch_integer)(randgen_stream *child, const randgen_stream *parent, uint64_t bits, int negative);
    int (*branch_string)(randgen_stream *child, const randgen_stream *parent, const char *utf8, size_t length);
};

/* With the GIL. Returns 0, or -1 with an exception set, and then there is nothing to close. */
static inline int randgen_open(randgen_stream *stream, PyObject *generator) {
    static const randgen_table *known;
    if (!known) {
        PyObject *module = PyImport_ImportModule("randgen._capi.table");
        PyObject *capsule = module ? PyObject_GetAttrString(module, "TABLE") : NULL;
        const randgen_table *table =
            capsule ? (const randgen_table *)PyCapsule_GetPointer(capsule, "randgen._capi.table.TABLE") : NULL;
        Py_XDECREF(capsule);
        Py_XDECREF(module);
        if (!table) return -1;
        if (table->version != RANDGEN_ABI_VERSION || table->size < sizeof *table || table->laws < RANDGEN_LAW_COUNT) {
            PyErr_Format(PyExc_ImportError,
                         "this extension was built for version %d of randgen's C interface, with %d laws, but the "
                         "installed one is version %u, with %u: build the extension again",
                         RANDGEN_ABI_VERSION, (int)RANDGEN_LAW_COUNT, table->version, table->laws);
            return -1;
        }
        known = table;
    }
    return known->open(stream, generator);
}

/* With the GIL. Raises the stream's first failure since the last check and returns -1, or returns 0. */
static inline int randgen_check(randgen_stream *stream) { return stream->head.table->check(stream); }

/* Nothing below needs the GIL. A draw that fails takes no position, and gives NaN or -1. A fill or a branch that
 * fails returns -1. Either way the stream keeps the reason for `randgen_check`. */

static inline int randgen_failed(const randgen_stream *stream) { return stream->head.failed; }

/* Ends a stream or a branch. For one from `randgen_open`, it takes the GIL for a moment. */
static inline void randgen_close(randgen_stream *stream) { stream->head.table->close(stream); }

/* These open `child` as generator.branch(label). Close it also if they fail. `child` may be `parent` if that is
 * itself a branch. Any number of threads may branch from one parent at once. */
static inline int randgen_branch(randgen_stream *child, const randgen_stream *parent, int64_t label) {
    return parent->head.table->branch_integer(child, parent, (uint64_t)label, label < 0);
}

static inline int randgen_branch_unsigned(randgen_stream *child, const randgen_stream *parent, uint64_t label) {
    return parent->head.table->branch_integer(child, parent, label, 0);
}

static inline int randgen_branch_string(randgen_stream *child, const randgen_stream *parent, const char *utf8) {
    return parent->head.table->branch_string(child, parent, utf8, strlen(utf8));
}

/* The general form of the functions below, which also serves float32. `law` is a RANDGEN_LAW_name. */
static inline int randgen_fill(randgen_stream *stream, int law, const void *parameters, int itemsize, void *out,
                               size_t n) {
    return stream->head.table->fill(stream, law, parameters, itemsize, out, n);
}

static inline void randgen_draw(randgen_stream *stream, int law, const void *parameters, void *out) {
    randgen_head *head = &stream->head;
    if (law < RANDGEN_STANDARD_LAWS && !head->atomic) {
        uint64_t position = *head->position, offset = position - head->runs[law].first;
        if (offset < head->runs[law].count) {
            *head->position = position + 1;
            memcpy(out, head->runs[law].values + offset, 8);
            return;
        }
    }
    if (head->table->draw(stream, law, parameters, 8, out)) memset(out, 0xFF, 8);
}

/* For each law:  value randgen_name(stream, parameters...)
 *                int randgen_fill_name(stream, parameters..., value *out, size_t n) */
#define RANDGEN_FUNCTIONS(name, Value, pack, ...) \
    static inline Value randgen_##name(__VA_ARGS__) { \
        uint64_t packed[4] = {0}; \
        Value value; \
        pack; \
        randgen_draw(stream, RANDGEN_LAW_##name, packed, &value); \
        return value; \
    } \
    static inline int randgen_fill_##name(__VA_ARGS__, Value *out, size_t n) { \
        uint64_t packed[4] = {0}; \
        pack; \
        return randgen_fill(stream, RANDGEN_LAW_##name, packed, 8, out, n); \
    }
#define RANDGEN_PACK_1 memcpy(packed, &a, 8)
#define RANDGEN_PACK_2 RANDGEN_PACK_1; memcpy(packed + 1, &b, 8)
#define RANDGEN_PACK_3 RANDGEN_PACK_2; memcpy(packed + 2, &c, 8)
#define RANDGEN_PACK_4 RANDGEN_PACK_3; memcpy(packed + 3, &d, 8)
#define RANDGEN_DEFINE_0(name, Value) RANDGEN_FUNCTIONS(name, Value, (void)0, randgen_stream *stream)
#define RANDGEN_DEFINE_1(name, Value, A) RANDGEN_FUNCTIONS(name, Value, RANDGEN_PACK_1, randgen_stream *stream, A a)
#define RANDGEN_DEFINE_2(name, Value, A, B) \
    RANDGEN_FUNCTIONS(name, Value, RANDGEN_PACK_2, randgen_stream *stream, A a, B b)
#define RANDGEN_DEFINE_3(name, Value, A, B, C) \
    RANDGEN_FUNCTIONS(name, Value, RANDGEN_PACK_3, randgen_stream *stream, A a, B b, C c)
#define RANDGEN_DEFINE_4(name, Value, A, B, C, D) \
    RANDGEN_FUNCTIONS(name, Value, RANDGEN_PACK_4, randgen_stream *stream, A a, B b, C c, D d)
#define RANDGEN_EXPAND(x) x /* for the traditional preprocessor of MSVC */
#define RANDGEN_DEFINE(parameters, ...) RANDGEN_EXPAND(RANDGEN_DEFINE_##parameters(__VA_ARGS__))
RANDGEN_LAWS(RANDGEN_DEFINE)

#endif
