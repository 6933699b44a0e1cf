// Hyprland has another thread draw its error bar's text, and waits for it. hyprgraphics 0.5 loses
// the wake-up if that thread finishes first, as it does on a busy machine, and Hyprland freezes.
// Each text is awaited once and nothing else is, so a count of finished texts can take its place.
#include "shim.hpp"

#include <atomic>
#include <unistd.h>

#define RENDER_TEXT "_ZN12Hyprgraphics13CTextResource6renderEv"
#define WAKE_WORKER "_ZN12Hyprgraphics22CAsyncResourceGatherer16wakeUpMainThreadEv"
#define AWAIT       "_ZN12Hyprgraphics22CAsyncResourceGatherer5awaitEN9Hyprutils6Memory20CAtomicSharedPointerINS_14IAsyncResourceEEE"

namespace {
std::atomic<int> finished;
}

extern "C" {

void renderText(void* text) SYMBOL(RENDER_TEXT);
void renderText(void* text) {
    next<void (*)(void*)>(RENDER_TEXT)(text);
    finished++;
}

void awaitText(void* gatherer, void*) SYMBOL(AWAIT);
void awaitText(void* gatherer, void*) {
    // The worker can miss its own wake-up too.
    static auto wakeWorker = next<void (*)(void*)>(WAKE_WORKER);
    for (; finished == 0; usleep(500))
        if (wakeWorker) wakeWorker(gatherer);
    finished--;
}

} // extern "C"
