/* Disjoint sets of indices. The smallest member stands for its set. */
#ifndef GESI_SUPPORT_SETS_H
#define GESI_SUPPORT_SETS_H

#include "support/memory.h"

/* Each index alone; release with free(). */
static inline uint32_t *sets_new(size_t count)
{
    uint32_t *sets = gesi_array(count, sizeof *sets);
    for (uint32_t i = 0; sets && i < count; i++)
        sets[i] = i;
    return sets;
}

static inline uint32_t sets_find(uint32_t *sets, uint32_t member)
{
    while (sets[member] != member) {
        sets[member] = sets[sets[member]];
        member = sets[member];
    }
    return member;
}

static inline void sets_join(uint32_t *sets, uint32_t a, uint32_t b)
{
    a = sets_find(sets, a);
    b = sets_find(sets, b);
    if (a < b)
        sets[b] = a;
    else
        sets[a] = b;
}

/* Afterwards sets[i] is the smallest member of the set of i. */
static inline void sets_flatten(uint32_t *sets, size_t count)
{
    for (size_t i = 0; i < count; i++)
        sets[i] = sets[sets[i]];
}

#endif
