/* The connected parts of a network. Nothing couples them, so each is solved on its own. */
#ifndef GESI_CIRCUIT_PARTS_H
#define GESI_CIRCUIT_PARTS_H

#include "network/graph.h"

typedef struct {
    const uint32_t *places, *links; /* rising */
    uint32_t place_count, link_count;
} part;

typedef struct {
    uint32_t count;
    uint32_t *part_of, *local; /* by place: its part, and its index among that part's places */
    uint32_t *places, *links, *first_place, *first_link;
} partition;

/* Free it also after a failure. */
bool gesi_partition(partition *out, const graph *net);
void gesi_partition_free(partition *parts);
part gesi_part(const partition *parts, uint32_t index);

#endif
