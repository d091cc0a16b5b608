/* A clock that never goes back, and that a thread may read without the GIL. */
#ifndef RANDGEN_CLOCK_H
#define RANDGEN_CLOCK_H
#include <stdint.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

static inline int64_t milliseconds(void) { return GetTickCount64(); }
#else
#include <time.h>

static inline int64_t milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}
#endif
#endif
