import { expect, test } from "vitest";
import { read } from "../testing/pages.ts";

test("the root, which npm installs from a git URL, offers what the hyprgraft package does", () => {
  const root = JSON.parse(read("package.json").replaceAll("apps/cli/", ""));
  const { bin, exports, files, dependencies, optionalDependencies } = JSON.parse(
    read("apps/cli/package.json"),
  );
  expect(root).toMatchObject({ bin, exports, files: expect.arrayContaining(files) });
  expect([root.dependencies, root.optionalDependencies]).toEqual([
    dependencies,
    optionalDependencies,
  ]);
  expect(read("package.json")).not.toContain("workspace:");
});
