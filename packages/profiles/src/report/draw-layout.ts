import { printable } from "@hyprgraft/user-files";
import { isWorking } from "../apply/screens.ts";
import type { Output } from "../model.ts";

const MAX_ROWS = 16;
/** A terminal's cell is about twice as tall as it is wide. */
const CELL_ASPECT = 2;

const isMirror = ({ mirrorOf = "none" }: Output) => mirrorOf !== "none";

/** In layout coordinates: after scale and rotation. */
function boxOf(monitor: Output) {
  const { x = 0, y = 0, width = 1, height = 1, scale = 1, transform = 0 } = monitor;
  const [across, down] = transform % 2 ? [height, width] : [width, height];
  return { monitor, left: x, top: y, right: x + across / scale, bottom: y + down / scale };
}

function labelOf({ name, width, height, x, y }: Output): string[] {
  // Anything but ASCII could be two cells wide, and bend the frame.
  return [printable(name).replace(/[^ -~]/g, "?"), `${width}x${height}`, `at ${x},${y}`];
}

/** The screens that are on, to scale, as lines of at most `columns` characters. */
export function drawLayout(monitors: readonly Output[], columns = 72): string[] {
  const boxes = monitors.filter((monitor) => isWorking(monitor) && !isMirror(monitor)).map(boxOf);
  if (boxes.length === 0) return [];
  const left = Math.min(...boxes.map((box) => box.left));
  const top = Math.min(...boxes.map((box) => box.top));
  const width = Math.max(...boxes.map((box) => box.right)) - left;
  const height = Math.max(...boxes.map((box) => box.bottom)) - top;
  const widest = Math.max(...boxes.map((box) => box.right - box.left));
  const cell = Math.max(width / columns, height / (MAX_ROWS * CELL_ASPECT), widest / 32);

  const rows: string[][] = [];
  const put = (row: number, column: number, text: string) => {
    while (rows.length <= row) rows.push(Array<string>(columns).fill(" "));
    rows[row]?.splice(column, text.length, ...text);
  };
  for (const box of boxes) {
    const column = Math.min(Math.round((box.left - left) / cell), columns - 2);
    const row = Math.round((box.top - top) / cell / CELL_ASPECT);
    const inner = Math.max(Math.round((box.right - left) / cell) - column - 2, 0);
    const lines = Math.max(Math.round((box.bottom - top) / cell / CELL_ASPECT) - row - 2, 1);
    const label = labelOf(box.monitor).filter(
      (text, i) => i < lines && (i === 0 || text.length <= inner),
    );
    const above = Math.floor((lines - label.length) / 2);
    put(row, column, `┌${"─".repeat(inner)}┐`);
    for (let line = 0; line < lines; line++) {
      const text = (label[line - above] ?? "").slice(0, inner);
      const centred = text.padStart((inner + text.length) / 2).padEnd(inner);
      put(row + 1 + line, column, `│${centred}│`);
    }
    put(row + 1 + lines, column, `└${"─".repeat(inner)}┘`);
  }
  return rows.map((row) => row.join("").trimEnd());
}
