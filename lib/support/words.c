#include "support/words.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t lower(uint32_t c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

/* The next character that counts, or 0. */
static uint32_t next_letter(const char **at, const char *end)
{
    while (*at < end) {
        uint32_t c = gesi_utf8_next(at, end);
        if (c != '_' && c != '-' && c != '/' && !gesi_is_space(c))
            return lower(c);
    }
    return 0;
}

int gesi_compare_words(slice text, const char *word)
{
    const char *at = text.at, *word_end = word + strlen(word);
    for (;;) {
        uint32_t a = next_letter(&at, text.at + text.length), b = next_letter(&word, word_end);
        if (a != b || a == 0)
            return (a > b) - (a < b);
    }
}

bool gesi_same_word(slice text, const char *word)
{
    return gesi_compare_words(text, word) == 0;
}

int gesi_keyword_find(const char *const *keywords, slice text)
{
    for (int i = 0; keywords[i]; i++)
        if (strncmp(keywords[i], text.at, text.length) == 0 && !keywords[i][text.length])
            return i;
    for (int i = 0; keywords[i]; i++)
        if (gesi_same_word(text, keywords[i]))
            return i;
    return -1;
}

bool gesi_refuse_keyword(const char *const *keywords, slice text, location at, problems *found)
{
    buffer choices = {0};
    gesi_put(&choices, keywords ? "" : "a number");
    for (size_t i = 0; keywords && keywords[i]; i++)
        gesi_putf(&choices, "%s%s", i == 0 ? "" : keywords[i + 1] ? ", " : " or ", keywords[i]);
    if (choices.failed)
        no_memory(found);
    else
        gesi_fail(found, GES_ERROR_BAD_VALUE, at, "found \"%s\", expected %s", SHOWN_SLICE(text),
                  choices.bytes);
    free(choices.bytes);
    return false;
}

enum { LONGEST_COMPARED = 64 };

/* Levenshtein's distance, blind to case. */
static size_t count_edits(slice a, slice b)
{
    size_t row[LONGEST_COMPARED + 1];
    for (size_t j = 0; j <= b.length; j++)
        row[j] = j;
    for (size_t i = 0; i < a.length; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < b.length; j++) {
            size_t best =
                diagonal + (lower((unsigned char)a.at[i]) != lower((unsigned char)b.at[j]));
            diagonal = row[j + 1];
            best = diagonal + 1 < best ? diagonal + 1 : best;
            row[j + 1] = row[j] + 1 < best ? row[j] + 1 : best;
        }
    }
    return row[b.length];
}

void gesi_suggest(suggestion *nearest, const char *candidate)
{
    slice text = nearest->text, other = {candidate, strlen(candidate)};
    size_t longer = text.length > other.length ? text.length : other.length;
    size_t shorter = text.length + other.length - longer;
    size_t allowed = nearest->best ? nearest->edits : 1 + longer / 3;
    if (longer > LONGEST_COMPARED || longer - shorter > allowed)
        return;
    size_t edits = count_edits(text, other);
    if (edits > allowed || edits == longer)
        return;
    if (!nearest->best || edits < nearest->edits || strcmp(candidate, nearest->best) < 0) {
        nearest->best = candidate;
        nearest->edits = edits;
    }
}

hint_text gesi_hint(const suggestion *nearest)
{
    hint_text hint = {""};
    if (nearest->best)
        (void)snprintf(hint.text, sizeof hint.text, "; did you mean \"%s\"?", SHOWN(nearest->best));
    return hint;
}
