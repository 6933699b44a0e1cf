import type { Memory, SmartPointer } from "@hyprgraft/hooks-native";
import type { LiveMonitor, LiveState, LiveWindow } from "@hyprgraft/ipc";
import type { Installing } from "./entry.ts";
import type { FrameOptions, Native, ReplaceFrameOptions, WindowFrameOptions } from "./types.ts";

const RENDER_MONITOR = {
  symbol: "IHyprRenderer::renderMonitor",
  signature: "void (void *self, SP<CMonitor> monitor)",
} as const;

/** 0.57 added the two arguments that are named here. */
const RENDER_WINDOW = {
  symbol: "IHyprRenderer::renderWindow",
  plain: "void (void *, SP<CWindow>, SP<CMonitor>, void *, bool, uint8_t, bool, bool)",
  withContext:
    "void (void *, void *context, SP<CWindow>, SP<CMonitor>, void *presentation, void *, bool, uint8_t, bool, bool)",
} as const;
const POPUP_PASS = 2;
const SEARCHED_BYTES = 1024n;

/**
 * Tells which monitor an object is. With no headers, the place of its name is learnt: it is the
 * first string in the object that names a monitor.
 */
function monitorFinder(memory: Memory, state: LiveState, { monitor: wanted }: FrameOptions) {
  let nameOffset: bigint | undefined;
  const monitorNamedAt = (address: bigint) => {
    try {
      return state.monitors.get(memory.read(address, "std::string"));
    } catch {
      // No string is there, or the monitor has just been unplugged.
      return undefined;
    }
  };
  return ({ object }: SmartPointer): LiveMonitor | undefined => {
    for (let at = 0n; nameOffset === undefined && at < SEARCHED_BYTES; at += 8n) {
      if (monitorNamedAt(object + at)) nameOffset = at;
    }
    const monitor = nameOffset === undefined ? undefined : monitorNamedAt(object + nameOffset);
    return wanted === undefined || monitor?.name === wanted ? monitor : undefined;
  };
}

function hasClass(window: LiveWindow, wanted: WindowFrameOptions["class"]): boolean {
  if (wanted === undefined) return true;
  return typeof wanted === "string" ? window.class === wanted : window.class.search(wanted) >= 0;
}

export function observeFrames(
  { target, keep, onError }: Installing,
  state: LiveState,
  ...[options, callback]: Parameters<Native["onFrame"]>
): void {
  const find = monitorFinder(target.memory, state, options);
  keep(
    target.observe({ ...RENDER_MONITOR, onError }, (_, pointer) => {
      const monitor = find(pointer);
      return monitor && callback(monitor);
    }),
  );
}

export function observeWindowFrames(
  { target, keep, onError }: Installing,
  state: LiveState,
  ...[options, callback]: Parameters<Native["onWindowFrame"]>
): void {
  const find = monitorFinder(target.memory, state, options);
  // The renderer may visit a window more than once in a frame.
  const drawn = new Set<bigint>();
  keep(target.observe({ ...RENDER_MONITOR, signature: "void ()" }, () => drawn.clear()));

  function onWindow({ object }: SmartPointer, on: SmartPointer, pass: number, isCapture: boolean) {
    if (pass === POPUP_PASS || isCapture || drawn.has(object)) return undefined;
    drawn.add(object);
    const window = state.windows.get(`0x${object.toString(16)}`);
    const monitor = window && hasClass(window, options.class) && find(on);
    return monitor && callback(window, monitor);
  }

  const { symbol, plain, withContext } = RENDER_WINDOW;
  const hasContext = target.symbols().resolve(symbol).signature.includes("CRenderContext&");
  keep(
    hasContext
      ? target.observe({ symbol, signature: withContext, onError }, (...args) =>
          onWindow(args[2], args[3], args[7], args[9]),
        )
      : target.observe({ symbol, signature: plain, onError }, (...args) =>
          onWindow(args[1], args[2], args[5], args[7]),
        ),
  );
}

export function replaceFrames(
  { target, keep, onError }: Installing,
  state: LiveState,
  options: ReplaceFrameOptions,
  handler: Parameters<Native["replaceFrame"]>[1],
): void {
  const { order, deadlineMs, override } = options;
  const find = monitorFinder(target.memory, state, options);
  keep(
    target.replace({ ...RENDER_MONITOR, order, deadlineMs, onError }, (original, self, pointer) => {
      let isDrawn = false;
      const draw = () => {
        isDrawn = true;
        original(self, pointer);
      };
      const monitor = find(pointer);
      // Passed on so that an async handler is refused, as it is in any other hook.
      const result = monitor && handler(draw, monitor);
      if (!isDrawn && !(monitor && override)) draw();
      return result;
    }),
  );
}
