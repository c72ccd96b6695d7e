/* A hash map from ids to the things that own those ids. */
#ifndef GESI_SUPPORT_IDMAP_H
#define GESI_SUPPORT_IDMAP_H

#include "support/utf8.h"

typedef struct {
    const char *id; /* borrowed; NULL in a free slot */
    void *owner;
    uint32_t hash;
} idmap_slot;

/* Starts as {0}; release `slots` with free(). */
typedef struct {
    idmap_slot *slots;
    size_t count, capacity;
} idmap;

/* After this, inserting cannot fail until the map holds `count` ids. */
bool gesi_idmap_reserve(idmap *map, size_t count);

/* Needs reserved room, and an id that is not in the map. */
void gesi_idmap_insert(idmap *map, const char *id, void *owner);
void *gesi_idmap_find(const idmap *map, slice id);

/* The id must be the very pointer that was inserted. */
void gesi_idmap_remove(idmap *map, const char *id);

#endif
