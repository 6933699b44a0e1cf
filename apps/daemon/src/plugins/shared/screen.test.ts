import { expect, test } from "vitest";
import { parseWlrRandr, parseXrandr } from "./screen.ts";

test("wlr-randr's listing gives the screens that are on", () => {
  const listing = `DP-1 "Acme "Wide" 7 (DP-1)"
  Enabled: yes
  Modes:
    3840x2160 px, 60.000000 Hz (preferred)
    2560x1440 px, 59.951000 Hz (current)
  Position: -1440,20
  Transform: flipped-90
  Scale: 1.500000
eDP-1 "Acme Panel"
  Enabled: no
  Modes:
    1920x1080 px, 60.000000 Hz (preferred, current)
`;
  expect(parseWlrRandr(listing)).toMatchObject([
    {
      ...{ name: "DP-1", x: -1440, y: 20, scale: 1.5, transform: 5 },
      mode: { width: 2560, height: 1440, rate: 59.951 },
    },
  ]);
});

test("xrandr's listing gives the screens that are on", () => {
  const listing = `Screen 0: minimum 320 x 200, current 3000 x 1920, maximum 16384 x 16384
eDP-1 connected primary 1920x1080+0+0 (normal left inverted right) 344mm x 193mm
   1920x1080     60.02*+
DP-1 connected 1080x1920+1920+0 left (normal left inverted right) 527mm x 296mm
DP-2 connected (normal left inverted right)
HDMI-1 disconnected (normal left inverted right)
`;
  expect(parseXrandr(listing)).toMatchObject([
    { name: "eDP-1", x: 0, mode: { width: 1920, height: 1080 } },
    { name: "DP-1", x: 1920, mode: { width: 1080, height: 1920 } },
  ]);
});
