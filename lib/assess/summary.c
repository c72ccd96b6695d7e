/* An assessment in plain words. */
#include "assess/assess.h"

static const struct {
    const char *plain;
    const char *at_fault; /* introduces the obstacles of this reason */
} EXPLANATIONS[REASONS] = {
    {"not supplied, since no closed phases lead to an HV/MV station", NULL},
    {"on a feeder with overhead lines, which the method does not cover", "Overhead lines"},
    {"with an earthed MV neutral, where the method needs an isolated one", "Neutral earthed at"},
    {"bonded to the earth of an HV/MV station, whose faults would spread to them",
     "Bonds to a station"},
    {"with fewer than ten neighbours of known R_E along bonded cables", NULL},
    {"too weakly interconnected to share a fault (R_EM < R_Lim)", NULL},
    {"with too high a resistance to earth (R_E > R_EM)", NULL},
    {"passing both conditions, but in a bonded group of fewer than ten", NULL},
    {"in a network whose circuit lacks data, as listed below", NULL},
    {"bonded to an HV/MV station whose HV fault is unknown",
     "Give hv_earth_current_a (or hv_epr_v) and hv_fault_duration_s at"},
    {"with an EPR above the limit in an MV fault", NULL},
    {"with an EPR above the limit in an HV fault", NULL},
    {"with an EPR above the limit in a double earth fault", NULL},
};

enum { AREAS_NAMED = 10 };

typedef struct {
    sample areas[AREAS_NAMED], reasons[REASONS], design;
    size_t members, confirmed, disputed, unchecked, doubted; /* the last four add up to the first */
} tally;

static void count_rows(tally *counts, const assessment *job)
{
    for (uint32_t i = 0; i < job->row_count; i++) {
        const finding *row = &job->findings[job->rows[i]];
        counts->members += row->area > 0;
        if (row->area > 0)
            (*(row->confirmed                        ? &counts->confirmed
               : is_disputed(row)                    ? &counts->disputed
               : row->check == GES_CHECK_NOT_CHECKED ? &counts->unchecked
                                                     : &counts->doubted))++;
        if (row->area > 0 && row->area <= AREAS_NAMED)
            gesi_sample_add(&counts->areas[row->area - 1], row->id);
        if (row->verdict == GES_VERDICT_DESIGN)
            gesi_sample_add(&counts->design, row->id);
        for (unsigned bit = 0; bit < REASONS; bit++)
            if (row->reasons >> bit & 1)
                gesi_sample_add(&counts->reasons[bit], row->id);
    }
}

static void put_item(buffer *out, const sample *some, const char *words)
{
    gesi_putf(out, "  %zu %s: ", some->count, words);
    gesi_put_sample(out, some);
    gesi_put_char(out, '.');
}

static void put_confirmed(buffer *out, const tally *counts)
{
    const struct {
        size_t count;
        const char *why;
    } others[] = {{counts->disputed, "that the circuit model puts above the limit"},
                  {counts->doubted, "on which a doubt could bear"},
                  {counts->unchecked, "that the circuit model did not check"}};
    if (counts->confirmed == counts->members)
        gesi_put(out, " All of them are confirmed.\n");
    else if (counts->confirmed == 0)
        gesi_put(out, " None of them is confirmed.\n");
    else
        gesi_putf(out, " Only %zu of them %s confirmed.\n", counts->confirmed,
                  counts->confirmed == 1 ? "is" : "are");
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i].count)
            gesi_putf(out, "  Keep measuring touch voltages at the %zu member%s %s.\n",
                      others[i].count, plural(others[i].count), others[i].why);
}

static void put_areas(buffer *out, const assessment *job, const tally *counts)
{
    unsigned areas = job->area_count, rows = job->row_count;
    if (areas == 0)
        gesi_put(out, "No Global Earthing System");
    else
        gesi_putf(out, "%u Global Earthing System%s", areas, plural(areas));
    gesi_putf(out, ": %zu of %u MV/LV substation%s are members.", counts->members, rows,
              plural(rows));
    if (counts->members)
        put_confirmed(out, counts);
    else
        gesi_put_char(out, '\n');
    for (unsigned i = 0; i < areas && i < AREAS_NAMED; i++) {
        gesi_putf(out, "  Area %u: %zu members (", i + 1, counts->areas[i].count);
        gesi_put_sample(out, &counts->areas[i]);
        gesi_put(out, ").\n");
    }
    if (areas > AREAS_NAMED)
        gesi_putf(out, "  The table shows the other %u.\n", areas - AREAS_NAMED);
}

static void put_reason(buffer *out, const assessment *job, const sample *some, unsigned bit)
{
    sample at_fault = {0};
    for (size_t i = 0; i < job->obstacle_count; i++)
        if (job->obstacles[i].reason == 1U << bit)
            gesi_sample_add(&at_fault, job->obstacles[i].id);
    put_item(out, some, EXPLANATIONS[bit].plain);
    if (at_fault.count) {
        gesi_putf(out, " %s: ", EXPLANATIONS[bit].at_fault);
        gesi_put_sample(out, &at_fault);
        gesi_put_char(out, '.');
    }
    gesi_put_char(out, '\n');
}

static void put_remedies(buffer *out, const assessment *job)
{
    enum { SHOWN_REMEDIES = 3 };
    size_t count = 0;
    for (uint32_t i = 0; i < job->row_count; i++) {
        if (!has_remedy(&job->findings[job->rows[i]]) || count++ >= SHOWN_REMEDIES)
            continue;
        gesi_putf(out,
                  "%s  %s: ", count == 1 ? "Next steps, each enough for the two conditions:\n" : "",
                  SHOWN(job->findings[job->rows[i]].id));
        gesi_put_remedy(out, job, job->rows[i]);
        gesi_put_char(out, '\n');
    }
    if (count > SHOWN_REMEDIES)
        gesi_putf(out,
                  "  And %zu more: see the column remedy, or open a substation in the report.\n",
                  count - SHOWN_REMEDIES);
}

static void put_second_opinion(buffer *out, const assessment *job)
{
    size_t met = 0, unknown = 0;
    for (uint32_t i = 0; i < job->row_count; i++) {
        met += job->findings[job->rows[i]].belgian == OPINION_MET;
        unknown += job->findings[job->rows[i]].belgian == OPINION_NOT_CHECKED;
    }
    gesi_putf(out, "Second opinion: the Belgian criterion is met at %zu of %u substations", met,
              (unsigned)job->row_count);
    if (unknown)
        gesi_putf(out, "; at %zu it needs r_sheath_ohm_km for every bonded cable", unknown);
    gesi_put(out, ".\n");
}

void gesi_put_summary(buffer *out, const assessment *job)
{
    tally counts = {0};
    count_rows(&counts, job);
    if (gesi_put_disputed(out, job))
        gesi_put_char(out, '\n');
    gesi_put_doubts(out, &job->raised);
    put_areas(out, job, &counts);
    size_t others = job->row_count - counts.members;
    if (others)
        gesi_putf(out, "What keeps %s%zu out:\n", counts.members ? "the other " : "", others);
    for (unsigned bit = 0; bit < REASONS; bit++)
        if (counts.reasons[bit].count)
            put_reason(out, job, &counts.reasons[bit], bit);
    if (counts.design.count) {
        put_item(out, &counts.design,
                 "in design, with R_E unknown and r_earth_max_ohm as the target");
        gesi_put_char(out, '\n');
    }
    gesi_put_way_forward(out, job);
    put_remedies(out, job);
    gesi_put_check_summary(out, job);
    gesi_put_readings_summary(out, job);
    if (!is_worksheet(job->net))
        put_second_opinion(out, job);
    gesi_put_notes(out, &job->departures, "");
    if (job->by_circuit)
        gesi_put_notes(out, &job->circuit_assumptions, "");
}
