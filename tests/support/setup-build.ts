import { build } from "../../scripts/build.js";

export const setup = () => build({ quick: true });
