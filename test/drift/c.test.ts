import { describe, expect, test } from "vitest";
import { migrateText } from "../../src/index.js";
import { project, repository } from "../helpers.js";

const HEADER = `#ifdef __cplusplus
extern "C" {
#endif
#define KITE_API extern
#define KITE_MAX_TAILS 4
#define kite_altitude kite_height
#define KITE_GETTER(part) int kite_get_##part (kite_t)
typedef struct kite *kite_t;
typedef unsigned long kite_size;
struct kite_reel { int turns; };
enum kite_shape { KITE_DELTA, KITE_BOX = 4 };
KITE_API int kite_lift (kite_t kite, unsigned metres) KITE_NONNULL (1);
KITE_API void kite_name (kite_t, const char *name);
int kite_height (kite_t kite);
int kite_log (kite_t kite, const char *format, ...);
void kite_wind (struct kite_reel *reel, kite_size turns, int knots[]);
void kite_paint (kite_t kite, other_colour_t colour);
int kite_old __P ((kite_t kite));
KITE_GETTER (angle);
struct kite_reel * _KITE_PURE kite_reel_of (kite_t kite);
KITE_EXPORT(const char *) kite_colour (kite_t kite);
int kite_trace (kite_t kite
#ifdef KITE_DEBUG
  , const char *file
#endif
);
enum { KITE_KNOT1, KITE_KNOT2 };
/* int kite_commented (void); */
#ifdef __cplusplus
}
#endif
`;
const entry = (line, command = "deftypefun") => `@${command} ${line}\nText.\n@end ${command}\n`;

describe("a C library", () => {
  const { dir } = project({
    "kite.h.in": HEADER,
    "kite.hpp": "#define KITEXX_VERSION 1\n",
    "kite.c": "static int kite_inner (void) { return 0; }\n",
  });
  const run = (text, options) =>
    migrateText(text, { recipes: ["drift/all"], sources: ["."], cwd: dir, path: "a.texi", ...options });
  const check = async (text, options) =>
    (await run(text, options)).findings.map(({ severity, message }) => `${severity}: ${message}`).join("\n");

  test.each([
    [entry("int kite_commented (void)"), /^error: the function kite_commented is documented, but/],
    [entry("int kite_lift (kite_t @var{k})"), /^error: kite_lift is documented with 1 parameter, but .*kite.h.in:12$/],
    [entry("int kite_altitude (kite_t @var{k}, int @var{n})"), /^error: kite_altitude is documented with 2 param/],
    [entry("int kite_colour (kite_t @var{k})"), /^error: .* the code has const char \*kite_colour/],
    [entry("void kite_height (kite_t @var{k})"), /^error: .* void as its result/],
    [entry("int kite_height (kite_t *@var{k})"), /^error: .* kite_t \* as parameter 1/],
    [entry("int kite_lift (kite_t @var{k},\nunsigned @var{m})"), /^error: the line of kite_lift ends inside/],
    [entry("{Data type} {struct kite_spool}", "deftp"), /^error: kite_spool is documented, but/],
    [entry("Constant KITE_MAX_TAIL", "defvr"), /^error: .* did you mean KITE_MAX_TAILS/],
    [
      entry("void kite_name (kite_t @var{k}, char *@var{n})") + entry("int kite_lift (kite_t @var{k}, long @var{m})"),
      /^note: kite_name differs .* 2 entries differ so, among them kite_lift$/,
    ],
    ["@vindex KITE_KNOTN\n", /^note: .*some code builds names like it/],
    ["@example\nif (up)\n  kite_lfit (kite, 2);\n@end example\n", /^error: kite_lfit .* did you mean kite_lift/],
  ])("has a finding in %j", async (text, pattern) => expect(await check(text)).toMatch(pattern));

  test.each([
    entry("int kite_lift (struct kite *@var{any}, @\n  unsigned int @var{name})"),
    entry("void kite_wind (struct kite_reel *@var{r}, unsigned long @var{n}, int *@var{knots})"),
    entry("int kite_log (kite_t @var{k}, const char *@var{format}, @dots{})"),
    entry("void kite_paint (kite_t @var{k}, int @var{colour})"),
    entry("int kite_old (kite_t @var{k})", "defun"),
    entry("int kite_get_angle (kite_t @var{k})"),
    entry("{Data type} {struct kite_reel}", "deftp") + entry("Constant KITE_BOX", "defvr"),
    entry("KITEXX_VERSION", "defmac"),
    entry("int kite_trace (kite_t @var{k})") + entry("{const char *} kite_colour (kite_t @var{k})"),
    entry("AM_PATH_KITE (@var{version})", "defmac"),
    "@example\nstatic int kite_mine (void);\nkite_mine ();\n@end example\n",
  ])("has none in %j", async (text) => expect(await check(text)).toBe(""));

  test("is compared with Markdown too", async () => {
    expect(await check("```c\nkite_hieght (kite);\n```\n", { path: "a.md" })).toMatch(/did you mean kite_height/);
  });

  test.each([
    ["int kite_lift (kite_t @var{k})", "int kite_lift (kite_t @var{k}, unsigned @var{metres})"],
    ["void kite_height (kite_t @var{k})", "int kite_height (kite_t @var{k})"],
    ["int kite_height (kite_t *@var{k})", "int kite_height (kite_t @var{k})"],
    ["{struct kite_reel} kite_reel_of (kite_t @var{k})", "{struct kite_reel *} kite_reel_of (kite_t @var{k})"],
    ["int kite_lift (kite_t @var{k},\n  unsigned @var{m})", "int kite_lift (kite_t @var{k}, @\n  unsigned @var{m})"],
  ])("gets a suggestion for %j", async (before, after) => {
    const tree = project({ "kite.h": HEADER, "kite.texi": entry(before) });
    tree.cli("write --recipe drift --source kite.h --unsafe-fixes kite.texi");
    expect(tree.read("kite.texi")).toBe(entry(after));
  });

  test("one suggestion mends all of an entry's types, and none changes a number", async () => {
    const { findings } = await run(`${entry("void kite_height (kite_t *@var{k})")}@vindex KITE_BOX2\n`);
    expect(findings.map(({ suggestion }) => suggestion?.edits.length)).toEqual([2, undefined]);
  });
});

describe("as C changes", () => {
  const code = (name, list = "int metres") => ({
    "kite.h": `int ${name} (${list});\nint kite_land (void);\nint kite_hold (void);\n`,
    "kite.c": `int\n${name} (${list})\n{\n  return pull (line, metres * 2) + slack (reel);\n}\n`,
  });
  const manual = (name, list = "int @var{metres}") =>
    `${entry(`int ${name} (${list})`)}\nCall @code{${name}}:\n@example\n${name} (3);\n@end example\n`;

  test.each(["--since HEAD~", "--auto", "--rename kite_lift=kite_raise"])("%s follows a rename", (way) => {
    const tree = repository({ ...code("kite_lift"), "kite.texi": manual("kite_lift") }, code("kite_raise"));
    tree.cli(`write ${way}`);
    expect(tree.read("kite.texi")).toBe(manual("kite_raise"));
  });

  test("--auto follows a rename where most names have an inner prefix", () => {
    const inner = { "inner.h": [..."abcdefghijklmnop"].map((letter) => `int _kite_${letter} (void);\n`).join("") };
    const sources = (name) => ({ "sky.h": code(name)["kite.h"], "sky.c": code(name)["kite.c"] });
    const tree = repository(
      { ...inner, ...sources("kite_lift"), "kite.texi": manual("kite_lift") },
      sources("kite_raise"),
    );
    tree.cli("write --auto");
    expect(tree.read("kite.texi")).toBe(manual("kite_raise"));
  });

  test("derive gives the recipe, and --since adds a parameter", () => {
    const before = { ...code("kite_lift"), "kite.texi": entry("int kite_lift (int @var{metres})") };
    const tree = repository(before, code("kite_lift", "int metres, long flags"));
    expect(tree.cli("derive --since HEAD~").stdout).toMatch(/kite_lift[\s\S]*flags/);
    tree.cli("write --since HEAD~");
    expect(tree.read("kite.texi")).toBe(entry("int kite_lift (int @var{metres}, long @var{flags})"));
  });

  test("a renamed type is followed into prototypes", () => {
    const text = (type) => entry(`${type} kite_copy (const ${type} @var{from}, ${type} *@var{to})`);
    const tree = project({ "kite.texi": text("kite_t") });
    tree.cli("write --rename kite_t=flyer_t");
    expect(tree.read("kite.texi")).toBe(text("flyer_t"));
  });

  test.each(["--since HEAD~", "--auto"])("%s leaves a member of the old name", (way) => {
    const others = `@deftp {Data type} {struct kite_ops}\n@table @code\n@item int (*kite_lift) (int)\nUp.\n@end table\n@end deftp\n`;
    const text = (name) => entry(`int ${name} (int @var{metres})`) + others;
    const files = {
      ...code("kite_lift"),
      "ops.h": "struct kite_ops { int (*kite_lift) (int); };\n",
      "kite.texi": text("kite_lift"),
    };
    const tree = repository(files, code("kite_raise"));
    tree.cli(`write ${way}`);
    expect(tree.read("kite.texi")).toBe(text("kite_raise"));
  });

  test("an example's own variable is not renamed", () => {
    const text = '@example\nvoid show (int kite_lift) @{ put ("kite_lift", kite_lift); @}\n@end example\n';
    const tree = project({ "kite.texi": text });
    expect(tree.cli("write --rename kite_lift=kite_raise").stderr).toContain(
      "the example declares that name for itself",
    );
    expect(tree.read("kite.texi")).toBe(text);
  });

  test("a platform's name that the library once supplied is not lost", () => {
    const files = { ...code("kite_lift"), "kite.texi": "Sizes are @code{off_t}.\n" };
    const tree = repository({ ...files, "shim.h": "typedef long off_t;\n" }, { "shim.h": null });
    expect(tree.findings("--auto")).toEqual([]);
  });

  test("--drop removes an entry", () => {
    const tree = project({ "kite.texi": `${entry("int kite_land (void)")}\n${entry("int kite_lift (void)")}` });
    tree.cli("write --drop kite_lift");
    expect(tree.read("kite.texi")).toBe(entry("int kite_land (void)"));
  });
});

describe("--auto", () => {
  const top = (...lines) => `\\input texinfo\n@setfilename kite.info\n@node Top\n@top Kite\n${lines.join("\n")}\n`;
  const gone = (name) => `@node ${name}\n@chapter ${name}\n${entry(`int kite_${name} (void)`)}`;
  const errorsIn = (files) =>
    project({ "kite.h": HEADER, ...files })
      .findings("--auto")
      .flatMap(({ severity, file }) => (severity === "error" ? file : []));

  test("reads a manual that is a template", () => {
    expect(errorsIn({ "doc/kite.texi.in": top(gone("one")) })).toEqual(["doc/kite.texi.in"]);
  });

  test("passes over a file that nothing includes", () => {
    const chapters = Object.fromEntries(["one", "two", "old"].map((name) => [`doc/${name}.texi`, gone(name)]));
    const files = { ...chapters, "doc/kite.texi": top("@include one.texi", "@include two.texi") };
    expect(errorsIn(files)).toEqual(["doc/one.texi", "doc/two.texi"]);
  });

  test("lets a chapter refer to others of a manual whose list the build makes", () => {
    const files = {
      "doc/kite.texi": top("@include chapters.texi"),
      "doc/plain.texi": top("@include install.texi").replace("kite.info", "plain.info"),
      "doc/install.texi": "@node Install\n@chapter Install\n@xref{Knots}.\n",
    };
    expect(errorsIn(files)).toEqual(["doc/install.texi"]);
    expect(errorsIn({ ...files, "doc/knots.texi": "@node Knots\n@chapter Knots\n" })).toEqual([]);
  });
});
