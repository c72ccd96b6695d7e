#include "support/idmap.h"

#include "support/memory.h"

#include <string.h>

static uint32_t hash_of(const char *id, size_t length)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325); /* FNV-1a, then a mix of the high bits down */
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)id[i]) * UINT64_C(0x100000001B3);
    return (uint32_t)(((hash ^ hash >> 32) * UINT64_C(0x9E3779B97F4A7C15)) >> 32);
}

static void place_slot(idmap *map, idmap_slot slot)
{
    size_t mask = map->capacity - 1, at = slot.hash & mask;
    while (map->slots[at].id)
        at = (at + 1) & mask;
    map->slots[at] = slot;
}

bool gesi_idmap_reserve(idmap *map, size_t count)
{
    size_t needed = count + count / 2 + 1;
    if (needed <= map->capacity)
        return true;
    idmap grown = {.count = map->count, .capacity = 16};
    while (grown.capacity < needed)
        grown.capacity *= 2;
    grown.slots = gesi_array(grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < map->capacity; i++)
        if (map->slots[i].id)
            place_slot(&grown, map->slots[i]);
    free(map->slots);
    *map = grown;
    return true;
}

void gesi_idmap_insert(idmap *map, const char *id, void *owner)
{
    place_slot(map, (idmap_slot){id, owner, hash_of(id, strlen(id))});
    map->count++;
}

void *gesi_idmap_find(const idmap *map, slice id)
{
    if (map->count == 0)
        return NULL;
    uint32_t hash = hash_of(id.at, id.length);
    size_t mask = map->capacity - 1;
    for (size_t at = hash & mask; map->slots[at].id; at = (at + 1) & mask) {
        const idmap_slot *slot = &map->slots[at];
        if (slot->hash == hash && strncmp(slot->id, id.at, id.length) == 0 && !slot->id[id.length])
            return slot->owner;
    }
    return NULL;
}

void gesi_idmap_remove(idmap *map, const char *id)
{
    size_t mask = map->capacity - 1, at = hash_of(id, strlen(id)) & mask;
    while (map->slots[at].id != id)
        at = (at + 1) & mask;
    map->slots[at].id = NULL;
    map->count--;
    /* What follows in the same run may have probed past the slot that is now free. */
    for (at = (at + 1) & mask; map->slots[at].id; at = (at + 1) & mask) {
        idmap_slot moved = map->slots[at];
        map->slots[at].id = NULL;
        place_slot(map, moved);
    }
}
