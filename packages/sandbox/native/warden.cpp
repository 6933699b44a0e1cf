// usage: warden FOLDER PROGRAM [ARGUMENT...]
// Runs PROGRAM with HYPRGRAFT_SANDBOX=FOLDER, and prints "started PID" and later "ended".
// When its own input closes, which also happens if its owner is killed, it kills every process
// that descends from PROGRAM or was started with that variable, and removes FOLDER.
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

FILE* openProc(pid_t pid, const char* name) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/%s", pid, name);
    return fopen(path, "re");
}

bool isChild(pid_t pid) {
    FILE* file = openProc(pid, "stat");
    if (!file) return false;
    char stat[256] = {};
    const bool  read   = fread(stat, 1, sizeof stat - 1, file) > 0;
    const char* fields = strrchr(stat, ')');
    pid_t       parent = 0;
    fclose(file);
    return read && fields && sscanf(fields, ") %*c %d", &parent) == 1 && parent == getpid();
}

bool hasVariable(pid_t pid, const char* assignment) {
    FILE* file = openProc(pid, "environ");
    if (!file) return false;
    char*  entry = nullptr;
    size_t size  = 0;
    bool   found = false;
    while (!found && getdelim(&entry, &size, '\0', file) > 0) found = !strcmp(entry, assignment);
    free(entry);
    fclose(file);
    return found;
}

// Orphans become our children, so killing children again and again reaches every descendant.
bool killMembers(const char* marker) {
    DIR* processes = opendir("/proc");
    bool any       = false;
    while (const dirent* entry = processes ? readdir(processes) : nullptr) {
        const pid_t pid = atoi(entry->d_name);
        if (pid > 0 && (isChild(pid) || hasVariable(pid, marker))) any |= !kill(pid, SIGKILL);
    }
    if (processes) closedir(processes);
    return any;
}

pid_t start(char** command, char* marker, const sigset_t& blocked) {
    const pid_t child = fork();
    if (child) return child;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    sigprocmask(SIG_UNBLOCK, &blocked, nullptr);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    putenv(marker);
    execvp(command[0], command);
    perror(command[0]);
    _exit(127);
}

void waitForOwner(pid_t program, const sigset_t& signals) {
    pollfd sources[] = {{STDIN_FILENO, POLLIN, 0}, {signalfd(-1, &signals, SFD_CLOEXEC), POLLIN, 0}};
    while (poll(sources, 2, -1) < 0 || !sources[0].revents) {
        signalfd_siginfo signal;
        if (!sources[1].revents || read(sources[1].fd, &signal, sizeof signal) < 0) continue;
        if (signal.ssi_signo != SIGCHLD) return;
        for (pid_t ended; (ended = waitpid(-1, nullptr, WNOHANG)) > 0;)
            if (ended == program) dprintf(STDOUT_FILENO, "ended\n");
    }
}

} // namespace

int main(int count, char** arguments) {
    char* marker;
    if (count < 3 || asprintf(&marker, "HYPRGRAFT_SANDBOX=%s", arguments[1]) < 0) return 2;
    sigset_t signals;
    sigemptyset(&signals);
    const int watched[] = {SIGCHLD, SIGTERM, SIGINT, SIGHUP, SIGPIPE};
    for (const int signal : watched) sigaddset(&signals, signal);
    sigprocmask(SIG_BLOCK, &signals, nullptr);
    prctl(PR_SET_CHILD_SUBREAPER, 1);

    const pid_t program = start(arguments + 2, marker, signals);
    if (program > 0) {
        dprintf(STDOUT_FILENO, "started %d\n", program);
        waitForOwner(program, signals);
    }

    // Bounded, because a process stuck in the kernel cannot be killed.
    for (int round = 0; round < 2000 && killMembers(marker); ++round) {
        usleep(5000);
        while (waitpid(-1, nullptr, WNOHANG) > 0) {}
    }
    const auto removeEntry = [](const char* path, const struct stat*, int, FTW*) { return remove(path), 0; };
    return nftw(arguments[1], removeEntry, 16, FTW_DEPTH | FTW_PHYS | FTW_MOUNT) != 0;
}
