// Preloaded into Hyprland so that it starts on a machine with no /dev/dri.
// It fakes the DRM node and its buffers, and points EGL at Mesa's software renderer.
// Everything above the buffers (layout, rules, IPC, config, plugins) is Hyprland's own.
#include "shim.hpp"

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <fstream>
#include <map>
#include <string>
#include <sys/mman.h>
#include <unistd.h>

#define CREATE_OUTPUT "_ZN10Aquamarine16CHeadlessBackend12createOutputERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE"

namespace {

// Read before the config can change the environment.
const bool        draws      = getenv("HYPRGRAFT_SANDBOX_DRAW");
const std::string runtimeDir = getenv("XDG_RUNTIME_DIR") ?: "";

__attribute__((constructor)) void enter() {
    if (!insideHyprland()) return;
    // Proof of being loaded: the loader ignores LD_PRELOAD for a program with capabilities.
    if (getenv("HYPRGRAFT_SANDBOX_PROBE")) fputs("sandbox shim loaded\n", stdout);
    // Programs that Hyprland starts must not inherit this library.
    unsetenv("LD_PRELOAD");
}

struct Buffer {
    uint32_t width, height;
    int      fd;
};

struct Image {
    int width, height;
};

// The leading fields of aquamarine's IOutput.
struct Output {
    void*       vtable;
    std::string name, description, make, model, serial;
};

std::map<std::string, Output*> outputs;

void* procAddress(const char* name) {
    return next<void* (*)(const char*)>("eglGetProcAddress")(name);
}

void* surfacelessDisplay(unsigned, void*, const int*) {
    constexpr unsigned PLATFORM_SURFACELESS = 0x31DD;
    auto real = reinterpret_cast<void* (*)(unsigned, void*, const int*)>(procAddress("eglGetPlatformDisplayEXT"));
    return real(PLATFORM_SURFACELESS, nullptr, nullptr);
}

void* createImage(void*, void*, unsigned, void*, const int* attributes) {
    constexpr int HEIGHT = 0x3056, WIDTH = 0x3057, END = 0x3038;
    auto*         image = new Image{};
    for (; *attributes != END; attributes += 2) {
        if (attributes[0] == WIDTH) image->width = attributes[1];
        if (attributes[0] == HEIGHT) image->height = attributes[1];
    }
    return image;
}

unsigned destroyImage(void*, Image* image) {
    delete image;
    return 1;
}

void renderbufferFromImage(unsigned target, Image* image) {
    constexpr unsigned RGBA8 = 0x8058;
    auto storage = reinterpret_cast<void (*)(unsigned, unsigned, int, int)>(procAddress("glRenderbufferStorage"));
    storage(target, RGBA8, image->width, image->height);
}

} // namespace

extern "C" {

// aquamarine: give the headless backend a device.
int headlessDrmFd(void*) SYMBOL("_ZN10Aquamarine16CHeadlessBackend5drmFDEv");
int headlessDrmFd(void*) {
    static const int fd = open("/dev/null", O_RDWR | O_CLOEXEC);
    return fd;
}

int reopenDrmNode(void*, int fd, bool) SYMBOL("_ZN10Aquamarine8CBackend13reopenDRMNodeEib");
int reopenDrmNode(void*, int fd, bool) {
    return fcntl(fd, F_DUPFD_CLOEXEC, 0);
}

// aquamarine: a new output takes its make, model and serial from $XDG_RUNTIME_DIR/outputs/NAME.
void* outputBackend(void* result, Output* output) SYMBOL("_ZN10Aquamarine15CHeadlessOutput10getBackendEv");
void* outputBackend(void* result, Output* output) {
    outputs.emplace(output->name, output);
    if (output->description.empty()) {
        std::ifstream file(runtimeDir + "/outputs/" + output->name);
        if (std::getline(file, output->make) && std::getline(file, output->model) && std::getline(file, output->serial))
            output->description = output->make + " " + output->model + " " + output->serial + " (" + output->name + ")";
    }
    static auto real = next<void* (*)(void*, Output*)>("_ZN10Aquamarine15CHeadlessOutput10getBackendEv");
    return real(result, output);
}

// aquamarine: creating "unplug:NAME" removes NAME. Hyprland's own command overlooks disabled outputs.
bool createOutput(void* backend, const std::string& name) SYMBOL(CREATE_OUTPUT);
bool createOutput(void* backend, const std::string& name) {
    const std::string prefix = "unplug:";
    if (name.rfind(prefix, 0) != 0) {
        outputs.erase(name);
        return next<decltype(&createOutput)>(CREATE_OUTPUT)(backend, name);
    }
    const auto found = outputs.extract(name.substr(prefix.size()));
    return found && next<bool (*)(Output*)>("_ZN10Aquamarine15CHeadlessOutput7destroyEv")(found.mapped());
}

// libdrm
int drmGetCap(int, uint64_t capability, uint64_t* value) {
    constexpr uint64_t CAP_PRIME = 5, IMPORT_AND_EXPORT = 3;
    *value = capability == CAP_PRIME ? IMPORT_AND_EXPORT : 0;
    return 0;
}
char* drmGetDeviceNameFromFd2(int) { return strdup("/dev/null"); }
char* drmGetRenderDeviceNameFromFd(int) { return strdup("/dev/null"); }

// libgbm: a device is its descriptor, a buffer is anonymous memory.
int*        gbm_create_device(int fd) { return new int(fd); }
void        gbm_device_destroy(int* device) { delete device; }
int         gbm_device_get_fd(int* device) { return *device; }
const char* gbm_device_get_backend_name(int*) { return "none"; }

Buffer* gbm_bo_create(int*, uint32_t width, uint32_t height, uint32_t, uint32_t) {
    return new Buffer{width, height, memfd_create("buffer", MFD_CLOEXEC)};
}
Buffer* gbm_bo_create_with_modifiers2(int* device, uint32_t width, uint32_t height, uint32_t format, const uint64_t*, unsigned, uint32_t flags) {
    return gbm_bo_create(device, width, height, format, flags);
}
void gbm_bo_destroy(Buffer* buffer) {
    close(buffer->fd);
    delete buffer;
}
uint64_t gbm_bo_get_modifier(Buffer*) { return 0; }
int      gbm_bo_get_plane_count(Buffer*) { return 1; }
uint32_t gbm_bo_get_stride_for_plane(Buffer* buffer, int) { return buffer->width * 4; }
uint32_t gbm_bo_get_offset(Buffer*, int) { return 0; }
int      gbm_bo_get_fd_for_plane(Buffer* buffer, int) { return fcntl(buffer->fd, F_DUPFD_CLOEXEC, 0); }

// libGLESv2: a frame costs 15 ms in software and blocks IPC meanwhile, so pixels are drawn only on request.
void glDrawArrays(unsigned mode, int first, int count) {
    static auto real = next<void (*)(unsigned, int, int)>("glDrawArrays");
    if (draws) real(mode, first, count);
}
void glClear(unsigned mask) {
    static auto real = next<void (*)(unsigned)>("glClear");
    if (draws) real(mask);
}

// libEGL: render in software, into ordinary renderbuffers.
void* eglGetProcAddress(const char* name) {
    if (!strcmp(name, "eglGetPlatformDisplayEXT")) return reinterpret_cast<void*>(surfacelessDisplay);
    if (!strcmp(name, "eglCreateImageKHR")) return reinterpret_cast<void*>(createImage);
    if (!strcmp(name, "eglDestroyImageKHR")) return reinterpret_cast<void*>(destroyImage);
    if (!strcmp(name, "glEGLImageTargetRenderbufferStorageOES")) return reinterpret_cast<void*>(renderbufferFromImage);
    return procAddress(name);
}

} // extern "C"
