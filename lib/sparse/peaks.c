/* Sharing batches of sources among threads. */
#include "sparse/batch.h"

#include "support/sort.h"
#include "support/threads.h"

#include <stdatomic.h>
#include <string.h>

/* Entries of L times batches that make another thread worth starting. */
#define WORK_PER_THREAD 2e5

/* Gates cost about as much as this many batches. */
enum { BATCHES_FOR_GATES = 16 };

enum { SAMPLED_BATCHES = 32 };

typedef struct {
    batch work;
    uint32_t *index_of; /* by step: its place in work.reached, or NONE */
} worker;

typedef struct {
    const peak_job *job;
    batch_kernel kernel;
    uint32_t *depth, *row_depth, *peak_at, *watched_at, height;
    sort_entry *sources; /* by step, so that those of a batch share most of their paths */
    peak *starts;        /* the job's peaks, in the workers' order */
    gate *gates;
    worker *workers;
    uint32_t batch_count;
    double start_fraction;
    atomic_uint next_batch;
} team;

static void load_batch(worker *self, const sort_entry *sources, uint32_t count)
{
    batch *work = &self->work;
    const factors *ldl = work->ldl;
    for (uint32_t k = 0; k < work->reached_count; k++)
        self->index_of[work->reached[k]] = NONE;
    for (uint32_t lane = 0; lane < count; lane++) {
        const source *from = sources[lane].item;
        for (int side = 0; side < 2; side++)
            for (uint32_t j = ldl->rank[side ? from->into : from->out_of];
                 j != NONE && self->index_of[j] == NONE; j = parent_of(ldl, j))
                self->index_of[j] = 0;
    }
    work->reached_count = 0;
    for (uint32_t j = (uint32_t)sources[0].key; j < ldl->size; j++) {
        if (self->index_of[j] != NONE) {
            self->index_of[j] = work->reached_count;
            work->reached[work->reached_count++] = j;
        }
    }
    memset(work->rhs, 0, work->reached_count * sizeof *work->rhs);
    for (uint32_t lane = 0; lane < LANES; lane++) {
        const source *from = sources[lane < count ? lane : 0].item; /* spare lanes repeat one */
        work->rhs[self->index_of[ldl->rank[from->into]]].re[lane] = 1;
        work->rhs[self->index_of[ldl->rank[from->out_of]]].re[lane] = -1;
        work->tag[lane] = from->tag;
        for (int scale = 0; scale < SCALES; scale++)
            work->weight[scale][lane] = from->weight[scale];
    }
}

static void solve_batch(const team *all, worker *self, uint32_t index)
{
    uint32_t start = index * LANES, left = all->job->source_count - start;
    load_batch(self, all->sources + start, left < LANES ? left : LANES);
    all->kernel(&self->work);
}

/* The gates skip most of the factors, so only a sample of the batches can tell the real work. */
static bool takes_too_long(const team *all)
{
    const peak_job *job = all->job;
    double entries = 0, all_entries = (double)job->ldl->first[job->ldl->size] + job->ldl->size;
    if (job->most_work == 0 || all_entries * job->source_count <= job->most_work)
        return false;
    for (uint64_t k = 0; k < SAMPLED_BATCHES; k++) {
        solve_batch(all, all->workers, (uint32_t)(k * all->batch_count / SAMPLED_BATCHES));
        entries += (double)all->workers->work.entries_used;
    }
    return entries / SAMPLED_BATCHES * job->source_count > job->most_work;
}

static void take_batches(void *context, size_t index)
{
    team *all = context;
    const peak_job *job = all->job;
    for (unsigned next; (next = atomic_fetch_add(&all->next_batch, 1)) < all->batch_count;) {
        solve_batch(all, &all->workers[index], next);
        if (index > 0 || !job->watch)
            continue;
        job->watch->fraction = all->start_fraction + job->progress_span * next / all->batch_count;
        if (!keep_going(job->watch))
            atomic_store(&all->next_batch, all->batch_count);
    }
}

static bool plan(team *all)
{
    const peak_job *job = all->job;
    const factors *ldl = job->ldl;
    all->depth = gesi_array(ldl->size, sizeof *all->depth);
    all->row_depth = gesi_array(ldl->first[ldl->size], sizeof *all->row_depth);
    all->peak_at = gesi_indices(ldl->size);
    all->watched_at = gesi_array(job->watched_count, sizeof *all->watched_at);
    all->sources = gesi_array(job->source_count, sizeof *all->sources);
    all->starts = gesi_array(job->watched_count, sizeof *all->starts);
    if (!all->starts || !all->depth || !all->row_depth || !all->peak_at || !all->watched_at ||
        !all->sources)
        return false;
    for (uint32_t i = 0; i < job->watched_count; i++)
        all->peak_at[ldl->rank[job->watched[i]]] = i;
    for (uint32_t j = ldl->size, peaks = 0; j-- > 0;) {
        uint32_t parent = parent_of(ldl, j);
        all->depth[j] = parent == NONE ? 0 : all->depth[parent] + 1;
        all->height = all->depth[j] >= all->height ? all->depth[j] + 1 : all->height;
        for (uint32_t e = ldl->first[j]; e < ldl->first[j + 1]; e++)
            all->row_depth[e] = all->depth[ldl->row[e]];
        /* Workers keep their peaks in the order in which a solve meets them. */
        if (all->peak_at[j] != NONE) {
            all->watched_at[peaks] = all->peak_at[j];
            all->starts[peaks] = job->peaks[all->peak_at[j]];
            all->peak_at[j] = peaks++;
        }
    }
    for (uint32_t i = 0; i < job->source_count; i++) {
        uint32_t a = ldl->rank[job->sources[i].into], b = ldl->rank[job->sources[i].out_of];
        all->sources[i] = (sort_entry){a < b ? a : b, &job->sources[i]};
    }
    return gesi_sort(all->sources, job->source_count, NULL);
}

static bool equip(worker *self, const team *all)
{
    const peak_job *job = all->job;
    size_t reach = (size_t)all->height * 2 * LANES;
    reach = reach < job->ldl->size ? reach : job->ldl->size;
    self->index_of = gesi_indices(job->ldl->size);
    self->work = (batch){.ldl = job->ldl,
                         .depth = all->depth,
                         .row_depth = all->row_depth,
                         .peak_at = all->peak_at,
                         .peaks = gesi_array(job->watched_count, sizeof(peak)),
                         .by_depth = gesi_panel_new(all->height + reach),
                         .reached = gesi_array(reach, sizeof(uint32_t))};
    if (!self->work.by_depth || !self->index_of || !self->work.peaks || !self->work.reached)
        return false;
    self->work.rhs = self->work.by_depth + all->height;
    return true;
}

static bool get_ready(team *all, size_t threads)
{
    const peak_job *job = all->job;
    if (!plan(all))
        return false;
    for (size_t i = 0; i < threads; i++)
        if (!equip(&all->workers[i], all))
            return false;
    if (all->batch_count > BATCHES_FOR_GATES) {
        all->gates = gesi_array(job->ldl->size, sizeof *all->gates);
        if (!all->gates ||
            !gesi_place_gates(all->gates, &all->workers[0].work, all->kernel, all->starts))
            return false;
    }
    for (size_t i = 0; i < threads; i++) {
        batch *work = &all->workers[i].work;
        memcpy(work->peaks, all->starts, job->watched_count * sizeof *work->peaks);
        work->gates = all->gates;
        work->begin = 0;
        work->end = job->ldl->size;
    }
    return true;
}

static void dismiss(worker *self, const team *all, bool collect)
{
    for (uint32_t i = 0; collect && i < all->job->watched_count; i++)
        for (int scale = 0; scale < SCALES; scale++)
            raise_peak(&all->job->peaks[all->watched_at[i]], scale,
                       self->work.peaks[i].value[scale], self->work.peaks[i].tag[scale]);
    gesi_panel_free(self->work.by_depth);
    free(self->index_of);
    free(self->work.peaks);
    free(self->work.reached);
}

ges_status gesi_find_peaks(const peak_job *job)
{
    team all = {.job = job,
                .kernel = gesi_choose_kernel(job->portable),
                .batch_count = (job->source_count + LANES - 1) / LANES,
                .start_fraction = job->watch ? job->watch->fraction : 0};
    double worthwhile =
        1 + (double)all.batch_count * job->ldl->first[job->ldl->size] / WORK_PER_THREAD;
    size_t threads = (double)job->threads < worthwhile ? job->threads : (size_t)worthwhile;
    all.workers = gesi_array(threads, sizeof *all.workers);
    bool ready = all.workers && get_ready(&all, threads);
    bool too_long = ready && takes_too_long(&all);
    if (ready && !too_long)
        gesi_run_parallel(threads, take_batches, &all);
    for (size_t i = 0; all.workers && i < threads; i++)
        dismiss(&all.workers[i], &all, ready && !too_long);
    free(all.workers);
    free(all.gates);
    free(all.starts);
    free(all.depth);
    free(all.row_depth);
    free(all.peak_at);
    free(all.watched_at);
    free(all.sources);
    if (!ready || too_long)
        return ready ? GES_ERROR_LIMIT : GES_ERROR_NO_MEMORY;
    return job->watch && job->watch->cancelled ? GES_ERROR_CANCELLED : GES_OK;
}
