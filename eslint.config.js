import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const portableOnly = {
  regex: "^(?!\\.)|/(targets|tools|web)/",
  message: "The portable firmware imports nothing from Node, the SDK, targets/ or tools/. Go through Board.",
};

const bareSort = {
  selector: "CallExpression[arguments.length=0][callee.property.name=/^(sort|toSorted)$/]",
  message: "On a board this hangs on an empty typed array. Give it a comparison, or use sortNumbers.",
};

export default [
  { ignores: ["dist/", "build/", "tests/**/fixtures/"] },
  js.configs.recommended,
  ...typescript.configs.strict,
  { files: ["**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["**/*.ts", "**/*.tsx"],
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    // These are patterns as people write them.
    files: ["tests/engine/effects/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": "off",
      "@typescript-eslint/no-namespace": "off",
      "@typescript-eslint/no-non-null-assertion": "off",
    },
  },
  {
    files: ["main.ts", "modules/**/*.ts"],
    rules: { "no-restricted-imports": ["error", { patterns: [portableOnly] }] },
  },
  {
    files: ["main.ts", "modules/**", "targets/{xs,esp32}/**"],
    rules: { "no-restricted-syntax": ["error", bareSort] },
  },
];
