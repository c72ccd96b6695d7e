/* The report's table of the requirements for use. */
#include "report/report.h"

enum { MOST_NAMED = 100, FEW_NAMED = 10 };

static const struct {
    ges_reason reason;
    const char *demand, *if_silent;
} REQUIREMENTS[] = {
    {GES_REASON_OVERHEAD_IN_FEEDER, "1. The feeders are all cable",
     "Links with no kind and no sheath data are assumed to be cables, at"},
    {GES_REASON_NEUTRAL_NOT_ISOLATED, "2. The MV neutral is isolated",
     "The neutral is not given, and is assumed to be isolated, at"},
    {GES_REASON_BONDED_TO_HV, "3. No bond leads to an HV earthing system"},
    {GES_REASON_TOO_FEW_NEIGHBOURS, "4. Each substation is bonded to ten others",
     "R<sub>E</sub> is assumed, not measured, at"},
};

static void put_named(buffer *out, size_t *count, const char *id, const obstacle *line, size_t most)
{
    if (++*count > most)
        return;
    gesi_put_tagged(out, *count > 1 ? ", " : "", id, "");
    if (line && line->from) {
        gesi_put_tagged(out, " (", line->from, " – ");
        gesi_put_tagged(out, "", line->to, ")");
    }
}

/* Whether the input says nothing at this place, so that the requirement is met only by default. */
static bool is_silent(const graph *net, uint32_t p, ges_reason reason)
{
    const graph_place *place = &net->places[p];
    if (reason == GES_REASON_NEUTRAL_NOT_ISOLATED)
        return place->kind == PLACE_STATION && !given(place_value(place, PLACE_NEUTRAL));
    if (reason == GES_REASON_TOO_FEW_NEIGHBOURS)
        return place->r_earth_source == EARTH_ASSUMED;
    for (uint32_t i = net->first[p]; i < net->first[p + 1]; i++) {
        const double *value = net->links[net->incident[i]].make->value;
        if (!given(value[LINK_KIND]) && !given(value[LINK_R_SHEATH]))
            return reason == GES_REASON_OVERHEAD_IN_FEEDER;
    }
    return false;
}

/* For a requirement that nothing breaks. */
static void put_unbroken(buffer *out, const graph *net, size_t index)
{
    size_t named = 0;
    bool silent = false;
    for (uint32_t p = 0; p < net->place_count && !silent; p++)
        silent = is_silent(net, p, REQUIREMENTS[index].reason);
    if (is_worksheet(net))
        gesi_put(out, "<td class=unsure>? Declared, not verified<td>");
    else if (silent)
        gesi_putf(out, "<td class=unsure>? Assumed<td>%s ", REQUIREMENTS[index].if_silent);
    else if (net->assumed_requirements & REQUIREMENTS[index].reason)
        gesi_put(out, "<td class=unsure>? Assumed<td>The import assumed this; see the warnings.");
    else
        gesi_put(out, "<td class=good>✓ Met<td>");
    for (uint32_t p = 0; silent && !is_worksheet(net) && p < net->place_count; p++)
        if (is_silent(net, p, REQUIREMENTS[index].reason))
            put_named(out, &named, net->places[p].id, NULL, FEW_NAMED);
    if (named > FEW_NAMED)
        gesi_putf(out, " and %zu more", named - FEW_NAMED);
}

static void put_requirement(buffer *out, const assessment *job, size_t index)
{
    ges_reason reason = REQUIREMENTS[index].reason;
    size_t failing = 0, obstacles = 0, named = 0;
    for (uint32_t i = 0; i < job->row_count; i++)
        failing += (job->findings[job->rows[i]].reasons & reason) != 0;
    for (size_t i = 0; i < job->obstacle_count; i++)
        obstacles += job->obstacles[i].reason == reason;
    if (failing)
        gesi_putf(out, "<td class=bad>✗ Not met at %zu substation%s<td>", failing, plural(failing));
    else if (obstacles)
        gesi_put(out, "<td class=bad>✗ Not met, but waived<td>");
    else
        put_unbroken(out, job->net, index);
    for (size_t i = 0; i < job->obstacle_count; i++)
        if (job->obstacles[i].reason == reason)
            put_named(out, &named, job->obstacles[i].id, &job->obstacles[i], MOST_NAMED);
    for (uint32_t i = 0; obstacles == 0 && i < job->row_count; i++)
        if (job->findings[job->rows[i]].reasons & reason)
            put_named(out, &named, job->findings[job->rows[i]].id, NULL, MOST_NAMED);
    if (named > MOST_NAMED)
        gesi_putf(out, " and %zu more%s", named - MOST_NAMED,
                  obstacles ? ", which the table <code>obstacles</code> lists" : "");
}

static void put_stations(buffer *out, const char *lead, const sample *stations)
{
    size_t named = 0;
    gesi_put(out, stations->count ? lead : "");
    for (size_t i = 0; i < stations->count && i < SAMPLE_SIZE; i++)
        put_named(out, &named, stations->ids[i], NULL, SAMPLE_SIZE);
    if (stations->count > SAMPLE_SIZE)
        gesi_putf(out, " and %zu more", stations->count - SAMPLE_SIZE);
    gesi_put(out, stations->count ? ". " : "");
}

static void put_status(buffer *out, const char *demand, size_t failing, const char *style,
                       const char *words)
{
    gesi_putf(out, "<tr><td>%s", demand);
    if (failing)
        gesi_putf(out, "<td class=%s>%s at %zu substation%s<td>", style, words, failing,
                  plural(failing));
    else
        gesi_put(out, "<td class=good>✓ Met<td>");
}

static void put_circuit_requirements(buffer *out, const assessment *job)
{
    size_t no_data = 0, no_hv_fault = 0, uncoupled = 0;
    for (uint32_t i = 0; i < job->row_count; i++) {
        const finding *row = &job->findings[job->rows[i]];
        no_data += (row->reasons & GES_REASON_CIRCUIT_DATA_MISSING) != 0;
        no_hv_fault += (row->reasons & GES_REASON_HV_FAULT_UNKNOWN) != 0;
        uncoupled += (row->basis & BASIS_COUPLING_LEFT_OUT) || !details_of(job, job->rows[i]);
    }
    put_status(out, "1. The circuit has all its data", no_data, "bad", "✗ Not met");
    for (size_t i = 0; i < job->unchecked.count; i++)
        gesi_put_tagged(out, "", job->unchecked.items[i], " ");
    put_status(out, "2. Each bonded station gives its HV fault", no_hv_fault, "bad", "✗ Not met");
    put_stations(out, "Missing at ", &job->without_hv_fault);
    put_stations(out, "Given at ", &job->with_hv_fault);
    put_status(out, "3. Soil coupling is included within each connected network", uncoupled,
               "unsure", "? Left out");
    gesi_putf(out, "The soil has %s Ω·m%s.", NUMBER(job->net->soil_ohm_m),
              job->net->soil_from == SOIL_ASSUMED ? ", which is assumed" : "");
    gesi_putf(out, "<tr><td>4. Double faults, by the operator's choice%s<td>",
              job->without_double_faults.count ? "<td class=unsure>? Left out"
              : job->with_double_faults.count  ? "<td class=good>✓ Included"
                                               : "<td>Not asked for");
    put_stations(out, "Left out at the isolated or resonant neutral of ",
                 &job->without_double_faults);
    put_stations(out, "Included at ", &job->with_double_faults);
    gesi_put_char(out, '\n');
}

void gesi_put_requirements(buffer *out, const assessment *job)
{
    gesi_put(out,
             "<section id=requirements><h2>Requirements for "
             "use</h2>\n<table><thead><tr><th>Requirement<th>Status<th>Where</thead><tbody>\n");
    if (job->by_circuit)
        put_circuit_requirements(out, job);
    for (size_t i = 0; i < COUNT_OF(REQUIREMENTS) && !job->by_circuit; i++) {
        gesi_putf(out, "<tr><td>%s", REQUIREMENTS[i].demand);
        put_requirement(out, job, i);
        gesi_put_char(out, '\n');
    }
    gesi_put(out, "</tbody></table></section>\n");
}
