import { expect, test } from "vitest";
import { parseEvent } from "./parse.ts";

test.for([
  [
    "openwindow>>a1,2,calc,Sum, total",
    { address: "0xa1", workspace: "2", class: "calc", title: "Sum, total" },
  ],
  ["activewindowv2>>,", { address: undefined }],
  ["activewindowv2>>", { address: undefined }],
  ["activewindow>>,", { class: "", title: "" }],
  ["windowtitlev2>>a1,", { address: "0xa1", title: "" }],
  ["moveworkspacev2>>3,a,b,DP-1", { workspaceAddress: "3", workspace: "a,b", monitor: "DP-1" }],
  ["movewindowv2>>a1,x,y,x,y", { address: "0xa1", workspaceAddress: "x,y", workspace: "x,y" }],
  ["activespecialv2>>,,DP-1", { workspaceAddress: "", workspace: "", monitor: "DP-1" }],
  ["focusedmon>>DP-1,a,b", { monitor: "DP-1", workspace: "a,b" }],
  ["monitoraddedv2>>1,DP-1,Dell U27", { id: 1, monitor: "DP-1", description: "Dell U27" }],
  ["togglegroup>>0,a1,b2", { grouped: false, addresses: ["0xa1", "0xb2"] }],
  ["activelayout>>kb,English (US, intl.)", { keyboard: "kb", layout: "English (US, intl.)" }],
  ["screencastv2>>1,window,a,b", { active: true, owner: "window", name: "a,b" }],
  ["changeworkspaceid>>4,7", { from: 4, to: 7 }],
])("%s", ([line, event]) => {
  expect(parseEvent(...line.split(">>"))).toEqual(event);
});
