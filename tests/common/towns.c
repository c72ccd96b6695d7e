#include "towns.h"

#include "support/number.h"

#include <stdlib.h>

enum { FEEDER_LENGTH = 20, FEEDERS_PER_STATION = 10, SPACING_M = 250 };

uint64_t random_next(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

double random_between(uint64_t *state, double low, double high)
{
    return low + (high - low) * (double)(random_next(state) >> 11) / 0x1p53;
}

typedef struct {
    town_files files;
    uint64_t state;
    size_t town, width, cables;
} builder;

static void start_cable(builder *b, const char *from_prefix, size_t from, size_t to)
{
    gesi_putf(&b->files.cables, "C%zu,T%zu-%s%zu,T%zu-%zu,%s,", b->cables++, b->town, from_prefix,
              from, b->town, to, DIGITS(random_between(&b->state, 120, 450), 4));
}

static void finish_mv_cable(builder *b, const char *open_at, const char *isolated_at)
{
    static const char *const TYPES[] = {"Cu50", "Cu150", "Cu240", "Pb95"};
    const char *type = TYPES[random_next(&b->state) % 4];
    const char *bare = random_next(&b->state) % 20 == 0 ? "35" : "";
    gesi_putf(&b->files.cables, "mv_cable,%s,,%s,%s,%s\n", type, bare, open_at, isolated_at);
}

static void add_substation(builder *b, size_t index)
{
    size_t row = index / b->width, column = index % b->width;
    size_t station = row / FEEDERS_PER_STATION * b->width + column / FEEDER_LENGTH;
    size_t x = (column + b->town * (b->width + 10)) * SPACING_M, y = row * SPACING_M;
    bool first = column % FEEDER_LENGTH == 0;
    if (first && row % FEEDERS_PER_STATION == 0)
        gesi_putf(&b->files.substations, "T%zu-HV%zu,hv_mv,0.5,%lld,%zu,22,250,220\n", b->town,
                  station, (long long)x - SPACING_M / 2, y + SPACING_M * 9 / 2);
    gesi_putf(&b->files.substations, "T%zu-%zu,mv_lv,%s,%zu,%zu,,,\n", b->town, index,
              DIGITS(random_between(&b->state, 2, 12), 3), x, y);
    if (first) {
        start_cable(b, "HV", station, index);
        finish_mv_cable(b, "", "from");
    }
    if (column > 0) {
        start_cable(b, "", index - 1, index);
        finish_mv_cable(b, first ? "to" : "", "");
    }
    if (row > 0 && random_next(&b->state) % 3 == 0) {
        start_cable(b, "", index - b->width, index);
        if (random_next(&b->state) % 2)
            finish_mv_cable(b, "to", "");
        else
            gesi_put(&b->files.cables, "lv_neutral,,50,,,\n");
    }
}

town_files make_towns(size_t towns, size_t substations_each, uint64_t seed)
{
    builder b = {.state = seed};
    b.width = FEEDER_LENGTH * (size_t)ceil(sqrt((double)substations_each) / FEEDER_LENGTH);
    gesi_put(&b.files.substations,
             "id,kind,r_earth_ohm,x,y,voltage_kv,fault_current_a,touch_voltage_v\n");
    gesi_put(&b.files.cables, "id,from,to,length_m,kind,type,section_mm2,bare_conductor_mm2,open_"
                              "at,sheath_isolated_at\n");
    for (b.town = 0; b.town < towns; b.town++)
        for (size_t i = 0; i < substations_each; i++)
            add_substation(&b, i);
    if (b.files.substations.failed || b.files.cables.failed)
        abort();
    return b.files;
}

void town_files_free(town_files *files)
{
    free(files->substations.bytes);
    free(files->cables.bytes);
}
