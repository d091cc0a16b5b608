/* The loops that turn a formula for one item into a vector pass over a batch. formula.pxd says how to call them.
 *
 * They are macros because a formula names only the parameters that its law has, so formulas differ in type.
 */
#ifndef RANDGEN_FORMULA_H
#define RANDGEN_FORMULA_H
#include <stdint.h>

/* For each result type and number of arguments, a function that takes six and passes the first ones on. */
#define CALLER(Result, name, count, arguments) \
    static inline __attribute__((always_inline)) Result name##count( \
        Result (*formula)(TAKES_##count), double a, double b, double c, double d, double e, double f) { \
        return formula arguments; \
    }
#define TAKES_1 double
#define TAKES_2 TAKES_1, double
#define TAKES_3 TAKES_2, double
#define TAKES_4 TAKES_3, double
#define TAKES_5 TAKES_4, double
#define TAKES_6 TAKES_5, double
#define CALLERS(Result, name) \
    CALLER(Result, name, 1, (a)) \
    CALLER(Result, name, 2, (a, b)) \
    CALLER(Result, name, 3, (a, b, c)) \
    CALLER(Result, name, 4, (a, b, c, d)) \
    CALLER(Result, name, 5, (a, b, c, d, e)) \
    CALLER(Result, name, 6, (a, b, c, d, e, f))
CALLERS(double, call_value)
CALLERS(int64_t, call_case)
CALLERS(int, call_predicate)

#define BY_TYPE(Result, name) \
    Result (*)(TAKES_1): name##1, Result (*)(TAKES_2): name##2, Result (*)(TAKES_3): name##3, \
    Result (*)(TAKES_4): name##4, Result (*)(TAKES_5): name##5, Result (*)(TAKES_6): name##6
#define CALL(formula, ...) \
    _Generic(&*(formula), BY_TYPE(double, call_value), BY_TYPE(int64_t, call_case), BY_TYPE(int, call_predicate))( \
        formula, __VA_ARGS__)

/* An output is an input or lies apart from it, so the compiler need not test for a partial overlap. */
#ifdef __clang__
#define INDEPENDENT
#else
#define INDEPENDENT _Pragma("GCC ivdep")
#endif

/* out[i_] = value, for each item of the batch. `value` may read i_ and PARAMETERS.
 *
 * Scalar parameters get a loop of their own, from which the compiler lifts all that depends on them alone. So
 * set-up runs once for scalars and as a vector pass for arrays, from one formula, with the same bits. */
#define PARAMETERS p0_, p1_, p2_, p3_
#define READ_PARAMETERS(i) const double p0_ = c0_[i], p1_ = c1_[i], p2_ = c2_[i], p3_ = c3_[i]
#define FILL(batch, count_if_scalar, out, value) \
    do { \
        const double *c0_ = (batch)->column[0], *c1_ = (batch)->column[1]; \
        const double *c2_ = (batch)->column[2], *c3_ = (batch)->column[3]; \
        __typeof__(*(out)) *out_ = (out); \
        const int n_ = (batch)->n; \
        if ((batch)->varies) { \
            INDEPENDENT for (int i_ = 0; i_ < n_; i_++) { \
                READ_PARAMETERS(i_); \
                out_[i_] = value; \
            } \
        } else { \
            READ_PARAMETERS(0); \
            INDEPENDENT for (int i_ = 0; i_ < (count_if_scalar); i_++) out_[i_] = value; \
        } \
    } while (0)

#define APPLY(formula, batch, x, y, out) \
    do { \
        const __typeof__(*(x)) *x_ = (x), *y_ = (y); \
        FILL(batch, n_, out, CALL(formula, x_[i_], y_[i_], PARAMETERS)); \
    } while (0)

#define TRANSFORM(formula, batch, x, out) \
    do { \
        const __typeof__(*(x)) *x_ = (x); \
        FILL(batch, n_, out, CALL(formula, x_[i_], PARAMETERS, 0)); \
    } while (0)

#define DERIVE(formula, batch, out) FILL(batch, 1, out, CALL(formula, PARAMETERS, 0, 0))
#define CLASSIFY(formula, batch, out) DERIVE(formula, batch, (int64_t *)(out))

static inline int64_t pick_case(int condition, int64_t yes, int64_t no) { return condition ? yes : no; }
#endif
