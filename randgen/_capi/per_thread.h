/* One pointer for each thread and each module that includes this, with a function that runs when the thread ends. */
#ifndef RANDGEN_PER_THREAD_H
#define RANDGEN_PER_THREAD_H

static void (*release_item)(void *item);
static _Thread_local void *thread_item;

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

static DWORD thread_key;

static void WINAPI end_thread(void *item) {
    thread_item = NULL;
    if (item) release_item(item);
}

#define MAKE_KEY() ((thread_key = FlsAlloc(end_thread)) == FLS_OUT_OF_INDEXES)
#define SET_KEY(item) (!FlsSetValue(thread_key, item))
#else
#include <pthread.h>

static pthread_key_t thread_key;

static void end_thread(void *item) {
    thread_item = NULL;
    release_item(item);
}

#define MAKE_KEY() pthread_key_create(&thread_key, end_thread)
#define SET_KEY(item) pthread_setspecific(thread_key, item)
#endif

/* Once, at import. `release` runs without the GIL. These two return 0, unless the system refuses. */
static inline int release_at_thread_exit(void (*release)(void *item)) {
    release_item = release;
    return MAKE_KEY();
}

static inline int set_thread_item(void *item) {
    if (SET_KEY(item)) return -1;
    thread_item = item;
    return 0;
}
#endif
