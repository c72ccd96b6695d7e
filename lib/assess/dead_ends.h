/* Bonded links that lead to no electrode. */
#ifndef GESI_ASSESS_DEAD_ENDS_H
#define GESI_ASSESS_DEAD_ENDS_H

#include "network/graph.h"

/* For each link, bit `side` is set if a current that enters it at end[side] can reach no place with
 * an R_E, other than by coming back through that end. NULL if memory runs out; release with
 * free(). */
uint8_t *gesi_find_dead_ends(const graph *net);

#endif
