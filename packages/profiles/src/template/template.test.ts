import { expect, test } from "vitest";
import { render } from "./testing/sample.ts";

test.each([
  ["a \n {{- 1 -}} \t\n b", "a1b"],
  ["{{-3}} {{ 1 }} }}", "-3 1 }}"],
  ["a {{/* }} */}}b {{- /* c */ -}} d", "a bd"],
  ['{{"}}"}}{{`a\\n`}}{{"\\xc3\\xa9\\u00e9"}}', "}}a\\néé"],
  ["{{0x1F}} {{017}} {{1_000}} {{'a'}} {{1.50}} {{1e6}} {{2.0}}", "31 15 1000 97 1.5 1e+06 2"],
  ["{{.nope}} {{.nope.deeper}} {{.ByTag.q.Name}}", "<no value> <no value> <no value>"],
  ['{{index .ByTag "q"}} {{index . "nope"}}', "<nil> <no value>"],
  ['{{(index .ByTag "z").AvailableModes}} {{.None}} {{.ByTag.b.Disabled}}', "[a b] [] true"],
  ["{{if .e}}1{{else if .None}}2{{else if 0}}3{{else if .n}}4{{else}}5{{end}}", "4"],
  ['{{if "false"}}true{{end}}', "true"],
  ['{{with index .ByTag "q"}}x{{else}}{{.s}}{{end}}{{with .ByTag.b}}{{.Name}}{{end}}', "strDP-2"],
  ["{{range $tag, $m := .ByTag}}{{$tag}}={{$m.Name}} {{end}}", "b=DP-2 z=eDP-1 "],
  ["{{range $i, $m := .Monitors}}{{if $i}},{{end}}{{.Name}}{{$.n}}{{end}}", "eDP-112,DP-212"],
  ["{{range .None}}x{{else}}none{{end}}{{range .nope}}x{{end}}", "none"],
  ["{{range .Monitors}}{{if not .Disabled}}{{continue}}{{end}}{{.Name}}{{end}}", "DP-2"],
  ["{{range .Monitors}}{{.Name}}{{break}}{{end}}", "eDP-1"],
  [
    "{{$x := 1}}{{if yes}}{{$x := 2}}{{end}}{{$x}}{{range .Monitors}}{{$x = .Name}}{{end}}{{$x}}",
    "1DP-2",
  ],
  ['{{template "m" .ByTag.b}}{{define "m"}}<{{.Name}}{{$.ID}}>{{end}}', "<DP-21>"],
  ['{{block "b" .s}}{{.}}{{end}}{{template "b"}}', "str<no value>"],
  ['{{or .e .nope "default"}} {{and 1 "" 2}}|{{and 1 2}}', "default |2"],
  ['{{$q := index .ByTag "q"}}{{if and $q (eq $q.Name "x")}}a{{else}}b{{end}}', "b"],
  [
    '{{eq .s "a" "str"}} {{eq .nope "x"}} {{ne 1 2}} {{lt "10" "9"}} {{ge 2.5 2.5}}',
    "true false true true true",
  ],
  [
    '{{len .Monitors}} {{len "é"}} {{slice .s 1}} {{index .s 0}} {{.s | len | printf "%03d"}}',
    "2 2 tr 115 003",
  ],
  ['{{print 1 2 "a" 3}}|{{println "a" 1}}', "1 2a3|a 1\n"],
  ['{{printf "%5s|%-5s|%.2s|%q|%x" "a" "b" "xyz" "\\"\\n" "hi"}}', '    a|b    |xy|"\\"\\n"|6869'],
  [
    '{{printf "%.2f %.0f %.0f %08.3f %e %g" 1.005 2.5 3.5 -1.5 1234.5 0.00001}}',
    "1.00 2 4 -001.500 1.234500e+03 1e-05",
  ],
  ['{{printf "%+d %#x %*d %[1]d%% %v %t" 5 255 3 7}}', "+5 0xff   7 5% 255 %!t(int=3)"],
  ['{{printf "%d %s" .n}} {{printf "" 1}}', "%!d(string=12) %!s(MISSING) %!(EXTRA int=1)"],
  ['{{html "<a&b>"}} {{js "\'<"}} {{urlquery "a b/é"}}', "&lt;a&amp;b&gt; \\'\\u003C a+b%2F%C3%A9"],
])("%j prints %j", (source, output) => {
  expect(render(source)).toBe(output);
});

test("has what Go 1.22 and 1.23 added", () => {
  expect(render("{{range $i := 3}}{{$i}}{{end}}")).toBe("012");
  expect(render("{{with .e}}a{{else with .s}}{{.}}{{end}}")).toBe("str");
});

test.each([
  ["a\n {{ .x }", 2, 8, /unexpected "}"/],
  ["a\n{{ .x ", 2, 1, /unclosed action/],
  ["{{ if yes }}\nx", 1, 1, /never closed/],
  ["x\n\n  {{ end }}", 3, 3, /end has no if/],
  ["{{ if }}{{ end }}", 1, 1, /missing value for if/],
  ["{{ if false }}{{ yess }}{{ end }}", 1, 18, /function yess is not defined/],
  ["{{ if yes }}{{ $a := 1 }}{{ end }}{{ $a }}", 1, 38, /variable \$a is not defined/],
  ['{{ $a := 1 }}{{ define "t" }}{{ $a }}{{ end }}', 1, 33, /variable \$a/],
  ["{{ break }}", 1, 1, /outside any range/],
  ['{{ "a }}', 1, 4, /unterminated/],
  ["{{ (1 }}", 1, 4, /unclosed parenthesis/],
  ["{{ range .Monitors }}\n{{ .Width }}{{ end }}", 2, 4, /no field Width/],
  ['{{ (index .ByTag "q").Name }}', 1, 22, /\.Name of nil/],
  ["{{ eq .n 12 }}", 1, 4, /incompatible types/],
  ["{{ index .Monitors 2 }}", 1, 4, /out of range/],
  ["{{ yes 1 }}", 1, 4, /wrong number of arguments/],
  ['{{ template "nope" }}', 1, 1, /not defined/],
  ["{{ .s.constructor }}", 1, 6, /of a string/],
])("%j fails at %d:%d", (source, line, column, message) => {
  const above = source.split("\n").slice(0, line - 1);
  const offset = [...above, ""].join("\n").length + column - 1;
  const failure = { name: "TemplateError", offset, message: expect.stringMatching(message) };
  expect(() => render(source)).toThrow(expect.objectContaining(failure));
});

test.each([
  ["nested blocks", "{{if 1}}".repeat(5000), /limit of 64/],
  ["nested parentheses", `{{${"(".repeat(5000)}}}`, /limit of 64/],
  ["recursion", '{{define "t"}}{{template "t"}}{{end}}{{template "t"}}', /limit of 64/],
  ["a silent loop", "{{range 99999999999}}{{end}}", /limit of 1000000 steps/],
  ["endless output", `{{range 99999}}${"x".repeat(1000)}{{end}}`, /limit of 16 MiB/],
  ["a doubling string", '{{$s := "x"}}{{range 99}}{{$s = print $s $s}}{{end}}', /limit of 1 MiB/],
  ["a huge width", '{{printf "%999999999d" 1}}', /limit of 10000/],
])("refuses %s, naming the limit", (_, source, message) => {
  expect(() => render(source)).toThrow(message);
});

test("a long else-if chain is not nesting", () => {
  expect(render(`{{if 0}}${"{{else if 0}}".repeat(500)}{{else}}end{{end}}`)).toBe("end");
});
