import fc from "fast-check";
import { executeTemplate } from "../execute.ts";
import { parseTemplate } from "../parse.ts";
import { GoMap, GoStruct } from "../values.ts";

const monitor = (Name, ID, Description, Disabled, AvailableModes) =>
  new GoStruct("monitor", { Name, ID, Description, Disabled, AvailableModes });
const panel = monitor("eDP-1", 0n, "BOE é", false, ["a", "b"]);
const dell = monitor("DP-2", 1n, "Dell", true, []);
const data = new GoMap(
  Object.entries({
    Monitors: [panel, dell],
    None: [],
    ByTag: new GoMap(Object.entries({ z: panel, b: dell }), null),
    s: "str",
    e: "",
    n: "12",
  }),
);

export function render(source) {
  const functions = { yes: { arity: [0, 0] as const, call: () => true } };
  return executeTemplate(parseTemplate(source, ["yes"]), data, { functions });
}

const words = (text) => fc.constantFrom(...text.split(" "));
const atoms = words(
  `.s .e .n .nope .nope.x .Name .ID .Disabled .AvailableModes $.s $.None $.ByTag.z.Name $.ByTag.q $x ` +
    `0 1 -3 2 0x1F 1.5 2.5 1e6 1e21 0.00001 'a' "" "z" "q" "é<\\n" \`r\` true false nil yes`,
);
const names = words("and or not eq ne lt ge len index slice print println html js urlquery");
const formats = fc
  .tuple(words(" - + 0 # 05 -6 8"), words("  .0 .2"), words("v d s q f e g x X t c b o"))
  .map((parts) => `"%${parts.join("")}|"`);

/** Templates that mostly parse. */
export const { template: plausibleTemplates } = fc.letrec((tie) => {
  const joined = (pattern, ...parts) =>
    fc.tuple(...parts).map((texts) => pattern.replace(/@(\d)/g, (_, index) => texts[index]));
  const [operand, pipeline, template] = [tie("operand"), tie("pipeline"), tie("template")];
  const operands = fc.array(operand, { minLength: 1, maxLength: 3 }).map((list) => list.join(" "));
  const small = { maxDepth: 2, depthIdentifier: "expression" };
  return {
    operand: fc.oneof(small, atoms, atoms, atoms, joined("(@0)", pipeline)),
    pipeline: fc.oneof(
      small,
      atoms,
      joined("@0 @1", names, operands),
      joined("printf @0 @1", formats, operand),
      joined("@0 | @1", pipeline, names),
    ),
    template: fc.oneof(
      { maxDepth: 3 },
      joined("a {{@0 @1 @2}} b", words(" -"), pipeline, words(" -")),
      joined("{{$x := @0}}@1", pipeline, template),
      joined("{{$x := 0}}{{if yes}}{{$x = @0}}{{end}}@1", pipeline, template),
      joined("{{@0 @1}}@2{{else}}@3{{end}}", words("if with"), pipeline, template, template),
      joined("{{range $x := $.Monitors}}@0{{@1}}!{{end}}", template, words("break continue 1")),
      joined('{{block "t" @0}}@1{{end}}', pipeline, template),
    ),
  };
});

/** Pieces of syntax in any order. */
export const tokenSoup = fc
  .array(
    fc.oneof(
      words(
        `{{ {{ }} }} {{- -}} /* */ ( ) | := = , " ' \` \\ $ . if else end range with define template`,
      ),
      fc.constantFrom(" ", " ", " ", "\n"),
      atoms,
      names,
      fc.string({ unit: "binary", maxLength: 2 }),
    ),
    { maxLength: 14 },
  )
  .map((pieces) => `{{${pieces.join("")}}}`);
