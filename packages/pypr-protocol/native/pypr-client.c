// Sends its arguments to the daemon and prints the reply. It follows src/paths.ts and src/wire.ts.
// Called as "pypr", or with PYPR_CLIENT_AS=pypr, it has the habits of pyprland's Python client.
#define _GNU_SOURCE
#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>

enum { DONE, USAGE, ENVIRONMENT, NO_DAEMON, FAILED };
enum { OUTPUT = 1, ERRORS = 2 };
enum { MAX_REQUEST = 1 << 20, MAX_FOLDER = 4096, LONGEST_INSTANCE_FOLDER = 91 };
#define SOCKET_NAME ".pyprland.sock"

static bool   asPypr;
static char   folder[MAX_FOLDER + 1], request[MAX_REQUEST + 1];
static size_t folderLength, requestLength;

static int fail(int code, const char* message) {
    print(ERRORS, text(message));
    return code;
}

static void setFolder(const char* first, const char* second, const char* third) {
    const char* parts[] = {first, second, third};
    folderLength        = 0;
    for (int index = 0; index < 3; ++index)
        for (const char* c = parts[index]; *c && folderLength < MAX_FOLDER; ++c) folder[folderLength++] = *c;
    folder[folderLength] = '\0';
}

static bool findFolder(void) {
    const char *signature = variable("HYPRLAND_INSTANCE_SIGNATURE"), *runtime = variable("XDG_RUNTIME_DIR");
    const char *niri = variable("NIRI_SOCKET"), *data = variable("XDG_DATA_HOME"), *home = variable("HOME");
    if (signature) {
        if (runtime) setFolder(runtime, "/hypr/", signature);
        if (!runtime || SYSTEM(faccessat, AT_FDCWD, folder, F_OK) < 0) setFolder("/tmp/hypr/", signature, "");
        if (folderLength > LONGEST_INSTANCE_FOLDER) setFolder("/tmp/.pypr-", signature, "");
    } else if (niri) {
        setFolder(afterLastSlash(niri) == niri ? "./" : "", niri, "");
        while (folderLength && folder[--folderLength] != '/') {}
        folder[folderLength] = '\0';
    } else if (data) {
        setFolder(data, "", "");
    } else if (home) {
        setFolder(home, "/.local/share", "");
    }
    return signature || niri || data || home;
}

static bool addWord(const char* word) {
    const bool isCommand = requestLength == 0;
    if (asPypr && isCommand && (equals(word, "--help") || equals(word, "-h"))) word = "help";
    if (requestLength + text(word).length > MAX_REQUEST) return false;
    // A line break would end the request early, and lose the rest.
    for (; *word; ++word) request[requestLength++] = *word == '\n' ? ' ' : asPypr && isCommand && *word == '-' ? '_' : *word;
    request[requestLength++] = ' ';
    return true;
}

// The flags that pypr takes anywhere, and that mean nothing to a client.
static int flagLength(char** words) {
    if (equals(words[0], "--config")) return words[1] ? 2 : 1;
    if (equals(words[0], "--debug")) return words[1] && words[1][0] != '-' ? 2 : 1;
    return 0;
}

static long connectToDaemon(void) {
    static const struct sockaddr_un address = {AF_UNIX, SOCKET_NAME};
    // From inside the folder, its length does not count against the 107 bytes of an address.
    long result = SYSTEM(chdir, folderLength ? folder : "/");
    if (result < 0) return result;
    const long fd = SYSTEM(socket, AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if ((result = SYSTEM(connect, fd, &address, sizeof address)) < 0) return result;

    static struct ucred peer;
    socklen_t           size = sizeof peer;
    const uid_t         user = SYSTEM(geteuid, 0);
    if ((result = SYSTEM(getsockopt, fd, SOL_SOCKET, SO_PEERCRED, &peer, &size)) < 0) return result;
    return user == 0 || peer.uid == user ? fd : -EACCES;
}

static int reportNoDaemon(long error) {
    print(ERRORS, text("Cannot connect to pyprland daemon at "));
    print(ERRORS, text(folder));
    print(ERRORS, text("/" SOCKET_NAME ".\n"));
    if (error == -EACCES) return fail(NO_DAEMON, "It belongs to another user.\n");
    print(ERRORS, text("Is the daemon running? Start it with: pypr (no arguments)\n"));
    // A key bind has no terminal to show the message on.
    const char* script = "notify-send \"$0\" --expire-time=3000 --app-name=pyprland --icon=dialog-error >/dev/null 2>&1; exit 3";
    const char* notify[] = {"sh", "-c", script, "Pypr can't connect. Is daemon running?", NULL};
    if (asPypr) SYSTEM(execve, "/bin/sh", notify, environment);
    return NO_DAEMON;
}

static Text exchange(long fd) {
    for (size_t sent = 0; sent < requestLength;) {
        const long count = SYSTEM(sendto, fd, request + sent, requestLength - sent, MSG_NOSIGNAL);
        if (count <= 0) break;
        sent += count;
    }
    SYSTEM(shutdown, fd, SHUT_WR);

    size_t capacity = 1 << 16, length = 0;
    long   reply    = SYSTEM(mmap, NULL, capacity, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    for (long count; reply > 0 && (count = SYSTEM(read, fd, reply + length, capacity - length)) > 0;) {
        if ((length += count) < capacity) continue;
        reply = SYSTEM(mremap, reply, capacity, capacity * 2, MREMAP_MAYMOVE);
        capacity *= 2;
    }
    return (Text){(const char*)reply, reply > 0 ? length : 0};
}

static bool isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static Text trimEnd(Text subject) {
    while (subject.length && isSpace(subject.start[subject.length - 1])) --subject.length;
    return subject;
}

static Text trim(Text subject) {
    while (subject.length && isSpace(*subject.start)) subject = (Text){subject.start + 1, subject.length - 1};
    return trimEnd(subject);
}

static int printReply(Text reply) {
    if (!reply.length) return fail(NO_DAEMON, "Error: The daemon hung up without answering.\n");
    if (skip(&reply, "ERROR:")) {
        print(ERRORS, text("Error: "));
        print(ERRORS, trim(reply));
        return fail(FAILED, "\n");
    }
    if (skip(&reply, "OK\n")) {
        while (reply.length && reply.start[reply.length - 1] == '\n') --reply.length;
    } else if (skip(&reply, "OK:") || skip(&reply, "OK")) {
        reply = trim(reply);
    } else {
        reply = trimEnd(reply);
    }
    print(OUTPUT, reply);
    if (reply.length) print(OUTPUT, text("\n"));
    return DONE;
}

static int run(char** arguments) {
    if (!arguments[0]) return USAGE;
    asPypr = equals(afterLastSlash(arguments[0]), "pypr") || equals(variable("PYPR_CLIENT_AS") ?: "", "pypr");
    for (char** words = arguments + 1; *words;) {
        const int ignored = asPypr ? flagLength(words) : 0;
        words += ignored;
        if (!ignored && !addWord(*words++)) return fail(USAGE, "Error: Command too long (the limit is 1 MiB).\n");
    }
    if (!requestLength) return fail(USAGE, "No command provided.\nUsage: pypr <command> [args...]\nTry 'pypr help' for available commands.\n");
    request[requestLength - 1] = '\n';

    if (!findFolder()) return fail(ENVIRONMENT, "Error: Cannot determine socket path. HOME not set.\n");
    const long fd = connectToDaemon();
    return fd < 0 ? reportNoDaemon(fd) : printReply(exchange(fd));
}
