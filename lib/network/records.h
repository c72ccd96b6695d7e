/* Ordered collections of things with optional, unique ids. */
#ifndef GESI_NETWORK_RECORDS_H
#define GESI_NETWORK_RECORDS_H

#include "support/error.h"
#include "support/idmap.h"

#include <ges/network.h>

/* The first member of a substation and of a cable. */
typedef struct record {
    ges_network *network;
    struct record *previous, *next;
    char *id;      /* NULL for a cable without one */
    uint32_t row;  /* in the table that it came from, from 1; else 0 */
    uint32_t slot; /* below the collection's count and unique in it; removals change it */
} record;

/* Starts as {0}. */
typedef struct {
    record *first, *last;
    record **slots;
    size_t count, capacity;
    idmap by_id;
    char *source; /* the name of the table that it came from, or NULL */
} collection;

/* Appends a zeroed record of `size` bytes; NULL after a problem. */
record *gesi_record_add(collection *all, ges_network *network, size_t size, slice id, location at,
                        problems *found);
bool gesi_record_rename(collection *all, record *item, slice id, location at, problems *found);

/* Also frees it. */
void gesi_record_remove(collection *all, record *item);
void gesi_collection_free(collection *all);

#endif
