/** The entry point of each command, built as CommonJS because Node starts that sooner than a module. */
import { loadBundle } from "./bundle.js";

/** Defined by the build. */
declare const COMMAND_NAME: string;

void loadBundle(`${__dirname}/lib/${COMMAND_NAME}.js`, require)
  .main(process.argv.slice(2))
  .then((exitCode) => (process.exitCode = exitCode));
