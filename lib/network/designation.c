#include "network/designation.h"

#include "support/memory.h"
#include "support/number.h"

#include <string.h>

enum { LONGEST_NAME = 80 };

/* Upper case, with "x" for a multiplication sign, and one space for any number of them. */
static bool simplify(slice text, char name[LONGEST_NAME])
{
    size_t length = 0;
    for (const char *at = text.at, *end = at + text.length; at < end;) {
        uint32_t c = gesi_utf8_next(&at, end);
        c = gesi_is_space(c) || c == '_' ? ' ' : c == 0xD7 ? 'X' : c == 0xB2 ? '2' : c;
        if (c >= 0x80 || length + 1 == LONGEST_NAME)
            return false;
        if (c != ' ' || (length > 0 && name[length - 1] != ' '))
            name[length++] = (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
    }
    name[length] = '\0';
    return true;
}

/* Each of these steps past what it finds, and any space before it. Otherwise it stays. */
static bool take(const char **at, const char *word)
{
    const char *start = *at + (**at == ' ');
    if (strncmp(start, word, strlen(word)) != 0)
        return false;
    *at = start + strlen(word);
    return true;
}

/* Returns the whole part of a number, or 0. */
static unsigned take_number(const char **at)
{
    const char *next = *at + (**at == ' ');
    unsigned number = 0;
    if (!is_digit(*next))
        return 0;
    for (; is_digit(*next) && number < 10000; next++)
        number = 10 * number + (unsigned)(*next - '0');
    if ((*next == '.' || *next == ',') && is_digit(next[1]))
        next += 1 + strspn(next + 1, "0123456789");
    *at = next;
    return number;
}

/* Returns 1 more than the index of the first word that is there, or 0. */
static unsigned take_any(const char **at, const char *const *words)
{
    for (unsigned i = 0; words[i]; i++)
        if (take(at, words[i]))
            return i + 1;
    return 0;
}

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The letters of DIN VDE 0276-620: A for aluminium, 2X for XLPE, S for a copper screen, E for one
 * around each of three cores, F and L for water barriers, and 2Y or Y for the jacket. */
static bool take_family(const char **at, designation *out)
{
    if (take(at, "AXAL-TT") || take(at, "AXAL TT")) {
        *out = (designation){AXAL_TT, .three_cores = true};
        return take(at, "PRO");
    }
    if (take(at, "AHXAMK-W")) {
        out->family = AHXAMK_W;
        return true;
    }
    unsigned conductor = take_any(at, WORDS("N2XS", "NA2XS"));
    out->family = conductor == 1 ? XLPE_COPPER : XLPE_ALUMINIUM;
    out->three_cores = take(at, "E");
    unsigned barrier = (take_any(at, WORDS("(FL)", "FL", "(F)", "F")) + 1) / 2;
    unsigned jacket = take_any(at, WORDS("2Y", "Y"));
    out->variant = 3 * barrier + jacket;
    return conductor && jacket;
}

/* "12/20 kV", "12/20(24)", "20 kV". Without "kV", only a pair in the ratio of √3 is a voltage. */
static bool take_voltage(const char **at, designation *out)
{
    const char *next = *at;
    unsigned first = take_number(&next), second = take(&next, "/") ? take_number(&next) : 0;
    if (second && take(&next, "(") && !(take_number(&next) && take(&next, ")")))
        return false;
    bool is_pair = second >= 1.5 * first && second <= 2 * first;
    if (first == 0 || out->voltage_kv || !(take(&next, "KV") || is_pair))
        return false;
    out->voltage_kv = second ? second : first;
    *at = next;
    return true;
}

/* "3x1x185 RM/25", "1x185/25", "185/25", "3x185+35" or "3x1x240". */
static bool take_size(const char **at, designation *out)
{
    unsigned count = 0;
    out->section_mm2 = take_number(at);
    for (int factors = 0; take(at, "X"); factors++) {
        count = out->section_mm2;
        if (factors == 2 || (count != 1 && count != 3))
            return false;
        out->section_mm2 = take_number(at);
    }
    /* "3x185/25" may be one screen around three cores, which is the cautious reading. */
    out->three_cores |= count == 3 && out->family != AHXAMK_W;
    take_any(at, WORDS("RMV", "RM", "RE", "AL"));
    if (take(at, "/") && (out->screen_mm2 = take_number(at)) == 0)
        return false;
    /* A separate earth wire. It is left out, since the name does not say how it is laid. */
    if (take(at, "+") && take_number(at) == 0)
        return false;
    take_any(at, WORDS("CU", "AL"));
    take(at, "MM2");
    return out->section_mm2 > 0;
}

/* EN 50182: "48-AL1/8-ST1A" or "63-AL3". pandapower adds the voltage, as in "48-AL1/8-ST1A 20.0".
 */
static bool read_overhead(const char *at, designation *out)
{
    *out = (designation){OVERHEAD_ALUMINIUM, .section_mm2 = take_number(&at)};
    if (!take(&at, "-AL") || (out->variant = take_number(&at)) == 0)
        return false;
    if (take(&at, "/") && !(take_number(&at) && take(&at, "-ST") && take_number(&at) &&
                            take_any(&at, WORDS("A", "B", "C", "D", "E"))))
        return false;
    take_number(&at);
    take(&at, "KV");
    return out->section_mm2 > 0 && *at == '\0';
}

bool gesi_read_designation(slice text, designation *out)
{
    char name[LONGEST_NAME] = {0};
    const char *at = name;
    *out = (designation){0};
    if (!simplify(text, name))
        return false;
    if (is_digit(name[0]))
        return read_overhead(name, out);
    if (!take_family(&at, out))
        return false;
    take_voltage(&at, out);
    if (!take_size(&at, out))
        return false;
    take_voltage(&at, out);
    return *at == '\0';
}
