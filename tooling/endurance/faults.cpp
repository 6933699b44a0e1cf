// Preloaded into a process, it counts the calls that change files under FAULT_FOLDER. From call
// number FAULT_STEP on they fail with FAULT_ERRNO; with none given, that call gets SIGKILL.
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace {

bool isDue(const char* path) {
    static int  steps;
    const char* folder = getenv("FAULT_FOLDER");
    return folder && strncmp(path, folder, strlen(folder)) == 0 && steps++ >= atoi(getenv("FAULT_STEP"));
}

bool isDue(int descriptor) {
    char link[64], path[PATH_MAX] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    return readlink(link, path, sizeof path - 1) > 0 && isDue(path);
}

int strike() {
    const char* code = getenv("FAULT_ERRNO");
    if (!code)
        kill(getpid(), SIGKILL);
    else
        errno = atoi(code);
    return -1;
}

} // namespace

extern "C" {

int open64(const char* path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    const int mode = flags & O_CREAT ? va_arg(rest, int) : 0;
    va_end(rest);
    return flags & O_CREAT && isDue(path) ? strike() : syscall(SYS_openat, AT_FDCWD, path, flags, mode);
}

ssize_t write(int descriptor, const void* bytes, size_t count) {
    if (!isDue(descriptor))
        return syscall(SYS_write, descriptor, bytes, count);
    syscall(SYS_write, descriptor, bytes, count / 2);
    return strike();
}

int rename(const char* from, const char* to) noexcept {
    return isDue(to) ? strike() : syscall(SYS_renameat2, AT_FDCWD, from, AT_FDCWD, to, 0);
}
}
