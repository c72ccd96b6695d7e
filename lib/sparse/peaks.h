/* The largest response of some unknowns to any of many sources: a solve for each source, batched
 * across vector lanes and threads. The result is the same for any thread count and instruction
 * set. */
#ifndef GESI_SPARSE_PEAKS_H
#define GESI_SPARSE_PEAKS_H

#include "sparse/sparse.h"

/* Each source is ranked on two scales at once. */
enum { SCALES = 2 };

/* A unit current into one unknown and out of another. */
typedef struct {
    uint32_t into, out_of, tag;
    double weight[SCALES];
} source;

/* The largest weight · |x|² so far, and the tag of its source. A tie goes to the lower tag. */
typedef struct {
    double value[SCALES];
    uint32_t tag[SCALES];
} peak;

typedef struct {
    const factors *ldl;
    const source *sources;
    uint32_t source_count;
    const uint32_t *watched; /* distinct unknowns */
    peak *peaks;             /* one for each of those; a good start saves time */
    uint32_t watched_count;
    size_t threads;
    bool portable;        /* leave wider vectors unused */
    progress *watch;      /* may be NULL */
    double progress_span; /* what this job adds to watch->fraction */
    double most_work;     /* in complex multiplications; 0 for no bound */
} peak_job;

/* GES_ERROR_LIMIT, with the peaks as they were, if a sample shows that it would take more work. */
ges_status gesi_find_peaks(const peak_job *job);

#endif
