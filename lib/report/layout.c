/* Where each place goes in the drawing: by its coordinates, or else in a feeder schematic. */
#include "report/report.h"

#include "support/sort.h"

/* A line of the schematic turns back after this many places. */
enum { WIDEST_LINE = 21 };

typedef struct {
    drawing *sheet;
    uint32_t *queue, count; /* parents before children */
} forest;

static void adopt(forest *trees, uint32_t parent, uint32_t place)
{
    drawn_place *at = &trees->sheet->places[place];
    if (!at->shown || at->size > 0)
        return;
    at->parent = parent;
    at->size = 1;
    trees->queue[trees->count++] = place;
}

/* Grows the trees from the queue's entry `next` on: along the supply alone, or along any link. */
static void grow(forest *trees, uint32_t next, bool any_link)
{
    const graph *net = trees->sheet->net;
    for (; next < trees->count; next++) {
        uint32_t p = trees->queue[next];
        for (uint32_t i = net->first[p]; i < net->first[p + 1]; i++) {
            uint32_t far = other_end(&net->links[net->incident[i]], p);
            if (any_link || net->places[far].upstream_link == net->incident[i])
                adopt(trees, p, far);
        }
    }
}

static void plant(forest *trees)
{
    const assessment *job = trees->sheet->job;
    const graph *net = trees->sheet->net;
    const drawn_place *places = trees->sheet->places;
    /* In a worksheet a feeder goes on for as long as the positions rise. */
    for (uint32_t i = 0; is_worksheet(net) && i < job->row_count; i++) {
        uint32_t p = job->rows[i], before = job->rows[i ? i - 1 : 0];
        adopt(trees,
              places[before].shown && job->findings[before].position < job->findings[p].position
                  ? before
                  : NONE,
              p);
    }
    for (uint32_t p = 0; p < net->place_count; p++) {
        uint32_t up = net->places[p].upstream_link;
        if (up == NONE ? net->places[p].kind == PLACE_STATION
                       : !places[other_end(&net->links[up], p)].shown)
            adopt(trees, NONE, p);
    }
    grow(trees, 0, false);
    grow(trees, 0, true);
    for (uint32_t p = 0; p < net->place_count; p++) {
        uint32_t next = trees->count;
        adopt(trees, NONE, p);
        grow(trees, next, true);
    }
}

/* Links the children of each place, with the largest subtree first. */
static void link_children(const forest *trees)
{
    drawn_place *places = trees->sheet->places;
    for (uint32_t k = trees->count; k-- > 0;) {
        uint32_t p = trees->queue[k];
        if (places[p].parent == NONE)
            continue;
        drawn_place *parent = &places[places[p].parent];
        uint32_t *slot = &parent->first_child;
        if (*slot != NONE && places[*slot].size > places[p].size)
            slot = &places[*slot].next_sibling;
        places[p].next_sibling = *slot;
        *slot = p;
        parent->size += places[p].size;
    }
}

/* Lays out one tree, a line at a time, and returns the number of rows that it takes. The branches
 * of a line follow from its far end back, so that their connectors do not cross. */
static double draw_tree(drawing *sheet, uint32_t root, uint32_t *pending)
{
    drawn_place *places = sheet->places;
    uint32_t count = 0;
    double row = -1;
    for (pending[count++] = root; count > 0;) {
        uint32_t p = pending[--count];
        double x = p == root ? 0 : places[places[p].parent].x + 1, step = 1;
        if (x >= WIDEST_LINE) {
            x -= 2;
            step = -1;
        }
        for (row++; p != NONE; p = places[p].first_child) {
            places[p].x = x;
            places[p].y = row;
            sheet->order[sheet->count++] = p;
            uint32_t child = places[p].first_child;
            for (uint32_t other = child == NONE ? NONE : places[child].next_sibling; other != NONE;
                 other = places[other].next_sibling)
                pending[count++] = other;
            if (x + step >= WIDEST_LINE || x + step < 1) {
                step = -step;
                row += child != NONE;
            } else {
                x += step;
            }
        }
    }
    return row + 1;
}

/* Stacks the trees, in as many columns as keep the drawing about square. */
static void draw_schematic(drawing *sheet, const forest *trees, uint32_t *pending)
{
    double tallest = fmax(30, 1.1 * sqrt(trees->count)), left = 0, top = 0, right = 0;
    for (uint32_t k = 0; k < trees->count; k++) {
        if (sheet->places[trees->queue[k]].parent != NONE)
            continue;
        uint32_t first = sheet->count;
        double rows = draw_tree(sheet, trees->queue[k], pending);
        if (top > 0 && top + rows > tallest) {
            left = right + 2;
            top = 0;
        }
        for (uint32_t i = first; i < sheet->count; i++) {
            drawn_place *place = &sheet->places[sheet->order[i]];
            place->x += left;
            place->y = (place->y + top) * 1.15;
            right = fmax(right, place->x);
        }
        top += rows + 0.5;
    }
    sheet->spacing = 1;
}

/* True if every substation has both columns. A station or a joint may borrow a neighbour's. */
static bool has_coordinates(const drawing *sheet, place_field x, place_field y)
{
    const graph *net = sheet->net;
    for (uint32_t i = 0; i < sheet->count; i++) {
        const graph_place *place = &net->places[sheet->order[i]];
        if (place->kind == PLACE_MV_LV && !given(place_value(place, x) + place_value(place, y)))
            return false;
    }
    return true;
}

static void lend(drawn_place *to, const drawn_place *from)
{
    if (!given(to->x + to->y)) {
        to->x = from->x;
        to->y = from->y;
    }
}

static void take_coordinates(drawing *sheet, place_field x, place_field y)
{
    const graph *net = sheet->net;
    double shrink = NOT_GIVEN; /* of a degree of longitude, at the first latitude */
    for (uint32_t i = 0; i < sheet->count; i++) {
        const graph_place *place = &net->places[sheet->order[i]];
        shrink = given_or(shrink, x == PLACE_X ? 1 : cos(place_value(place, y) * PI / 180));
        sheet->places[sheet->order[i]].x = place_value(place, x) * shrink;
        sheet->places[sheet->order[i]].y = -place_value(place, y);
    }
    for (uint32_t i = 0; i < 2 * sheet->count; i++) {
        bool upward = i >= sheet->count;
        drawn_place *place = &sheet->places[sheet->order[upward ? 2 * sheet->count - 1 - i : i]];
        if (place->parent != NONE)
            lend(upward ? &sheet->places[place->parent] : place,
                 upward ? place : &sheet->places[place->parent]);
    }
}

/* The median distance of a place from its parent, or 0. */
static double usual_distance(const drawing *sheet, sort_entry *entries)
{
    size_t count = 0;
    for (uint32_t i = 0; i < sheet->count; i++) {
        const drawn_place *place = &sheet->places[sheet->order[i]];
        double distance = place->parent == NONE ? 0
                                                : hypot(place->x - sheet->places[place->parent].x,
                                                        place->y - sheet->places[place->parent].y);
        if (distance > 1e-9)
            entries[count++] = (sort_entry){gesi_number_key(distance), place};
    }
    if (count == 0 || !gesi_sort(entries, count, NULL))
        return count ? NOT_GIVEN : 0;
    const drawn_place *middle = entries[count / 2].item;
    return hypot(middle->x - sheet->places[middle->parent].x,
                 middle->y - sheet->places[middle->parent].y);
}

bool gesi_lay_out(drawing *sheet)
{
    uint32_t count = sheet->net->place_count, *pending = gesi_array(count, sizeof *pending);
    forest trees = {sheet, gesi_array(count, sizeof *trees.queue), 0};
    sort_entry *entries = gesi_array(count, sizeof *entries);
    bool done = pending && trees.queue && entries;
    for (uint32_t p = 0; p < count; p++)
        sheet->places[p] = (drawn_place){sheet->places[p].shown, NONE, NONE, NONE};
    if (done) {
        plant(&trees);
        link_children(&trees);
        draw_schematic(sheet, &trees, pending);
        place_field x =
            has_coordinates(sheet, PLACE_LONGITUDE, PLACE_LATITUDE) ? PLACE_LONGITUDE : PLACE_X;
        if (has_coordinates(sheet, x, x + 1)) {
            take_coordinates(sheet, x, x + 1);
            sheet->spacing = usual_distance(sheet, entries);
            sheet->to_scale = sheet->spacing > 0;
            done = given(sheet->spacing);
        }
    }
    if (done && sheet->spacing == 0) { /* all in one spot */
        sheet->count = 0;
        draw_schematic(sheet, &trees, pending);
    }
    free(pending);
    free(trees.queue);
    free(entries);
    return done;
}
