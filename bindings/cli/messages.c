/* Everything that goes to standard error. */
#include "cli.h"

#include <stdarg.h>

void put_safely(FILE *stream, const char *text, bool lines)
{
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        bool c1 = at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0;
        at += c1;
        if (c1 || *at == 0x7F || (*at < ' ' && !(lines && *at == '\n')))
            (void)fprintf(stream, "\\x%02x", *at);
        else
            (void)putc(*at, stream);
    }
}

static void put_message(const char *format, va_list arguments)
{
    char line[8192];
    (void)vsnprintf(line, sizeof line, format, arguments);
    (void)fputs("ges: ", stderr);
    put_safely(stderr, line, false);
    (void)fputc('\n', stderr);
    (void)fflush(stderr);
}

void say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_message(format, arguments);
    va_end(arguments);
}

bool complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_message(format, arguments);
    va_end(arguments);
    return false;
}

bool show_error(ges_error *error)
{
    size_t count = ges_error_count_problems(error);
    for (size_t i = 0; i < count; i++)
        say("%s", ges_error_get_message(error, i));
    if (count >= 20)
        say("stopped after %zu problems; there may be more", count);
    ges_error_free(error);
    return false;
}
