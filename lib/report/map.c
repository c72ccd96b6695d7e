/* The network as SVG. Shapes, dashes and labels carry every meaning; colour only repeats it. */
#include "report/report.h"

#include <string.h>

/* The distance between usual neighbours, in the units of the SVG. */
#define UNIT 50.0

/* Below this many pixels per unit, ids show only after zooming in. */
#define LEGIBLE_SCALE 0.7
#define PAGE_PIXELS 1000.0

/* With more places than this, the number in a member's dot also waits for the zoom. */
enum { AREA_TINTS = 4, MOST_NUMBERED = 1500 };

static const char SYMBOLS[] =
    "<svg width=0 height=0 class=defs aria-hidden=true><defs>"
    "<rect id=s0 x=-6 y=-6 width=12 height=12 fill=#fff stroke=#667085 stroke-width=2 />"
    "<path id=s1 d='M-7-7L7 7M-7 7L7-7' stroke=#b45309 stroke-width=4 />"
    "<path id=s2 d='M0-9L9 0L0 9L-9 0Z' fill=#fff stroke=#6d28d9 stroke-width=2.5 />"
    "<circle id=s3 r=8 fill=#0b5cad />"
    "<g id=s4><path d='M0-13L12 8H-12Z' fill=#b42318 /><path d='M0-6V1M0 3V6' stroke=#fff "
    "stroke-width=2.5 /></g>"
    "<circle id=s5 r=7 fill=#fff stroke=#0b5cad stroke-width=2.5 />"
    "<g id=hv><rect x=-12 y=-12 width=24 height=24 fill=#101828 /><circle r=6 fill=none "
    "stroke=#fff stroke-width=2 /></g>"
    "</defs></svg>\n";

typedef enum {
    STROKE_CABLE,
    STROKE_OPEN,
    STROKE_OVERHEAD,
    STROKE_NEUTRAL,
    STROKE_BARE,
    STROKE_BREAK,
    STROKES
} stroke;

static const char *const STROKE_WORDS[STROKES] = {
    "MV cable", "open phases", "overhead line", "LV neutral", "bare conductor", "sheath isolated"};

typedef struct {
    double x, y;
} point;

typedef struct {
    const drawing *sheet;
    point low, size;
    double scale;
    unsigned strokes, standings; /* bits: what the legend must explain */
} canvas;

static point point_of(const canvas *view, uint32_t p)
{
    const drawn_place *place = &view->sheet->places[p];
    return (point){UNIT + (place->x - view->low.x) * view->scale,
                   UNIT + (place->y - view->low.y) * view->scale};
}

static bool is_drawn(const canvas *view, uint32_t p)
{
    const drawn_place *place = &view->sheet->places[p];
    return place->shown && given(place->x + place->y);
}

static void put_point(buffer *out, const char *command, point at)
{
    gesi_putf(out, "%s%s %s", command, NUMBER(round(at.x)), NUMBER(round(at.y)));
}

/* In a schematic, a link between two lines. It may run far, and past any number of others. */
static bool is_tie(const canvas *view, uint32_t a, uint32_t b)
{
    const drawn_place *places = view->sheet->places;
    return !view->sheet->to_scale && places[a].parent != b && places[b].parent != a;
}

/* In a schematic, a branch leaves its line at a right angle, and any other link bows out. */
static void put_route(buffer *out, const canvas *view, uint32_t a, uint32_t b)
{
    const drawn_place *places = view->sheet->places;
    point from = point_of(view, places[a].parent == b ? b : a),
          to = point_of(view, places[a].parent == b ? a : b);
    put_point(out, "M", from);
    if (view->sheet->to_scale) {
        put_point(out, "L", to);
    } else if (!is_tie(view, a, b)) {
        put_point(out, "L", (point){from.x, to.y});
        put_point(out, "L", to);
    } else {
        double length = hypot(to.x - from.x, to.y - from.y), bow = fmin(0.3, UNIT / length);
        put_point(out, "Q",
                  (point){(from.x + to.x) / 2 + (to.y - from.y) * bow,
                          (from.y + to.y) / 2 - (to.x - from.x) * bow});
        put_point(out, " ", to);
    }
}

/* Two bars across the link, near the isolated end. */
static void put_break(buffer *out, const canvas *view, uint32_t near, uint32_t far)
{
    point from = point_of(view, near), to = point_of(view, far);
    if (!view->sheet->to_scale && from.x != to.x && view->sheet->places[far].parent == near)
        from.y = to.y;
    else if (!view->sheet->to_scale && from.x != to.x && view->sheet->places[near].parent == far)
        to.y = from.y;
    double length = fmax(hypot(to.x - from.x, to.y - from.y), 1);
    point along = {(to.x - from.x) / length, (to.y - from.y) / length};
    for (int bar = 0; bar < 2; bar++) {
        double reach = fmin(0.45 * length, 0.7 * UNIT) + 5 * bar;
        point middle = {from.x + along.x * reach, from.y + along.y * reach};
        put_point(out, "M", (point){middle.x + 7 * along.y, middle.y - 7 * along.x});
        put_point(out, "L", (point){middle.x - 7 * along.y, middle.y + 7 * along.x});
    }
}

static bool has_stroke(const graph_link *line, stroke kind)
{
    bool cable = line->kind == LINK_MV_CABLE;
    const bool has[STROKES] = {
        cable && is_closed(line),    has_phases(line) && !is_closed(line),
        line->kind == LINK_OVERHEAD, line->kind == LINK_LV_NEUTRAL,
        has_bare_conductor(line),    line->kind != LINK_OVERHEAD && !is_bonded(line)};
    return has[kind];
}

static void put_links(buffer *out, canvas *view, stroke kind, bool ties)
{
    const graph *net = view->sheet->job->net;
    gesi_putf(out, "<path class=\"k%d%s\" d=\"", (int)kind, ties ? " tie" : "");
    for (const graph_link *line = net->links; line < net->links + net->link_count; line++) {
        if (!has_stroke(line, kind) || is_tie(view, line->end[0], line->end[1]) != ties ||
            !is_drawn(view, line->end[0]) || !is_drawn(view, line->end[1]))
            continue;
        view->strokes |= 1U << kind;
        if (kind == STROKE_BREAK)
            put_break(out, view, line->end[line->isolated[1]], line->end[!line->isolated[1]]);
        else
            put_route(out, view, line->end[0], line->end[1]);
    }
    gesi_put(out, "\"/>\n");
}

static void put_bands(buffer *out, const canvas *view, unsigned tint)
{
    const drawing *sheet = view->sheet;
    const assessment *job = sheet->job;
    gesi_putf(out, "<path class=\"band a%u\" d=\"", tint);
    for (const graph_link *line = job->net->links; line < job->net->links + job->net->link_count;
         line++) {
        uint32_t area = area_of_link(job, line);
        if (area && (area - 1) % AREA_TINTS == tint && !is_tie(view, line->end[0], line->end[1]) &&
            is_drawn(view, line->end[0]) && is_drawn(view, line->end[1]))
            put_route(out, view, line->end[0], line->end[1]);
    }
    for (uint32_t i = 0; i < sheet->count; i++) {
        uint32_t p = sheet->order[i], parent = sheet->places[p].parent,
                 area = job->findings[p].area;
        if (area == 0 || (area - 1) % AREA_TINTS != tint || job->net->places[p].kind != PLACE_MV_LV)
            continue;
        put_point(out, "M", point_of(view, p));
        gesi_put(out, "h0");
        if (is_worksheet(job->net) && parent != NONE && job->findings[parent].area)
            put_route(out, view, parent, p);
    }
    gesi_put(out, "\"/>\n");
}

static void put_place(buffer *out, canvas *view, uint32_t p)
{
    const graph_place *place = &view->sheet->job->net->places[p];
    const finding *row = &view->sheet->job->findings[p];
    point at = point_of(view, p);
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
    gesi_putf(out, "</title></use><text x=%s y=%s%s>", NUMBER(round(at.x)),
              NUMBER(round(at.y) + 23), strlen(place->id) > 8 ? " class=long" : "");
    gesi_put_shortened(out, place->id);
    gesi_put(out, "</text>");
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
        point at = point_of(view, topmost[area]);
        at.x = fmax(2 * height, fmin(at.x, view->size.x - 2 * height));
        gesi_putf(out, "<text class=area x=%s y=%s style=\"font-size:%spx\">Area %u</text>\n",
                  NUMBER(round(at.x)), NUMBER(round(fmax(at.y - 22, height))),
                  NUMBER(round(height)), (unsigned)area);
    }
    free(topmost);
}

static void put_legend(buffer *out, const canvas *view)
{
    static const char OPEN[] = "<span><svg viewBox=\"-16 -14 32 28\">";
    gesi_put(out, "<div class=legend>");
    for (unsigned standing = STANDINGS; standing-- > 0;)
        if (view->standings >> standing & 1)
            gesi_putf(out, "%s<use href=#s%u /></svg>%s</span>", OPEN, standing,
                      gesi_standing_words[standing]);
    if (view->standings >> STANDINGS & 1)
        gesi_putf(out, "%s<use href=#hv /></svg>HV/MV station</span>", OPEN);
    if (view->sheet->job->area_count)
        gesi_putf(out, "%s<path class=\"band a0\" d=\"M-2 0H2\"/></svg>GES area%s</span>", OPEN,
                  view->sheet->job->area_count > 1 ? " (numbered in each dot)" : "");
    for (stroke kind = 0; kind < STROKES; kind++)
        if (view->strokes >> kind & 1)
            gesi_putf(out, "%s<path class=k%d d=\"%s\"/></svg>%s</span>", OPEN, (int)kind,
                      kind == STROKE_BREAK ? "M-3-8V8M3-8V8" : "M-16 0H16", STROKE_WORDS[kind]);
    gesi_put(out, "</div>\n");
}

static canvas frame(const drawing *sheet)
{
    canvas view = {.sheet = sheet, .low = {INFINITY, INFINITY}};
    point high = {-INFINITY, -INFINITY};
    for (uint32_t i = 0; i < sheet->count; i++) {
        const drawn_place *place = &sheet->places[sheet->order[i]];
        view.low = (point){fmin(view.low.x, place->x), fmin(view.low.y, place->y)};
        high = (point){fmax(high.x, place->x), fmax(high.y, place->y)};
    }
    /* Where clusters lie far apart, symbols grow rather than vanish. */
    double extent = fmax(high.x - view.low.x, high.y - view.low.y);
    view.scale =
        UNIT /
        (sheet->to_scale ? fmax(sheet->spacing, extent / (25 + 1.5 * sqrt(sheet->count))) : 1);
    view.size = (point){fmax(12 * UNIT, (high.x - view.low.x) * view.scale + 2 * UNIT),
                        (high.y - view.low.y) * view.scale + 2 * UNIT};
    return view;
}

void gesi_put_map(buffer *out, const drawing *sheet)
{
    const graph *net = sheet->job->net;
    canvas view = frame(sheet);
    gesi_putf(out, "<section id=network><h2>Network</h2>\n%s<p class=note>%s</p>\n", SYMBOLS,
              sheet->to_scale ? "Drawn from the coordinates, with straight links. A station or "
                                "joint without any stands at its neighbour."
              : is_worksheet(net)
                  ? "A schematic of the worksheet's rows. It has no cables to draw."
                  : "A schematic of the feeders, with any ties as faint arcs. A map needs "
                    "coordinates for every substation.");
    gesi_putf(out,
              "<figure class=map><svg id=map role=img aria-label=\"The network and its areas\" "
              "data-legible=%s class=%s viewBox=\"0 0 %s %s\">\n",
              NUMBER(LEGIBLE_SCALE),
              PAGE_PIXELS / fmax(view.size.x, view.size.y) < LEGIBLE_SCALE ? "far" : "near",
              NUMBER(round(view.size.x)), NUMBER(round(view.size.y)));
    for (unsigned tint = 0; tint < AREA_TINTS && tint < sheet->job->area_count; tint++)
        put_bands(out, &view, tint);
    for (int ties = !sheet->to_scale; ties >= 0; ties--)
        for (stroke kind = STROKES; kind-- > 0;)
            put_links(out, &view, kind, ties);
    for (uint32_t i = 0; i < sheet->count; i++)
        if (net->places[sheet->order[i]].kind != PLACE_JOINT && is_drawn(&view, sheet->order[i]))
            put_place(out, &view, sheet->order[i]);
    put_area_names(out, &view);
    gesi_put(out, "</svg></figure>\n");
    put_legend(out, &view);
    gesi_put(out, "</section>\n");
}
