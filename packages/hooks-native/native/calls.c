// Runs on the thread that called a hooked function: copies the call to the ring, or stops and
// obeys the client. Built without vector registers, and calls no libc function but the allocator.
#include "agent.h"
#include <sys/socket.h>

enum { RDI = 0, RDX = 2, RAX = 6, SPIN_NS = 20000, FREE_ORIGINALS = 2, TEXT_ARGUMENTS = 8 };

typedef struct {
    uint64_t integers[9]; // six arguments, rax, r10, r11
    Site*    site;
    uint64_t xmm[16][2];
} Frame;
_Static_assert(sizeof(Frame) == FRAME_SIZE && offsetof(Frame, xmm) == FRAME_XMM, "Frame");

typedef struct {
    Shared*   shared;
    Slot*     slot; // null once it is no longer ours
    Frame     result;
    int       originals, text_count;
    int64_t   budget_ns;
    StdString texts[TEXT_ARGUMENTS];
} Call;

void call_original(Frame* frame, const uint64_t* stack);
bool on_call(Frame* frame, uint64_t* stack);

static uint64_t* word_at(Frame* frame, uint64_t* stack, unsigned word) {
    if (word < WORD_XMM) return &frame->integers[word];
    if (word < WORD_STACK) return frame->xmm[word - WORD_XMM];
    return word < ARGUMENT_WORDS ? &stack[word - WORD_STACK] : &frame->integers[RAX];
}

static void ring_doorbell(void) {
    kernel(SYS_sendto, agent.doorbell, (long)"", 1, MSG_DONTWAIT | MSG_NOSIGNAL);
}

void make_string(StdString* string, const char* text, size_t length) {
    const bool fits = length < sizeof string->local;
    string->data    = fits ? string->local : agent.allocate(length + 1);
    string->size    = length;
    if (!fits) string->capacity = length;
    copy(string->data, text, length);
    string->data[length] = 0;
}

static void destroy_string(StdString* string) {
    if (string->data != string->local) agent.release(string->data);
}

static int32_t capture(char* to, uint64_t address, Kind kind) {
    size_t wanted = kind == KIND_POINTEE ? 16 : CAPTURE_BYTES;
    if (kind == KIND_STD_STRING) {
        StdString string = {0};
        if (peek(&string, address, sizeof string) != sizeof string) return -1;
        const bool is_local = (uint64_t)string.data == address + offsetof(StdString, local);
        if (string.size > (is_local ? sizeof string.local - 1 : string.capacity) || string.size >> 32) return -1;
        address = (uint64_t)string.data;
        if (string.size < wanted) wanted = string.size;
    }
    const long length = peek(to, address, wanted);
    if (length < 0) return -1;
    for (int32_t i = 0; kind == KIND_C_STRING && i < length; i++)
        if (!to[i]) return i;
    return (int32_t)length;
}

static void record_call(Shared* shared, Frame* frame, uint64_t* stack) {
    Site*          site        = frame->site;
    const uint8_t  stack_words = site->stack_words, capture_count = site->capture_count;
    const uint32_t size        = (sizeof(Record) + stack_words * 8u + capture_count * sizeof(Capture) + 63) & ~63u;

    uint32_t head = shared->ring_head;
    do {
        if ((int32_t)(head + size - shared->ring_tail) > RING_BYTES) {
            site->dropped++;
            return;
        }
    } while (!atomic_compare_exchange_weak(&shared->ring_head, &head, head + size));

    // A record never wraps: it runs on into the slack.
    Record* record        = (Record*)(shared->ring + head % RING_BYTES);
    record->site          = (uint16_t)(site - shared->sites);
    record->stack_words   = stack_words;
    record->capture_count = capture_count;
    record->caller        = stack[-1];
    for (int i = 0; i < WORD_XMM; i++) record->words[i] = frame->integers[i];
    for (int i = 0; i < 8; i++) record->words[WORD_XMM + i] = frame->xmm[i][0];
    uint64_t* rest = (uint64_t*)(record + 1);
    for (int i = 0; i < stack_words; i++) *rest++ = stack[i];
    for (int i = 0; i < capture_count; i++) {
        Capture* into  = (Capture*)rest + i;
        into->argument = site->captures[i];
        into->length   = capture(into->bytes, *word_at(frame, stack, into->argument.word), into->argument.kind);
    }
    atomic_store_explicit(&record->size, size, memory_order_release);
    // The client watches for as long as the head is ahead of its tail, so it cannot miss this record.
    if (!shared->ring_watched && swap_if(&shared->ring_watched, 0, 1)) ring_doorbell();
}

static bool matches(const char* glob, const char* text, const char* end) {
    const char *star = NULL, *resume = NULL;
    while (text < end) {
        if (*glob == '*') star = ++glob, resume = text;
        else if (*glob && (*glob == '?' || *glob == *text)) glob++, text++;
        else if (star) glob = star, text = ++resume;
        else return false;
    }
    while (*glob == '*') glob++;
    return !*glob;
}

static bool passes_filter(Frame* frame, uint64_t* stack) {
    const Site*   site = frame->site;
    char          text[CAPTURE_BYTES];
    const int32_t length = capture(text, *word_at(frame, stack, site->filtered.word), site->filtered.kind);
    for (const char* rule = site->filter; length >= 0 && *rule;) {
        if (matches(rule + 1, text, text + length)) return *rule == '+';
        while (*rule++) {}
    }
    return false;
}

static Slot* claim_slot(Shared* shared) {
    for (uint32_t busy = shared->busy; ~busy;) {
        const int index = __builtin_ctz(~busy);
        if (atomic_compare_exchange_weak(&shared->busy, &busy, busy | 1u << index)) return &shared->slots[index];
    }
    return NULL;
}

static void free_slot(Call* call) {
    call->shared->busy &= ~(1u << (call->slot - call->shared->slots));
    call->slot = NULL;
}

// Returns whether the client was running already.
static bool wake_client(Shared* shared) {
    if (shared->client == CLIENT_AWAKE) return true;
    const uint32_t was = atomic_exchange(&shared->client, CLIENT_AWAKE);
    if (was == CLIENT_IDLE) ring_doorbell();
    if (was == CLIENT_WAITING) futex_wake(&shared->client);
    return was == CLIENT_AWAKE;
}

static bool await_command(Call* call, Site* site) {
    Slot*         slot  = call->slot;
    const int64_t start = now_ns();
    // Spinning while the client wakes, or on its core, would take the core that it needs.
    const int64_t spin = wake_client(call->shared) && call->shared->client_cpu != current_cpu() ? SPIN_NS : 0;
    int64_t       waited = 0;
    for (; slot->phase == TURN_CLIENT; waited = now_ns() - start) {
        if (waited >= call->budget_ns || call->shared->closed || call->shared->stalled) {
            if (!swap_if(&slot->phase, TURN_CLIENT, AGENT_LEFT)) break;
            // One missed deadline is all that a stuck client costs: nobody waits until it clears this.
            call->shared->stalled = 1;
            call->slot            = NULL;
            site->bypassed++;
            ring_doorbell();
            return false;
        }
        if (waited < spin) {
            __builtin_ia32_pause();
            continue;
        }
        slot->sleeping = 1;
        futex_wait(&slot->phase, TURN_CLIENT, call->budget_ns - waited);
        slot->sleeping = 0;
    }
    call->budget_ns -= waited;
    return slot->phase != CLIENT_LEFT;
}

static const char* text_of(const Call* call, const Edit* edit) {
    return call->shared->texts[call->slot - call->shared->slots] + edit->value;
}

static void destroy_texts(Call* call) {
    while (call->text_count) destroy_string(&call->texts[--call->text_count]);
}

static void run_original(Call* call, const Frame* frame, const uint64_t* callers_stack) {
    Slot*    slot = call->slot;
    uint64_t stack[FORWARDED_STACK_WORDS];
    copy(stack, callers_stack, sizeof stack);
    copy(&call->result, frame, sizeof *frame);
    for (const Edit* edit = slot->edits; edit < slot->edits + slot->edit_count; edit++) {
        uint64_t value = edit->value;
        if (edit->kind != KIND_BITS && call->text_count < TEXT_ARGUMENTS) {
            StdString* text = &call->texts[call->text_count];
            make_string(text, text_of(call, edit), edit->length);
            call->text_count++;
            value = edit->kind == KIND_C_STRING ? (uint64_t)text->data : (uint64_t)text;
        }
        *word_at(&call->result, stack, edit->word) = value;
    }
    if (slot->returns_string && call->originals) destroy_string((StdString*)frame->integers[RDI]);

    // Charging for further calls ends a handler that calls the original for ever.
    const bool    charged = ++call->originals > FREE_ORIGINALS;
    const int64_t start   = charged ? now_ns() : 0;
    call_original(&call->result, stack);
    if (charged) call->budget_ns -= now_ns() - start;

    destroy_texts(call);
    slot->rax  = call->result.integers[RAX];
    slot->rdx  = call->result.integers[RDX];
    slot->xmm0 = call->result.xmm[0][0];
    slot->xmm1 = call->result.xmm[1][0];
}

// Also runs when a C++ exception from the original passes through.
static void end_call(Call* call) {
    destroy_texts(call);
    if (!call->slot) return;
    call->slot->threw = 1;
    if (swap_if(&call->slot->phase, TURN_AGENT, AGENT_LEFT)) wake_client(call->shared);
    else free_slot(call);
}

static void set_string(const Call* call, StdString* string, const Edit* edit, bool constructed) {
    if (constructed) destroy_string(string);
    make_string(string, text_of(call, edit), edit->length);
}

static bool replace_call(Shared* shared, Frame* frame, uint64_t* stack) {
    Site* site = frame->site;
    Slot* slot = shared->stalled ? NULL : claim_slot(shared);
    if (!slot) {
        site->bypassed++;
        return false;
    }
    Call call __attribute__((cleanup(end_call)));
    call.shared    = shared;
    call.slot      = slot;
    call.originals = call.text_count = 0;
    call.budget_ns = site->deadline_us * 1000ll;

    slot->site  = (uint16_t)(site - shared->sites);
    slot->threw = 0;
    slot->cpu   = current_cpu();
    for (unsigned i = 0; i < ARGUMENT_WORDS; i++) slot->words[i] = *word_at(frame, stack, i);
    slot->phase = TURN_CLIENT;
    shared->pending |= 1u << (slot - shared->slots);

    bool answered;
    while ((answered = await_command(&call, site)) && slot->command < DO_RETURN) {
        if (slot->command == DO_ASSIGN) set_string(&call, (StdString*)slot->address, slot->edits, true);
        else run_original(&call, frame, stack);
        if (call.budget_ns <= 0 && swap_if(&slot->phase, TURN_AGENT, AGENT_LEFT)) {
            shared->stalled = 1;
            call.slot       = NULL;
            wake_client(shared);
            ring_doorbell();
        }
        if (!(answered = call.slot && swap_if(&slot->phase, TURN_AGENT, TURN_CLIENT))) break;
    }

    if (call.originals) {
        frame->integers[RAX] = call.result.integers[RAX];
        frame->integers[RDX] = call.result.integers[RDX];
        copy(frame->xmm, call.result.xmm, 2 * sizeof frame->xmm[0]);
    }
    if (!answered || slot->command != DO_RETURN) return call.originals > 0;

    for (const Edit* edit = slot->edits; edit < slot->edits + slot->edit_count; edit++) {
        if (edit->kind == KIND_BITS) *word_at(frame, stack, edit->word) = edit->value;
        else {
            set_string(&call, (StdString*)frame->integers[RDI], edit, call.originals > 0);
            frame->integers[RAX] = frame->integers[RDI];
        }
    }
    return true;
}

// Returns true if the frame now holds the call's result, and false to go on to the original.
bool on_call(Frame* frame, uint64_t* stack) {
    Shared* shared = agent.shared;
    // The stub may be a past session's, entered just before its patch was removed.
    if (!shared || (uintptr_t)frame->site - (uintptr_t)shared->sites >= sizeof shared->sites) return false;
    if (__builtin_thread_pointer() == agent.thread) return false;

    const uint32_t flags = frame->site->flags;
    if (flags & SITE_OBSERVED) record_call(shared, frame, stack);
    if (!(flags & SITE_REPLACED) || (flags & SITE_FILTERED && !passes_filter(frame, stack))) return false;
    return replace_call(shared, frame, stack);
}
