import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

/** The core runs wherever JavaScript does, and knows nothing of the layers above it. */
function core(folder, layersAbove) {
  const patterns = [
    { regex: `^(node:|(${builtinModules.join("|")})$)`, message: "The core reaches the machine only through a Host." },
    {
      regex: `^(\\.\\./)+(${layersAbove.join("|")})/`,
      message: "Imports point one way: tools -> targets -> compiler.",
    },
  ];
  return {
    files: [`${folder}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", "process", "Buffer", "console", "require"],
      "no-restricted-syntax": [
        "error",
        { selector: "ImportExpression", message: "The core imports statically, where the direction is checked." },
      ],
    },
  };
}

export default defineConfig(
  globalIgnores(["**/dist", "**/*.generated.ts"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["bench/**"],
    languageOptions: {
      globals: { console: "readonly", performance: "readonly", process: "readonly", URL: "readonly" },
    },
  },
  core("compiler", ["targets", "tools", "runtime-prelude", "scripts", "tests"]),
  core("targets", ["tools", "runtime-prelude", "scripts", "tests"]),
);
