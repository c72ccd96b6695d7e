/* Minimum degree ordering on a quotient graph, with the approximate degrees that Amestoy, Davis
 * and Duff describe (SIAM J. Matrix Anal. Appl. 17, 1996).
 *
 * Eliminating an unknown joins all its neighbours. Such a clique is kept as one list, under the
 * index of its pivot, and never as edges. Unknowns with the same neighbours merge into one of a
 * greater weight. */
#include "sparse/sparse.h"

#include <string.h>

typedef struct {
    uint32_t start, length; /* its list in the pool; for an unknown, its cliques come first */
    uint32_t cliques;
    uint32_t weight;  /* the unknowns that it stands for; 0 once merged or eliminated */
    uint32_t degree;  /* for a clique, the weight of its members; 0 once another absorbs it */
    uint32_t seen;    /* the last round that touched it */
    uint32_t outside; /* of a clique in this round: its weight outside the new one */
    uint32_t next, previous; /* among those of equal degree, or in this round of equal hash */
    uint32_t follower, last; /* the chain of those that go out together with it */
    uint32_t compared;
} vertex;

typedef struct {
    vertex *at;
    uint32_t *pool;
    size_t used, capacity;
    uint32_t *by_degree, *by_hash;
    uint32_t size, remaining, lowest, round, comparison;
} quotient;

static void enlist(quotient *q, uint32_t i)
{
    vertex *v = &q->at[i];
    v->previous = NONE;
    v->next = q->by_degree[v->degree];
    if (v->next != NONE)
        q->at[v->next].previous = i;
    q->by_degree[v->degree] = i;
    if (v->degree < q->lowest)
        q->lowest = v->degree;
}

static void delist(quotient *q, uint32_t i)
{
    const vertex *v = &q->at[i];
    *(v->previous == NONE ? &q->by_degree[v->degree] : &q->at[v->previous].next) = v->next;
    if (v->next != NONE)
        q->at[v->next].previous = v->previous;
}

static void attach(quotient *q, uint32_t leader, uint32_t i)
{
    q->at[q->at[leader].last].follower = i;
    q->at[leader].last = q->at[i].last;
    q->at[i].weight = 0;
}

/* Adds to the new clique, at the end of the pool, those of a list that it lacks. */
static uint32_t gather(quotient *q, uint32_t start, uint32_t end)
{
    uint32_t weight = 0;
    for (uint32_t k = start; k < end; k++) {
        uint32_t i = q->pool[k];
        vertex *v = &q->at[i];
        if (v->weight == 0 || v->seen == q->round)
            continue;
        v->seen = q->round;
        weight += v->weight;
        q->pool[q->used++] = i;
        delist(q, i);
    }
    return weight;
}

/* Turns the pivot into the clique of its neighbours, which absorbs the cliques it was in. */
static void form_clique(quotient *q, vertex *pivot)
{
    uint32_t start = (uint32_t)q->used, direct = pivot->start + pivot->cliques;
    pivot->degree = gather(q, direct, pivot->start + pivot->length);
    for (uint32_t k = pivot->start; k < direct; k++) {
        vertex *old = &q->at[q->pool[k]];
        if (old->degree > 0)
            pivot->degree += gather(q, old->start, old->start + old->length);
        old->degree = 0;
    }
    pivot->start = start;
    pivot->length = (uint32_t)q->used - start;
}

static void weigh_other_cliques(quotient *q, const vertex *pivot)
{
    for (uint32_t k = pivot->start; k < pivot->start + pivot->length; k++) {
        const vertex *v = &q->at[q->pool[k]];
        for (uint32_t c = v->start; c < v->start + v->cliques; c++) {
            vertex *clique = &q->at[q->pool[c]];
            if (clique->seen != q->round) {
                clique->seen = q->round;
                clique->outside = clique->degree;
            }
            clique->outside -= v->weight;
        }
    }
}

/* Drops from a member's list all that the new clique covers, and adds that clique. Returns a bound
 * on the weight of its other neighbours. */
static uint64_t prune(quotient *q, vertex *v, uint32_t pivot, uint32_t *hash)
{
    uint32_t *list = q->pool + v->start, kept = 0;
    uint64_t beyond = 0;
    for (uint32_t k = 0; k < v->cliques; k++) {
        vertex *clique = &q->at[list[k]];
        if (clique->outside == 0 || clique->degree == 0) {
            clique->degree = 0;
            continue;
        }
        beyond += clique->outside;
        *hash += list[k];
        list[kept++] = list[k];
    }
    uint32_t cliques = kept;
    for (uint32_t k = v->cliques; k < v->length; k++) {
        const vertex *other = &q->at[list[k]];
        if (other->weight == 0 || other->seen == q->round)
            continue;
        beyond += other->weight;
        *hash += list[k];
        list[kept++] = list[k];
    }
    /* The pivot, or a clique that it absorbed, was in this list, so there is room. */
    list[kept] = list[cliques];
    list[cliques] = pivot;
    v->cliques = cliques + 1;
    v->length = kept + 1;
    return beyond;
}

static void update_members(quotient *q, uint32_t p)
{
    vertex *pivot = &q->at[p];
    for (uint32_t k = pivot->start; k < pivot->start + pivot->length; k++) {
        uint32_t i = q->pool[k], hash = 0;
        vertex *v = &q->at[i];
        uint64_t beyond = prune(q, v, p, &hash);
        if (beyond == 0) { /* it can go with the pivot at no cost */
            pivot->degree -= v->weight;
            q->remaining -= v->weight;
            attach(q, p, i);
            continue;
        }
        v->degree = beyond < v->degree ? (uint32_t)beyond : v->degree;
        v->previous = hash % q->size;
        v->next = q->by_hash[v->previous];
        q->by_hash[v->previous] = i;
    }
}

static bool has_marked_list(const quotient *q, const vertex *v)
{
    for (uint32_t k = v->start; k < v->start + v->length; k++)
        if (q->at[q->pool[k]].compared != q->comparison)
            return false;
    return true;
}

/* Merges the twins among one chain of equal hashes. */
static void merge_twins(quotient *q, uint32_t i)
{
    for (; i != NONE && q->at[i].next != NONE; i = q->at[i].next) {
        vertex *v = &q->at[i];
        q->comparison++;
        for (uint32_t k = v->start; k < v->start + v->length; k++)
            q->at[q->pool[k]].compared = q->comparison;
        for (uint32_t *link = &v->next; *link != NONE;) {
            vertex *twin = &q->at[*link];
            if (twin->length == v->length && has_marked_list(q, twin)) {
                v->weight += twin->weight;
                attach(q, i, *link);
                *link = twin->next;
            } else {
                link = &twin->next;
            }
        }
    }
}

static void relist_members(quotient *q, vertex *pivot)
{
    uint32_t *members = q->pool + pivot->start, kept = 0;
    for (uint32_t k = 0; k < pivot->length; k++) {
        const vertex *v = &q->at[members[k]];
        if (v->weight > 0) {
            merge_twins(q, q->by_hash[v->previous]);
            q->by_hash[v->previous] = NONE;
        }
    }
    for (uint32_t k = 0; k < pivot->length; k++) {
        vertex *v = &q->at[members[k]];
        if (v->weight == 0)
            continue;
        uint32_t bound = v->degree + pivot->degree;
        v->degree = (bound < q->remaining ? bound : q->remaining) - v->weight;
        enlist(q, members[k]);
        members[kept++] = members[k];
    }
    pivot->length = kept;
    q->used = (size_t)pivot->start + kept;
}

/* Hubs go last and are left out of the graph: updating their lists would be quadratic. */
static void start_graph(quotient *q, const sparse *matrix, uint32_t *order)
{
    double hub = 16 + 10 * sqrt(matrix->size);
    q->used = matrix->first[matrix->size];
    memcpy(q->pool, matrix->column, q->used * sizeof *q->pool);
    for (uint32_t i = 0; i < matrix->size; i++) {
        uint32_t length = matrix->first[i + 1] - matrix->first[i];
        q->at[i] = (vertex){.start = matrix->first[i],
                            .length = length,
                            .weight = length <= hub,
                            .degree = length,
                            .follower = NONE,
                            .last = i};
        if (q->at[i].weight)
            enlist(q, i);
        else
            order[--q->remaining] = i;
    }
}

static ges_status eliminate_all(quotient *q, uint32_t *order, progress *watch)
{
    double work = 0, entries = 0;
    while (q->remaining > 0) {
        uint32_t *pool = gesi_reserve(q->pool, &q->capacity, q->used + q->remaining, sizeof *pool);
        if (!pool)
            return GES_ERROR_NO_MEMORY;
        q->pool = pool;
        while (q->by_degree[q->lowest] == NONE)
            q->lowest++;
        uint32_t p = q->by_degree[q->lowest], before = q->remaining;
        vertex *pivot = &q->at[p];
        delist(q, p);
        q->remaining -= pivot->weight;
        pivot->weight = 0;
        q->round++;
        form_clique(q, pivot);
        weigh_other_cliques(q, pivot);
        update_members(q, p);
        relist_members(q, pivot);
        for (uint32_t i = p; i != NONE; i = q->at[i].follower)
            *order++ = i;

        /* The clique will itself be factorised as a dense block, so its cost is known now. */
        double gone = before - q->remaining, size = pivot->degree;
        entries += gone * size;
        work += gone * size * size / 2;
        if (entries > MAX_FACTOR_ENTRIES || work + size * size * size / 6 > MAX_FACTOR_WORK)
            return GES_ERROR_LIMIT;
        if (q->round % 16384 == 0 && !keep_going(watch))
            return GES_ERROR_CANCELLED;
    }
    return GES_OK;
}

ges_status gesi_order(const sparse *matrix, uint32_t *order, progress *watch)
{
    uint32_t size = matrix->size;
    quotient q = {.at = gesi_array(size, sizeof *q.at),
                  .capacity = matrix->first[size] + 4 * (size_t)size,
                  .by_degree = gesi_indices((size_t)size + 1),
                  .by_hash = gesi_indices(size),
                  .size = size,
                  .remaining = size};
    q.pool = gesi_array(q.capacity, sizeof *q.pool);
    ges_status status = GES_ERROR_NO_MEMORY;
    if (q.at && q.pool && q.by_degree && q.by_hash) {
        start_graph(&q, matrix, order);
        status = eliminate_all(&q, order, watch);
    }
    free(q.at);
    free(q.pool);
    free(q.by_degree);
    free(q.by_hash);
    return status;
}
