/* The report's table of the requirements for use. */
#include "report/report.h"

enum { MOST_NAMED = 100 };

static const struct {
    ges_reason reason;
    const char *demand;
} REQUIREMENTS[] = {
    {GES_REASON_OVERHEAD_IN_FEEDER, "1. The feeders are all cable"},
    {GES_REASON_NEUTRAL_NOT_ISOLATED, "2. The MV neutral is isolated"},
    {GES_REASON_BONDED_TO_HV, "3. No bond leads to an HV earthing system"},
    {GES_REASON_TOO_FEW_NEIGHBOURS, "4. Each substation is bonded to ten others"},
};

static void put_named(buffer *out, size_t *count, const char *id, const obstacle *line)
{
    if (++*count > MOST_NAMED)
        return;
    gesi_put_tagged(out, *count > 1 ? ", " : "", id, "");
    if (line && line->from) {
        gesi_put_tagged(out, " (", line->from, " – ");
        gesi_put_tagged(out, "", line->to, ")");
    }
}

static void put_requirement(buffer *out, const assessment *job, ges_reason reason)
{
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
        gesi_put(out, is_worksheet(job->net) ? "<td class=unsure>? Declared, not verified<td>"
                                             : "<td class=good>✓ Met<td>");
    for (size_t i = 0; i < job->obstacle_count; i++)
        if (job->obstacles[i].reason == reason)
            put_named(out, &named, job->obstacles[i].id, &job->obstacles[i]);
    for (uint32_t i = 0; obstacles == 0 && i < job->row_count; i++)
        if (job->findings[job->rows[i]].reasons & reason)
            put_named(out, &named, job->findings[job->rows[i]].id, NULL);
    if (named > MOST_NAMED)
        gesi_putf(out, " and %zu more%s", named - MOST_NAMED,
                  obstacles ? ", which the table <code>obstacles</code> lists" : "");
}

void gesi_put_requirements(buffer *out, const assessment *job)
{
    gesi_put(out,
             "<section id=requirements><h2>Requirements for "
             "use</h2>\n<table><thead><tr><th>Requirement<th>Status<th>At fault</thead><tbody>\n");
    for (size_t i = 0; i < COUNT_OF(REQUIREMENTS); i++) {
        gesi_putf(out, "<tr><td>%s", REQUIREMENTS[i].demand);
        put_requirement(out, job, REQUIREMENTS[i].reason);
        gesi_put_char(out, '\n');
    }
    gesi_put(out, "</tbody></table></section>\n");
}
