// The agent's own thread: lets one client of the same user in, serves it, and undoes its work.
#include "agent.h"
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <unistd.h>

enum { ONLY_CLIENT_TIMEOUT_MS = 30000 };

Agent agent = {.doorbell = -1, .memory = -1};

static struct sockaddr_un address = {.sun_family = AF_UNIX};
static int                listener = -1, client = -1;
static bool               only_once, running, stopping;
static pthread_t          thread;
static pthread_mutex_t    sockets_lock = PTHREAD_MUTEX_INITIALIZER;

static int perform(const Request* request) {
    void* const  place  = (void*)request->address;
    const size_t length = request->length;
    if (request->op == OP_MAP) {
        const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE;
        return mmap(place, length, PROT_READ | PROT_EXEC, flags, -1, 0) == place ? 0 : errno;
    }
    if (length > CONTROL_BYTES) return EINVAL;
    const struct iovec from = {(void*)request->bytes, length}, to = {place, length};
    switch (request->op) {
        case OP_WRITE_FRESH_CODE: return write_code(request->address, request->bytes, length, PROT_READ | PROT_EXEC);
        case OP_PATCH: return apply_patch(request);
        case OP_RESTORE: return restore_patches(request->address);
        case OP_WRITE_DATA: return process_vm_writev(getpid(), &from, 1, &to, 1, 0) == (ssize_t)length ? 0 : EFAULT;
        default: return EINVAL;
    }
}

// The client gets our own descriptors, so it needs no right to trace us, and sees the executable
// that is running even when an upgrade has replaced the file.
static Shared* greet(void) {
    int bell[2] = {-1, -1};
    socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, bell);
    const int files[] = {memfd_create("hyprgraft", MFD_CLOEXEC), bell[1], open("/proc/self/mem", O_RDONLY | O_CLOEXEC),
                         open("/proc/self/maps", O_RDONLY | O_CLOEXEC), open("/proc/self/exe", O_RDONLY | O_CLOEXEC)};
    // These two keep their numbers for good: a hooked thread may be about to use them.
    if (agent.memory < 0) agent.memory = open("/proc/self/mem", O_RDWR | O_CLOEXEC);
    if (agent.doorbell < 0) agent.doorbell = bell[0];
    else dup3(bell[0], agent.doorbell, O_CLOEXEC), close(bell[0]);

    Shared* shared = MAP_FAILED;
    if (!ftruncate(files[0], sizeof *shared)) shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED, files[0], 0);
    Hello hello = {PROTOCOL_VERSION, (uint64_t)shared, sizeof *shared, (uint64_t)enter, (uint64_t)return_void,
                   (uint64_t)return_integer, (uint64_t)return_float};
    struct iovec body = {&hello, sizeof hello};
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof files)] = {0};
    struct msghdr message = {.msg_iov = &body, .msg_iovlen = 1, .msg_control = control, .msg_controllen = sizeof control};
    *(struct cmsghdr*)control = (struct cmsghdr){CMSG_LEN(sizeof files), SOL_SOCKET, SCM_RIGHTS};
    memcpy(control + CMSG_LEN(0), files, sizeof files);

    const bool sent = shared != MAP_FAILED && sendmsg(client, &message, MSG_NOSIGNAL) > 0;
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) close(files[i]);
    if (!sent && shared != MAP_FAILED) munmap(shared, sizeof *shared);
    return sent ? shared : NULL;
}

static void serve(void) {
    Shared* shared = agent.shared = greet();
    if (!shared) return;
    static Request request;
    for (ssize_t size; (size = recv(client, &request, sizeof request, 0)) > 0 || (size < 0 && errno == EINTR);) {
        if (size < 0) continue;
        const int32_t error = perform(&request);
        send(client, &error, sizeof error, MSG_NOSIGNAL);
    }

    agent.shared   = NULL;
    shared->closed = 1;
    for (uint32_t i = 0; i < shared->site_count && i < SITES; i++)
        shared->sites[i].entry = shared->sites[i].original = shared->sites[i].trampoline;
    for (int i = 0; i < SLOTS; i++) futex_wake(&shared->slots[i].phase);
    restore_patches(0);
    shutdown(agent.doorbell, SHUT_RDWR);
    // A thread may still be in a stub, so sites and trampolines stay. The bulk goes.
    madvise(shared->ring, sizeof shared->ring + (shared->busy ? 0 : sizeof shared->texts), MADV_REMOVE);
}

static void close_socket(int* socket) {
    pthread_mutex_lock(&sockets_lock);
    if (socket == &listener && listener >= 0) unlink(address.sun_path);
    if (*socket >= 0) close(*socket);
    *socket = -1;
    pthread_mutex_unlock(&sockets_lock);
}

static void* run(void* unused) {
    agent.thread = __builtin_thread_pointer();
    pthread_setname_np(pthread_self(), "hyprgraft");
    struct pollfd waiting = {listener, POLLIN, 0};
    while (listener >= 0 && poll(&waiting, 1, only_once ? ONLY_CLIENT_TIMEOUT_MS : -1) != 0) {
        pthread_mutex_lock(&sockets_lock);
        const bool stop = stopping;
        if (!stop) client = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
        pthread_mutex_unlock(&sockets_lock);
        if (stop || (client < 0 && errno != EAGAIN && errno != ECONNABORTED)) break;

        struct ucred peer;
        socklen_t    size = sizeof peer;
        if (!getsockopt(client, SOL_SOCKET, SO_PEERCRED, &peer, &size) && peer.uid == geteuid()) {
            if (only_once) close_socket(&listener);
            serve();
        }
        close_socket(&client);
    }
    close_socket(&listener);
    agent.thread = NULL;
    return unused;
}

// A forked child has the patches but no agent thread, so its calls go straight to the originals.
static void leave_to_parent(void) {
    agent.shared = NULL;
    close(listener), close(client), close(agent.doorbell), close(agent.memory);
    listener = client = agent.doorbell = agent.memory = -1;
    running = false;
}

static void* symbol_or(void* library, const char* name, void* fallback) {
    void* found = dlsym(library, name);
    return found ? found : fallback;
}

void start_agent(bool once) {
    if (running) return;
    if (!agent.allocate) {
        void* vdso     = dlopen("linux-vdso.so.1", RTLD_LAZY | RTLD_NOLOAD);
        agent.clock    = vdso ? dlsym(vdso, "__vdso_clock_gettime") : NULL;
        agent.getcpu   = vdso ? dlsym(vdso, "__vdso_getcpu") : NULL;
        agent.allocate = symbol_or(RTLD_DEFAULT, "_Znwm", malloc);
        agent.release  = symbol_or(RTLD_DEFAULT, "_ZdlPv", free);
        pthread_atfork(NULL, NULL, leave_to_parent);
    }
    const char* folder = getenv("XDG_RUNTIME_DIR");
    const int   length = snprintf(address.sun_path, sizeof address.sun_path, "%s/hyprgraft-agent.%d",
                                  folder && *folder ? folder : "/tmp", getpid());
    if (length >= (int)sizeof address.sun_path) return;
    unlink(address.sun_path);
    listener  = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    only_once = once;
    stopping  = false;

    // The program's signals must never be delivered to our thread.
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    running = !fchmod(listener, 0600) && !bind(listener, (struct sockaddr*)&address, sizeof address) &&
        !listen(listener, 1) && !pthread_create(&thread, NULL, run, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!running) close_socket(&listener);
}

void stop_agent(void) {
    if (!running) return;
    pthread_mutex_lock(&sockets_lock);
    stopping = true;
    shutdown(listener, SHUT_RDWR), shutdown(client, SHUT_RDWR);
    pthread_mutex_unlock(&sockets_lock);
    pthread_join(thread, NULL);
    running = false;
}

__attribute__((constructor)) static void start_if_preloaded(void) {
    Dl_info     self;
    const char* preloaded = getenv("LD_PRELOAD");
    if (preloaded && dladdr(&agent, &self) && strstr(preloaded, basename(self.dli_fname))) start_agent(false);
}

__attribute__((destructor)) static void remove_socket(void) {
    if (listener >= 0) unlink(address.sun_path);
}
