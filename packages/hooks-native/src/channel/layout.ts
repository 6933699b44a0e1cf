// Byte offsets into the structures of native/protocol.h, which explains them.

export const PROTOCOL_VERSION = 1;

export const SITE_COUNT = 4096;
export const RING_BYTES = 2 ** 21;
export const TEXT_BYTES = 2 ** 20;
export const CONTROL_BYTES = 4096;
const SLOT_COUNT = 32;
const RING_SLACK = 4096;

export const SITE = {
  size: 512,
  entry: 0,
  original: 8,
  trampoline: 16,
  constant: 24,
  constantHits: 32,
  dropped: 40,
  bypassed: 48,
  flags: 56,
  deadline: 60,
  stackWords: 64,
  captureCount: 65,
  captures: 66,
  filtered: 74,
  filter: 76,
} as const;

export const SLOT = {
  size: 1024,
  phase: 0,
  sleeping: 4,
  site: 8,
  command: 10,
  editCount: 11,
  returnsString: 12,
  threw: 13,
  address: 16,
  rax: 24,
  rdx: 32,
  xmm0: 40,
  xmm1: 48,
  cpu: 56,
  words: 64,
  edits: 320,
} as const;

export const EDIT = { size: 16, word: 0, kind: 1, length: 4, value: 8 } as const;
export const RECORD = { site: 4, stackWords: 6, captureCount: 7, caller: 8, words: 16 } as const;
export const CAPTURE = { size: 512, word: 0, kind: 1, length: 4, bytes: 8, most: 4 } as const;

const sites = 4096;
const slots = sites + SITE_COUNT * SITE.size;
const ring = slots + SLOT_COUNT * SLOT.size;
const texts = ring + RING_BYTES + RING_SLACK;
export const SHARED = { sites, slots, ring, texts, size: texts + SLOT_COUNT * TEXT_BYTES } as const;

/** Indexes into an Int32Array, as Atomics wants them. */
export const CELL = {
  client: 0,
  pending: 1,
  clientCpu: 2,
  busy: 16,
  stalled: 17,
  closed: 18,
  siteCount: 19,
  ringHead: 32,
  ringTail: 48,
  ringWatched: 64,
} as const;

export const KIND = { bits: 0, "c-string": 1, "std::string": 2, shared_ptr: 3 } as const;
export const FLAG = { observed: 1, replaced: 2, filtered: 4 } as const;
export const PHASE = { client: 1, agent: 2, agentLeft: 3, clientLeft: 4, finished: 5 } as const;
export const DO = { original: 1, assign: 2, return: 3, failOpen: 4 } as const;
export const CLIENT = { idle: 0, awake: 1, waiting: 2 } as const;
export const OP = { map: 1, writeFreshCode: 2, patch: 3, restore: 4, writeData: 5 } as const;
