/* A depth-first search for cut vertices (Hopcroft and Tarjan, 1973), without recursion.
 *
 * Taking a place p out of its bonded network leaves pieces. The subtree of a child c of p is a
 * piece of its own if no link leads from it to above p, that is, if low(c) ≥ number(p). Everything
 * else is one more piece. A link at p is a dead end if the piece at its far end holds no electrode.
 */
#include "assess/dead_ends.h"

typedef struct {
    uint32_t number, low; /* in the order of the search, from 1 */
    uint32_t parent, next_link;
    uint32_t current_child; /* the child whose subtree is being searched */
    uint32_t electrodes;    /* in its subtree */
    uint32_t cut_off;       /* of those, the ones in subtrees that are pieces of their own */
    uint32_t root;
} visit;

typedef struct {
    const graph *net;
    visit *visits;
    uint32_t *child_towards; /* by link: the child of its upper end that leads to its lower end */
    uint32_t count;
} searcher;

static void enter(searcher *s, uint32_t p, uint32_t parent)
{
    s->count++;
    s->visits[p] = (visit){.number = s->count,
                           .low = s->count,
                           .parent = parent,
                           .next_link = s->net->first[p],
                           .electrodes = given(s->net->places[p].r_earth_ohm),
                           .root = parent == NONE ? p : s->visits[parent].root};
}

static uint32_t lowest(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

/* Returns the parent. */
static uint32_t leave(searcher *s, uint32_t p)
{
    const visit *child = &s->visits[p];
    if (child->parent != NONE) {
        visit *parent = &s->visits[child->parent];
        parent->low = lowest(parent->low, child->low);
        parent->electrodes += child->electrodes;
        parent->cut_off += child->low >= parent->number ? child->electrodes : 0;
    }
    return child->parent;
}

static void search_from(searcher *s, uint32_t root)
{
    const graph *net = s->net;
    enter(s, root, NONE);
    for (uint32_t p = root; p != NONE;) {
        visit *here = &s->visits[p];
        if (here->next_link == net->first[p + 1]) {
            p = leave(s, p);
            continue;
        }
        uint32_t index = net->incident[here->next_link++], far = other_end(&net->links[index], p);
        if (!is_bonded(&net->links[index]))
            continue;
        if (s->visits[far].number == 0) {
            here->current_child = far;
            enter(s, far, p);
            p = far;
        } else if (s->visits[far].number < here->number) {
            here->low = lowest(here->low, s->visits[far].number);
            s->child_towards[index] = s->visits[far].current_child;
        }
    }
}

/* The electrodes in the piece that a link leads to from one of its ends. */
static uint32_t electrodes_beyond(const searcher *s, uint32_t index, int side)
{
    const uint32_t *end = s->net->links[index].end;
    const visit *here = &s->visits[end[side]], *child = &s->visits[s->child_towards[index]];
    if (s->visits[end[!side]].number > here->number && child->low >= here->number)
        return child->electrodes;
    return s->visits[here->root].electrodes - here->cut_off -
           given(s->net->places[end[side]].r_earth_ohm);
}

uint8_t *gesi_find_dead_ends(const graph *net)
{
    searcher s = {net, gesi_array(net->place_count, sizeof *s.visits),
                  gesi_array(net->link_count, sizeof *s.child_towards)};
    uint8_t *dead = s.visits && s.child_towards ? gesi_array(net->link_count, 1) : NULL;
    for (uint32_t p = 0; dead && p < net->place_count; p++)
        if (s.visits[p].number == 0)
            search_from(&s, p);
    for (uint32_t i = 0; dead && i < net->link_count; i++)
        for (int side = 0; side < 2 && is_bonded(&net->links[i]); side++)
            dead[i] |= (uint8_t)((electrodes_beyond(&s, i, side) == 0) << side);
    free(s.visits);
    free(s.child_towards);
    return dead;
}
