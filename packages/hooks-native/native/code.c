// Writes code that other threads may be running, and keeps the old bytes.
#include "agent.h"
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>

// glibc stops threads with this signal for setuid(). No thread can block it, the program cannot be
// using it, and glibc's own handler ignores ours should one arrive late.
enum { PARK_SIGNAL = 33, MAX_THREADS = 1024, PARK_TIMEOUT_NS = 1000000000, RETRY_NS = 50000 };
enum { UNASKED, ASKED, PARKED, GONE };

typedef struct Patch {
    struct Patch* next;
    uint64_t      address;
    uint32_t      length, guard;
    int           protection;
    uint8_t       bytes[]; // the old, then the new
} Patch;

typedef struct {
    void (*handler)(int, siginfo_t*, void*);
    unsigned long flags, restorer, mask;
} KernelAction;

static Patch*           patches;
static KernelAction     glibc_action;
static _Atomic uint32_t answers, releases;
static int              thread_count;
static struct {
    int              id;
    _Atomic uint32_t state;
    _Atomic uint64_t instruction;
} threads[MAX_THREADS];

static void on_park_signal(int signal, siginfo_t* info, void* context) {
    if (info->si_code != SI_QUEUE) return glibc_action.handler(signal, info, context);
    __auto_type thread = &threads[(unsigned)info->si_value.sival_int % MAX_THREADS];
    const long  self   = kernel(SYS_gettid, 0, 0, 0, 0);
    if (thread->state != ASKED || thread->id != self) return;
    thread->instruction = (uint64_t)((ucontext_t*)context)->uc_mcontext.gregs[REG_RIP];
    if (!swap_if(&thread->state, ASKED, PARKED)) return;
    answers++;
    futex_wake(&answers);
    for (uint32_t seen; seen = releases, thread->state == PARKED && thread->id == self;)
        futex_wait(&releases, seen, PARK_TIMEOUT_NS);
}

// A parked thread may hold the allocator's lock, so this cannot use opendir().
static bool list_new_threads(void) {
    const long folder = kernel(SYS_open, (long)"/proc/self/task", O_RDONLY | O_CLOEXEC, 0, 0);
    const long self   = kernel(SYS_gettid, 0, 0, 0, 0);
    const int  before = thread_count;
    _Alignas(8) char entries[4096];
    for (long size; (size = kernel(SYS_getdents64, folder, (long)entries, sizeof entries, 0)) > 0;) {
        for (char* at = entries; at < entries + size; at += ((struct dirent64*)at)->d_reclen) {
            int id = 0, known = 0;
            for (char* digit = ((struct dirent64*)at)->d_name; *digit >= '0'; digit++) id = id * 10 + *digit - '0';
            while (known < thread_count && threads[known].id != id) known++;
            if (id && id != self && known == thread_count && known < MAX_THREADS) threads[thread_count++].id = id;
        }
    }
    kernel(SYS_close, folder, 0, 0, 0);
    return thread_count > before;
}

static bool is_inside(uint64_t instruction, const Patch* first, const Patch* end) {
    for (; first != end; first = first->next)
        if (instruction > first->address && instruction < first->address + first->guard) return true;
    return false;
}

static void release_thread(int index) {
    threads[index].state = UNASKED;
    releases++;
}

// Stops every other thread, each of them outside the given patches.
static int park_threads(const Patch* first, const Patch* end) {
    KernelAction action;
    kernel(SYS_rt_sigaction, PARK_SIGNAL, 0, (long)&glibc_action, 8);
    action         = glibc_action;
    action.handler = on_park_signal;
    kernel(SYS_rt_sigaction, PARK_SIGNAL, (long)&action, 0, 8);

    const long process = kernel(SYS_getpid, 0, 0, 0, 0);
    int        error   = ETIMEDOUT;
    list_new_threads();
    for (const int64_t start = now_ns(); now_ns() - start < PARK_TIMEOUT_NS;) {
        const uint32_t seen    = answers;
        int            missing = 0, inside = 0;
        for (int i = 0; i < thread_count; i++) {
            long sent = 0;
            if (threads[i].state == UNASKED) {
                siginfo_t info          = {.si_signo = PARK_SIGNAL, .si_code = SI_QUEUE};
                info.si_value.sival_int = i;
                threads[i].state        = ASKED;
                sent = kernel(SYS_rt_tgsigqueueinfo, process, threads[i].id, PARK_SIGNAL, (long)&info);
            } else if (threads[i].state == ASKED) sent = kernel(SYS_tgkill, process, threads[i].id, 0, 0);
            if (sent == -ESRCH) threads[i].state = GONE;

            const uint32_t state = threads[i].state;
            missing += state == ASKED;
            if (state == PARKED && is_inside(threads[i].instruction, first, end)) release_thread(i), inside++;
        }
        if (inside) {
            error = EBUSY;
            futex_wake(&releases);
            futex_wait(&releases, releases, RETRY_NS);
        } else if (missing) futex_wait(&answers, seen, 20 * RETRY_NS);
        else if (!list_new_threads()) return thread_count < MAX_THREADS ? 0 : ETIMEDOUT;
    }
    return error;
}

static void release_threads(void) {
    while (thread_count) release_thread(--thread_count);
    futex_wake(&releases);
    kernel(SYS_rt_sigaction, PARK_SIGNAL, (long)&glibc_action, 0, 8);
}

int write_code(uint64_t address, const void* bytes, size_t length, int protection) {
    // This works where pages may never be both writable and executable; mprotect() works where the
    // kernel forbids this.
    if (kernel(SYS_pwrite64, agent.memory, (long)bytes, (long)length, (long)address) == (long)length) return 0;
    const long page = (long)(address & ~4095ul), span = (long)(address + length) - page;
    const long refused = kernel(SYS_mprotect, page, span, protection | PROT_WRITE, 0);
    if (refused) return (int)-refused;
    copy((void*)address, bytes, length);
    kernel(SYS_mprotect, page, span, protection, 0);
    return 0;
}

int apply_patch(const Request* request) {
    const uint32_t length = request->length;
    Patch*         patch  = malloc(sizeof *patch + 2 * length);
    if (!patch) return ENOMEM;
    *patch = (Patch){patches, request->address, length, request->guard, (int)request->protection};
    copy(patch->bytes + length, request->bytes, length);

    int error = park_threads(patch, patch->next);
    if (!error && peek(patch->bytes, patch->address, length) != length) error = EFAULT;
    if (!error) error = write_code(patch->address, request->bytes, length, patch->protection);
    release_threads();
    if (error) free(patch);
    else patches = patch;
    return error;
}

static int restore(const Patch* patch) {
    uint8_t current[CONTROL_BYTES];
    if (peek(current, patch->address, patch->length) != patch->length) return EFAULT;
    // If someone has written over us, what we saved may be their stale hook.
    for (uint32_t i = 0; i < patch->length; i++)
        if (current[i] != patch->bytes[patch->length + i]) return ESTALE;
    return write_code(patch->address, patch->bytes, patch->length, patch->protection);
}

int restore_patches(uint64_t address) {
    Patch** link = &patches;
    while (address && *link && (*link)->address != address) link = &(*link)->next;
    if (!*link) return address ? ENOENT : 0;
    Patch *first = *link, *end = address ? first->next : NULL;

    // A thread that will not stop is a smaller risk than a patch that nobody owns.
    park_threads(first, end);
    int error = 0;
    for (Patch* patch = first; patch != end; patch = patch->next) error = restore(patch);
    release_threads();

    for (Patch* next; first != end; first = next) next = first->next, free(first);
    *link = end;
    return error;
}
