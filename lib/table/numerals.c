#include "table/numerals.h"

#include "support/number.h"

#include <string.h>

enum { LONGEST_NUMERAL = 64 };

/* Thousands come in threes, after a first group that has at most three digits and no leading zero.
 */
static double read_with(const char *plain, size_t length, char decimal)
{
    char digits[LONGEST_NUMERAL], grouping = 0;
    size_t used = 0, group = 0, at = 0;
    if (plain[0] == '-' || plain[0] == '+')
        digits[used++] = plain[at++];
    bool leading_zero = plain[at] == '0';
    for (; at < length && plain[at] != decimal && plain[at] != 'e'; at++) {
        if (is_digit(plain[at])) {
            digits[used++] = plain[at];
            group++;
            continue;
        }
        if (grouping ? plain[at] != grouping || group != 3 : group < 1 || group > 3 || leading_zero)
            return NOT_GIVEN;
        grouping = plain[at];
        group = 0;
    }
    if (grouping && (group != 3 || memchr(plain, 'e', length)))
        return NOT_GIVEN;
    for (; at < length; at++) {
        if (plain[at] == '.' && decimal != '.')
            return NOT_GIVEN;
        digits[used++] = (char)(plain[at] == decimal ? '.' : plain[at]);
    }
    double value;
    return gesi_number_parse(digits, used, &value) ? value : NOT_GIVEN;
}

/* The character as it counts in a number, or 0 if the number ends before it. */
static char as_plain(uint32_t c, const char *next, const char *end)
{
    bool digit_follows = next < end && is_digit(*next);
    if (c == 0x2212)
        return '-';
    if (c == 'e' || c == 'E')
        return digit_follows || (end - next > 1 && (*next == '-' || *next == '+')) ? 'e' : 0;
    if (gesi_is_space(c) || c == '\'' || c == 0x2019)
        return digit_follows ? ' ' : 0;
    return (char)(c > 0 && c < 0x80 && strchr("0123456789.,+-", (int)c) ? c : 0);
}

numeral gesi_read_numeral(slice text)
{
    char plain[LONGEST_NUMERAL] = "";
    const char *at = text.at, *end = at + text.length;
    size_t length = 0;
    while (at < end && length < LONGEST_NUMERAL - 1) {
        const char *next = at;
        uint32_t c = gesi_utf8_next(&next, end);
        plain[length] = as_plain(c, next, end);
        if (!plain[length])
            break;
        length++;
        at = next;
    }
    return (numeral){{read_with(plain, length, '.'), read_with(plain, length, ',')},
                     {at, (size_t)(end - at)}};
}
