/* excel_host XLL SCRIPT: stands in for Excel. It loads the add-in, takes its registrations, and
 * makes the calls of a script. It shares xlcall.h with the add-in, so it cannot show that header
 * right.
 *
 * A line is a name and its arguments, separated by tabs. A value is n<number>, s<text>, b<0 or 1>,
 * e<code>, _ (blank), m (missing), or a<rows>,<columns> followed by its cells. Answers come back
 * in that form. Each call is repeated on four threads, and the heap must end as it began. */
#include "xlcall.h"

#include <malloc.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum { MOST_FUNCTIONS = 100, THREADS = 4 };

static struct {
    char name[1024];
    void (*entry)(void);
    int argument_count;
} functions[MOST_FUNCTIONS];
static int registered, unregistered, names_freed;
static HMODULE add_in;
static void(__stdcall *auto_free)(xloper *);

static void require(bool holds, const char *what)
{
    if (!holds) {
        printf("failed: %s\n", what);
        exit(1);
    }
}

static void (*exported(const char *name))(void)
{
    void (*entry)(void) = (void (*)(void))GetProcAddress(add_in, name);
    require(entry != NULL, name);
    return entry;
}

static char *utf8_of(const xloper *value, char text[1024])
{
    const wchar_t *wide = value->value.text;
    require((value->type & XL_TYPE_MASK) == XL_TEXT, "a text");
    text[WideCharToMultiByte(CP_UTF8, 0, wide + 1, wide[0], text, 1023, NULL, NULL)] = '\0';
    return text;
}

static void print_value(const xloper *value)
{
    char text[1024];
    uint32_t type = value->type & XL_TYPE_MASK;
    if (type == XL_TEXT)
        printf("\ts%s", utf8_of(value, text));
    else if (type == XL_NUMBER)
        printf("\tn%.17g", value->value.number);
    else if (type == XL_ARRAY)
        printf("\ta%d,%d", (int)value->value.array.rows, (int)value->value.array.columns);
    else
        printf(type == XL_ERROR ? "\te%d" : "\tm", (int)value->value.integer);
}

XL_EXPORT int __stdcall MdCallBack12(int function, int count, xloper **arguments, xloper *result)
{
    static wchar_t path[] = L"\005a.xll";
    char text[1024];
    if (function == XL_GET_NAME)
        *result = (xloper){.value.text = path, .type = XL_TEXT};
    names_freed += function == XL_FREE && count == 1 && arguments[0]->value.text == path;
    unregistered += function == XL_UNREGISTER && arguments[0]->type == XL_NUMBER;
    if (function != XL_REGISTER)
        return 0;
    require(count > 10 && registered < MOST_FUNCTIONS, "a registration with help");
    printf("register");
    for (int i = 0; i < count; i++) {
        require(arguments[i]->type != XL_TEXT || arguments[i]->value.text[0] <= 255, "short texts");
        print_value(arguments[i]);
    }
    printf("\n");
    functions[registered].entry = exported(utf8_of(arguments[1], text));
    functions[registered].argument_count = (int)strspn(utf8_of(arguments[2], text), "Q") - 1;
    utf8_of(arguments[3], functions[registered].name);
    *result = (xloper){.value.number = registered++, .type = XL_NUMBER};
    return 0;
}

/* Values live until the program ends. */
static xloper read_cell(const char *token)
{
    xloper value = {.type = token[0] == '_' ? XL_BLANK : XL_MISSING};
    if (token[0] == 'n')
        value = (xloper){.value.number = strtod(token + 1, NULL), .type = XL_NUMBER};
    if (token[0] == 'e' || token[0] == 'b')
        value = (xloper){.value.integer = (int32_t)strtol(token + 1, NULL, 10),
                         .type = token[0] == 'e' ? XL_ERROR : XL_BOOLEAN};
    if (token[0] == 's') {
        int room = (int)strlen(token);
        value = (xloper){.value.text = calloc((size_t)room + 1, sizeof(wchar_t)), .type = XL_TEXT};
        require(value.value.text != NULL, "memory");
        value.value.text[0] = (wchar_t)MultiByteToWideChar(CP_UTF8, 0, token + 1, room - 1,
                                                           value.value.text + 1, room);
        value.value.text[value.value.text[0] + 1] = L'!'; /* Excel's texts have no NUL */
    }
    return value;
}

static xloper read_argument(void)
{
    char *token = strtok(NULL, "\t\n"), *rest;
    if (!token || token[0] != 'a')
        return read_cell(token ? token : "m");
    int32_t rows = (int32_t)strtol(token + 1, &rest, 10),
            columns = (int32_t)strtol(rest + 1, NULL, 10);
    xloper *cells = calloc((size_t)rows * (size_t)columns, sizeof *cells);
    require(cells != NULL, "memory");
    for (int32_t i = 0; i < rows * columns; i++)
        cells[i] = read_cell(strtok(NULL, "\t\n"));
    return (xloper){.value.array = {cells, rows, columns}, .type = XL_ARRAY};
}

typedef struct {
    int function;
    xloper arguments[6];
    const xloper *first; /* the answer on the main thread */
} request;

static xloper *call(request *asked)
{
    typedef xloper *x;
    void (*entry)(void) = functions[asked->function].entry;
    x a = asked->arguments;
    switch (functions[asked->function].argument_count) {
    case 1:
        return ((x(__stdcall *)(x))entry)(a);
    case 2:
        return ((x(__stdcall *)(x, x))entry)(a, a + 1);
    case 3:
        return ((x(__stdcall *)(x, x, x))entry)(a, a + 1, a + 2);
    case 4:
        return ((x(__stdcall *)(x, x, x, x))entry)(a, a + 1, a + 2, a + 3);
    case 5:
        return ((x(__stdcall *)(x, x, x, x, x))entry)(a, a + 1, a + 2, a + 3, a + 4);
    default:
        return ((x(__stdcall *)(x, x, x, x, x, x))entry)(a, a + 1, a + 2, a + 3, a + 4, a + 5);
    }
}

static int32_t count_cells(const xloper *value)
{
    return (value->type & XL_TYPE_MASK) == XL_ARRAY
               ? value->value.array.rows * value->value.array.columns
               : 0;
}

static void release(xloper *answer)
{
    if (answer->type & XL_ADD_IN_FREES)
        auto_free(answer);
}

static DWORD __stdcall repeat(void *argument)
{
    request *asked = argument;
    xloper *answer = call(asked);
    require(answer->type == asked->first->type && count_cells(answer) == count_cells(asked->first),
            "the same answer on any thread");
    for (int32_t i = 0; i < count_cells(answer); i++) {
        const xloper *own = &answer->value.array.cells[i];
        /* A new thread's x87 precision differs, which shows in the last bit of MinGW's pow(). */
        double first = asked->first->value.array.cells[i].value.number;
        require(own->type != XL_NUMBER ||
                    fabs(own->value.number - first) <= 1e-9 * (1 + fabs(first)),
                "the same numbers on any thread");
    }
    release(answer);
    return 0;
}

static size_t bytes_in_use(void)
{
    _HEAPINFO block = {0};
    size_t total = 0;
    while (_heapwalk(&block) == _HEAPOK)
        total += block._useflag == _USEDENTRY ? block._size : 0;
    return total;
}

static void run_line(char *line)
{
    const char *name = strtok(line, "\t\n");
    request asked = {0};
    HANDLE threads[THREADS];
    while (asked.function < registered && strcmp(functions[asked.function].name, name) != 0)
        asked.function++;
    require(asked.function < registered, name);
    for (int i = 0; i < 6; i++)
        asked.arguments[i] = read_argument();
    xloper *answer = call(&asked);
    asked.first = answer;
    printf("answer");
    print_value(answer);
    for (int32_t i = 0; i < count_cells(answer); i++)
        print_value(&answer->value.array.cells[i]);
    printf("\n");
    for (int i = 0; i < THREADS; i++)
        threads[i] = CreateThread(NULL, 0, repeat, &asked, 0, NULL);
    WaitForMultipleObjects(THREADS, threads, TRUE, INFINITE);
    release(answer);

    size_t before = bytes_in_use();
    answer = call(&asked);
    require(!(answer->type & XL_ADD_IN_FREES) || bytes_in_use() > before,
            "a heap that shows the answer");
    release(answer);
    require(bytes_in_use() == before, "freeing all of an answer");
}

int main(int argc, char **argv)
{
    static char line[1 << 20];
    char text[1024];
    FILE *script = argc == 3 ? fopen(argv[2], "rb") : NULL;
    require(script && (add_in = LoadLibraryA(argv[1])), "loading the script and the add-in");
    auto_free = (void(__stdcall *)(xloper *))exported("xlAutoFree12");
    require(((int(__stdcall *)(void))exported("xlAutoOpen"))() == 1 && names_freed == 1,
            "xlAutoOpen");
    xloper one = {.value.number = 1, .type = XL_NUMBER};
    printf(
        "title\t%s\n",
        utf8_of(((xloper * (__stdcall *)(xloper *)) exported("xlAddInManagerInfo12"))(&one), text));
    while (fgets(line, sizeof line, script))
        run_line(line);
    require(((int(__stdcall *)(void))exported("xlAutoClose"))() == 1 && unregistered == registered,
            "xlAutoClose");
    return 0;
}
