/* Comparing each verdict with the circuit model, and confirming members. The verdicts stay. */
#include "assess/assess.h"

#include "circuit/sweep.h"

static void judge(finding *row, const graph *net, uint32_t p, const sweep *faults)
{
    const fault_figures *solved = &faults->figures[p];
    /* A measurement wins over the model, but only on the cautious side. */
    double factor = fmax(1, place_value(&net->places[p], PLACE_R_TOTAL) / faults->z_earth_ohm[p]);
    bool exceeds = factor * solved->worst_share > 1;
    /* A substation's own fault can show that it is unsafe, but not that it is safe. */
    if (solved->worst_at == NONE || (solved->transfer_left_out && !exceeds))
        return;
    row->circuit_epr_v = factor * solved->worst_epr_v;
    row->circuit_r_pct = factor * solved->r_pct;
    row->circuit_limit_pct = 100 * factor * solved->worst_share;
    row->circuit_fault_at = net->places[solved->share_at].id;
    row->circuit_limit_v = net->places[solved->share_at].touch_voltage_v;
    if (exceeds)
        row->check = GES_CHECK_EXCEEDS_LIMIT;
    else
        row->check =
            row->circuit_r_pct > row->r_pct ? GES_CHECK_FORMULA_OPTIMISTIC : GES_CHECK_WITHIN_LIMIT;
}

static bool solve(assessment *job, sweep *faults, const ges_options *options, problems *found)
{
    if (gesi_option(options, OPTION_CHECK) == 0 || is_worksheet(job->net)) {
        gesi_note(&job->unchecked, is_worksheet(job->net)
                                       ? "A worksheet has no cables to build the circuit from."
                                       : "The check is switched off.");
        return true;
    }
    if (!gesi_sweep(faults, job->net, options, found))
        return false;
    for (uint32_t i = 0; i < job->row_count; i++)
        judge(&job->findings[job->rows[i]], job->net, job->rows[i], faults);
    if (gesi_option(options, OPTION_TRANSFER) == TRANSFER_NO)
        gesi_note(&job->unchecked,
                  "Only own faults were solved, since the option transfer is off.");
    return gesi_compare_readings(job, faults->z_earth_ohm) || no_memory(found);
}

bool gesi_check_with_circuit(assessment *job, const ges_options *options, notes *warnings,
                             problems *found)
{
    for (uint32_t i = 0; i < job->row_count; i++) {
        finding *row = &job->findings[job->rows[i]];
        row->circuit_epr_v = row->circuit_r_pct = row->circuit_limit_pct = NOT_GIVEN;
    }
    sweep faults = {.for_check = true,
                    .warnings = warnings,
                    .assumptions = &job->circuit_assumptions,
                    .unsolved = &job->unchecked};
    bool done = solve(job, &faults, options, found);
    model_figures model = {job->derived, faults.z_earth_ohm, faults.busbar_fault_a};
    done = done && gesi_doubt_against_model(&job->raised, job->net, &model, options, found);
    gesi_sweep_free(&faults);
    for (uint32_t i = 0; done && i < job->row_count; i++) {
        finding *row = &job->findings[job->rows[i]];
        bool within =
            row->check == GES_CHECK_WITHIN_LIMIT || row->check == GES_CHECK_FORMULA_OPTIMISTIC;
        row->confirmed =
            row->verdict == GES_VERDICT_MEMBER && within && !is_doubted(&job->raised, job->rows[i]);
    }
    return done;
}

/* Keeps the worst few, worst first. */
static void rank_disputed(const finding *worst[SAMPLE_SIZE], size_t count, const finding *row)
{
    size_t at = count < SAMPLE_SIZE ? count : SAMPLE_SIZE;
    for (; at > 0 && worst[at - 1]->circuit_limit_pct < row->circuit_limit_pct; at--)
        if (at < SAMPLE_SIZE)
            worst[at] = worst[at - 1];
    if (at < SAMPLE_SIZE)
        worst[at] = row;
}

bool gesi_put_disputed(buffer *out, const assessment *job)
{
    const finding *worst[SAMPLE_SIZE] = {0};
    size_t count = 0;
    for (uint32_t p = 0; p < job->net->place_count; p++)
        if (is_disputed(&job->findings[p]))
            rank_disputed(worst, count++, &job->findings[p]);
    if (count == 0)
        return false;
    gesi_putf(out,
              DISPUTED ": %zu member%s. The formula admits them, but the circuit model puts their "
                       "EPR above the touch voltage, so keep measuring at: ",
              count, plural(count));
    for (size_t i = 0; i < count && i < SAMPLE_SIZE; i++)
        gesi_putf(out, "%s%s (%s V against %s V)", i ? ", " : "", SHOWN(worst[i]->id),
                  DIGITS(worst[i]->circuit_limit_pct / 100 * worst[i]->circuit_limit_v, 4),
                  DIGITS(worst[i]->circuit_limit_v, 4));
    if (count > SAMPLE_SIZE)
        gesi_putf(out, " and %zu more", count - SAMPLE_SIZE);
    gesi_put_char(out, '.');
    return true;
}

void gesi_put_check_summary(buffer *out, const assessment *job)
{
    static const char *const OUTCOMES[] = {
        [GES_CHECK_NOT_CHECKED] = "not checked",
        [GES_CHECK_EXCEEDS_LIMIT] = "above the limit",
        [GES_CHECK_FORMULA_OPTIMISTIC] = "within the limit but above the formula's r",
        [GES_CHECK_WITHIN_LIMIT] = "within the limit",
    };
    size_t counts[COUNT_OF(OUTCOMES)] = {0};
    const char *separator = "Circuit check: ";
    for (uint32_t i = 0; i < job->row_count; i++)
        counts[job->findings[job->rows[i]].check]++;
    for (size_t outcome = COUNT_OF(OUTCOMES); outcome-- > 0;) {
        if (counts[outcome]) {
            gesi_putf(out, "%s%zu %s", separator, counts[outcome], OUTCOMES[outcome]);
            separator = ", ";
        }
    }
    gesi_put(out, ".\n");
    if (counts[GES_CHECK_NOT_CHECKED])
        gesi_put_notes(out, &job->unchecked, "  ");
}
