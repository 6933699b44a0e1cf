// With HYPRGRAFT_SANDBOX_COMMAND_LOG set, commands are written to that file and never run.
// A record is "NUMBER COMMAND\0". The number gives the order: forked children race to the file.
#include "shim.hpp"

#include <atomic>
#include <cerrno>
#include <cstdarg>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <iterator>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <spawn.h>
#include <string>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <vector>

namespace {

using Words = char* const*;

const char*           logPath;
std::atomic<unsigned> sequence;
// Looked up early: after a fork, another thread may hold the loader's lock.
const auto realExecvpe = next<decltype(&execvpe)>("execvpe");

void record(const std::string& command) {
    const std::string entry = std::to_string(sequence) + " " + command;
    const int         fd    = open(logPath, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
    if (write(fd, entry.c_str(), entry.size() + 1) < 0) perror("sandbox: cannot log a command");
    close(fd);
}

std::string shellLine(Words words) {
    if (words[0] && words[1] && words[2] && !words[3] && !strcmp(words[1], "-c")) return words[2];
    std::string line;
    for (; *words; ++words) {
        line += line.empty() ? "'" : " '";
        for (const char* c = *words; *c; ++c) line += *c == '\'' ? std::string("'\\''") : std::string(1, *c);
        line += "'";
    }
    return line;
}

void exitIfLogging(Words words) {
    if (!logPath) return;
    record(shellLine(words));
    _exit(0);
}

std::vector<char*> collect(const char* first, va_list& rest) {
    std::vector<char*> words{const_cast<char*>(first)};
    while (words.back()) words.push_back(va_arg(rest, char*));
    return words;
}

// The net under the functions below: the kernel refuses any exec that goes around them.
bool forbidExec() {
#if defined(__x86_64__)
    constexpr unsigned ARCH = AUDIT_ARCH_X86_64;
#else
    constexpr unsigned ARCH = AUDIT_ARCH_AARCH64;
#endif
    constexpr unsigned X32_CALLS = 0x40000000;
    sock_filter        filter[]  = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, arch)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, ARCH, 0, 5),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JGE | BPF_K, X32_CALLS, 3, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_execve, 2, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_execveat, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM),
    };
    const sock_fprog program{static_cast<unsigned short>(std::size(filter)), filter};
    return !prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) && !prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program);
}

__attribute__((constructor)) void startLogging() {
    const char* path = getenv("HYPRGRAFT_SANDBOX_COMMAND_LOG");
    if (!path || !insideHyprland()) return;
    logPath = strdup(path);
    unsetenv("HYPRGRAFT_SANDBOX_COMMAND_LOG");
    pthread_atfork([] { ++sequence; }, nullptr, nullptr);
    if (!forbidExec()) perror("sandbox: no seccomp, so only commands that go through libc are stopped");
}

int spawnOrLog(const char* name, pid_t* pid, const char* path, const posix_spawn_file_actions_t* actions, const posix_spawnattr_t* attributes, Words words, Words environment) {
    if (!logPath) return next<decltype(&posix_spawn)>(name)(pid, path, actions, attributes, words, environment);
    const pid_t child = fork();
    if (child < 0) return errno;
    if (child == 0) exitIfLogging(words);
    if (pid) *pid = child;
    return 0;
}

} // namespace

extern "C" {

int execve(const char* path, Words words, Words environment) noexcept {
    exitIfLogging(words);
    return syscall(SYS_execve, path, words, environment);
}

int execvpe(const char* file, Words words, Words environment) noexcept {
    exitIfLogging(words);
    return realExecvpe(file, words, environment);
}

int execv(const char* path, Words words) noexcept { return execve(path, words, environ); }
int execvp(const char* file, Words words) noexcept { return execvpe(file, words, environ); }

int execl(const char* path, const char* first, ...) noexcept {
    va_list rest;
    va_start(rest, first);
    const auto words = collect(first, rest);
    va_end(rest);
    return execv(path, words.data());
}

int execlp(const char* file, const char* first, ...) noexcept {
    va_list rest;
    va_start(rest, first);
    const auto words = collect(first, rest);
    va_end(rest);
    return execvp(file, words.data());
}

int posix_spawn(pid_t* pid, const char* path, const posix_spawn_file_actions_t* actions, const posix_spawnattr_t* attributes, Words words, Words environment) {
    return spawnOrLog("posix_spawn", pid, path, actions, attributes, words, environment);
}

int posix_spawnp(pid_t* pid, const char* file, const posix_spawn_file_actions_t* actions, const posix_spawnattr_t* attributes, Words words, Words environment) {
    return spawnOrLog("posix_spawnp", pid, file, actions, attributes, words, environment);
}

// Lua's os.execute sees a command that succeeded.
int system(const char* command) {
    if (!logPath) return next<decltype(&system)>("system")(command);
    if (!command) return 1;
    ++sequence;
    record(command);
    return 0;
}

// Lua's io.popen sees a command that printed nothing.
FILE* popen(const char* command, const char* mode) {
    if (!logPath) return next<decltype(&popen)>("popen")(command, mode);
    ++sequence;
    record(command);
    return fopen("/dev/null", mode[0] == 'w' ? "we" : "re");
}

int pclose(FILE* stream) {
    return logPath ? fclose(stream) : next<decltype(&pclose)>("pclose")(stream);
}

} // extern "C"
