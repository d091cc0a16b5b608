/* A clock that never goes back, and that a thread may read without the GIL. */
#ifndef RANDGEN_CLOCK_H
#define RANDGEN_CLOCK_H
#include <stdint.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

static inline int64_t milliseconds(void) { return GetTickCount64(); }
#elif defined(__APPLE__)
#include <mach/mach_time.h>

/* Python 3.11 is built for systems that lack clock_gettime. */
static inline int64_t milliseconds(void) {
    mach_timebase_info_data_t tick;
    mach_timebase_info(&tick);
    return mach_absolute_time() * tick.numer / tick.denom / 1000000;
}
#else
#include <time.h>

static inline int64_t milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}
#endif
#endif
