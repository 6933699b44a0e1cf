// What the agent and its client share. src/channel/layout.ts states the same offsets.
#pragma once

#define PROTOCOL_VERSION 1

// Offsets that stubs.S needs as numbers.
#define SITE_ORIGINAL 8
#define SITE_CONSTANT 24
#define SITE_CONSTANT_HITS 32
#define FRAME_R11 64
#define FRAME_SITE 72
#define FRAME_XMM 80
#define FRAME_SIZE 336
// More than a signature can name, so that arguments it leaves out still reach the original.
#define FORWARDED_STACK_WORDS 32

#ifndef __ASSEMBLER__
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

// A "word" is a place that holds an argument: rdi rsi rdx rcx r8 r9, xmm0-7, the stack. Then rax.
enum { WORD_XMM = 6, WORD_STACK = 14, ARGUMENT_WORDS = 30, WORD_RAX = 30 };
enum { SITES = 4096, SLOTS = 32, CAPTURES = 4, CAPTURE_BYTES = 504, EDITS = 32 };
enum { RING_BYTES = 1 << 21, RING_SLACK = 1 << 12, TEXT_BYTES = 1 << 20, CONTROL_BYTES = 4096 };

typedef enum { KIND_BITS, KIND_C_STRING, KIND_STD_STRING, KIND_POINTEE } Kind;
enum { SITE_OBSERVED = 1, SITE_REPLACED = 2, SITE_FILTERED = 4 };

typedef struct {
    uint8_t word, kind;
} Argument;

// One hooked function. Its stub pushes r11, points r11 here and jumps to `entry`.
typedef struct {
    _Atomic uint64_t entry, original; // `original` is the trampoline, or a constant in its place
    uint64_t         trampoline, constant, constant_hits;
    _Atomic uint64_t dropped, bypassed;
    _Atomic uint32_t flags;
    uint32_t         deadline_us;
    uint8_t          stack_words, capture_count;
    Argument         captures[CAPTURES], filtered;
    char             filter[436]; // globs, each after "+" or "-" and before a NUL; the first match decides
} Site;

typedef struct {
    Argument argument;
    uint16_t unused;
    int32_t  length; // -1 if the memory could not be read
    char     bytes[CAPTURE_BYTES];
} Capture;

// One observed call. Stack words and captures follow it.
typedef struct {
    _Atomic uint32_t size; // written last
    uint16_t         site;
    uint8_t          stack_words, capture_count;
    uint64_t         caller, words[WORD_STACK];
} Record;

// Whoever did not leave a slot frees it, since the other may still be writing to it.
enum { TURN_CLIENT = 1, TURN_AGENT, AGENT_LEFT, CLIENT_LEFT, FINISHED };
enum { DO_ORIGINAL = 1, DO_ASSIGN, DO_RETURN, DO_FAIL_OPEN };

typedef struct {
    uint8_t  word, kind;
    uint16_t unused;
    uint32_t length;
    uint64_t value; // the bits, or for text its offset in the slot's text
} Edit;

// One stopped call.
typedef struct {
    _Atomic uint32_t phase, sleeping;
    uint16_t         site;
    uint8_t          command, edit_count, returns_string, threw;
    uint64_t         address, rax, rdx, xmm0, xmm1, cpu;
    uint64_t         words[ARGUMENT_WORDS + 2];
    Edit             edits[EDITS];
    char             padding[192];
} Slot;

enum { CLIENT_IDLE, CLIENT_AWAKE, CLIENT_WAITING };

typedef struct {
    _Alignas(64) _Atomic uint32_t client;
    _Atomic uint32_t pending, client_cpu;
    _Alignas(64) _Atomic uint32_t busy;
    _Atomic uint32_t stalled, closed, site_count;
    _Alignas(64) _Atomic uint32_t ring_head;
    _Alignas(64) _Atomic uint32_t ring_tail;
    _Alignas(64) _Atomic uint32_t ring_watched;
    _Alignas(4096) Site sites[SITES];
    Slot slots[SLOTS];
    char ring[RING_BYTES + RING_SLACK];
    char texts[SLOTS][TEXT_BYTES];
} Shared;

typedef struct {
    uint64_t version, shared, shared_size, enter, return_void, return_integer, return_float;
} Hello;

enum { OP_MAP = 1, OP_WRITE_FRESH_CODE, OP_PATCH, OP_RESTORE, OP_WRITE_DATA };

// Answered with an errno, or 0.
typedef struct {
    uint32_t op, length;
    uint64_t address;
    uint32_t guard, protection; // no thread may be within `guard` bytes past the address
    uint8_t  bytes[CONTROL_BYTES];
} Request;

_Static_assert(sizeof(Site) == 512 && offsetof(Site, filter) == 76, "Site");
_Static_assert(offsetof(Site, original) == SITE_ORIGINAL && offsetof(Site, constant) == SITE_CONSTANT &&
                   offsetof(Site, constant_hits) == SITE_CONSTANT_HITS, "Site, as stubs.S sees it");
_Static_assert(offsetof(Shared, pending) == 4 && offsetof(Shared, site_count) == 76 &&
                   offsetof(Shared, ring_watched) == 256 && offsetof(Shared, sites) == 4096, "Shared");
_Static_assert(sizeof(Record) == 128 && sizeof(Capture) == 512, "Record");
_Static_assert(sizeof(Slot) == 1024 && offsetof(Slot, words) == 64 && offsetof(Slot, edits) == 320, "Slot");
#endif
