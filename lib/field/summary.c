/* Solved electrodes in plain words. */
#include "field/job.h"

/* A buried conductor with its earth return has about this impedance at 50 Hz. */
#define CONDUCTOR_OHM_M 0.0008

/* Current that leaks evenly meets a third of the impedance along an electrode. Beyond this share of
 * its resistance to earth, the electrode is no longer at one potential. */
#define LARGEST_DROP 0.1

/* A part is no thin wire if it is shorter than this many diameters. */
#define STOUT_DIAMETERS 10.0

#define PROMISED_ERROR 0.005

enum { ELECTRODES_NAMED = 10 };

static bool is_stout(const electrode_part *own)
{
    const double *value = own->value;
    double size_m =
        fmax(fmax(value[PART_LENGTH], value[PART_DIAMETER]),
             hypot(hypot(value[PART_TO_X] - value[PART_X], value[PART_TO_Y] - value[PART_Y]),
                   given_or(value[PART_TO_DEPTH] - value[PART_DEPTH], 0)));
    return size_m < STOUT_DIAMETERS * value[PART_CONDUCTOR] / 1000;
}

void gesi_warn_of_model(notes *warnings, const field_solution *solved, const hazards *worst)
{
    const designs *input = solved->input;
    sample large = {0}, stout = {0};
    for (uint32_t e = 0; e < solved->count; e++) {
        uint32_t named = solved->only == NONE ? e : solved->only;
        const outline *edge = &worst[e].edge;
        double size_m = hypot(edge->high.x - edge->low.x, edge->high.y - edge->low.y);
        bool all_stout = true;
        for (const electrode_part *each = input->parts; each < input->parts + input->part_count;
             each++)
            all_stout &= each->electrode != named || is_stout(each);
        if (CONDUCTOR_OHM_M * size_m / 3 >
            LARGEST_DROP * solved->ohm[(size_t)e * solved->count + e])
            gesi_sample_add(&large, input->names.items[named]);
        if (all_stout)
            gesi_sample_add(&stout, input->names.items[named]);
    }
    gesi_note_sample(
        warnings,
        "The solver leaves out the impedance of the conductors. That understates the impedance to "
        "earth and the touch voltage of an electrode as large as",
        &large);
    gesi_note_sample(warnings,
                     "The solver is for thin conductors, so it may be wrong by some percent for "
                     "the short, thick parts of",
                     &stout);
    if (!(solved->error <= PROMISED_ERROR))
        gesi_note(warnings, "The solver could not refine until the resistances are within 0.5 %%, "
                            "since it reached its "
                            "limit of 12,000 segments or the thickness of the conductors.");
}

void gesi_put_soil(buffer *out, layers soil)
{
    gesi_putf(out, "%s Ω·m", DIGITS(soil.top_ohm_m, 4));
    if (isfinite(soil.thickness_m))
        gesi_putf(out, " down to %s m, over %s Ω·m", DIGITS(soil.thickness_m, 3),
                  DIGITS(soil.bottom_ohm_m, 4));
}

static void put_limit(buffer *out, const field_job *job)
{
    sample above = {0};
    for (uint32_t e = 0; e < job->solved.count; e++)
        if (job->current_a * job->worst[e].touch_ohm > job->limit_v)
            gesi_sample_add(&above, job->input.names.items[e]);
    if (above.count)
        gesi_put(out, TOO_HIGH ": The touch voltage is above");
    else
        gesi_putf(out, "With %s A, every touch voltage is within", NUMBER(job->current_a));
    gesi_putf(out, " the limit of %s V", DIGITS(job->limit_v, 4));
    if (given(job->duration_s))
        gesi_putf(out, " for %s s", NUMBER(job->duration_s));
    gesi_put(out, above.count ? " at " : "");
    gesi_put_sample(out, &above);
    gesi_put(out, ".\n");
    if (!job->has_current)
        gesi_put(
            out,
            "  No current was given, so that comparison is for 1 A. Set the option current_a.\n");
}

static void put_electrode(buffer *out, const field_job *job, uint32_t e)
{
    const hazards *worst = &job->worst[e];
    double amperes = job->current_a;
    gesi_putf(
        out,
        "  %s has %s Ω to earth, and %s %s V. Its worst touch voltage is %s V at (%s, %s), and its "
        "worst step is %s V.\n",
        SHOWN(job->input.names.items[e]),
        DIGITS(job->solved.ohm[(size_t)e * job->solved.count + e], 4),
        e == job->ground.energised ? "rises to" : "floats at",
        DIGITS(amperes * electrode_ohm(&job->ground, e), 4), DIGITS(amperes * worst->touch_ohm, 4),
        NUMBER(round(10 * worst->touch_at.x) / 10 + 0.0),
        NUMBER(round(10 * worst->touch_at.y) / 10 + 0.0), DIGITS(amperes * worst->step_ohm, 4));
}

void gesi_put_field_summary(buffer *out, const field_job *job)
{
    if (given(job->limit_v))
        put_limit(out, job);
    gesi_putf(out, "A current of %s A flows into %s:\n", NUMBER(job->current_a),
              SHOWN(job->input.names.items[job->ground.energised]));
    put_electrode(out, job, job->ground.energised);
    for (uint32_t e = 0; e < job->solved.count && e < ELECTRODES_NAMED; e++)
        if (e != job->ground.energised)
            put_electrode(out, job, e);
    if (job->solved.count > ELECTRODES_NAMED)
        gesi_put(out, "  The table shows the others.\n");
    gesi_put(out, "The soil has ");
    gesi_put_soil(out, job->solved.soil);
    if (job->wenner.count)
        gesi_putf(out, ". That fits the %zu readings of the sounding with an error of %s %%",
                  job->wenner.count, NUMBER(round(1e4 * job->wenner.error) / 100));
    gesi_putf(out,
              ".\nA person can touch an electrode from up to %s m outside its outline. The solver "
              "used %zu segments",
              NUMBER(job->reach_m), job->solved.mesh.count);
    if (given(job->solved.error))
        gesi_putf(out, ", and estimates the error of the resistances at %s %%",
                  NUMBER(fmax(0.01, ceil(1e4 * job->solved.error) / 100)));
    gesi_put(out, ".\n");
}
