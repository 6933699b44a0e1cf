// The three functions that make the agent a Hyprland plugin. Two of them return C++ strings, which
// the ABI passes as a hidden first argument.
#include "agent.h"
#include <dlfcn.h>
#include <string.h>

#define EXPORT __attribute__((visibility("default")))

static const char* const TESTED_API_VERSIONS[] = {"0.1", "0.2"};
static unsigned          refusals;

EXPORT StdString* pluginAPIVersion(StdString* version) {
    // 0.57 brought both API 0.2 and this function. A build from between releases may have only one,
    // so after a refusal the next load offers the other version.
    const bool is_recent = dlsym(RTLD_DEFAULT, "_ZN3IPC7Socket14sockEv");
    make_string(version, TESTED_API_VERSIONS[(is_recent + refusals++) % 2], 3);
    return version;
}

EXPORT StdString* pluginInit(StdString description[4]) {
    refusals--;
    start_agent(true);
    const char* const fields[] = {"hyprgraft", "Native hooks", "hyprgraft", "1"};
    for (int i = 0; i < 4; i++) make_string(&description[i], fields[i], strlen(fields[i]));
    return description;
}

EXPORT void pluginExit(void) {
    stop_agent();
}
