import fc from "fast-check";

const join = (parts: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(parts, { maxLength }).map((list) => list.join(""));

/** Text made of what hyprlang gives a meaning to. */
export const value = join(
  fc.constantFrom(
    ...["x", "b", "c", "é", "1", "2.5", " ", " ", "=", "$", "$a", "$ab", "$abc", "$n", "$num"],
    ...["#", "##", "###", "\\", "\\\\", "\\\n", "{", "}", "{{", "}}", "\\{", " + ", "\t"],
    ...["{{n * 3}}", "{{$num / 7}}", "{{1e5 + 0}}", "{{ 0.1 - num }}", "{{1 / 0}}"],
  ),
  7,
);

/** A config in which `key` is the one setting. */
export function config(key: string) {
  const name = fc.constantFrom("a", "ab", "abc", "n", "num");
  const line = fc.oneof(
    { weight: 6, arbitrary: value.map((text) => `${key}${text}`) },
    { weight: 4, arbitrary: fc.tuple(name, value).map(([name, text]) => `$${name} = ${text}`) },
    {
      weight: 2,
      arbitrary: fc
        .tuple(name, fc.integer({ min: -9, max: 2e8 }))
        .map(([name, n]) => `$${name}=${n}`),
    },
    fc.tuple(fc.constantFrom("", "!"), name).map(([not, name]) => `# hyprlang if ${not}${name}`),
    fc.constantFrom("# hyprlang endif", "#hyprlang noerror true", "# hyprlang noerror false"),
    fc.constantFrom("misc {", "}", "} # end", "misc { }", "", "## note", "= 1", "word", "  \t"),
  );
  return fc.array(line, { maxLength: 14, size: "max" }).map((lines) => lines.join("\n"));
}
