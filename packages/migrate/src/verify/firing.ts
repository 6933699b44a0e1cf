import { setTimeout as sleep } from "node:timers/promises";
import type { BindTwins } from "./binds.ts";
import { compareNamed, lasting, type Mismatch } from "./comparison.ts";
import { both, type Compositor, type Pair } from "./compositor.ts";
import { type Job, withStages } from "./job.ts";
import { actionOfBind } from "./recorder.ts";
import { SCENES, type Scene, setScene, snapshot } from "./stage.ts";

/** These run a command, end a program, need a pointer or show nothing: their calls must do. */
const NOT_FIRED =
  /^(?:execr?|exit|(?:force)?kill\w+|closewindow|signal\w*|mouse|pass|send\w+|global|event|force\w+|dpms|releaseinputcapture)$/;

/** Hyprland finds the window at a point by where it is drawn, which is a frame behind. */
const FRAMES_MS = 150;

async function fire(pair: Pair<Compositor>, bind: BindTwins, scene: Scene, patient: boolean) {
  const requests = [`${bind.dispatcher} ${bind.arg}`, actionOfBind(bind.number)];
  await both(pair, async (box, side) => {
    await setScene(box, scene);
    if (patient) await sleep(FRAMES_MS);
    await box.request(`dispatch ${requests[side]}`);
  });
  const subject = `${bind.subject}, fired on a ${scene} window`;
  const compare = async () => {
    const [before, after] = await both(pair, snapshot);
    return compareNamed([[[subject, before]], [[subject, after]]], () => bind.lines);
  };
  return (await (patient ? lasting(compare) : compare())).mismatches[0];
}

async function fireInEachScene(pair: Pair<Compositor>, bind: BindTwins) {
  for (const scene of Object.keys(SCENES) as Scene[]) {
    const mismatch =
      (await fire(pair, bind, scene, false)) && (await fire(pair, bind, scene, true));
    if (mismatch) return mismatch;
  }
  return undefined;
}

/** One of each action. Of those that differ only in a number, such as a workspace's, the first two. */
export function bindsToFire(twins: readonly BindTwins[]): BindTwins[] {
  const byShape = new Map<string, BindTwins[]>();
  for (const bind of twins.filter(({ dispatcher }) => !NOT_FIRED.test(dispatcher))) {
    const shape = `${bind.dispatcher} ${bind.arg.replace(/[1-9]\d*/g, "1")}`;
    const chosen = byShape.get(shape) ?? [];
    if (chosen.length < 2 && chosen[0]?.arg !== bind.arg) byShape.set(shape, [...chosen, bind]);
  }
  return [...byShape.values()].flat();
}

/**
 * Fires each bind under both languages, and compares what is left. A difference may stay on the
 * stage, so after one the stages start afresh, and it counts only if it shows there too.
 */
export async function compareEffects(job: Job, binds: readonly BindTwins[]): Promise<Mismatch[]> {
  const queue = [...binds];
  const mismatches: Mismatch[] = [];
  while (queue.length > 0) {
    await withStages(job, async (pair) => {
      for (let isFresh = true; queue[0]; isFresh = false) {
        const mismatch = await fireInEachScene(pair, queue[0]);
        if (mismatch && isFresh) mismatches.push(mismatch);
        if (!mismatch || isFresh) queue.shift();
        if (mismatch) return;
      }
    });
  }
  return mismatches;
}
