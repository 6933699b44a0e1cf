// The little of libc that the client needs, so that it is small, static and starts at once.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <sys/syscall.h>

#if defined(__x86_64__)
__asm__(".globl _start\n_start: mov %rsp, %rdi\n call enter");

static long kernel(long number, long a, long b, long c, long d, long e, long f) {
    register long r10 __asm__("r10") = d, r8 __asm__("r8") = e, r9 __asm__("r9") = f;
    __asm__ volatile("syscall" : "+a"(number) : "D"(a), "S"(b), "d"(c), "r"(r10), "r"(r8), "r"(r9) : "rcx", "r11", "memory");
    return number;
}
#elif defined(__aarch64__)
__asm__(".globl _start\n_start: mov x0, sp\n bl enter");

static long kernel(long number, long a, long b, long c, long d, long e, long f) {
    register long x8 __asm__("x8") = number, x0 __asm__("x0") = a, x1 __asm__("x1") = b, x2 __asm__("x2") = c;
    register long x3 __asm__("x3") = d, x4 __asm__("x4") = e, x5 __asm__("x5") = f;
    __asm__ volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2), "r"(x3), "r"(x4), "r"(x5) : "memory");
    return x0;
}
#else
#error "pypr-client is written for x86-64 and AArch64"
#endif

// A system call. It returns the negated error number on failure.
#define SYSTEM(name, ...) SYSTEM_PADDED(SYS_##name, __VA_ARGS__, 0, 0, 0, 0, 0, 0)
#define SYSTEM_PADDED(number, a, b, c, d, e, f, ...) kernel(number, (long)(a), (long)(b), (long)(c), (long)(d), (long)(e), (long)(f))

typedef struct {
    const char* start;
    size_t      length;
} Text;

static Text text(const char* string) {
    size_t length = 0;
    while (string[length]) ++length;
    return (Text){string, length};
}

// Removes the prefix, if it is there.
static bool skip(Text* subject, const char* prefix) {
    size_t count = 0;
    for (; prefix[count]; ++count)
        if (count == subject->length || subject->start[count] != prefix[count]) return false;
    *subject = (Text){subject->start + count, subject->length - count};
    return true;
}

static bool equals(const char* string, const char* other) {
    Text rest = text(string);
    return skip(&rest, other) && !rest.length;
}

static const char* afterLastSlash(const char* path) {
    const char* name = path;
    for (; *path; ++path)
        if (*path == '/') name = path + 1;
    return name;
}

static void print(int fd, Text rest) {
    for (long sent; rest.length && (sent = SYSTEM(write, fd, rest.start, rest.length)) > 0;)
        rest = (Text){rest.start + sent, rest.length - sent};
}

static char** environment;

// An empty variable counts as unset.
static const char* variable(const char* name) {
    for (char** entry = environment; *entry; ++entry) {
        Text rest = text(*entry);
        if (skip(&rest, name) && skip(&rest, "=") && rest.length) return rest.start;
    }
    return NULL;
}

static int run(char** arguments);

__attribute__((used)) static void enter(char** stack) {
    char** arguments = stack + 1;
    environment      = arguments + (size_t)stack[0] + 1;
    SYSTEM(exit_group, run(arguments));
}
