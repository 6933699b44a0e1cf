#pragma once

#include "protocol.h"
#include <stdbool.h>
#include <sys/syscall.h>
#include <time.h>

// libstdc++'s std::string.
typedef struct {
    char*  data;
    size_t size;
    union {
        char   local[16];
        size_t capacity;
    };
} StdString;

typedef struct {
    Shared* _Atomic shared; // null between sessions
    int             doorbell, memory;
    void*           thread;
    int (*clock)(clockid_t, struct timespec*);
    int (*getcpu)(unsigned*, unsigned*, void*);
    void* (*allocate)(size_t);
    void (*release)(void*);
} Agent;

extern Agent agent;

// stubs.S
void enter(void), return_void(void), return_integer(void), return_float(void);
// calls.c
void make_string(StdString* string, const char* text, size_t length);
// code.c: each returns an errno, or 0
int write_code(uint64_t address, const void* bytes, size_t length, int protection);
int apply_patch(const Request* request);
int restore_patches(uint64_t address); // 0 for all of them
// session.c
void start_agent(bool once), stop_agent(void);

// Any libc function may be hooked, and may change errno or vector registers. This does none of that.
static inline long kernel(long number, long a, long b, long c, long d) {
    register long r10 __asm__("r10") = d, r8 __asm__("r8") = 0, r9 __asm__("r9") = 0;
    __asm__ volatile("syscall" : "+a"(number) : "D"(a), "S"(b), "d"(c), "r"(r10), "r"(r8), "r"(r9) : "rcx", "r11", "memory");
    return number;
}

static inline void copy(void* to, const void* from, size_t length) {
    __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(length) : : "memory");
}

// Returns how many bytes could be read: a bad address is no fault.
static inline long peek(void* to, uint64_t address, size_t length) {
    return kernel(SYS_pread64, agent.memory, (long)to, (long)length, (long)address);
}

static inline int64_t now_ns(void) {
    struct timespec time = {0, 0};
    if (agent.clock) agent.clock(CLOCK_MONOTONIC, &time);
    else kernel(SYS_clock_gettime, CLOCK_MONOTONIC, (long)&time, 0, 0);
    return time.tv_sec * 1000000000 + time.tv_nsec;
}

static inline unsigned current_cpu(void) {
    unsigned cpu = 0;
    if (agent.getcpu) agent.getcpu(&cpu, NULL, NULL);
    else kernel(SYS_getcpu, (long)&cpu, 0, 0, 0);
    return cpu;
}

static inline void futex_wait(_Atomic uint32_t* word, uint32_t value, int64_t ns) {
    const struct timespec timeout = {ns / 1000000000, ns % 1000000000};
    kernel(SYS_futex, (long)word, 0, value, (long)&timeout);
}

static inline void futex_wake(_Atomic uint32_t* word) {
    kernel(SYS_futex, (long)word, 1, INT32_MAX, 0);
}

static inline bool swap_if(_Atomic uint32_t* word, uint32_t from, uint32_t to) {
    return atomic_compare_exchange_strong(word, &from, to);
}
