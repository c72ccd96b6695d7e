/* The map of an assessment: its verdicts and its areas. */
#include "report/canvas.h"

/* With more places than this, the number in a member's dot also waits for the zoom. */
enum { AREA_TINTS = 4, MOST_NUMBERED = 1500 };

static void put_bands(buffer *out, const canvas *view, unsigned tint)
{
    const drawing *sheet = view->sheet;
    const assessment *job = sheet->job;
    gesi_putf(out, "<path class=\"band a%u\" d=\"", tint);
    for (const graph_link *line = job->net->links; line < job->net->links + job->net->link_count;
         line++) {
        uint32_t area = area_of_link(job, line);
        if (area && (area - 1) % AREA_TINTS == tint &&
            !gesi_is_tie(view, line->end[0], line->end[1]) && gesi_is_drawn(view, line->end[0]) &&
            gesi_is_drawn(view, line->end[1]))
            gesi_put_route(out, view, line->end[0], line->end[1]);
    }
    for (uint32_t i = 0; i < sheet->count; i++) {
        uint32_t p = sheet->order[i], parent = sheet->places[p].parent,
                 area = job->findings[p].area;
        if (area == 0 || (area - 1) % AREA_TINTS != tint || job->net->places[p].kind != PLACE_MV_LV)
            continue;
        gesi_put_point(out, "M", gesi_point_of(view, p));
        gesi_put(out, "h0");
        if (is_worksheet(job->net) && parent != NONE && job->findings[parent].area)
            gesi_put_route(out, view, parent, p);
    }
    gesi_put(out, "\"/>\n");
}

static void put_place(buffer *out, canvas *view, uint32_t p)
{
    const graph_place *place = &view->sheet->net->places[p];
    const finding *row = &view->sheet->job->findings[p];
    point at = gesi_point_of(view, p);
    if (place->kind == PLACE_STATION) {
        view->standings |= 1U << STANDINGS;
        gesi_put(out, "<use href=#hv");
    } else {
        view->standings |= 1U << standing_of(row);
        gesi_putf(out, "<use href=#s%u data-row=r%u", standing_of(row), (unsigned)p);
    }
    gesi_putf(out, " x=%s y=%s><title>", NUMBER(round(at.x)), NUMBER(round(at.y)));
    gesi_put_tagged(out, "", place->id, ": ");
    gesi_put(out, place->kind == PLACE_STATION ? "HV/MV station"
                                               : gesi_standing_words[standing_of(row)]);
    if (row->area)
        gesi_putf(out, ", area %u", (unsigned)row->area);
    gesi_put(out, "</title></use>");
    gesi_put_place_name(out, view, p);
    if (view->sheet->job->area_count > 1 && row->area && row->area < 100 && !is_disputed(row))
        gesi_putf(out, "<text class=\"in%s%s\" x=%s y=%s>%u</text>", row->confirmed ? "" : " open",
                  view->sheet->count <= MOST_NUMBERED ? " always" : "", NUMBER(round(at.x)),
                  NUMBER(round(at.y) + 3), (unsigned)row->area);
    gesi_put_char(out, '\n');
}

/* Each area is named above its topmost member. */
static void put_area_names(buffer *out, const canvas *view)
{
    const drawing *sheet = view->sheet;
    const assessment *job = sheet->job;
    uint32_t *topmost = gesi_indices((size_t)job->area_count + 1);
    double height = fmax(14, 13 * fmax(view->size.x, view->size.y) / PAGE_PIXELS);
    out->failed |= !topmost;
    for (uint32_t i = 0; topmost && i < sheet->count; i++) {
        uint32_t p = sheet->order[i], *top = &topmost[job->findings[p].area];
        if (job->net->places[p].kind == PLACE_MV_LV &&
            (*top == NONE || sheet->places[p].y < sheet->places[*top].y))
            *top = p;
    }
    for (uint32_t area = 1; topmost && area <= job->area_count; area++) {
        if (topmost[area] == NONE)
            continue;
        point at = gesi_point_of(view, topmost[area]);
        at.x = fmax(2 * height, fmin(at.x, view->size.x - 2 * height));
        gesi_putf(out, "<text class=area x=%s y=%s style=\"font-size:%spx\">Area %u</text>\n",
                  NUMBER(round(at.x)), NUMBER(round(fmax(at.y - 22, height))),
                  NUMBER(round(height)), (unsigned)area);
    }
    free(topmost);
}

static void put_legend(buffer *out, const canvas *view)
{
    gesi_put(out, "<div class=legend>");
    for (unsigned standing = STANDINGS; standing-- > 0;)
        if (view->standings >> standing & 1)
            gesi_putf(out, "%s<use href=#s%u /></svg>%s</span>", LEGEND_ITEM, standing,
                      gesi_standing_words[standing]);
    if (view->standings >> STANDINGS & 1)
        gesi_putf(out, "%s<use href=#hv /></svg>HV/MV station</span>", LEGEND_ITEM);
    if (view->sheet->job->area_count)
        gesi_putf(out, "%s<path class=\"band a0\" d=\"M-2 0H2\"/></svg>GES area%s</span>",
                  LEGEND_ITEM, view->sheet->job->area_count > 1 ? " (numbered in each dot)" : "");
    gesi_put_link_legend(out, view);
    gesi_put(out, "</div>\n");
}

void gesi_put_map(buffer *out, const drawing *sheet)
{
    const graph *net = sheet->net;
    gesi_put(out, "<section id=network><h2>Network</h2>\n");
    canvas view = gesi_open_canvas(out, sheet, "The network and its areas");
    for (unsigned tint = 0; tint < AREA_TINTS && tint < sheet->job->area_count; tint++)
        put_bands(out, &view, tint);
    gesi_put_links(out, &view);
    for (uint32_t i = 0; i < sheet->count; i++)
        if (net->places[sheet->order[i]].kind != PLACE_JOINT &&
            gesi_is_drawn(&view, sheet->order[i]))
            put_place(out, &view, sheet->order[i]);
    put_area_names(out, &view);
    gesi_put(out, "</svg></figure>\n");
    put_legend(out, &view);
    gesi_put(out, "</section>\n");
}
