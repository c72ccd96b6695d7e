#include "table/units.h"

#include "support/memory.h"

#include <string.h>

static const unit OHM_KM[] = {{"ohm_km", 1},  {"ohm_per_km", 1},  {"mohm_m", 1},
                              {"ohm_m", 1e3}, {"ohm_per_m", 1e3}, {0}};
static const unit OHM_M[] = {{"ohm_m", 1}, {"ohm_cm", 0.01}, {0}};
static const unit UF_KM[] = {
    {"uf_km", 1}, {"uf_per_km", 1}, {"nf_km", 1e-3}, {"nf_per_km", 1e-3}, {0}};
static const unit OHM[] = {{"ohm", 1}, {"ohms", 1}, {"mohm", 1e-3}, {"kohm", 1e3}, {0}};
static const unit MM2[] = {{"mm2", 1}, {"sq_mm", 1}, {"mmq", 1}, {"qmm", 1}, {0}};
static const unit MM[] = {{"mm", 1}, {"cm", 10}, {"m", 1e3}, {0}};
static const unit METRE[] = {{"m", 1},     {"metres", 1}, {"meters", 1},  {"km", 1e3},
                             {"cm", 0.01}, {"mm", 1e-3},  {"ft", 0.3048}, {0}};
static const unit AMPERE[] = {{"a", 1}, {"ka", 1e3}, {0}};
static const unit VOLT[] = {{"v", 1}, {"kv", 1e3}, {0}};
static const unit KV[] = {{"kv", 1}, {"v", 1e-3}, {0}};
static const unit S[] = {{"s", 1}, {"sec", 1}, {"ms", 1e-3}, {0}}; /* seconds, or siemens */
static const unit MVA[] = {{"mva", 1}, {"kva", 1e-3}, {0}};
static const unit PCT[] = {{"pct", 1}, {"percent", 1}, {0}};
static const unit UF[] = {{"uf", 1}, {"nf", 1e-3}, {0}};
static const unit RATIO[] = {{"ratio", 1}, {"pct", 0.01}, {0}};

/* The first suffix that fits counts. */
static const quantity QUANTITIES[] = {
    {"_ohm_km", false, OHM_KM}, {"_ohm_m", true, OHM_M}, {"_uf_km", false, UF_KM},
    {"_ohm", true, OHM},        {"_mm2", true, MM2},     {"_mm", false, MM},
    {"_m", false, METRE},       {"_a", false, AMPERE},   {"_v", true, VOLT},
    {"_kv", true, KV},          {"_s", false, S},        {"_mva", false, MVA},
    {"_pct", true, PCT},        {"_uf", false, UF},      {"_ratio", false, RATIO},
};

const quantity *gesi_quantity(const field *spec)
{
    size_t length = strlen(spec->name);
    for (size_t i = 0; i < COUNT_OF(QUANTITIES); i++) {
        size_t suffix = strlen(QUANTITIES[i].suffix);
        if (length > suffix && strcmp(spec->name + length - suffix, QUANTITIES[i].suffix) == 0)
            return &QUANTITIES[i];
    }
    return NULL;
}

static bool is_spelled(const char *spelling, const title *text, size_t at, size_t to)
{
    for (bool may_part = true; *spelling; spelling++) {
        if (*spelling != '_' &&
            (at == to || text->folded[at] != *spelling || (text->gap[at] && !may_part)))
            return false;
        may_part = *spelling == '_';
        at += !may_part;
    }
    return at == to;
}

double gesi_unit_factor(const quantity *kind, const title *text, size_t from, size_t to)
{
    bool camel_case = from > 0 && text->letters[from] != text->folded[from] &&
                      text->letters[from - 1] == text->folded[from - 1];
    for (const unit *known = kind->units;
         known->spelling && (from == 0 || text->gap[from] || camel_case); known++)
        if (is_spelled(known->spelling, text, from, to))
            return known->factor;
    return 0;
}

static const char *spelled_out(uint32_t c)
{
    static const struct {
        uint32_t character;
        const char *letters;
    } SIGNS[] = {{0x3A9, "ohm"}, {0x2126, "ohm"}, {0x3C9, "ohm"}, {0xB5, "u"},
                 {0x3BC, "u"},   {0x39C, "u"},    {0xB2, "2"},    {'%', "pct"},
                 {0x3C1, "rho"}, {0xB7, ""},      {0x22C5, ""}};
    for (size_t i = 0; i < COUNT_OF(SIGNS); i++)
        if (SIGNS[i].character == c)
            return SIGNS[i].letters;
    return gesi_is_space(c) || (c > 0 && c < 0x80 && strchr("_-/.,:*^()[]{}", (int)c)) ? "" : NULL;
}

title gesi_title(slice text)
{
    title out = {.bracket = SIZE_MAX};
    size_t length = 0;
    for (const char *at = text.at, *end = at + text.length; at < end;) {
        const char *start = at;
        uint32_t c = gesi_utf8_next(&at, end);
        const char *letters = spelled_out(c);
        /* A capital M before the ohm is mega, not milli; no quantity here has that unit. */
        if (c == 'M' && at < end &&
            (strncmp(at, "Ω", 2) == 0 || strncmp(at, "\xE2\x84\xA6", 3) == 0 || *at == 'O' ||
             *at == 'o') &&
            (start == text.at || strchr(" _([/", start[-1])))
            letters = "M?";
        size_t size = letters ? strlen(letters) : (size_t)(at - start);
        if (length + size >= TITLE_SIZE)
            return (title){.bracket = 0};
        if ((c == '(' || c == '[') && length > 0)
            out.bracket = length;
        out.gap[length] |= size == 0 && c != '^';
        memcpy(out.letters + length, letters ? letters : start, size);
        length += size;
    }
    for (size_t i = 0; i < length; i++)
        out.folded[i] = (char)(out.letters[i] >= 'A' && out.letters[i] <= 'Z' ? out.letters[i] + 32
                                                                              : out.letters[i]);
    out.length = length;
    out.bracket = out.bracket < length ? out.bracket : length;
    return out;
}
