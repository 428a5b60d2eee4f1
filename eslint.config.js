import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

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
  {
    // The core runs wherever JavaScript does. .dependency-cruiser.js checks what it imports.
    files: ["compiler/**", "targets/**"],
    rules: {
      "no-restricted-globals": ["error", "process", "Buffer", "console", "require"],
      "no-restricted-syntax": ["error", { selector: "ImportExpression", message: "The core imports statically." }],
    },
  },
);
