/* A binary min-heap on two integer keys. Inline, since it is the inner loop of the searches. */
#ifndef GESI_SUPPORT_HEAP_H
#define GESI_SUPPORT_HEAP_H

#include "support/memory.h"

typedef struct {
    uint64_t major, minor;
    uint32_t item;
} heap_entry;

/* Starts as {0}; release `entries` with free(). */
typedef struct {
    heap_entry *entries;
    size_t count, capacity;
} heap;

static inline bool heap_before(heap_entry a, heap_entry b)
{
    return a.major != b.major ? a.major < b.major : a.minor < b.minor;
}

static inline bool heap_push(heap *queue, heap_entry entry)
{
    if (queue->count == queue->capacity) {
        heap_entry *entries =
            gesi_reserve(queue->entries, &queue->capacity, queue->count + 1, sizeof *entries);
        if (!entries)
            return false;
        queue->entries = entries;
    }
    size_t at = queue->count++;
    for (; at > 0 && heap_before(entry, queue->entries[(at - 1) / 2]); at = (at - 1) / 2)
        queue->entries[at] = queue->entries[(at - 1) / 2];
    queue->entries[at] = entry;
    return true;
}

static inline heap_entry heap_pop(heap *queue)
{
    heap_entry *entries = queue->entries;
    heap_entry first = entries[0], last = entries[--queue->count];
    size_t at = 0;
    for (size_t child = 1; child < queue->count; at = child, child = 2 * child + 1) {
        child += child + 1 < queue->count && heap_before(entries[child + 1], entries[child]);
        if (!heap_before(entries[child], last))
            break;
        entries[at] = entries[child];
    }
    entries[at] = last;
    return first;
}

#endif
