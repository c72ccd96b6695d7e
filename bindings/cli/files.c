/* Reading and replacing whole files. */
#include "cli.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include <sys/stat.h>
#include <unistd.h>

/* Five million rows of two hundred bytes. */
#define MAX_FILE_BYTES ((size_t)1 << 30)

/* Returns 0 or an errno. */
static int read_all(int file, char **bytes, size_t *size)
{
    struct stat about;
    if (fstat(file, &about) != 0)
        return errno;
    if ((uintmax_t)about.st_size > MAX_FILE_BYTES)
        return EFBIG;
    for (size_t capacity = 0;;) {
        if (*size > MAX_FILE_BYTES)
            return EFBIG;
        if (*size == capacity) {
            capacity += capacity / 4 + (size_t)about.st_size + 65536;
            char *grown = realloc(*bytes, capacity);
            if (!grown)
                return ENOMEM;
            *bytes = grown;
        }
        ssize_t got = read(file, *bytes + *size, capacity - *size);
        if (got <= 0)
            return got ? errno : 0;
        *size += (size_t)got;
    }
}

bool read_file(const char *path, char **bytes, size_t *size)
{
    *bytes = NULL;
    *size = 0;
    int file = open(path, O_RDONLY);
    if (file < 0)
        return complain("cannot read %s: %s", path, strerror(errno));
    int failure = read_all(file, bytes, size);
    close(file);
    if (!failure)
        return true;
    free(*bytes);
    *bytes = NULL;
    return complain("cannot read %s: %s", path,
                    failure == EFBIG ? "it is larger than the limit of 1 GiB" : strerror(failure));
}

bool is_same_file(const char *a, const char *b)
{
    struct stat one, other;
    return stat(a, &one) == 0 && stat(b, &other) == 0 && S_ISREG(one.st_mode) &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

/* Writes and closes. Returns 0 or an errno. */
static int write_all(int file, const char *bytes, size_t size, bool sync)
{
    int failure = 0;
    for (size_t done = 0; done < size && !failure;) {
        ssize_t put = write(file, bytes + done, size - done);
        if (put < 0)
            failure = errno;
        else
            done += (size_t)put;
    }
    if (!failure && sync && fsync(file) != 0 && errno != EINVAL)
        failure = errno;
    return close(file) != 0 && !failure ? errno : failure;
}

static int replace(const char *path, mode_t mode, const char *bytes, size_t size)
{
    char *draft = concatenate(path, ".", "XXXXXX");
    if (!draft)
        return ENOMEM;
    /* An interrupt waits, so that it leaves no draft behind. */
    sigset_t held, before;
    sigemptyset(&held);
    sigaddset(&held, SIGINT);
    sigaddset(&held, SIGTERM);
    sigprocmask(SIG_BLOCK, &held, &before);
    int file = mkstemp(draft), failure = errno;
    if (file >= 0) {
        (void)fchmod(file, mode); /* some file systems have no modes */
        failure = write_all(file, bytes, size, true);
        if (!failure && rename(draft, path) != 0)
            failure = errno;
        if (failure)
            unlink(draft);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    free(draft);
    return failure;
}

bool write_file(const char *path, const char *bytes, size_t size)
{
    struct stat about;
    int failure;
    (void)signal(SIGXFSZ, SIG_IGN);
    if (stat(path, &about) != 0) {
        mode_t mask = umask(0);
        umask(mask);
        failure = replace(path, 0666 & ~mask, bytes, size);
    } else if (!S_ISREG(about.st_mode)) {
        int file = open(path, O_WRONLY);
        failure = file < 0 ? errno : write_all(file, bytes, size, false);
    } else {
        char *target = realpath(path, NULL); /* a symbolic link stays one */
        failure = target && access(target, W_OK) == 0
                      ? replace(target, about.st_mode & 0777, bytes, size)
                      : errno;
        free(target);
    }
    return !failure || complain("cannot write %s: %s", path, strerror(failure));
}
