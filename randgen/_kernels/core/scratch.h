/* A stack of working arrays on the heap, since a thread's own stack may be as small as 128 KB. */
#ifndef RANDGEN_SCRATCH_H
#define RANDGEN_SCRATCH_H
#include <stddef.h>

enum { BATCH = 1024 }; /* the most items in a batch; it changes no value */

typedef struct {
    char *top, *end;
} Arena;

typedef struct {
    Arena *arena;
    char *start;
} ArenaMark;

#define OPEN_SCRATCH(source) ((ArenaMark){&(source)->arena, (source)->arena.top})
static inline void close_scratch(const ArenaMark *mark) { mark->arena->top = mark->start; }

/* A variable of this type gives back, on every way out of its function, all that was taken through it. */
#define Scratch __attribute__((cleanup(close_scratch))) ArenaMark

/* Whole cache lines, and one more, so that arrays of a power of two in size do not share cache sets.
 * No kernel recurses, so only a new one can outgrow the arena, and its first test then ends here. */
static inline void *scratch_bytes(ArenaMark mark, size_t size) {
    char *room = mark.arena->top;
    mark.arena->top += (size + 127) & ~(size_t)63;
    if (mark.arena->top > mark.arena->end) __builtin_trap();
    return __builtin_assume_aligned(room, 64);
}

#define WIDE_ITEMS(mark) scratch_bytes(mark, 8 * BATCH)
#define NARROW_ITEMS(mark) scratch_bytes(mark, 4 * BATCH)
#endif
