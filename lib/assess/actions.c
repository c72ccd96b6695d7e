/* Writes the first part of the summary, which tells the user what to do. */
#include "assess/words.h"

/* Every substation is in exactly one of the first seven counts. */
typedef struct {
    size_t confirmed, disputed, unchecked, uncoupled, doubted; /* the members */
    size_t design, outside;
    size_t for_circuit_method, lacking_data; /* among those outside */
} standings;

static size_t *count_of(standings *all, const assessment *job, uint32_t p)
{
    const finding *row = &job->findings[p];
    if (row->area == 0)
        return row->verdict == GES_VERDICT_DESIGN ? &all->design : &all->outside;
    if (row->confirmed)
        return &all->confirmed;
    if (is_disputed(row))
        return &all->disputed;
    if (row->check == GES_CHECK_NOT_CHECKED)
        return &all->unchecked;
    return has_uncoupled_hv_fault(job, p) ? &all->uncoupled : &all->doubted;
}

static standings count_rows(const assessment *job)
{
    standings all = {0};
    for (uint32_t i = 0; i < job->row_count; i++) {
        const finding *row = &job->findings[job->rows[i]];
        size_t *count = count_of(&all, job, job->rows[i]);
        *count += 1;
        if (row->verdict == GES_VERDICT_NOT_APPLICABLE &&
            !(row->reasons & GES_REASON_NOT_SUPPLIED)) {
            all.for_circuit_method++;
            all.lacking_data += row->check == GES_CHECK_NOT_CHECKED;
        }
    }
    return all;
}

static void put_other_method(buffer *out, const assessment *job, const standings *all)
{
    gesi_putf(
        out,
        "  Run \"ges assess --method circuit\", or set the option method to circuit. The "
        "formula does not apply at %zu substation%s, but the circuit method does. It uses the "
        "coordinates and soil_resistivity_ohm_m if you give them.",
        all->for_circuit_method, plural(all->for_circuit_method));
    if (all->lacking_data && job->settings[OPTION_CHECK] != 0)
        gesi_put(out, " It needs the data that the circuit check lacks; see below.");
    gesi_put_char(out, '\n');
}

void gesi_put_actions(buffer *out, const assessment *job)
{
    standings all = count_rows(job);
    const struct {
        size_t count;
        const char *before, *after; /* around "3 members" */
        const char *noun;
    } actions[] = {
        {all.confirmed, "Check the continuity of the bonds at the",
         ". Once they are certified, that replaces measuring touch voltages", "confirmed member"},
        {all.disputed, "Keep measuring touch voltages at the",
         " that the circuit model puts above the limit", "member"},
        {all.doubted, "Keep measuring touch voltages at the", " that the doubts above may affect",
         "member"},
        {all.uncoupled, "Keep measuring touch voltages at the",
         " whose EPR in an HV fault may be far higher than computed. To confirm a member, the "
         "circuit model needs soil coupling, with coordinates for every place that has an "
         "electrode",
         "member"},
        {all.unchecked, "Keep measuring touch voltages at the",
         " that the circuit model did not check. The reason is given below", "member"},
        {all.outside, "Keep the usual proof of safe touch voltages at the",
         " outside a Global Earthing System", "substation"},
        {all.design, "Build the",
         " in design with a resistance to earth of at most r_earth_max_ohm", "substation"},
    };
    bool offers_circuit = all.for_circuit_method && !job->by_circuit && !is_worksheet(job->net);
    gesi_put(out, "What to do:\n");
    if (offers_circuit)
        put_other_method(out, job, &all);
    if (offers_circuit || job->by_circuit)
        gesi_put_sample_between(out, "  For the circuit method, give the HV fault of ",
                                &job->without_hv_fault,
                                ": hv_earth_current_a (or hv_epr_v) and hv_fault_duration_s.\n");
    for (size_t i = 0; i < COUNT_OF(actions); i++)
        if (actions[i].count)
            gesi_putf(out, "  %s %zu %s%s%s.\n", actions[i].before, actions[i].count,
                      actions[i].noun, plural(actions[i].count), actions[i].after);
}
