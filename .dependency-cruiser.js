// Which folder may import which. docs/architecture.md gives the reasons.

/** A folder of modules/ imports only from the rows below its own. */
export const ROWS = [
  ["wled"],
  ["api"],
  ["device"],
  ["backup"],
  ["show", "update"],
  ["frame"],
  ["live", "library", "access", "network"],
  ["engine", "color", "map"],
  ["strip", "store"],
  ["board"],
  ["chips"],
  ["text"],
];

const inModules = (folders) => `^modules/(${folders.join("|")})/`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    forbid("no-circles", {}, { circular: true }),
    ...ROWS.flatMap((row, at) =>
      row.map((folder) =>
        forbid(
          "only-rows-below",
          { path: inModules([folder]) },
          { path: inModules(ROWS.slice(0, at + 1).flat()), pathNot: inModules([folder]) },
        ),
      ),
    ),
    forbid("every-folder-has-a-row", {}, { path: "^modules/", pathNot: inModules(ROWS.flat()) }),
    forbid("modules-are-portable", { path: "^modules/" }, { pathNot: "^(modules|dist)/" }),
    forbid(
      "nothing-in-the-firmware-imports-tools",
      { path: "^(main\\.ts|targets/|language/|convert/|patterns/)" },
      { path: "^(tools|tests|web)/" },
    ),
    forbid("the-language-needs-no-target", { path: "^language/" }, { path: "^targets/" }),
  ],
  options: {
    // Imports of types count too: they tie folders together just as much for a reader.
    tsPreCompilationDeps: true,
    doNotFollow: { path: "(^|/)node_modules/|^dist/" },
  },
};
