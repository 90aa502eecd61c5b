/* Makes one folder behave like a file system that lacks hard links or locks. For LD_PRELOAD.
 *
 * LACKING_FOLDER is the folder. LACKING_LINK and LACKING_FLOCK hold the errno with which each call fails there.
 * With LACKING_LINK, there are no symbolic links either, and modes cannot be changed, as on FAT.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

static int fails(const char *variable, const char *path) {
    const char *folder = getenv("LACKING_FOLDER"), *number = getenv(variable);
    if (!folder || !number || strncmp(path, folder, strlen(folder))) return 0;
    errno = atoi(number);
    return 1;
}

int link(const char *from, const char *to) { return fails("LACKING_LINK", to) ? -1 : REAL(link)(from, to); }

int linkat(int here, const char *from, int there, const char *to, int flags) {
    return fails("LACKING_LINK", to) ? -1 : REAL(linkat)(here, from, there, to, flags);
}

int symlink(const char *from, const char *to) { return fails("LACKING_LINK", to) ? -1 : REAL(symlink)(from, to); }

int chmod(const char *path, mode_t mode) { return fails("LACKING_LINK", path) ? -1 : REAL(chmod)(path, mode); }

int flock(int descriptor, int operation) {
    char name[32], path[4096] = "";
    snprintf(name, sizeof name, "/proc/self/fd/%d", descriptor);
    if (readlink(name, path, sizeof path - 1) > 0 && fails("LACKING_FLOCK", path)) return -1;
    return REAL(flock)(descriptor, operation);
}
