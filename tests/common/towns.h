/* Seeded synthetic towns, as CSV, for tests and benchmarks. */
#ifndef GESI_COMMON_TOWNS_H
#define GESI_COMMON_TOWNS_H

#include "support/text.h"

/* SplitMix64, so that a seed means the same town everywhere. */
uint64_t random_next(uint64_t *state);
double random_between(uint64_t *state, double low, double high);

typedef struct {
    buffer substations, cables;
} town_files;

/* Each town is a grid of feeders of twenty substations, ten feeders to a station. About a third
 * of the substations are tied to the next feeder by an open cable or an LV neutral. */
town_files make_towns(size_t towns, size_t substations_each, uint64_t seed);
void town_files_free(town_files *files);

#endif
