/** `env.DIR & "/cache"` given to a command, which is a path from `/` if `DIR` is unset. */
import { uncheckedEnvironment } from "../diagnostics/catalogue/types.js";
import type { Pass } from "./pass.js";

export const uncheckedEnvironmentPass: Pass = {
  *find({ roles }) {
    for (const { role, value, span } of roles) {
      const [first, second] = role === "command-word" && value.kind === "concat" ? value.parts : [];
      const startsUnchecked =
        first?.kind === "environment" && first.fallback?.kind === "literal" && first.fallback.slot === "";
      if (startsUnchecked && first.name !== "HOME" && second?.kind === "literal" && second.slot.startsWith("/"))
        yield uncheckedEnvironment(span, first.name);
    }
  },
};
